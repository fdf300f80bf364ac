"""Victim: java.util.HashMap and HashSet, with Integer or Long keys.

A bucket is the low bits of h ^ h >>> 16. A full one becomes a tree,
so it loses only a factor of log n.
"""

SLOT, RUNTIMES, CLUE = "column", ("java",), r"Hash(Map|Set)"


def java_hash_map(n: int, low: int, high: int) -> list[int]:
    """Keys whose two halves are equal."""
    keys = range(max(low, 0) + -max(low, 0) % 65537, min(high, 2**31 - 1) + 1, 65537) or [low]
    return [keys[i % len(keys)] for i in range(n)]
