"""Maximum bipartite matching: the validator, and a checker that needs no reference answer.

Walk alternating paths from the free left vertices. Reaching a free right vertex gives an
augmenting path, so the matching is too small. Otherwise the vertices reached give a vertex cover
as large as the matching (König's theorem), and no matching is larger than any cover.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from checkers._layouts import two_rows
from checkers._matching_drawing import MOST_EDGES, Pair, Proof, Scene, pairs_of, picture
from checkers._matchings import FREE, Mask, first_repeat, not_maximum, read_pairs, require_edges
from judge.kit import Accepted, Reader

MAX_SIDE = 100_000
MAX_EDGES = 200_000

Vertices = NDArray[np.int64]

SIDES = ("L", "R")
_START, _UNREACHED = -1, -2  # In place of a predecessor in the walk.
_MOST_DRAWN = 20  # Vertices on one side, isolated ones aside.


class Graph(NamedTuple):
    """Edge i joins left vertex `a[i]` to right vertex `b[i]`."""

    left: int
    right: int
    a: Vertices
    b: Vertices


class Matching(NamedTuple):
    """The partner of each vertex, or FREE."""

    size: int
    of_left: Vertices
    of_right: Vertices


def validate(input: Reader) -> None:
    graph = read_graph(input)
    if repeat := first_repeat(graph.a * graph.right + graph.b):
        first, second = repeat
        edge = f"({graph.a[first]}, {graph.b[first]})"
        input.reject(f"edge {edge} is already on line {input.line_of(first)}", row=second)


def check(input: Reader, output: Reader) -> Accepted:
    graph = read_graph(input)
    return certify(graph, read_matching(output, graph))


def draw(input: Reader, output: Reader) -> object:
    graph = read_graph(input)
    if len(graph.a) > MOST_EDGES or max(len(set(graph.a)), len(set(graph.b))) > _MOST_DRAWN:
        return None

    def certify_pairs(pairs: list[Pair]) -> Accepted:
        a, b = np.array(pairs, np.int64).reshape(-1, 2).T
        return certify(graph, _matching(graph.left, graph.right, a, b))

    def read_output() -> list[Pair]:
        partners = read_matching(output, graph).of_left.tolist()
        return [(a, b) for a, b in enumerate(partners) if b != FREE]

    def explain(proof: Mapping[str, Any]) -> Proof:
        cover = [f"L{a}" for a in proof["cover_left"]] + [f"R{b}" for b in proof["cover_right"]]
        return Proof(cover, "vertex cover", "every edge touches a cover of that size")

    edges = pairs_of(np.column_stack([graph.a, graph.b]))
    return picture(Scene(edges, SIDES, two_rows(edges), certify_pairs, explain), read_output)


def read_graph(input: Reader) -> Graph:
    left, right, edges = input.ints(("L", 1, MAX_SIDE), ("R", 1, MAX_SIDE), ("M", 1, MAX_EDGES))
    a, b = _read_pairs(input, "M", edges, left, right)
    return Graph(left, right, a, b)


def read_matching(output: Reader, graph: Graph) -> Matching:
    """Read the whole output, and reject it unless it is a matching of `graph`."""
    matching, a, b = read_disjoint_pairs(output, graph.left, graph.right)
    along_edge = np.zeros(graph.left, np.bool_)
    along_edge[graph.a[matching.of_left[graph.a] == graph.b]] = True
    require_edges(output, a, b, along_edge[a])
    return matching


def read_disjoint_pairs(
    output: Reader, left: int, right: int
) -> tuple[Matching, Vertices, Vertices]:
    """Return the matching, then its left and right vertices in the order given."""
    size = output.int("K", 0, min(left, right))
    a, b = _read_pairs(output, "K", size, left, right)

    for side, vertices in ("left", a), ("right", b):
        if repeat := first_repeat(vertices):
            first, second = repeat
            output.reject(
                f"{side} vertex {vertices[first]} is already matched on line "
                f"{output.line_of(first)}",
                row=second,
            )
    return _matching(left, right, a, b), a, b


def certify(graph: Graph, matching: Matching) -> Accepted:
    """Prove that `matching` is maximum, or raise `Rejected` with an augmenting path."""
    previous, last = _walk(graph, matching)
    if last is not None:
        raise not_maximum(matching.size, _augmenting_path(graph, matching, previous, last), SIDES)

    reached_left = previous != _UNREACHED
    reached_right = np.zeros(graph.right, np.bool_)
    reached_right[graph.b[reached_left[graph.a]]] = True
    verify_cover(graph, matching.size, ~reached_left, reached_right)
    return covered(matching, reached_left, reached_right)


def covered(matching: Matching, reached_left: Mask, reached_right: Mask) -> Accepted:
    """The certificate, from the vertices that alternating paths reach."""
    certificate = {
        "cover_left": np.flatnonzero(~reached_left),
        "cover_right": np.flatnonzero(reached_right),
    }
    message = f"K = {matching.size} is maximum: a König cover of that size touches every edge"
    if matching.size < len(reached_left):
        # Hall's witness: these left vertices outnumber their neighbours by L - K.
        certificate["hall_left"] = np.flatnonzero(reached_left)
        certificate["hall_neighbours"] = certificate["cover_right"]
    return Accepted(message, certificate)


def verify_cover(graph: Graph, size: int, in_left: Mask, in_right: Mask) -> None:
    """Check a cover without trusting how it was found. A failure is the checker's own fault."""
    found = np.count_nonzero(in_left) + np.count_nonzero(in_right)
    if found != size:
        raise RuntimeError(f"the cover has {found} vertices, but the matching has {size} edges")
    touched = in_left[graph.a] | in_right[graph.b]
    if not touched.all():
        edge = np.argmin(touched)
        raise RuntimeError(f"the cover misses edge ({graph.a[edge]}, {graph.b[edge]})")


