"""Victim: java.util.Hashtable, with Integer or Long keys. Its buckets stay lists."""

SLOT, RUNTIMES, CLUE = "column", ("java",), r"Hashtable"


def java_hashtable(n: int, low: int, high: int) -> list[int]:
    """Multiples of the size that the table has once it holds them all."""
    keys, size, full, start = range(low, low + 1), 11, 0, max(low, 0)
    while full < n:
        multiples = range(start + -start % size, min(high, 2**31 - 1) + 1, size)
        if len(multiples) > full:
            keys = multiples[: min(n, size * 3 // 4)]
        size, full = 2 * size + 1, size * 3 // 4
    return [keys[i % len(keys)] for i in range(n)]
