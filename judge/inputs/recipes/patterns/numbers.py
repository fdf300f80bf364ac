"""One number from `low` to `high`."""

from math import isqrt

from judge.inputs.recipes.patterns import rng


def most(low: int, high: int, less: int = 0) -> int:
    return max(low, high - less)


def least(low: int, high: int, more: int = 0) -> int:
    return min(high, low + more)


def part(low: int, high: int, share: float = 0.5) -> int:
    return min(high, max(low, int(high * share)))


def root(low: int, high: int, times: float = 1) -> int:
    return min(high, max(low, int(times * isqrt(abs(high))) + 1))


def drawn(low: int, high: int) -> int:
    return low + rng.getrandbits((high - low).bit_length() + 16) % (high - low + 1)


def is_prime(number: int) -> bool:
    """Probably: by Fermat's test."""
    return number > 1 and all(number == a or pow(a, number - 1, number) == 1 for a in (2, 3, 5, 7))


def prime(low: int, high: int) -> int:
    """The largest."""
    return next(filter(is_prime, range(high, max(low, 2, high - 2000) - 1, -1)), high)


def composite(low: int, high: int) -> int:
    """With very many divisors."""
    value = 1
    for factor in (2, 3, 2, 5, 2, 3, 7, 2, 11, 13, 3, 2, 5, 17, 19, 2, 23, 7, 29, 3, 31, 2, 37):
        if value * factor <= high:
            value *= factor
    return min(high, max(low, value))
