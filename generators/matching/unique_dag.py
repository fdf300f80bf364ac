from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES, MAX_SIDE
from generators.matching._graph import Shuffled, join, render
from judge.kit import Param, Random, Rejected, generator


@generator
def unique_dag(
    rng: Random,
    n: Annotated[int, Param("vertices on each side", low=1, high=MAX_SIDE, size=True)] = 10_000,
    degree: Annotated[int, Param("average degree, as far as n leaves room", low=1, high=1000)] = 20,
    shuffled: Shuffled = True,
) -> str:
    """A random triangular matrix, which drives randomised Kuhn to about 1,000 phases.

    Besides (i, i) there are only edges (i, j) with j < i. The diagonal is thus the one perfect
    matching, and every other edge that a search takes has to be given back later.
    """
    cells_below = n * (n - 1) // 2
    extra = min(n * (degree - 1), cells_below)
    if n + extra > MAX_EDGES:
        raise Rejected(f"degree must be from 1 to {MAX_EDGES // n} when n={n}, got {degree}")
    diagonal = np.arange(n)
    row_starts = diagonal * (diagonal - 1) // 2
    cells = np.array(rng.sample(cells_below, extra), np.int64)
    rows = np.searchsorted(row_starts, cells, side="right") - 1
    edges = np.concatenate([join(diagonal, diagonal), join(rows, cells - row_starts[rows])])
    return render(rng, n, n, edges, shuffled=shuffled)
