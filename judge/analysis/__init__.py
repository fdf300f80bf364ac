"""Pure steps over finished results."""
