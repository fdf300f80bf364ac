"""The corpus's input formats: a description of each, and a validator that the judge never sees."""

from collections.abc import Callable
from typing import NamedTuple

from judge.kit import Reader, Rejected


class Format(NamedTuple):
    description: str
    read: Callable[[Reader], object]

    def allows(self, data: bytes) -> bool:
        reader = Reader(data, name="input", strict=True)
        try:
            self.read(reader)
            reader.end()
        except Rejected:
            return False
        return True


def _require(condition: bool) -> None:
    if not condition:
        raise Rejected("a constraint does not hold")


def _array(fewest: int, low: int, high: int) -> Format:
    return Format(
        f"n in {fewest}..40; n ints in {low}..{high}",
        lambda r: r.array("a", r.int("n", fewest, 40), low, high),
    )


def _cases(one: Format) -> Format:
    return Format(
        f"t in 1..6; t times ({one.description})",
        lambda r: [one.read(r) for _ in range(r.int("t", 1, 6))],
    )


def _word(alphabet: str) -> Format:
    return Format(
        f'n in 1..40; n chars in "{alphabet}"',
        lambda r: r.word("s", f"[{alphabet}]{{{r.int('n', 1, 40)}}}"),
    )


def _sorted(r: Reader) -> None:
    values = r.array("a", r.ints(("n", 1, 40), ("x", 1, 100))[0], 1, 100)
    _require(values == sorted(values))


def _window(r: Reader) -> None:
    n, k = r.ints(("n", 1, 40), ("k", 1, 40))
    r.array("a", n, 1, 100)
    _require(k <= n)


def _ranges(r: Reader) -> None:
    n, q = r.ints(("n", 1, 30), ("q", 1, 20))
    r.array("a", n, 1, 100)
    left, right = r.table(q, ("l", 1, n), ("r", 1, n))
    _require(all(left <= right))


def _permutation(r: Reader) -> None:
    n = r.int("n", 1, 40)
    _require(len(set(r.array("p", n, 1, n))) == n)


def _intervals(r: Reader) -> None:
    start, end = r.table(r.int("n", 1, 30), ("start", 1, 50), ("end", 1, 50))
    _require(all(start < end))


def _grid(r: Reader) -> None:
    rows, columns = r.ints(("n", 1, 10), ("m", 1, 10))
    for _ in range(rows):
        r.word("row", f"[.#]{{{columns}}}")


def _parents(r: Reader) -> None:
    n = r.int("n", 2, 30)
    _require(all(parent < v for v, parent in enumerate(r.array("p", n - 1, 1, n), 2)))


def _edges(r: Reader, n: int, m: int, kind: str) -> None:
    weights = [("w", 1, 100)] if kind == "weighted" else []
    edges = [r.ints(("u", 1, n), ("v", 1, n), *weights)[:2] for _ in range(m)]
    _require(all(u != v for u, v in edges))
    _require(len({edge if kind == "directed" else frozenset(edge) for edge in edges}) == m)
    reached = {1}
    for _ in range(n):
        reached |= {end for edge in edges if reached & set(edge) for end in edge}
    _require(len(reached) == n or kind not in ("tree", "weighted"))


def _tree(r: Reader) -> None:
    n = r.int("n", 2, 30)
    _edges(r, n, n - 1, "tree")


def _graph(kind: str, words: str) -> Format:
    def read(r: Reader) -> None:
        n, m = r.ints(("n", 2, 20), ("m", 0, 25))
        _edges(r, n, m, kind)

    return Format(f"n in 2..20, m in 0..25; {words}", read)


def _updates(r: Reader) -> None:
    n, q = r.ints(("n", 1, 30), ("q", 1, 20))
    r.array("a", n, 1, 100)
    for _ in range(q):
        kind, x, y = r.ints(("kind", 1, 2), ("x", 1, n), ("y", 1, 100))
        _require(kind == 1 or x <= y <= n)


def _maze(r: Reader) -> None:
    rows, columns = r.ints(("n", 1, 10), ("m", 1, 10))
    cells = "".join(r.word("row", f"[.#ST]{{{columns}}}") for _ in range(rows))
    _require(cells.count("S") == cells.count("T") == 1)


_PLAIN_GRAPH = _graph("plain", "graph on n with m edges")
FORMATS = {
    "large": _array(2, 1, 10**9),
    "signed": _array(1, -100, 100),
    "small": _array(1, 1, 20),
    "array_cases": _cases(_array(1, 1, 20)),
    "sorted": Format("n in 1..40, x in 1..100; n sorted ints in 1..100", _sorted),
    "window": Format("n in 1..40, k in 1..n; n ints in 1..100", _window),
    "ranges": Format(
        "n in 1..30, q in 1..20; n ints in 1..100; q times (l in 1..n, r in l..n)", _ranges
    ),
    "permutation": Format("n in 1..40; permutation of n", _permutation),
    "intervals": Format("n in 1..30; n times (a in 1..49, b in a+1..50)", _intervals),
    "knapsack": Format(
        "n in 1..30, room in 1..100; n times (w in 1..30, v in 1..50)",
        lambda r: r.table(r.ints(("n", 1, 30), ("room", 1, 100))[0], ("w", 1, 30), ("v", 1, 50)),
    ),
    "word": _word("abc"),
    "brackets": _word("()"),
    "two_words": Format(
        "1..40 chars in ab; 1..6 chars in ab",
        lambda r: (r.word("text", "[ab]{1,40}"), r.word("pattern", "[ab]{1,6}")),
    ),
    "grid": Format("n in 1..10, m in 1..10; n times (m chars in .#)", _grid),
    "parents": Format("n in 2..30; parents of n", _parents),
    "tree": Format("n in 2..30; tree on n", _tree),
    "graph": _PLAIN_GRAPH,
    "directed": _graph("directed", "directed graph on n with m edges"),
    "weighted": _graph("weighted", "connected graph on n with m edges and weights in 1..100"),
    "graph_cases": _cases(_PLAIN_GRAPH),
    "target": Format(
        "n in 2..40, x in 1..1e9; n ints in 1..1e9",
        lambda r: r.array("a", r.ints(("n", 2, 40), ("x", 1, 10**9))[0], 1, 10**9),
    ),
    "updates": Format(
        "n in 1..30, q in 1..20; n ints in 1..100; "
        "q times (1, i in 1..n, x in 1..100 | 2, l in 1..n, r in l..n)",
        _updates,
    ),
    "maze": Format(
        'n in 1..10, m in 1..10; n times (m chars in .#) with 1 of "S" and 1 of "T"', _maze
    ),
}
