"""Cost matrices, from the easiest for the Hungarian algorithm to the hardest."""

from typing import Annotated

import numpy as np

from checkers.assignment import MAX_COST, MAX_N
from generators._graphs import text, uniform
from judge.kit import Param, Random, generator

Side = Annotated[int, Param("rows and columns", low=1, high=MAX_N, size=True)]
Cost = Annotated[int, Param("a bound on the entries", low=0, high=MAX_COST)]


@generator
def random(rng: Random, n: Side = MAX_N, cost: Cost = MAX_COST) -> str:
    """Uniform entries of either sign, which defeat greedy choices; small ones make many ties."""
    return text([n], uniform(rng, -cost, cost, n * n).reshape(n, n))


@generator
def extremes(rng: Random, n: Side = MAX_N) -> str:
    """Whole rows near the lowest or the highest cost, which overflow 32-bit labels and sums."""
    signs = np.where(uniform(rng, 0, 3, n) == 3, -1, 1)
    return text([n], signs[:, None] * uniform(rng, MAX_COST - n, MAX_COST, n * n).reshape(n, n))


@generator
def multiplication_table(rng: Random, n: Side = MAX_N) -> str:
    """The entries i·j, which defeat the O(n⁴) Hungarian algorithm.

    Every row wants the first column, and the later row wants it more. So each new row displaces
    all those before it, and the labels change at every step of its search.
    """
    factors = np.arange(1, n + 1)
    return text([n], np.outer(factors, factors))
