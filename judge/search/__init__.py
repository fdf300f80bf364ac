"""Searches over inputs: for one that fails, a smaller one, or a slower one."""
