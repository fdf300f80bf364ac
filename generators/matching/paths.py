"""Paths and cycles: the longest augmenting paths that the limits allow."""

from typing import Annotated

import numpy as np

from checkers.matching import MAX_SIDE
from generators.matching._graph import Edges, Shuffled, cut, interleave, join, render
from judge.kit import Param, Random, generator

Side = Annotated[int, Param("vertices on each side", low=1, high=MAX_SIDE, size=True)]
Pieces = Annotated[int, Param("components of random lengths, at most n", low=1, high=MAX_SIDE)]


@generator
def path(rng: Random, n: Side = MAX_SIDE, pieces: Pieces = 1, shuffled: Shuffled = False) -> str:
    """A path, which defeats plain Kuhn in order and explicit Dinitz when shuffled.

    The edges are (i, i-1), (i, i). In that order, the search from each vertex runs back to the
    start before it tries the free neighbour: quadratic time, and a recursion n calls deep.
    Shuffled, the shortest augmenting paths come in hundreds of lengths, each costing a phase.
    """
    return render(rng, n, n, _chains(rng, n, pieces, closed=False), shuffled=shuffled)


@generator
def cycle(rng: Random, n: Side = MAX_SIDE, pieces: Pieces = 1, shuffled: Shuffled = False) -> str:
    """A closed path, which has no vertex of degree 1 for a heuristic to start from."""
    return render(rng, n, n, _chains(rng, n, pieces, closed=True), shuffled=shuffled)


def _chains(rng: Random, n: int, pieces: int, *, closed: bool) -> Edges:
    vertices = np.arange(n)
    before = vertices - 1
    for start, stop in cut(rng, n, pieces):
        before[start] = stop - 1 if closed else start  # A repeated edge is dropped.
    return interleave(join(vertices, before), join(vertices, vertices))
