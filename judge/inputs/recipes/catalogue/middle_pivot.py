"""Victim: a quicksort or quickselect whose pivot is the middle element."""

from judge.inputs.recipes.patterns.columns import rising

SLOT, RUNTIMES, CLUE = "column", (), r"(?i)pivot|q(uick)?_?s(ort|elect)|partition"
SETTINGS = [{"upper": True}]  # The middle of l..r is (l + r) / 2, or (l + r + 1) / 2.


def middle_pivot(n: int, low: int, high: int, upper: bool = False) -> list[int]:
    """The middle one is always the largest of those that are left."""
    cells = rising(n, low, high, step=0)
    for last in range(1, n):
        middle = (last + upper) // 2
        cells[last], cells[middle] = cells[middle], cells[last]
    return cells
