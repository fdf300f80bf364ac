"""What the generators of several problems share: edge lists and their text."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from judge.kit import Random

Numbers = NDArray[np.int64]


def uniform(rng: Random, low: int, high: int, count: int) -> Numbers:
    return low + rng.below_each(np.full(count, high - low + 1))


def columns(*values: ArrayLike) -> Numbers:
    """Return a table with these columns. A single number stands for a column full of it."""
    return np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, values))).astype(np.int64)


def random_pairs(rng: Random, n: int, count: int) -> Numbers:
    """Return pairs of different vertices, possibly repeated; none if there is only one vertex."""
    if n == 1:
        return np.empty((0, 2), np.int64)
    tails = uniform(rng, 0, n - 1, count)
    return columns(tails, (tails + uniform(rng, 1, n - 1, count)) % n)


def random_tree(rng: Random, n: int, reach: int) -> Numbers:
    """Return (parent, child) pairs, the parent among the `reach` vertices before the child."""
    children = np.arange(1, n)
    return columns(children - 1 - rng.below_each(np.minimum(children, reach)), children)


def shuffle(
    rng: Random, n: int, edges: Numbers, *, undirected: bool = False
) -> tuple[Numbers, list[int]]:
    """Reorder the edges and relabel their first two columns. Also return the new labels."""
    labels = rng.permutation(n)
    edges = edges[np.array(rng.permutation(len(edges)), np.int64)]
    edges[:, :2] = np.array(labels)[edges[:, :2]]
    if undirected:
        turned = uniform(rng, 0, 1, len(edges)) == 1
        edges[turned, :2] = edges[turned, 1::-1]
    return edges, labels


def rows(table: Numbers) -> str:
    row = " ".join(["%d"] * table.shape[1]) + "\n"
    return row * len(table) % tuple(table.ravel().tolist())


def text(header: Sequence[int], table: Numbers) -> str:
    return " ".join(map(str, header)) + "\n" + rows(table)


def network(rng: Random, n: int, edges: Numbers, source: int, sink: int) -> str:
    """Return a shuffled input that starts with `n m s t`."""
    edges, labels = shuffle(rng, n, edges)
    return text((n, len(edges), labels[source], labels[sink]), edges)
