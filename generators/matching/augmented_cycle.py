from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES, MAX_SIDE
from generators.matching._graph import Padded, Shuffled, interleave, join, render, side_for
from judge.kit import Param, Random, generator


@generator
def augmented_cycle(
    rng: Random,
    edges: Annotated[
        int, Param("edges, before repeats are dropped", low=1, high=MAX_EDGES, size=True)
    ] = MAX_EDGES,
    window: Annotated[int, Param("how far back a chord may reach", low=0, high=MAX_SIDE)] = 2000,
    band: Annotated[int, Param("edges (i, i), (i, i+1), ... in each row", low=2, high=100)] = 2,
    shuffled: Shuffled = True,
    padded: Padded = False,
) -> str:
    """A cycle with backward chords, which drives Hopcroft–Karp to over 100 phases.

    It is nearly triangular, like unique_band, but closing the cycle leaves no vertex of degree 1,
    so peeling those off solves nothing. The chords must not wrap round: the graph would then have
    many perfect matchings, and be easy. With a band of 3 there is no vertex of degree 2 either,
    so the Karp–Sipser rules remove nothing.
    """
    n = max(1, edges // (band + 1))
    rows = np.arange(n)
    chords = rows - rng.below_each(np.minimum(rows, window) + 1)
    graph = interleave(*(join(rows, (rows + k) % n) for k in range(band)), join(rows, chords))
    side = side_for(n, padded=padded)
    return render(rng, side, side, graph, shuffled=shuffled)
