from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES, MAX_SIDE
from generators.matching._graph import Padded, Shuffled, interleave, join, render, side_for
from judge.kit import Param, Random, generator


@generator
def unique_band(
    rng: Random,
    edges: Annotated[
        int, Param("edges, before repeats are dropped", low=1, high=MAX_EDGES, size=True)
    ] = MAX_EDGES,
    band: Annotated[int, Param("edges (i, i), (i, i-1), ... in each row", low=1, high=100)] = 2,
    extra: Annotated[int, Param("random edges (i, j <= i) in each row", low=0, high=100)] = 1,
    shuffled: Shuffled = True,
    padded: Padded = False,
    short: Annotated[bool, Param("drop the last column, so that one search must fail")] = False,
) -> str:
    """A triangular matrix with a band under the diagonal, which slows every Kuhn variant.

    As in unique_dag there is one perfect matching, but the band makes the augmenting paths
    long, so each of the many phases crosses most of a larger graph.
    """
    n = min(max(1, edges // (band + extra)), MAX_SIDE)
    rows = np.arange(n)
    columns = [np.maximum(rows - offset, 0) for offset in range(band)]
    columns += [rng.below_each(rows + 1) for _ in range(extra)]
    if short and n > 1:
        columns = [np.minimum(c, n - 2) for c in columns]
    side = side_for(n, padded=padded)
    return render(rng, side, side, interleave(*(join(rows, c) for c in columns)), shuffled=shuffled)
