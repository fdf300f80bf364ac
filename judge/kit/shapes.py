"""The usual parts of an input, biased toward the cases that break programs.

Each shape picks a style on the side (a path, all equal, all negative) and records only the values
that come of it, so a failing input shrinks the same way whatever its style was.
"""

from collections.abc import Iterable
from math import isqrt

from judge.kit.outcomes import Rejected
from judge.kit.randomness import Random

Edge = tuple[int, int]


def integer(rng: Random, low: int, high: int, *, cap: int | None = None) -> int:
    """Return an integer, often at or near an end or zero. It exceeds `cap` only if `low` does."""
    _require(low <= high, f"the range from {low} to {high} is empty")
    top = high if cap is None else max(low, min(high, cap))
    return rng.settle(low, high, _edgy(rng.aside(), low, top))


def array(
    rng: Random, count: int, low: int, high: int, *, distinct: bool = False, ascending: bool = False
) -> list[int]:
    """Return `count` integers: uniform, extreme, of one sign, with many repeats, or in order."""
    _require(count >= 0, f"an array cannot have {count} items")
    _require(low <= high, f"the range from {low} to {high} is empty")
    size, aside = high - low + 1, rng.aside()
    if not distinct:
        values = [rng.settle(low, high, value) for value in _styled(aside, count, low, high)]
        return sorted(values) if ascending else values
    _require(count <= size, f"there are no {count} distinct integers from {low} to {high}")
    start, stop = _window(aside, low, high, max(count, 1))
    taken: dict[int, None] = {}
    for offset in _ordered(aside, aside.sample(stop - start + 1, count)):
        value = rng.settle(low, high, start + offset)
        while value in taken:
            value = low + (value + 1 - low) % size
        taken[value] = None
    return sorted(taken) if ascending else list(taken)


def string(rng: Random, length: int, alphabet: str = "a-z") -> str:
    """Return a string, often periodic or over few letters. `a-c01` stands for `abc01`."""
    letters, rest = "", alphabet
    while rest:
        is_range = len(rest) > 2 and rest[1] == "-" and rest[0] < rest[2]
        letters += "".join(map(chr, range(ord(rest[0]), ord(rest[2 * is_range]) + 1)))
        rest = rest[3 if is_range else 1 :]
    _require(bool(letters), "the alphabet is empty")
    return "".join([letters[index] for index in array(rng, length, 0, len(letters) - 1)])


def permutation(rng: Random, size: int, *, first: int = 1) -> list[int]:
    """Return `size` consecutive integers from `first`: shuffled, in order or reversed."""
    _require(size >= 0, f"a permutation cannot have {size} items")
    aside = rng.aside()
    places = [rng.settle(0, size - 1, at) for at in _ordered(aside, aside.permutation(size))]
    return [first + item for item in sorted(range(size), key=places.__getitem__)]


def parents(rng: Random, vertices: int, *, first: int = 1) -> list[int]:
    """Return the parent of each vertex but the first, which is always an earlier vertex."""
    _require(vertices >= 1, f"a tree cannot have {vertices} vertices")
    aside = rng.aside()
    styles = (
        lambda child: child - 1,  # A path.
        lambda child: 0,  # A star.
        lambda child: (child - 1) // 2,  # A binary tree.
        lambda child: aside.integer(max(0, child - 3), child - 1),  # A deep one.
        *[aside.below] * 3,
    )
    style = aside.choice(styles)
    return [first + rng.settle(0, child - 1, style(child)) for child in range(1, vertices)]


def tree(rng: Random, vertices: int, *, first: int = 1) -> list[Edge]:
    """Return the edges of a path, a star or a bushier tree, with any labels, in any order."""
    return graph(rng, vertices, vertices - 1, connected=True, first=first)


