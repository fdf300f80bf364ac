"""Search for the input that makes a solution slowest."""
