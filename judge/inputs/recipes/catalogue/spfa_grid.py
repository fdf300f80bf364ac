"""Victim: Bellman-Ford with a queue (SPFA), from the first vertex."""

from judge.inputs.recipes.patterns.graphs import Edges
from judge.inputs.recipes.patterns.numbers import drawn

SLOT, RUNTIMES, CLUE = "weighted", (), r"(?i)queue|deque|spfa"
SETTINGS = [{"both_ways": True}]  # For a directed graph.


def spfa_grid(n: int, m: int, low: int, high: int, both_ways: bool = False) -> Edges:
    """A long narrow grid, cheap across and dear along: a path of few edges is seldom the best."""
    for v in range(min(n, m // (3 if both_ways else 2))):
        if v % 8:
            yield v - 1, v, max(low, min(high, 1))
        if v % 8 and both_ways:
            yield v, v - 1, max(low, min(high, 1))
        if v >= 8:
            yield v - 8, v, drawn(max(low, min(high, 1)), high)
