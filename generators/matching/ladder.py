from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES
from generators.matching._graph import Edges, Shuffled, interleave, join, render
from judge.kit import Param, Random, generator

_MAX_LAYERS = MAX_EDGES // 6
_MAX_WITH_EXIT = MAX_EDGES // 8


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
    edges = np.concatenate([_rungs(n), join([n, n], [0, 1])])
    return render(rng, n + 1, n, edges, shuffled=shuffled)


@generator
def ladder_with_exit(
    rng: Random,
    layers: Annotated[
        int, Param("layers of two vertices a side", low=1, high=_MAX_WITH_EXIT, size=True)
    ] = _MAX_WITH_EXIT,
    mirrored: Annotated[bool, Param("swap the sides, for a search from the right")] = False,
    backwards: Annotated[bool, Param("reverse the edges, for lists that read last first")] = False,
) -> str:
    """Defeat Hopcroft–Karp that forgets dead ends, even if it searches only when a path exists.

    The free left vertex of `ladder` gets one more edge, its last. It begins an augmenting path
    as long as the ladder is deep, so the search is started and no level of the ladder is cut off.
    """
    n = 2 * layers
    path, root = n + np.arange(layers), n + layers
    exit = interleave(join(path, path), join(path, path + 1))
    edges = np.concatenate([_rungs(n), exit, join([root] * 3, [0, 1, n])])
    edges = edges[:: -1 if backwards else 1, :: -1 if mirrored else 1]
    return render(rng, root + 1, root + 1, edges, shuffled=False)


def _rungs(n: int) -> Edges:
    vertices = np.arange(n)
    upper = vertices[:-2]
    next_layer = upper // 2 * 2 + 2
    rungs = interleave(join(upper, next_layer), join(upper, next_layer + 1))
    return np.concatenate([join(vertices, vertices), rungs])
