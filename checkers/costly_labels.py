"""The cheapest labelling of a tree: a validator only, as the answer is unique."""

import numpy as np

from checkers._graphs import lowest_connected, read_edges
from judge.kit import Reader

MAX_CASES = 30
MAX_VERTICES = 1000
MAX_LABELS = 30
MAX_COST = 10**6


def validate(input: Reader) -> None:
    for case in range(1, input.int("T", 1, MAX_CASES) + 1):
        n, k, _ = input.ints(("N", 1, MAX_VERTICES), ("K", 1, MAX_LABELS), ("P", 0, MAX_COST))
        input.table(n, *[("cost", 0, MAX_COST)] * k)
        u, v = read_edges(input, n, n - 1, first=1)
        if len(apart := np.flatnonzero(lowest_connected(n, u - 1, v - 1))):
            input.reject(
                f"the edges of case {case} must form a tree, but no path joins 1 and {apart[0] + 1}"
            )
