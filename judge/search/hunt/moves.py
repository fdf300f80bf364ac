"""Ways to change a run of items. Each returns as many as it was given."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import cycle, islice
from random import Random
from typing import Any

from judge.base.records import record

Items = list[Any]
# The sizes that libstdc++'s hash tables grow through.
_BUCKETS = (13, 29, 59, 127, 257, 541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172933, 351061)


def log_uniform(rng: Random, top: int) -> int:
    """From 1 to `top`, every order of magnitude as likely as the next."""
    return max(1, min(top, int((top + 1) ** rng.random())))


def swap_ends(items: Items, rng: Random) -> Items:
    items[0], items[-1] = items[-1], items[0]
    return items


def move_one(items: Items, rng: Random) -> Items:
    cut = rng.choice((1, -1))
    return items[cut:] + items[:cut]


def rotate(items: Items, rng: Random) -> Items:
    cut = rng.randrange(len(items))
    return items[cut:] + items[:cut]


def reverse(items: Items, rng: Random) -> Items:
    return items[::-1]


def shuffle(items: Items, rng: Random) -> Items:
    rng.shuffle(items)
    return items


def sort(items: Items, rng: Random) -> Items:
    return sorted(items, reverse=rng.random() < 0.5)


def organ_pipe(items: Items, rng: Random) -> Items:
    ordered = sort(items, rng)
    return ordered[::2] + ordered[1::2][::-1]


def zigzag(items: Items, rng: Random) -> Items:
    ordered, half = sort(items, rng), (len(items) + 1) // 2
    items[::2], items[1::2] = ordered[:half], ordered[half:][::-1]
    return items


def repeat(items: Items, rng: Random) -> Items:
    period = rng.choice((1, log_uniform(rng, len(items) // 2)))
    start = rng.randrange(len(items) - period + 1)
    return (items[start : start + period] * (len(items) // period + 1))[: len(items)]


REORDERINGS: tuple[Callable[[Items, Random], Items], ...] = (
    *(swap_ends, move_one, rotate, reverse, shuffle, sort, organ_pipe, zigzag, repeat),
)


@record
class Values:
    """What a field may hold, and what it and the fields like it hold now."""

    allowed: range
    used: Items

    def any(self, rng: Random) -> Any:
        return rng.randrange(self.allowed.start, self.allowed.stop, self.allowed.step)

    def near(self, value: Any, rng: Random) -> Any:
        low, high, step = self.allowed[0], self.allowed[-1], self.allowed.step
        distance = rng.choice((1, log_uniform(rng, (high - low) // step))) * step
        return min(high, max(low, value + rng.choice((distance, -distance))))


def redraw(items: Items, values: Values, rng: Random) -> Items:
    return [values.any(rng) for _ in items]


def reuse(items: Items, values: Values, rng: Random) -> Items:
    return rng.choices(values.used, k=len(items))


def nudge(items: Items, values: Values, rng: Random) -> Items:
    return [values.near(item, rng) for item in items]


def extreme(items: Items, values: Values, rng: Random) -> Items:
    return [values.allowed[rng.choice((0, -1))]] * len(items)


def few_values(items: Items, values: Values, rng: Random) -> Items:
    return rng.choices([values.any(rng), values.any(rng)], k=len(items))


def progression(items: Items, values: Values, rng: Random) -> Items:
    """Equal steps; those of one make chains."""
    allowed = values.allowed
    step = log_uniform(rng, (allowed[-1] - allowed[0]) // allowed.step // len(items))
    return _stepping(allowed[:: rng.choice((1, step))], len(items))[:: rng.choice((1, -1))]


def collide(items: Items, values: Values, rng: Random) -> Items:
    """Numbers that share a bucket, in a hash table of a prime size or of a power of 2."""
    primes = _BUCKETS[: bisect_left(_BUCKETS, len(items)) + 1][-2:]
    step = rng.choice((*primes, 2 << len(items).bit_length()))
    return _stepping(values.allowed[::step], len(items))


def _stepping(steps: range, count: int) -> Items:
    return list(islice(cycle(steps), count))


REWRITINGS: tuple[Callable[[Items, Values, Random], Items], ...] = (
    *(redraw, reuse, nudge, extreme, few_values, progression, collide),
)