def _read_pairs(
    reader: Reader, count_name: str, count: int, left: int, right: int
) -> tuple[Vertices, ...]:
    ends = ("left vertex", 0, left - 1), ("right vertex", 0, right - 1)
    return read_pairs(reader, count_name, count, *ends)


def _matching(left: int, right: int, a: Vertices, b: Vertices) -> Matching:
    matching = Matching(len(a), np.full(left, FREE), np.full(right, FREE))
    matching.of_left[a] = b
    matching.of_right[b] = a
    return matching


def _walk(graph: Graph, matching: Matching) -> tuple[NDArray[np.int32], int | None]:
    """Search breadth first, a step being an unmatched edge out and a matched edge back.

    Returns the predecessor of each left vertex and, if the walk stopped at one, the nearest left
    vertex with a free neighbour.
    """
    partners = matching.of_right[graph.b]
    has_free_neighbour = np.zeros(graph.left, np.bool_)
    has_free_neighbour[graph.a[partners == FREE]] = True

    is_step = (partners != FREE) & (partners != graph.a)
    tails = graph.a[is_step]
    # One sort of packed pairs groups the steps by tail, much faster than an argsort.
    heads = (np.sort(tails << 32 | partners[is_step]) & 0xFFFFFFFF).astype(np.int32)
    offsets = np.zeros(graph.left + 1, np.int32)
    offsets[1:] = np.cumsum(np.bincount(tails, minlength=graph.left))

    previous = np.where(matching.of_left == FREE, _START, _UNREACHED).astype(np.int32)
    queue = np.flatnonzero(previous == _START).tolist()
    # A path can be 100,000 levels deep, too many to pay for numpy calls on each. Memory views
    # give a plain loop Python integers while the data stays compact enough for the CPU's cache.
    is_goal, head, offset, came_from = (
        array.data for array in (has_free_neighbour, heads, offsets, previous)
    )
    for vertex in queue:
        if is_goal[vertex]:
            return previous, vertex
        for successor in head[offset[vertex] : offset[vertex + 1]]:
            if came_from[successor] == _UNREACHED:
                came_from[successor] = vertex
                queue.append(successor)
    return previous, None


def _augmenting_path(
    graph: Graph, matching: Matching, previous: NDArray[np.int32], last: int
) -> NDArray[np.int64]:
    """Return the path's unmatched edges in order, as rows of a left and a right vertex."""
    came_from = previous.data
    backwards = [last]
    while came_from[backwards[-1]] != _START:
        backwards.append(came_from[backwards[-1]])
    lefts = np.array(backwards[::-1])
    neighbours = graph.b[graph.a == last]
    end = neighbours[matching.of_right[neighbours] == FREE][0]
    return np.column_stack([lefts, np.append(matching.of_left[lefts[1:]], end)])
