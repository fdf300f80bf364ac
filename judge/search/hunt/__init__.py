"""Search for the input that makes a solution slowest. Start at `hunt.py`."""
