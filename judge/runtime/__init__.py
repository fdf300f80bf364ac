"""Build programs and run them, here or on a cluster. It knows nothing of verdicts."""
