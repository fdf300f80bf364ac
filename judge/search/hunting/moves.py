"""Ways to change a run of items. Each returns as many as it was given."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import cycle, islice
from random import Random
from typing import Any

Items = list[Any]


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


@dataclass(frozen=True)
class Values:
    """What a field may hold, and what it and the fields like it hold now."""

    allowed: range | str
    used: Items

    def any(self, rng: Random) -> Any:
        if isinstance(self.allowed, str):
            return rng.choice(self.allowed)
        return rng.randrange(self.allowed.start, self.allowed.stop, self.allowed.step)

    def near(self, value: Any, rng: Random) -> Any:
        if isinstance(self.allowed, str):
            return self.any(rng)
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
    """Steps of one make chains. Others, powers of 2 above all, collide in hash tables."""
    allowed = values.allowed
    if isinstance(allowed, str):
        return [allowed[at % len(allowed)] for at in range(len(items))]
    step = log_uniform(rng, (allowed[-1] - allowed[0]) // allowed.step // len(items))
    step = rng.choice((1, step, step, 1 << step.bit_length() - 1))
    return list(islice(cycle(allowed[::step]), len(items)))[:: rng.choice((1, -1))]


REWRITINGS: tuple[Callable[[Items, Values, Random], Items], ...] = (
    *(redraw, reuse, nudge, extreme, few_values, progression),
)
