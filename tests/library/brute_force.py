"""Answers straight from the definitions, by trying everything."""

from itertools import combinations, product


def parse(text):
    header, *rows = (tuple(map(int, line.split())) for line in text.splitlines())
    return header, rows


def matchings(edges):
    """Every set of edges with no common end."""
    found = [[]]
    for edge in edges:
        found += [[*m, edge] for m in found if not {*edge} & {end for pair in m for end in pair}]
    return found


def costly_labels(text):
    (cases,), rows = parse(text)
    for case in range(1, cases + 1):
        n, labels, penalty = rows[0]
        costs, edges, rows = rows[1 : n + 1], rows[n + 1 : 2 * n], rows[2 * n :]
        around = [[u + v - w - 1 for u, v in edges if w in (u, v)] for w in range(1, n + 1)]
        best = min(
            sum(row[label] for row, label in zip(costs, chosen, strict=True))
            + penalty * sum(len({chosen[v] for v in near}) < len(near) for near in around)
            for chosen in product(range(labels), repeat=n)
        )
        yield f"Case #{case}: {best}"


def matchable_edges(text):
    _, edges = parse(text)
    edges = [(a, ~b) for a, b in edges]  # The two sides share no name.
    found = matchings(edges)
    size = max(map(len, found))
    largest = [m for m in found if len(m) == size]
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
