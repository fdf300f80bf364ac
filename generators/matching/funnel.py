from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES
from generators._graphs import uniform
from generators.matching._graph import Edges, Shuffled, join, render
from judge.kit import Param, Random, generator


@generator
def funnel(
    rng: Random,
    edges: Annotated[int, Param("edges, roughly", low=1, high=MAX_EDGES, size=True)] = MAX_EDGES,
    exits: Annotated[int, Param("corridors, as far as they fit", low=1, high=1000)] = 30,
    mirrored: Annotated[bool, Param("two of half the size, one with its sides swapped")] = False,
    shuffled: Shuffled = False,
) -> str:
    """Corridors of different lengths out of one random core, which slow push-relabel.

    The core has a spare left vertex for each corridor, and each corridor a spare right one. All
    the spares head for the nearest exit, one gets it, and the others wander until the next global
    relabelling. The corridors are three edges wide, so the Karp–Sipser rules cannot shorten them.
    """
    n, graph = _funnel(rng, edges // 2 if mirrored else edges, exits)
    if mirrored:
        n, graph = 2 * n, np.concatenate([graph, n + graph[:, ::-1]])
    return render(rng, n, n, graph[:MAX_EDGES], shuffled=shuffled)


def _funnel(rng: Random, edges: int, exits: int) -> tuple[int, Edges]:
    exits = max(1, min(exits, edges // 100))
    core = left = right = max(1, edges // 12)
    parts = [join(np.arange(core), rng.permutation(core)) for _ in range(3)]
    room = edges // 4 - 6 * exits
    for rank in range(1, exits + 1):
        length = max(3, 2 * room * rank // (exits * (exits + 1)))
        steps = np.arange(length)
        parts += [join(left + steps, right + np.minimum(steps + k, length)) for k in range(3)]
        # The first and last vertices of both sides need their third edge too.
        ends = np.array([(1, 0), (2, 0), (2, 1), (length - 3, length), (length - 1, length - 2)])
        parts += [ends + np.array([left, right]), join([rng.below(core)], [right])]
        left, right = left + length, right + length + 1
    parts.append(join(left + np.arange(3 * exits) // 3, uniform(rng, 0, core - 1, 3 * exits)))
    return right, np.concatenate(parts)
