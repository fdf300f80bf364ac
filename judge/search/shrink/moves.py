"""The order in which both shrinkers try removing things and lowering values."""

from collections.abc import Callable, Sequence
from itertools import combinations

from judge.kit import Random, shapes

_PATIENCE = 40  # Failed removals of one length, after which a list is taken to be needed whole.
_FEW = 10
_ONE_BY_ONE = 64
TINY_BYTES = 8  # An input this short is not worth random tries.
REROLLS = 150  # Random tries for a way out of a local minimum.


def thin(
    size: Callable[[], int], remove: Callable[[Sequence[int]], bool], *, pairs: bool = True
) -> None:
    """Remove positions from a list for as long as `remove` accepts: long runs first."""
    keep = 1
    while 4 * keep < size() and not remove(range(keep, size())):
        keep *= 4
    length = max(size() // 2, 1)
    while length:
        stop, failures = size(), 0
        while stop > 0 and failures < _PATIENCE:
            failures = 0 if remove(range(max(stop - length, 0), stop)) else failures + 1
            stop = min(stop - length, size())
        length = min(length // 2, size())
    # Some things come in twos, such as brackets.
    while pairs and 2 < size() <= _FEW and any(map(remove, combinations(range(size()), 2))):
        pass


def origin(low: int, high: int) -> int:
    """The simplest value of a range."""
    return max(low, min(0, high))


def simpler(value: int, low: int, high: int) -> list[int]:
    """Values to try in place of one, simplest first: small or round."""
    start = origin(low, high)
    sign, magnitude = (-1 if value < 0 else 1), abs(value)
    digits = len(str(magnitude))
    unit = 10 ** (digits - 1)
    tries = {abs(start) + step for step in range(4)} | {magnitude // unit * unit, unit * 5}
    tries |= {10**power for power in range(1, digits, 1 + digits // 10)} | {unit}
    if magnitude <= 30:
        tries |= {magnitude - 1, magnitude // 2}
    values = [sign * each for each in sorted(tries) if 0 <= each < magnitude]
    return [each for each in (*values, *([-value] if value < 0 else [])) if low <= each <= high]


def lower(
    values: Callable[[], Sequence[int]], low: int, high: int, put: Callable[[dict[int, int]], bool]
) -> None:
    """Simplify a list's values: all at once, by runs, equal ones together, and one by one.

    `put` is given new values by position.
    """
    start = origin(low, high)
    if len(values()) > 1:
        for same in (start, start + 1, start - 1):
            if low <= same <= high and put(dict.fromkeys(range(len(values())), same)):
                break
        put(dict(enumerate(_packed(values(), low, high))))
        while put(dict(enumerate(start + _tenth(value - start) for value in values()))):
            pass
    length = len(values()) // 2
    while length > 1 and len(values()) <= length * _PATIENCE:
        for at in range(0, len(values()), length):
            put(dict.fromkeys(range(at, min(at + length, len(values()))), start))
        length //= 2
    if len(values()) > _ONE_BY_ONE:
        return
    for value in sorted(set(values()), key=abs):
        if len(equal := [at for at, each in enumerate(values()) if each == value]) > 1:
            any(put(dict.fromkeys(equal, new)) for new in simpler(value, low, high))
    at = 0
    while at < len(values()):
        any(put({at: new}) for new in simpler(values()[at], low, high))
        at += 1


def _tenth(distance: int) -> int:
    return distance // 10 if distance >= 0 else -(-distance // 10)


def _packed(values: Sequence[int], low: int, high: int) -> list[int]:
    """The simplest values that have the same signs and order."""
    above = sorted({value for value in values if value > 0})
    below = sorted({value for value in values if value < 0}, reverse=True)
    new = {value: rank for rank, value in enumerate(above, max(low, 1))}
    new |= {value: -rank for rank, value in enumerate(below, max(-high, 1))}
    return [new.get(value, value) for value in values]


def reach_of_reroll(rng: Random) -> int | None:
    """In half of all tries, every value is drawn from the same few simplest."""
    return rng.choice((None, None, 3, 8))


def rerolled(
    rng: Random, values: Sequence[int], low: int, high: int, reach: int | None
) -> list[int]:
    """Other values for a list that has just lost an item: the same, extreme, nearby, or fresh."""
    style = 4 if reach else rng.below(5)
    if style == 0:
        return list(values)
    if style == 1:
        return shapes.array(rng, len(values), low, high)
    if style == 2:
        return [rng.choice((value, value, low, high)) for value in values]
    start, reach = origin(low, high), reach or 2 * max((3, *map(abs, values)))
    return rng.integers(max(low, start - reach), min(high, start + reach), len(values))
