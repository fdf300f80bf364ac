"""The report: one page, rendered from saved documents alone."""
