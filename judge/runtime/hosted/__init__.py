"""Scripts that run outside the judge's process. They import nothing of the engine."""
