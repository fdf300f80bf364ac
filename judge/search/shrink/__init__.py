"""Make a failing input smaller, by its generator's choices or by its text."""
