"""Infer a description from inputs: first their layout, then what holds of their values."""
