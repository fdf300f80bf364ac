"""Matching in a graph given as bit rows: the certificates of `matching`, found a row at a time."""

import numpy as np

from checkers._matchings import FREE, Mask, not_maximum, require_edges
from checkers.matching import SIDES, Matching, Vertices, covered, read_disjoint_pairs
from judge.kit import Accepted, Reader

MAX_SIDE = 4000
_UNREACHED = -1


def read_matrix(input: Reader) -> Mask:
    left, right = input.ints(("L", 1, MAX_SIDE), ("R", 1, MAX_SIDE))
    matrix = np.empty((left, right), np.bool_)
    for a in range(left):
        row = input.word("row").encode()
        if stray := row.translate(None, b"01"):
            input.reject(f"a row holds only 0 and 1, but column {row.index(stray[0])} is neither")
        if len(row) != right:
            input.reject(f"a row must have R = {right} digits, found {len(row)}")
        matrix[a] = np.frombuffer(row, np.uint8) == ord("1")
    return matrix


def validate(input: Reader) -> None:
    read_matrix(input)


def check(input: Reader, output: Reader) -> Accepted:
    matrix = read_matrix(input)
    left, right = matrix.shape
    matching, a, b = read_disjoint_pairs(output, left, right)
    require_edges(output, a, b, matrix[a, b])

    came_from = np.full(right, _UNREACHED)
    queue = np.flatnonzero(matching.of_left == FREE).tolist()
    for vertex in queue:
        found = np.flatnonzero(matrix[vertex] & (came_from == _UNREACHED))
        came_from[found] = vertex
        if len(ends := found[matching.of_right[found] == FREE]):
            raise not_maximum(matching.size, _path_to(int(ends[0]), matching, came_from), SIDES)
        queue += matching.of_right[found].tolist()

    reached_left, reached_right = np.isin(np.arange(left), queue), came_from != _UNREACHED
    size = np.count_nonzero(~reached_left) + np.count_nonzero(reached_right)
    if size != matching.size or (matrix[reached_left].any(axis=0) & ~reached_right).any():
        raise RuntimeError("the cover does not prove the matching maximum")
    return covered(matching, reached_left, reached_right)


def _path_to(end: int, matching: Matching, came_from: Vertices) -> Vertices:
    """Return the unmatched edges of the augmenting path, in order."""
    edges = []
    while end != FREE:
        edges.append((came_from[end], end))
        end = matching.of_left[came_from[end]]
    return np.array(edges[::-1])
