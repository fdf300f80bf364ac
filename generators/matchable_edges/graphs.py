"""Bipartite graphs in which an edge is optional for each of the possible reasons."""

from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES, MAX_SIDE
from generators._graphs import uniform
from generators.matching._graph import cut, join, render
from judge.kit import Param, Random, generator

Side = Annotated[int, Param("vertices on a side", low=1, high=MAX_SIDE, size=True)]
_MAX_RING_SIDE = MAX_EDGES // 3


@generator
def random(
    rng: Random,
    left: Side = MAX_SIDE,
    right: Side = MAX_SIDE,
    edges: Annotated[
        int, Param("edges, before repeats are dropped", low=1, high=MAX_EDGES, size=True)
    ] = MAX_EDGES,
) -> str:
    """Uniform edges. Both sides keep free vertices, which defeats looking only for cycles."""
    graph = join(uniform(rng, 0, left - 1, edges), uniform(rng, 0, right - 1, edges))
    return render(rng, left, right, graph, shuffled=False)


@generator
def rings(
    rng: Random,
    n: Annotated[int, Param("vertices on a side", low=1, high=_MAX_RING_SIDE, size=True)] = 30_000,
    pieces: Annotated[int, Param("rings, at most n", low=1, high=_MAX_RING_SIDE)] = 100,
) -> str:
    """Alternating cycles joined one way, which defeat a search for each edge.

    The matching is perfect. A ring's edges are optional, unless it is a single edge. An edge to
    an earlier ring is never used, and a search from it fails only after crossing many rings.
    """
    vertices = np.arange(n)
    following = vertices + 1
    for start, stop in cut(rng, n, pieces):
        following[stop - 1] = start
    targets = vertices, following, rng.below_each(vertices + 1)
    return render(rng, n, n, np.concatenate([join(vertices, t) for t in targets]), shuffled=True)


@generator
def open_path(
    rng: Random,
    n: Annotated[int, Param("matched pairs", low=1, high=MAX_SIDE - 1, size=True)] = MAX_SIDE - 1,
    spare_left: Annotated[bool, Param("whether the left side is the larger")] = True,
) -> str:
    """A path with one vertex too many, which defeats searching from one side's free vertices only.

    Any vertex of the larger side can be the free one, so every edge is optional with no cycle.
    """
    pairs = np.arange(n)
    graph = np.concatenate([join(pairs, pairs), join(pairs + 1, pairs)])
    if spare_left:
        return render(rng, n + 1, n, graph, shuffled=True)
    return render(rng, n, n + 1, graph[:, ::-1], shuffled=True)
