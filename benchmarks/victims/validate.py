"""The constraints of each format, checked apart from judge's own model.

A validator gets no arguments, so the format is in the name of a copy: valid_FORMAT.py.
"""

import re
import sys
from collections.abc import Sequence

MOST = 200_000
form, lines = sys.argv[0][:-3].rpartition("_")[2], iter(sys.stdin.read().splitlines())


def row(count: int, low: int, high: int) -> list[int]:
    values = list(map(int, next(lines).split()))
    assert len(values) == count and all(low <= value <= high for value in values)
    return values


def connected(n: int, edges: Sequence[Sequence[int]]) -> None:
    above = list(range(n + 1))
    for u, v, *_ in edges:
        assert u != v and max(u, v) <= len(above) - 1
        while u != above[u]:
            above[u] = u = above[above[u]]
        while v != above[v]:
            above[v] = v = above[above[v]]
        n -= u != v
        above[u] = v
    assert n == 1


if form in ("array", "window"):
    n, *more = row(1 + (form == "window"), 1, MOST)
    assert all(k <= n for k in more)
    row(n, 1, 10**9)
elif form == "permutation":
    (n,) = row(1, 1, MOST)
    assert len(set(row(n, 1, n))) == n
elif form in ("string", "words"):
    for _ in range(1 + (form == "words")):
        assert re.fullmatch(r"[a-z]{1,200000}", next(lines))
elif form == "parents":
    (n,) = row(1, 2, MOST)
    assert all(parent < child for child, parent in enumerate(row(n - 1, 1, n), 2))
elif form == "tree":
    (n,) = row(1, 2, MOST)
    connected(n, [row(2, 1, n) for _ in range(n - 1)])
elif form == "graph":
    n, m = row(2, 1, MOST)
    edges = [row(3, 1, 10**9) for _ in range(m)]
    assert n <= MOST // 2 and len({(min(u, v), max(u, v)) for u, v, _ in edges}) == m
    connected(n, edges)
elif form == "pairs":
    n, q = row(2, 1, MOST)
    for _ in range(q):
        row(2, 1, n)
elif form == "queries":
    n, q = row(2, 1, MOST // 2)
    row(n, 1, 10**9)
    for _ in range(q):
        kind, left, right, *value = map(int, next(lines).split())
        assert (kind, len(value)) in ((1, 1), (2, 0)) and 1 <= left <= right <= n
        assert all(1 <= each <= 10**9 for each in value)
elif form == "cases":
    total = 0
    for _ in range(row(1, 1, 10_000)[0]):
        total += len(row(row(1, 1, MOST)[0], 1, 10**6))
    assert total <= MOST
elif form == "grid":
    height, width = row(2, 1, 500)
    assert all(re.fullmatch(f"[.#]{{{width}}}", next(lines)) for _ in range(height))
assert next(lines, None) is None
