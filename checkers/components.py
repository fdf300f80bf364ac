"""Connected components, under any numbering: no edge may leave a part, and no part fall apart."""

import numpy as np

from checkers._graphs import Numbers, lowest_connected, read_edges
from judge.kit import Accepted, Reader, Rejected

MAX_VERTICES = 500_000
MAX_EDGES = 500_000


def read_graph(input: Reader) -> tuple[int, Numbers, Numbers]:
    n, m = input.ints(("n", 1, MAX_VERTICES), ("m", 0, MAX_EDGES))
    u, v = read_edges(input, n, m)
    return n, u, v


def validate(input: Reader) -> None:
    read_graph(input)


def check(input: Reader, output: Reader) -> Accepted:
    n, u, v = read_graph(input)
    count = output.int("K", 1, n)
    (part,) = output.table(n, ("component", 0, count - 1))

    if len(crossing := np.flatnonzero(part[u] != part[v])):
        a, b = int(u[crossing[0]]), int(v[crossing[0]])
        raise Rejected(
            f"edge ({a}, {b}) joins components {part[a]} and {part[b]}", {"edge": [a, b]}
        )
    sizes = np.bincount(part, minlength=count)
    if not sizes.all():
        raise Rejected(f"K = {count}, but no vertex is in component {sizes.argmin()}")
    roots = np.flatnonzero(lowest_connected(n, u, v) == np.arange(n))
    if len(roots) > count:
        split = np.bincount(part[roots]).argmax()
        a, b = roots[part[roots] == split][:2].tolist()
        raise Rejected(
            f"{a} and {b} are in component {split}, but no path joins them", {"apart": [a, b]}
        )
    return Accepted(f"K = {count}: each part is connected, and no edge leaves it", {"sizes": sizes})
