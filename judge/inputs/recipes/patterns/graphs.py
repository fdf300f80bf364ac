"""Edges between `n` vertices counted from 0, for a graph that is to have `m`.

A shape may give too many or too few, loops and repeats: `fitting.simple` sees to that.
"""

from collections.abc import Iterator
from math import isqrt

from judge.inputs.recipes.patterns import rng

Edges = Iterator[tuple[int, ...]]  # Two ends, and a weight if the shape depends on it.


def random_edges(n: int, m: int) -> Edges:
    draw = rng.random
    return ((int(draw() * n), int(draw() * n)) for _ in range(m + m // 8))


def branches(parents: list[int]) -> Edges:
    return ((parent, child) for child, parent in enumerate(parents, 1))


def band(
    n: int, m: int, first: int = 0, width: int = 0, step: int = 1, ring: bool = False
) -> Edges:
    """From each v to v + first, and to the next few."""
    width = width or -(-m // n)
    for v in range(min(n, m // width + 1)):
        for other in range(v + first, v + first + width * step, step):
            if ring or 0 <= other < n:
                yield v, other % n


def chords(n: int, m: int, first: int = 1, width: int = 2, extra: int = 1, reach: int = 0) -> Edges:
    """A ring, on which each v has `extra` random edges back, over at most `reach` vertices."""
    size = max(1, min(n, m // (width + extra)))
    for v in range(size):
        yield from ((v, (v + first - back) % size) for back in range(width))
        yield from ((v, v - int(rng.random() * (min(v, reach or v) + 1))) for _ in range(extra))


def near_edges(n: int, m: int, reach: int = 3) -> Edges:
    """Random ones, between vertices with close numbers."""
    for i in range(m):
        v = i * n // m
        yield v, (v + int(rng.random() * (2 * reach + 1)) - reach) % n


def lattice(n: int, m: int, width: int = 2) -> Edges:
    for v in range(min(n, m // 2)):
        if (v + 1) % width and v + 1 < n:
            yield v, v + 1
        if v + width < n:
            yield v, v + width


def layers(n: int, m: int, width: int = 2) -> Edges:
    """Each is joined in full to the next, so that paths are very many."""
    yield from ((0, v) for v in range(1, min(n, width + 1)))
    for v in range(1, n):
        start = (v - 1) // width * width + width + 1
        yield from ((v, other) for other in range(start, min(n, start + width)))


def clique(n: int, m: int) -> Edges:
    return ((u, v) for v in range(min(n, isqrt(2 * m) + 2)) for u in range(v))


def hubs(n: int, m: int, count: int = 1) -> Edges:
    """A few vertices are joined to all the others."""
    return ((hub, v) for v in range(count, n) for hub in range(count))


def growing_paths(n: int, m: int, first: int = 1, step: int = -1) -> Edges:
    """Bands of two edges a vertex, in separate pieces of 1, 2, 3... vertices."""
    start, size = 0, 1
    while start + size <= n:
        for v in range(start, start + size):
            ends = (v + first, v + first + step)
            yield from ((v, other) for other in ends if start <= other < start + size)
        start, size = start + size, size + 1


def far_corner(n: int, m: int) -> Edges:
    """Every pair, from the last vertices back: it fills a graph up and disturbs little."""
    for u in range(n - 1, -1, -1):
        for v in range(n - 1, u - 1, -1):
            yield u, v
            yield v, u


def same(n: int) -> list[int]:
    return list(range(n))


def backward(n: int) -> list[int]:
    return list(range(n - 1, -1, -1))


def shuffled(n: int, keep_ends: bool = False) -> list[int]:
    keys = [rng.random() for _ in range(n)]
    if keep_ends and n:
        keys[0], keys[-1] = -1, 2
    return sorted(range(n), key=keys.__getitem__)


def from_middle(n: int) -> list[int]:
    return [(v + n // 2) % n for v in range(n)]
