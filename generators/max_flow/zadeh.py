from typing import Annotated

import numpy as np

from checkers.max_flow import MAX_CAPACITY
from generators._graphs import columns, network
from judge.kit import Param, Random, generator


@generator
def zadeh(
    rng: Random,
    k: Annotated[int, Param("vertices on each side of the core", low=1, high=70, size=True)] = 60,
    rounds: Annotated[int, Param("times the core is reversed", low=1, high=70, size=True)] = 60,
) -> str:
    """Defeat Edmonds–Karp with k² augmentations for each path length, after Zadeh.

    The core is a complete bipartite graph of unit edges. A chain from the source and another to
    the sink touch its two sides in turn, so the shortest paths fill the core, then empty it,
    then fill it again. Wider paths that avoid the core are always one edge longer.
    """
    sides = np.arange(k), k + np.arange(k)
    outward = 2 * k + np.arange(2 * rounds + 1)
    inward = outward + len(outward)
    edges = [
        columns(np.repeat(sides[0], k), np.tile(sides[1], k), 1),
        columns(outward[:-1], outward[1:], MAX_CAPACITY),
        columns(inward[1:], inward[:-1], MAX_CAPACITY),
    ]
    for turn in range(rounds + 1):
        edges.append(columns(outward[2 * turn], sides[turn % 2], k))
        edges.append(columns(sides[1 - turn % 2], inward[2 * turn], k))
    return network(rng, int(inward[-1]) + 1, np.concatenate(edges), outward[0], inward[0])
