from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES
from generators.matching._graph import Shuffled, interleave, join, render
from judge.kit import Param, Random, generator

_MAX_LAYERS = MAX_EDGES // 6


@generator
def ladder(
    rng: Random,
    layers: Annotated[
        int, Param("layers of two vertices a side", low=1, high=_MAX_LAYERS, size=True)
    ] = _MAX_LAYERS,
    shuffled: Shuffled = False,
) -> str:
    """Defeat Hopcroft–Karp that forgets its dead ends.

    Each layer is matched within itself and fully joined to the next. From the one free left
    vertex run 2^layers alternating paths, and none of them ends at a free vertex.
    """
    n = 2 * layers
    vertices = np.arange(n)
    upper = vertices[:-2]
    next_layer = upper // 2 * 2 + 2
    rungs = interleave(join(upper, next_layer), join(upper, next_layer + 1))
    edges = np.concatenate([join(vertices, vertices), rungs, join([n, n], [0, 1])])
    return render(rng, n + 1, n, edges, shuffled=shuffled)
