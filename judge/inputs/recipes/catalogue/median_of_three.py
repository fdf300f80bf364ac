"""Victim: a quicksort around the median of the first, middle and last elements.

The sequence is from David Musser's "Introspective Sorting and Selection Algorithms" (1997).
"""

from judge.inputs.recipes.patterns.columns import rising

SLOT, RUNTIMES, CLUE = "column", (), r"(?i)pivot|median|q(uick)?_?s(ort|elect)|partition"


def median_of_three(n: int, low: int, high: int) -> list[int]:
    """The median is always the second smallest of those that are left."""
    values, half = rising(n, low, high, step=0), n // 4 * 2
    ranks = [half + i - 1 if i % 2 else i for i in range(half)]
    return [values[rank] for rank in (*ranks, *range(1, 2 * half, 2), *range(2 * half, n))]
