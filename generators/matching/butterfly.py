from typing import Annotated

import numpy as np

from generators.matching._graph import Shuffled, interleave, join, render
from judge.kit import Param, Random, generator

_MAX_WIDTH = 4096  # Twice as wide would need 344,064 edges.


@generator
def butterfly(
    rng: Random,
    width: Annotated[
        int,
        Param("vertices a level, rounded down to a power of 2", low=1, high=_MAX_WIDTH, size=True),
    ] = _MAX_WIDTH,
    shuffled: Shuffled = False,
    colliding: Annotated[bool, Param("both vertices of a cross prefer one neighbour")] = False,
) -> str:
    """A butterfly network, which takes randomised Kuhn about 100 phases.

    The levels are matched within themselves. Every augmenting path crosses all of them, from a
    free left vertex above the top to a free right vertex below the bottom, and in the end the
    paths must use every vertex, so the early ones get in the way of the later.
    In the given order they all run straight down and never meet. Shuffled or colliding, plain
    Kuhn is slow too.
    """
    top = width.bit_length() - 1
    width = 1 << top
    column = np.arange(width)
    inner = np.arange((top + 1) * width)
    free = len(inner) + column

    edges = [join(inner, inner)]
    for level in range(top):
        below, above = level * width, (level + 1) * width
        first = column & ~(1 << level) if colliding else column
        ends = below + first, below + (first ^ 1 << level)
        edges.append(interleave(*(join(above + column, end) for end in ends)))
    edges += [join(free, top * width + column), join(column, free)]
    n = len(inner) + width
    return render(rng, n, n, np.concatenate(edges), shuffled=shuffled)
