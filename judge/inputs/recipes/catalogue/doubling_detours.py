"""Victim: shortest paths by a stack, by a heap that gives the farthest vertex first, or by SPFA
that puts small labels first. Each takes exponential time."""

from judge.inputs.recipes.patterns.graphs import Edges

SLOT, RUNTIMES, CLUE = "weighted", (), r"(?i)queue|deque|heap|stack"
SETTINGS = [{"detour_first": True}]


def doubling_detours(n: int, m: int, low: int, high: int, detour_first: bool = False) -> Edges:
    """A chain of triangles, where each detour saves more than all later ones, and a long tail."""
    unit = max(low, min(high, 1))
    count = min(max(high - 2 * unit, 1).bit_length(), (n - 1) // 2, m // 3)
    for at in range(count):
        v, direct = 2 * at, min(high, 2 * unit + (1 << count - 1 - at))
        yield from [(v, v + 2, direct), (v, v + 1, unit)][:: -1 if detour_first else 1]
        yield v + 1, v + 2, unit
    yield from ((v - 1, v, unit) for v in range(2 * count + 1, n))
