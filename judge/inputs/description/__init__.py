"""Inputs from a one-line description, such as `n in 1..8; n ints in 1..100`."""
