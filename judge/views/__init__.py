"""Show results: in a terminal, as JSON, as Markdown and CSV."""
