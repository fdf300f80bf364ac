"""Connected graphs: a spanning tree, and chords."""

from typing import Annotated

import numpy as np

from checkers.mst_per_edge import MAX_EDGES, MAX_VERTICES, MAX_WEIGHT
from generators._graphs import Numbers, random_pairs, random_tree, shuffle, text, uniform
from judge.kit import Param, Random, generator

Vertices = Annotated[int, Param("vertices", low=2, high=MAX_VERTICES, size=True)]
Edges = Annotated[int, Param("edges, raised to n - 1", low=1, high=MAX_EDGES, size=True)]


@generator
def random(
    rng: Random,
    n: Vertices = MAX_VERTICES // 2,
    edges: Edges = MAX_EDGES,
    weight: Annotated[int, Param("the heaviest edge", low=1, high=MAX_WEIGHT)] = MAX_WEIGHT,
) -> str:
    """Uniform weights, whose sums overflow 32 bits; light ones make many ties."""
    pairs = _connected(rng, n, edges, reach=n)
    return _render(rng, n, pairs, uniform(rng, 1, weight, len(pairs)))


@generator
def long_path(
    rng: Random,
    n: Vertices = MAX_VERTICES // 2,
    edges: Edges = MAX_EDGES,
    ascending: Annotated[bool, Param("weights grow along the path")] = False,
) -> str:
    """A light path with heavy chords, which defeats walking the tree: a chord spans n/3 edges.

    Ascending weights also turn a union–find that ignores sizes into one long chain.
    """
    pairs = _connected(rng, n, edges, reach=1)
    weights = uniform(rng, 1, MAX_WEIGHT // 2, len(pairs))
    weights[n - 1 :] += MAX_WEIGHT // 2
    if ascending:
        weights[: n - 1].sort()
    return _render(rng, n, pairs, weights)


def _connected(rng: Random, n: int, edges: int, reach: int) -> Numbers:
    return np.concatenate([random_tree(rng, n, reach), random_pairs(rng, n, max(0, edges - n + 1))])


def _render(rng: Random, n: int, pairs: Numbers, weights: Numbers) -> str:
    table, _ = shuffle(rng, n, np.column_stack([pairs, weights]))
    return text((n, len(table)), table)
