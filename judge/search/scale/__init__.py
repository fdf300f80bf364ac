"""How a solution's cost grows with the size of its input."""
