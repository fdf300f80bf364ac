"""The corpus's generators, written as contestants write them: generate.py SEED FORMAT [MANNER].

`opaque` draws from a source that the judge cannot record, as with a generator in C++.
`large` keeps to the upper half of every size.
"""

import _random
import random
import sys
from collections.abc import Callable


class Opaque(random.SystemRandom):
    def __init__(self, seed: int) -> None:
        self._source = _random.Random(seed)

    def getrandbits(self, k: int) -> int:
        return self._source.getrandbits(k)


def size(low: int, high: int) -> int:
    return rng.randint(max(low, high // 2) if sys.argv[3:] == ["large"] else low, high)


def numbers(count: int, low: int, high: int) -> list[int]:
    return [rng.randint(low, high) for _ in range(count)]


def letters(count: int, alphabet: str) -> str:
    return "".join(rng.choice(alphabet) for _ in range(count))


def array(fewest: int, low: int, high: int) -> None:
    n = size(fewest, 40)
    print(n)
    print(*numbers(n, low, high))


def cases(one: Callable[[], None]) -> None:
    t = rng.randint(1, 6)
    print(t)
    for _ in range(t):
        one()


def sorted_array() -> None:
    n = size(1, 40)
    print(n, rng.randint(1, 100))
    print(*sorted(numbers(n, 1, 100)))


def window() -> None:
    n = size(1, 40)
    print(n, rng.randint(1, n))
    print(*numbers(n, 1, 100))


def ranges() -> None:
    n, q = size(1, 30), size(1, 20)
    print(n, q)
    print(*numbers(n, 1, 100))
    for _ in range(q):
        print(*sorted(numbers(2, 1, n)))


def permutation() -> None:
    order = list(range(1, size(1, 40) + 1))
    rng.shuffle(order)
    print(len(order))
    print(*order)


def intervals() -> None:
    n = size(1, 30)
    print(n)
    for _ in range(n):
        start = rng.randint(1, 49)
        print(start, rng.randint(start + 1, 50))


def knapsack() -> None:
    n = size(1, 30)
    print(n, rng.randint(1, 100))
    for _ in range(n):
        print(rng.randint(1, 30), rng.randint(1, 50))


def word(alphabet: str) -> None:
    n = size(1, 40)
    print(n)
    print(letters(n, alphabet))


def two_words() -> None:
    print(letters(size(1, 40), "ab"))
    print(letters(size(1, 6), "ab"))


def grid() -> None:
    rows, columns = size(1, 10), size(1, 10)
    print(rows, columns)
    for _ in range(rows):
        print(letters(columns, ".#"))


def parents() -> None:
    n = size(2, 30)
    print(n)
    print(*[rng.randint(1, child - 1) for child in range(2, n + 1)])


def tree() -> None:
    n = size(2, 30)
    label = rng.sample(range(1, n + 1), n)
    edges = [(label[child], label[rng.randrange(child)]) for child in range(1, n)]
    rng.shuffle(edges)
    print(n)
    for edge in edges:
        print(*edge)


def graph(*, directed: bool = False, weighted: bool = False) -> None:
    """A weighted one is connected."""
    n = size(2, 20)
    edges = [(rng.randint(1, v - 1), v) for v in range(2, n + 1)] if weighted else []
    m = rng.randint(len(edges), min(25, n * (n - 1) // 2))
    while len(edges) < m:
        u, v = rng.randint(1, n), rng.randint(1, n)
        if u != v and (u, v) not in edges and (directed or (v, u) not in edges):
            edges.append((u, v))
    print(n, m)
    for edge in edges:
        print(*edge, *numbers(weighted, 1, 100))


def target() -> None:
    n = size(2, 40)
    print(n, rng.randint(1, 10**9))
    print(*numbers(n, 1, 10**9))


def updates() -> None:
    n, q = size(1, 30), size(1, 20)
    print(n, q)
    print(*numbers(n, 1, 100))
    for _ in range(q):
        if rng.random() < 0.5:
            print(1, rng.randint(1, n), rng.randint(1, 100))
        else:
            print(2, *sorted(numbers(2, 1, n)))


def maze() -> None:
    rows, columns = size(1, 10), size(1, 10)
    columns += rows * columns == 1
    cells = list(letters(rows * columns, "..#"))
    start, end = rng.sample(range(rows * columns), 2)
    cells[start], cells[end] = "S", "T"
    print(rows, columns)
    for row in range(rows):
        print("".join(cells[row * columns : (row + 1) * columns]))


FORMATS: dict[str, Callable[[], None]] = {
    "large": lambda: array(2, 1, 10**9),
    "signed": lambda: array(1, -100, 100),
    "small": lambda: array(1, 1, 20),
    "array_cases": lambda: cases(lambda: array(1, 1, 20)),
    "sorted": sorted_array,
    "window": window,
    "ranges": ranges,
    "permutation": permutation,
    "intervals": intervals,
    "knapsack": knapsack,
    "word": lambda: word("abc"),
    "brackets": lambda: word("()"),
    "two_words": two_words,
    "grid": grid,
    "parents": parents,
    "tree": tree,
    "graph": graph,
    "directed": lambda: graph(directed=True),
    "weighted": lambda: graph(weighted=True),
    "graph_cases": lambda: cases(graph),
    "target": target,
    "updates": updates,
    "maze": maze,
}

if __name__ == "__main__":
    rng: random.Random = (Opaque if sys.argv[3:] == ["opaque"] else random.Random)(int(sys.argv[1]))
    FORMATS[sys.argv[2]]()
