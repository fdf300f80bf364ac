"""What the matching generators share: edge lists, shuffling, and the input format."""

from itertools import pairwise
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike, NDArray

from checkers.matching import MAX_SIDE
from judge.kit import Param, Random

Edges = NDArray[np.int64]  # One row for each edge: its left vertex, then its right vertex.
Shuffled = Annotated[bool, Param("relabel both sides and reorder the edges at random")]
Padded = Annotated[bool, Param("add isolated vertices, which scatter the others in memory")]


def join(left: ArrayLike, right: ArrayLike) -> Edges:
    """Return the edges from each left vertex to the right vertex in the same position."""
    return np.column_stack([np.asarray(left, np.int64), np.asarray(right, np.int64)])


def interleave(*lists: Edges) -> Edges:
    """Return the first edge of each list, then the second of each, and so on."""
    return np.stack(lists, axis=1).reshape(-1, 2)


def cut(rng: Random, length: int, pieces: int) -> list[tuple[int, int]]:
    """Cut range(length) at random into non-empty (start, stop) pieces, as many as fit."""
    cuts = sorted(1 + point for point in rng.sample(length - 1, min(pieces, length) - 1))
    return list(pairwise([0, *cuts, length]))


def side_for(n: int, *, padded: bool) -> int:
    return min(10 * n, MAX_SIDE) if padded else n


def render(rng: Random, left: int, right: int, edges: Edges, *, shuffled: bool) -> str:
    """Return the input file, keeping only the first copy of a repeated edge."""
    _, firsts = np.unique(edges[:, 0] * right + edges[:, 1], return_index=True)
    edges = edges[np.sort(firsts)]
    if shuffled:
        left_label, right_label, order = (
            np.array(rng.permutation(size)) for size in (left, right, len(edges))
        )
        edges = join(left_label[edges[order, 0]], right_label[edges[order, 1]])
    return f"{left} {right} {len(edges)}\n" + "%d %d\n" * len(edges) % tuple(edges.ravel().tolist())
