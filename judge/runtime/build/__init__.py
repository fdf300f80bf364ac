"""Turn source code into a command, through the cache."""
