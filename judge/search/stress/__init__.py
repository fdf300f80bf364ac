"""Stress testing: find a failing input, shrink it, and confirm it."""
