"""`n` numbers from `low` to `high`: an array, a column of a table, or the letters of a string."""

from judge.inputs.recipes.patterns import rng
from judge.inputs.recipes.patterns.numbers import composite, prime


def uniform(n: int, low: int, high: int) -> list[int]:
    width, draw = high - low + 1, rng.getrandbits
    bits = width.bit_length() + 16
    return [low + draw(bits) % width for _ in range(n)]


def constant(n: int, low: int, high: int, at: float = 0) -> list[int]:
    return [low + (high - low) * int(at * 1000) // 1000] * n


def largest_prime(n: int, low: int, high: int) -> list[int]:
    return [prime(low, high)] * n


def many_divisors(n: int, low: int, high: int) -> list[int]:
    return [composite(low, high)] * n


def rising(
    n: int, low: int, high: int, step: int = 1, run: int = 1, period: int = 0, start: int = 0
) -> list[int]:
    """Each value `run` times, and anew after `period` values. Step 0 spans the whole range."""
    period = period or n
    if step:
        return [low + (start + i % period // run * step) % (high - low + 1) for i in range(n)]
    levels = max((min(period, n) - 1) // run, 1)
    return [
        low + ((i + start) % period // run * (high - low) + levels // 2) // levels for i in range(n)
    ]


def falling(
    n: int, low: int, high: int, step: int = 1, run: int = 1, period: int = 0, start: int = 0
) -> list[int]:
    return [low + high - value for value in rising(n, low, high, step, run, period, start)]


def mountain(n: int, low: int, high: int) -> list[int]:
    values = rising(n, low, high, step=0)
    return values[::2] + values[1::2][::-1]


def valley(n: int, low: int, high: int) -> list[int]:
    return [low + high - value for value in mountain(n, low, high)]


def zigzag(n: int, low: int, high: int, outward: bool = False) -> list[int]:
    """Low and high in turn."""
    values = rising(n, low, high, step=0)
    return [values[~(i // 2) if i % 2 else i // 2] for i in range(n)][:: -1 if outward else 1]


def lowest(n: int, low: int, high: int, among: int = 2) -> list[int]:
    return uniform(n, low, min(high, low + among - 1))


def highest(n: int, low: int, high: int, among: int = 2) -> list[int]:
    return uniform(n, max(low, high - among + 1), high)


def few(n: int, low: int, high: int, among: int = 2) -> list[int]:
    values = [low, high, *uniform(among - 2, low, high)]
    return [values[at] for at in uniform(n, 0, len(values) - 1)]


def odd_one(n: int, low: int, high: int, at: float = 1, peak: bool = True) -> list[int]:
    """Such as aaab."""
    odd = int(at * (n - 1))
    return [high if (i == odd) == peak else low for i in range(n)]


def sparse(n: int, low: int, high: int, share: float = 0.1) -> list[int]:
    return [high if rng.random() < share else low for _ in range(n)]


def powers(n: int, low: int, high: int, less: int = 0) -> list[int]:
    """Of two."""
    values = [min(high, max(low, (1 << bit) - less)) for bit in range(high.bit_length() or 1)]
    return [values[i % len(values)] for i in range(n)]


def ruler(n: int, low: int, high: int) -> list[int]:
    """Such as abacabad."""
    return [min(high, low + (i & -i).bit_length() - 1) for i in range(1, n + 1)]


def fibonacci_word(n: int, low: int, high: int) -> list[int]:
    shorter, word = [low], [low, high]
    while len(word) < n:
        shorter, word = word, word + shorter
    return word[:n]


def then(first: list[int], second: list[int], share: float = 0.5) -> list[int]:
    """The start of one column, and then the start of another."""
    cut = max(1, int(len(first) * share))
    return (first[:cut] + second)[: len(first)]


def in_turn(first: list[int], second: list[int]) -> list[int]:
    return [(second if i % 2 else first)[i // 2] for i in range(len(first))]


def beside(before: list[int], low: int, high: int, gap: int = 0) -> list[int]:
    """The column before it, plus a gap."""
    return [min(high, max(low, value + gap)) for value in before]
