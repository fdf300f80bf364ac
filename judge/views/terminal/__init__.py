"""Reports and events, for a terminal."""
