"""Decide whether an input is valid and an output right."""
