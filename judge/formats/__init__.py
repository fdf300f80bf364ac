"""Read problems of every format into one `Problem` value."""
