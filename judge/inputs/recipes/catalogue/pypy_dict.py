"""Victim: dict and set of PyPy, with integer keys. Unlike CPython, it shifts after each jump."""

SLOT, RUNTIMES, CLUE = "column", ("pypy",), r"dict|Counter|set\(|\{|cache"


def pypy_dict(n: int, low: int, high: int) -> list[int]:
    """Keys that fill the slots which one more key would try, and then that key again and again."""
    size = 1 << max((high - max(low, 0)) // 3, 1).bit_length() - 1
    size = min(size, 4 << n.bit_length())
    base = max(low, 0) + -max(low, 0) % size
    target = perturb = base + size
    slot, keys = 0, []
    for _ in range(min(n // 2, size // 2)):
        keys.append(base + slot)
        slot = (5 * slot + perturb + 1) % size
        perturb >>= 5
    return [min(high, key) for key in keys + [target] * (n - len(keys))]