def graph(
    rng: Random,
    vertices: int,
    edges: int,
    *,
    connected: bool = False,
    directed: bool = False,
    acyclic: bool = False,
    first: int = 1,
) -> list[Edge]:
    """Return edges with no loops or repeats. `acyclic` implies `directed`.

    `connected` ignores directions. Raises `Rejected` if there is no such graph.
    """
    both_ways = directed and not acyclic
    room = vertices * (vertices - 1) // (1 if both_ways else 2)
    fewest = vertices - 1 if connected else 0
    _require(vertices >= 1, f"a graph cannot have {vertices} vertices")
    _require(
        fewest <= edges <= room,
        f"such a graph on {vertices} vertices has {fewest} to {room} edges, not {edges}",
    )
    aside, taken = rng.aside(), dict[Edge, None]()

    def arranged(a: int, b: int) -> Edge:
        return (a, b) if both_ways or a < b else (b, a)

    def flipped(a: int, b: int) -> Edge:
        return (b, a) if rng.settle(0, 1, aside.below(2)) else (a, b)

    for child, parent in enumerate(parents(rng, vertices, first=0) if connected else (), 1):
        taken[flipped(parent, child) if both_ways else (parent, child)] = None
    fresh = (_pair(index, both_ways) for index in aside.sample(room, edges * (edges > fewest)))
    for a, b in [pair for pair in fresh if pair not in taken][: edges - fewest]:
        a = rng.settle(0, vertices - 1, a)
        b = rng.settle(0, vertices - 1, b)
        while a == b or arranged(a, b) in taken:
            a, b = divmod((a * vertices + b + 1) % vertices**2, vertices)
        taken[arranged(a, b)] = None
    found = [edge if directed or acyclic else flipped(*edge) for edge in taken]
    label = permutation(rng, vertices, first=first)
    return [(label[found[i][0]], label[found[i][1]]) for i in permutation(rng, edges, first=0)]


def lines(*rows: object) -> str:
    """Return an input's text. A row is a value, or a list or tuple of values, on one line."""
    words = (row if isinstance(row, list | tuple) else (row,) for row in rows)
    return "".join([" ".join(map(str, row)) + "\n" for row in words])


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Rejected(otherwise)


def _pair(index: int, both_ways: bool) -> Edge:
    index, backwards = divmod(index, 1 + both_ways)
    high = (1 + isqrt(1 + 8 * index)) // 2
    low = index - high * (high - 1) // 2
    return (high, low) if backwards else (low, high)


def _edgy(rng: Random, low: int, high: int) -> int:
    style = rng.below(8)
    if style < 2:
        return (low, high)[style]
    if style > 3:
        return rng.integer(low, high)
    reach = 2 if style == 2 else 1 << rng.below((high - low).bit_length() + 1)
    centre = rng.choice((low, high, max(low, min(0, high))))
    return rng.integer(max(low, centre - reach), min(high, centre + reach))


def _window(rng: Random, low: int, high: int, count: int) -> tuple[int, int]:
    """Part of the range, with room for `count` values."""
    reach = count - 1 + rng.choice((1, 2, 4, 10, 30))
    near_zero = max(low, min(-reach // 2, high - reach))
    start, stop = rng.choice(
        (
            *[(low, high)] * 3,
            *[(near_zero, near_zero + reach)] * 2,
            (low, low + reach),
            (high - reach, high),
            (low, -1),
            (1, high),
        )
    )
    start, stop = max(start, low), min(stop, high)
    return (start, stop) if stop - start + 1 >= count else (low, high)


def _styled(rng: Random, count: int, low: int, high: int) -> list[int]:
    style = rng.below(10)
    if style == 0:
        return [_edgy(rng, low, high) for _ in range(count)]
    if style == 1:  # Periodic; with a period of 1, all equal.
        period = [_edgy(rng, low, high) for _ in range(rng.integer(1, 3))]
        return [period[index % len(period)] for index in range(count)]
    values = _ordered(rng, rng.integers(*_window(rng, low, high, 1), count))
    return values[: (count + 1) // 2] + values[: count // 2][::-1] if style == 2 else values


def _ordered(rng: Random, values: Iterable[int]) -> list[int]:
    style = rng.below(10)
    return sorted(values, reverse=style == 1) if style < 2 else list(values)
