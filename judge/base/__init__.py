"""Errors, units, text and files: what every layer needs, and that knows nothing of judging."""
