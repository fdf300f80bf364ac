from typing import Annotated

import numpy as np

from checkers.critical_roads import MAX_EDGES, MAX_LENGTH, MAX_VERTICES
from generators._graphs import network, random_pairs, random_tree, uniform
from judge.kit import Param, Random, generator


@generator
def random(
    rng: Random,
    n: Annotated[int, Param("towns", low=2, high=MAX_VERTICES, size=True)] = 20_000,
    edges: Annotated[
        int, Param("roads, raised to n - 1", low=1, high=MAX_EDGES, size=True)
    ] = MAX_EDGES,
    length: Annotated[int, Param("the longest road", low=1, high=MAX_LENGTH)] = MAX_LENGTH,
    reach: Annotated[
        int, Param("towns that a road of the tree may span", low=1, high=MAX_VERTICES)
    ] = MAX_VERTICES,
) -> str:
    """A tree out of s, and uniform roads. Short roads make ties; a deep tree overflows 32 bits."""
    extra = random_pairs(rng, n, max(0, edges - n + 1))
    pairs = np.concatenate([random_tree(rng, n, reach), extra])
    return network(rng, n, np.column_stack([pairs, uniform(rng, 1, length, len(pairs))]), 0, n - 1)
