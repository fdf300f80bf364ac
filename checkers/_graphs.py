"""What the checkers of several problems share: reading edges, and finding what they connect."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from judge.kit import Reader

Numbers = NDArray[np.int64]
Field = tuple[str, int, int]
_SHOWN = 4  # Items kept at each end of an abridged list.


def read_edges(input: Reader, n: int, m: int, *more: Field, first: int = 0) -> tuple[Numbers, ...]:
    """Read m lines `u v ...` with u ≠ v, as one array for each field."""
    last = first + n - 1
    table = input.table(m, ("u", first, last), ("v", first, last), *more)
    if len(loops := np.flatnonzero(table[0] == table[1])):
        input.reject(f"u and v must differ, but both are {table[0][loops[0]]}", row=int(loops[0]))
    return table


def read_network_header(input: Reader, max_n: int, max_m: int) -> tuple[int, int, int, int]:
    with input.line():
        n, m = input.ints(("n", 2, max_n), ("m", 1, max_m))
        source, sink = input.ints(("s", 0, n - 1), ("t", 0, n - 1))
    if source == sink:
        input.reject(f"s and t must differ, but both are {source}")
    return n, m, source, sink


def lowest_connected(n: int, u: Numbers, v: Numbers) -> Numbers:
    """Return for each vertex the lowest one in its component, in O(log n) rounds of numpy calls."""
    root = np.arange(n)
    while len(u):
        np.minimum.at(root, np.maximum(u, v), np.minimum(u, v))
        while ((higher := root[root]) != root).any():
            root = higher
        u, v = root[u], root[v]
        u, v = u[u != v], v[u != v]
    return root


def search(n: int, tails: Numbers, heads: Numbers, start: int) -> dict[int, int]:
    """Map each vertex that `start` reaches to the last arc of a shortest path; itself to -1."""
    order = np.argsort(tails, kind="stable")
    first = np.searchsorted(tails[order], np.arange(n + 1)).tolist()
    arcs, head = order.tolist(), heads.tolist()
    arrival, queue = {start: -1}, [start]
    for vertex in queue:
        for arc in arcs[first[vertex] : first[vertex + 1]]:
            if head[arc] not in arrival:
                arrival[head[arc]] = arc
                queue.append(head[arc])
    return arrival


def abridged(items: Sequence[object], separator: str) -> str:
    if len(items) > 2 * _SHOWN + 1:
        items = [*items[:_SHOWN], "...", *items[-_SHOWN:]]
    return separator.join(map(str, items))
