"""Recipes: short rules over a description, which build a valid input of any size.

A recipe gives a rule to some of a description's slots: a size, a column, a tree's shape, the order
of its edges. `program.py` turns it into a stand-alone Python program, with the source of the
`patterns/` and `catalogue/` entries that it uses. Running that program builds the input.
"""
