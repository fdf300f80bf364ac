"""The lightest spanning tree through each edge: a validator only, as the answer is unique."""

import numpy as np

from checkers._graphs import lowest_connected, read_edges
from judge.kit import Reader, Rejected

MAX_VERTICES = 200_000
MAX_EDGES = 200_000
MAX_WEIGHT = 10**9


def validate(input: Reader) -> None:
    n, m = input.ints(("n", 2, MAX_VERTICES), ("m", 1, MAX_EDGES))
    u, v, _ = read_edges(input, n, m, ("w", 1, MAX_WEIGHT))
    if len(apart := np.flatnonzero(lowest_connected(n, u, v))):
        raise Rejected(f"the graph must be connected, but no path joins 0 and {apart[0]}")
