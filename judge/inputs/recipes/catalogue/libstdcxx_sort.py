"""Victim: std::sort of libstdc++, and any quicksort that copies its choice of pivot.

The pivot is the median of the second, middle and last elements. std::sort gives up and falls back
on heapsort, so it loses only a constant factor.
"""

from judge.inputs.recipes.patterns.columns import rising
from judge.inputs.recipes.patterns.graphs import shuffled

SLOT, RUNTIMES, CLUE = "column", ("c",), r"\bsort\("


def libstdcxx_sort(n: int, low: int, high: int) -> list[int]:
    """Each partition splits off only the two smallest."""
    places, values, cells = shuffled(n), rising(n, low, high, step=0), [low] * n
    order = list(range(n))
    done = min(max(n - 16, 0) // 2, 2 * n.bit_length()) * 2
    for first in range(0, done, 2):
        middle = first + (n - first) // 2
        order[first], order[middle] = order[middle], order[first]
        cells[order[first + 1]], cells[order[first]] = values[first : first + 2]
    for at, rank in enumerate(rank for rank in places if rank >= done):
        cells[order[done + at]] = values[rank]
    return cells
