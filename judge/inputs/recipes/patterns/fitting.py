"""Make what a pattern gave into what the input's constraints allow."""

from collections.abc import Iterable
from itertools import chain, islice
from math import isqrt

from judge.inputs.recipes.patterns.graphs import far_corner
from judge.inputs.recipes.patterns.numbers import is_prime


def distinct(cells: list[int], low: int, high: int) -> list[int]:
    """In the same order of size. Of equal cells, the earlier becomes the smaller."""
    if len(set(cells)) < len(cells):
        top = high - len(cells)
        for at in sorted(range(len(cells)), key=cells.__getitem__):
            top += 1
            cells[at] = min(max(cells[at], low), top)
            low = cells[at] + 1
    return cells


def primes(low: int, high: int) -> list[int]:
    """The smallest and the largest."""
    numbers = range(max(low, 2), high + 1)
    ends = (islice(filter(is_prime, each), 100) for each in (numbers, reversed(numbers)))
    return sorted(set(chain(*ends)))


def divisors(number: int, low: int, high: int) -> list[int]:
    small = [d for d in range(1, min(isqrt(abs(number)), 30000) + 1) if number % d == 0]
    return sorted(d for d in {*small, *(abs(number) // d for d in small)} if low <= d <= high)


def balanced(cells: list[int]) -> list[int]:
    """An even cell opens a bracket, and the odd one after it closes it."""
    unclosed: list[int] = []
    for at, cell in enumerate(cells):
        if unclosed and (cell % 2 or len(unclosed) == len(cells) - at):
            cells[at] = unclosed.pop() + 1
        else:
            cells[at] = cell - cell % 2
            unclosed.append(cells[at])
    return cells


def marked(cells: list[int], quotas: list[tuple[int, int, int]], other: int) -> list[int]:
    """Each marker between its least and most times. Those that lack go to the two ends in turn."""
    for marker, _, limit in quotas:
        for at in [at for at, cell in enumerate(cells) if cell == marker][limit:]:
            cells[at] = other
    markers = {marker for marker, _, _ in quotas}
    places = (at for i in range(len(cells)) for at in (i, ~i) if cells[at] not in markers)
    for marker, needed, _ in quotas:
        for at in islice(places, max(0, needed - cells.count(marker))):
            cells[at] = marker
    return cells


def simple(
    edges: Iterable[tuple[int, ...]], n: int, m: int, traits: str = ""
) -> list[tuple[int, ...]]:
    """The first `m` edges that such a graph can have, or as many as there is room for."""
    loops, repeats, directed = (word in traits for word in ("loops", "repeats", "directed"))
    forest, upward = "forest" in traits, "acyclic" in traits or "ordered" in traits
    joins, spare = forest or "connected" in traits, 0 if forest else m - n + 1
    above, seen = list(range(n)), set()
    kept: list[tuple[int, ...]] = []
    links = ((v - 1, v) for v in range(1, n * joins))
    for edge in chain(edges, links, far_corner(n, m)):
        a, b = edge[:2]
        key = a * n + b if a < b or (directed and not upward) else b * n + a
        if len(kept) >= m:
            break
        if (a == b and not loops) or (key in seen and not repeats):
            continue
        if joins:
            while a != above[a]:
                above[a] = a = above[above[a]]
            while b != above[b]:
                above[b] = b = above[above[b]]
            if a == b and spare <= 0:
                continue
            above[b], spare = a, spare - (a == b)
        seen.add(key)
        kept.append((edge[1], edge[0], *edge[2:]) if upward and edge[0] > edge[1] else edge)
    return kept


def repeated(edges: Iterable[tuple[int, ...]], m: int) -> list[tuple[int, ...]]:
    some = list(islice(edges, m)) or [(0, 0)]
    return (some * (m // len(some) + 1))[:m]


def unrepeated(firsts: list[int], seconds: list[int], across: range, down: range) -> None:
    """A pair that came before gives way to one of the highest that are free."""
    pairs = list(zip(firsts, seconds))  # noqa: B905 (PyPy 3.9 has no `strict`)
    taken, seen = set(pairs), set()
    sides = max(len(across), len(down))
    corner = (
        (across[~a], down[~b])
        for side in range(sides)
        for a, b in chain(
            ((side, b) for b in range(min(side + 1, len(down)) * (side < len(across)))),
            ((a, side) for a in range(min(side, len(across)) * (side < len(down)))),
        )
    )
    free = (pair for pair in corner if pair not in taken)
    for at, pair in enumerate(pairs):
        if pair in seen:
            firsts[at], seconds[at] = next(free, pair)
        seen.add(pair)
