"""Undirected graphs: shallow, deep and wide."""

from typing import Annotated

import numpy as np

from checkers.components import MAX_EDGES, MAX_VERTICES
from generators._graphs import columns, random_pairs, text, uniform
from judge.kit import Param, Random, generator

Vertices = Annotated[int, Param("vertices", low=1, high=MAX_VERTICES, size=True)]


@generator
def random(
    rng: Random,
    n: Vertices = MAX_VERTICES,
    edges: Annotated[int, Param("edges", low=0, high=MAX_EDGES, size=True)] = MAX_EDGES // 2,
) -> str:
    """Uniform edges. With n/2 of them there are components of all sizes."""
    pairs = random_pairs(rng, n, edges)
    return text((n, len(pairs)), pairs)


@generator
def long_path(rng: Random, n: Vertices = MAX_VERTICES) -> str:
    """A path that starts at vertex 0, which takes a recursive search n calls deep."""
    return text((n, n - 1), columns(np.arange(n - 1), np.arange(1, n)))


@generator
def star(rng: Random, n: Vertices = MAX_VERTICES) -> str:
    """A star, which defeats a union–find with neither sizes nor path compression.

    Each edge is written either way round at random. Whichever end such a solution hangs under
    the other, half of the edges push the centre one link deeper.
    """
    leaves, flipped = np.arange(1, n), uniform(rng, 0, 1, n - 1)
    return text((n, n - 1), columns(leaves * flipped, leaves * (1 - flipped)))
