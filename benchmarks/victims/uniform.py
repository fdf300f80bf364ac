"""Uniform inputs, as a contestant would generate them. Usage: uniform.py SEED FORMAT [N]"""

import random
import string
import sys

seed, form, *size = sys.argv[1:]
random.seed(int(seed))
n = int(size[0]) if size else 200_000
draw = random.randint


def numbers(count: int, high: int = 10**9) -> str:
    return " ".join(map(str, random.choices(range(1, high + 1), k=count)))


def word(length: int, letters: str = string.ascii_lowercase) -> str:
    return "".join(random.choices(letters, k=length))


def span(n: int) -> str:
    return "{} {}".format(*sorted((draw(1, n), draw(1, n))))


def tree(n: int) -> list[tuple[int, int]]:
    return [(draw(1, child - 1), child) for child in range(2, n + 1)]


lines: list[object]
if form == "array":
    lines = [n, numbers(n)]
elif form == "window":
    lines = [f"{n} {draw(1, n)}", numbers(n)]
elif form == "permutation":
    lines = [n, " ".join(map(str, random.sample(range(1, n + 1), n)))]
elif form == "string":
    lines = [word(n)]
elif form == "words":
    lines = [word(n), word(n // 2)]
elif form == "parents":
    lines = [n, " ".join(str(parent) for parent, _ in tree(n))]
elif form == "tree":
    lines = [n, *(f"{u} {v}" for u, v in tree(n))]
elif form == "graph":
    edges = set(tree(n // 2))
    while len(edges) < n:
        u, v = draw(1, n // 2), draw(1, n // 2)
        if u != v and (v, u) not in edges:
            edges.add((u, v))
    lines = [f"{n // 2} {n}", *(f"{u} {v} {draw(1, 10**9)}" for u, v in edges)]
elif form == "pairs":
    lines = [f"{n} {n // 2}", *(f"{draw(1, n)} {draw(1, n)}" for _ in range(n // 2))]
elif form == "queries":
    n //= 2
    rows = (f"1 {span(n)} {draw(1, 10**9)}" if draw(0, 1) else f"2 {span(n)}" for _ in range(n))
    lines = [f"{n} {n}", numbers(n), *rows]
elif form == "cases":
    lines = [10, *(f"{n // 10}\n{numbers(n // 10, 10**6)}" for _ in range(10))]
elif form == "grid":
    side = int(n**0.5)
    lines = [f"{side} {side}", *(word(side, ".#") for _ in range(side))]
print(*lines, sep="\n")
