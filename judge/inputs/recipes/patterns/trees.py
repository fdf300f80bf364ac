"""The parents of the `n` vertices after the root, which is `low`. Each comes before its child."""

from judge.inputs.recipes.patterns import rng


def random_tree(n: int, low: int, high: int) -> list[int]:
    return [low + int(rng.random() * (i + 1)) for i in range(n)]


def path(n: int, low: int, high: int) -> list[int]:
    return list(range(low, low + n))


def star(n: int, low: int, high: int) -> list[int]:
    return [low] * n


def balanced_tree(n: int, low: int, high: int, children: int = 2) -> list[int]:
    return [low + i // children for i in range(n)]


def caterpillar(n: int, low: int, high: int, legs: int = 1, late: bool = False) -> list[int]:
    """A path with leaves all along it. If `late`, each vertex has its leaves first."""
    stride = legs + 1
    if late:
        return [low + i // stride * stride for i in range(n)]
    return [low + max(0, i // stride * stride - legs) for i in range(n)]


def broom(n: int, low: int, high: int, handle: float = 0.5) -> list[int]:
    end = int(n * handle)
    return [low + min(i, end) for i in range(n)]


def spider(n: int, low: int, high: int, legs: int = 2) -> list[int]:
    return [low + max(0, i + 1 - legs) for i in range(n)]


def deep_tree(n: int, low: int, high: int, reach: int = 3) -> list[int]:
    return [low + max(0, i - int(rng.random() * reach)) for i in range(n)]


def binomial_tree(n: int, low: int, high: int) -> list[int]:
    return [low + (i & (i + 1)) for i in range(n)]
