"""Answers straight from the definitions, for the problems that have no certificate."""

from itertools import combinations


def parse(text):
    header, *rows = (tuple(map(int, line.split())) for line in text.splitlines())
    return header, rows


def matchable_edges(text):
    _, edges = parse(text)
    matchings = [[]]
    for a, b in edges:
        matchings += [[*m, (a, b)] for m in matchings if all(a != c and b != d for c, d in m)]
    size = max(map(len, matchings))
    largest = [m for m in matchings if len(m) == size]
    uses = [sum(edge in m for m in largest) for edge in edges]
    return [{0: "none", len(largest): "every"}.get(count, "some") for count in uses]


def parts(n, edges):
    """Name each vertex's component by one of its vertices."""
    part = list(range(n))
    for u, v, *_ in edges:
        part = [part[u] if p == part[v] else p for p in part]
    return part


def mst_per_edge(text):
    (n, _), edges = parse(text)
    trees = [tree for tree in combinations(edges, n - 1) if len(set(parts(n, tree))) == 1]
    return [min(sum(w for *_, w in tree) for tree in trees if edge in tree) for edge in edges]


def critical_roads(text):
    (_, _, source, sink), roads = parse(text)

    def paths(town, seen):
        if town == sink:
            yield []
            return
        for i, (u, v, _) in enumerate(roads):
            if u == town and v not in seen:
                yield from ([i, *rest] for rest in paths(v, seen | {v}))

    measured = [(sum(roads[i][2] for i in path), path) for path in paths(source, {source})]

    def is_critical(road, reduction):
        lengths = [(length - reduction * (road in path), road in path) for length, path in measured]
        return min(lengths)[1]  # On a tie, a path without the road sorts first.

    return [
        next((reduction for reduction in range(length) if is_critical(i, reduction)), -1)
        for i, (_, _, length) in enumerate(roads)
    ]
