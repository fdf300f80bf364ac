"""Maximum bipartite matching: the validator, and a checker that needs no reference answer.

Walk alternating paths from the free left vertices. Reaching a free right vertex gives an
augmenting path, so the matching is too small. Otherwise the vertices reached give a vertex cover
as large as the matching (König's theorem), and no matching is larger than any cover.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from judge.kit import Accepted, Reader, Rejected

MAX_SIDE = 100_000
MAX_EDGES = 200_000

Vertices = NDArray[np.int64]
Mask = NDArray[np.bool_]

FREE = -1  # The partner of an unmatched vertex.
_START, _UNREACHED = -1, -2  # In place of a predecessor in the walk.
_SHOWN_STEPS = 3  # Left vertices kept at each end of an abridged path.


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
    if repeat := _first_repeat(graph.a * graph.right + graph.b):
        first, second = repeat
        edge = f"({graph.a[first]}, {graph.b[first]})"
        input.reject(f"edge {edge} is already on line {input.line_of(first)}", row=second)


def check(input: Reader, output: Reader) -> Accepted:
    graph = read_graph(input)
    return certify(graph, read_matching(output, graph))


def draw(input: Reader, output: Reader) -> object:
    from checkers._matching_drawing import picture  # Here, so that checking does not load it.

    return picture(input, output)


def read_graph(input: Reader) -> Graph:
    left, right, edges = input.ints(("L", 1, MAX_SIDE), ("R", 1, MAX_SIDE), ("M", 1, MAX_EDGES))
    a, b = _read_pairs(input, edges, left, right)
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
    a, b = _read_pairs(output, size, left, right, count_name="K")

    for side, vertices in ("left", a), ("right", b):
        if repeat := _first_repeat(vertices):
            first, second = repeat
            output.reject(
                f"{side} vertex {vertices[first]} is already matched on line "
                f"{output.line_of(first)}",
                row=second,
            )
    matching = Matching(size, np.full(left, FREE), np.full(right, FREE))
    matching.of_left[a] = b
    matching.of_right[b] = a
    return matching, a, b


def require_edges(output: Reader, a: Vertices, b: Vertices, is_edge: Mask) -> None:
    if not is_edge.all():
        row = int(np.argmin(is_edge))
        output.reject(f"({a[row]}, {b[row]}) is not an edge of the graph", row=row)


def certify(graph: Graph, matching: Matching) -> Accepted:
    """Prove that `matching` is maximum, or raise `Rejected` with an augmenting path."""
    previous, last = _walk(graph, matching)
    if last is not None:
        raise not_maximum(matching, _augmenting_path(graph, matching, previous, last))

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
    reader: Reader, count: int, left: int, right: int, count_name: str = "M"
) -> tuple[Vertices, ...]:
    """Read the rest of the file, which is `count` pairs."""
    try:
        pairs = reader.table(count, ("left vertex", 0, left - 1), ("right vertex", 0, right - 1))
        reader.end()
    except Rejected as fault:
        if "the end of the file" not in fault.message:
            raise
        # Too few or too many pairs: the count is as likely to be at fault as the list.
        message = f"{fault.message} ({count_name} = {count})"
        raise Rejected(message, source=fault.source) from None
    return pairs


def _first_repeat(values: Vertices) -> tuple[int, int] | None:
    """Return the earliest repetition as the positions of its two occurrences."""
    ordered = np.sort(values)
    if (ordered[1:] != ordered[:-1]).all():
        return None
    is_first = np.zeros(len(values), np.bool_)
    is_first[np.unique(values, return_index=True)[1]] = True
    second = int(np.argmin(is_first))
    return int(np.argmax(values == values[second])), second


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


def not_maximum(matching: Matching, path: NDArray[np.int64]) -> Rejected:
    def spell(edges: NDArray[np.int64]) -> str:
        return " = ".join(f"L{a} - R{b}" for a, b in edges)

    if len(path) > 2 * _SHOWN_STEPS + 1:
        shown = f"{spell(path[:_SHOWN_STEPS])} = ... = {spell(path[-_SHOWN_STEPS:])}"
    else:
        shown = spell(path)
    if len(path) == 1:
        reason = f"both ends of edge {shown} are free"
    else:
        reason = f"augmenting path of {2 * len(path) - 1} edges (add -, remove =): {shown}"
    witness = {"add": path, "remove": np.column_stack([path[1:, 0], path[:-1, 1]])}
    return Rejected(f"K = {matching.size} is not maximum: {reason}", witness)
