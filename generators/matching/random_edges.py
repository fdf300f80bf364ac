from typing import Annotated

import numpy as np

from checkers.matching import MAX_EDGES, MAX_SIDE
from generators.matching._graph import join, render
from judge.kit import Param, Random, Rejected, generator


@generator
def random(
    rng: Random,
    left: Annotated[int, Param("left vertices", low=1, high=MAX_SIDE, size=True)] = MAX_SIDE,
    right: Annotated[int, Param("right vertices", low=1, high=MAX_SIDE, size=True)] = MAX_SIDE,
    edges: Annotated[int, Param("distinct edges", low=1, high=MAX_EDGES, size=True)] = MAX_EDGES,
) -> str:
    """Distinct uniform edges: the baseline, which defeats only wrong solutions."""
    if edges > left * right:
        raise Rejected(
            f"edges must be from 1 to {left * right} when left={left} and right={right}, "
            f"got {edges}"
        )
    cells = np.array(rng.sample(left * right, edges))
    return render(rng, left, right, join(cells // right, cells % right), shuffled=False)
