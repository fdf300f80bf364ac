"""Victim: Dijkstra's algorithm that does not skip stale entries of its heap, and SPFA."""

from judge.inputs.recipes.patterns.graphs import Edges

SLOT, RUNTIMES, CLUE = "weighted", (), r"(?i)queue|heap|dijkstra"


def stale_hub(n: int, m: int, low: int, high: int) -> Edges:
    """Each vertex of a path brings a hub with many edges a little closer. The last stays far."""
    hub, unit = min(n // 2, m // 3), max(low, 1)
    for v in range(hub):
        if v:
            yield v - 1, v, min(high, unit)
        yield v, hub, min(high, 2 * unit * (hub - v))
    yield from ((hub, v, high) for v in range(hub + 1, n))
