"""Judge programs on tests: one step, and the loops over it."""
