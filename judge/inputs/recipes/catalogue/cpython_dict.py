"""Victim: dict of CPython, and so Counter and defaultdict, with integer keys.

An integer is its own hash, and the slots that a look-up tries follow from the hash alone.
"""

SLOT, RUNTIMES, CLUE = "column", ("python",), r"dict|Counter|\{|cache"


def cpython_dict(n: int, low: int, high: int) -> list[int]:
    """Keys that fill the slots which one more key would try, and then that key again and again."""
    size = 1 << max((high - max(low, 0)) // 3, 1).bit_length() - 1
    size = min(size, 4 << n.bit_length())
    base = max(low, 0) + -max(low, 0) % size
    target = perturb = base + size
    slot, keys = 0, []
    for _ in range(min(n // 2, size // 2)):
        keys.append(base + slot)
        perturb >>= 5
        slot = (5 * slot + perturb + 1) % size
    return [min(high, key) for key in keys + [target] * (n - len(keys))]
