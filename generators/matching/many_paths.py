from typing import Annotated

import numpy as np

from checkers.matching import MAX_SIDE
from generators.matching._graph import Shuffled, cut, join, render
from judge.kit import Param, Random, generator


@generator
def many_paths(
    rng: Random,
    n: Annotated[int, Param("vertices on each side", low=1, high=MAX_SIDE, size=True)] = MAX_SIDE,
    paths: Annotated[
        int, Param("paths, at most n; 0 draws from 20 to 200", low=0, high=MAX_SIDE)
    ] = 0,
    shuffled: Shuffled = True,
) -> str:
    """Overlapping random paths, which drive blocking Kuhn to hundreds of phases.

    Each path draws its vertices afresh from the whole graph, so the paths cross everywhere and
    leave few vertices of degree 1 for a greedy heuristic. The family is Library Checker's.
    """
    edges = []
    for start, stop in cut(rng, n, paths or rng.integer(20, 200)):
        length = stop - start
        lefts, rights = rng.sample(n, length), rng.sample(n, min(length + 1, n))
        edges += [join(lefts, rights[:length]), join(lefts[: len(rights) - 1], rights[1:])]
    return render(rng, n, n, np.concatenate(edges), shuffled=shuffled)
