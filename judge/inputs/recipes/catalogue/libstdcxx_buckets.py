"""Victim: std::unordered_map and std::unordered_set of libstdc++, with integer keys.

An integer is its own hash, and the number of buckets is a prime from a fixed list. That multiples
of it collide is well known from neal's "Blowing up unordered_map" on Codeforces.
"""

SLOT, RUNTIMES, CLUE = "column", ("c",), r"unordered_"
# After reserve(100000) and reserve(200000); as the differences of keys that are prefix sums.
SETTINGS = [{"buckets": 107897}, {"buckets": 202409}, {"sums": True}]


def libstdcxx_buckets(
    n: int, low: int, high: int, buckets: int = 0, sums: bool = False
) -> list[int]:
    """Multiples of the size that the table has once it holds them all."""
    sizes = [1, 13, 29, 59, 127, 257, 541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172933]
    if sums:
        return [max(low, *(size for size in sizes if size <= max(1, min(n, high))))] * n
    keys = range(low, low + 1)
    for at, size in enumerate([buckets] if buckets else sizes):
        multiples = range(low + -low % size, high + 1, size)[: min(n, size)]
        if len(multiples) > (sizes[at - 1] if at else 0):
            keys = multiples
    return [keys[i % len(keys)] for i in range(n)]
