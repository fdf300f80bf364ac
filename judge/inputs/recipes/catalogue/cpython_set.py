"""Victim: set of CPython, with integer keys. It tries ten slots in a row before each jump."""

SLOT, RUNTIMES, CLUE = "column", ("python",), r"set\(|\{"


def cpython_set(n: int, low: int, high: int) -> list[int]:
    """Keys that fill the slots which one more key would try, and then that key again and again."""
    size = 1 << max((high - max(low, 0)) // 3, 1).bit_length() - 1
    size = min(size, 8 << n.bit_length())
    base = max(low, 0) + -max(low, 0) % size
    target = perturb = base + size
    slot, keys = 0, []
    for _ in range(min(n // 2, size // 2) // 10):
        keys += [base + (slot + ahead) % size for ahead in range(10)]
        perturb >>= 5
        slot = (5 * slot + perturb + 1) % size
    return [min(high, key) for key in keys + [target] * (n - len(keys))]
