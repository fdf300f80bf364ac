"""The use cases. Each takes a request and the command's arguments, and returns a report."""
