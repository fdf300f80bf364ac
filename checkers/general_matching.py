"""Maximum matching in any graph: the validator, and a checker that needs no reference answer.

Edmonds' search either finds an augmenting path, so the matching is too small, or stops with a set
U of inner vertices. Removing U leaves components of odd size, and each must leave a vertex free or
match one into U. So no matching exceeds (N + |U| − odd components) / 2, by Tutte and Berge.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from checkers._blossoms import Forest
from checkers._graphs import Numbers, lowest_connected, read_edges
from checkers._layouts import by_distance
from checkers._matching_drawing import MOST_EDGES, Proof, Scene, pairs_of, picture
from checkers._matchings import FREE, Mask, first_repeat, not_maximum, read_pairs, require_edges
from judge.kit import Accepted, Reader

MAX_VERTICES = 100_000
MAX_EDGES = 200_000

_SIDES = ("", "")
_MOST_DRAWN = 40  # Vertices, isolated ones aside.


class Graph(NamedTuple):
    n: int
    u: Numbers
    v: Numbers


def validate(input: Reader) -> None:
    n, u, v = read_graph(input)
    if repeat := first_repeat(np.minimum(u, v) * n + np.maximum(u, v)):
        first, second = repeat
        edge = f"({u[second]}, {v[second]})"
        input.reject(f"edge {edge} is already on line {input.line_of(first)}", row=second)


def check(input: Reader, output: Reader) -> Accepted:
    graph = read_graph(input)
    return certify(graph, read_matching(output, graph))


def draw(input: Reader, output: Reader) -> object:
    graph = read_graph(input)
    vertices = np.union1d(graph.u, graph.v).tolist()
    if not 0 < len(graph.u) <= MOST_EDGES or len(vertices) > _MOST_DRAWN:
        return None

    def explain(certificate: Mapping[str, Any]) -> Proof:
        marked = [str(vertex) for vertex in certificate["tutte_berge_set"]]
        odd = certificate["odd_components"] - (graph.n - len(vertices))
        reason = (
            "each odd component left by removing the marked vertices needs one of them, or has a "
            f"free vertex. Odd components: {odd}; marked: {len(marked)}"
            if odd
            else "no vertex is free"
        )
        return Proof(marked, "Tutte–Berge set", reason)

    edges = pairs_of(np.column_stack([graph.u, graph.v]))
    scene = Scene(
        edges,
        _SIDES,
        by_distance(vertices, edges),
        lambda pairs: certify(graph, np.array(pairs, np.int64).reshape(-1, 2)),
        explain,
    )
    return picture(scene, lambda: pairs_of(read_matching(output, graph)))


def read_graph(input: Reader) -> Graph:
    n, m = input.ints(("N", 1, MAX_VERTICES), ("M", 0, MAX_EDGES))
    return Graph(n, *read_edges(input, n, m))


def read_matching(output: Reader, graph: Graph) -> Numbers:
    """Read the whole output as rows of two vertices, and reject it unless it is a matching."""
    size = output.int("K", 0, graph.n // 2)
    a, b = read_pairs(output, "K", size, *[("vertex", 0, graph.n - 1)] * 2)
    pairs = np.column_stack([a, b])
    require_edges(output, a, b, a != b)
    if repeat := first_repeat(pairs.ravel()):
        first, second = repeat
        output.reject(
            f"vertex {pairs.flat[first]} is already matched on line {output.line_of(first // 2)}",
            row=second // 2,
        )
    along_edge = np.zeros(graph.n, np.bool_)
    along_edge[graph.u[_mates(graph, pairs)[graph.u] == graph.v]] = True
    require_edges(output, a, b, along_edge[a] | along_edge[b])
    return pairs


def certify(graph: Graph, pairs: Numbers) -> Accepted:
    """Prove that the matching is maximum, or raise `Rejected` with an augmenting path."""
    forest = Forest(_mates(graph, pairs))
    if (path := forest.grow(graph.u, graph.v)) is not None:
        raise not_maximum(len(pairs), path.reshape(-1, 2), _SIDES)
    removed = forest.inner()
    odd = verify_bound(graph, len(pairs), removed)
    return Accepted(
        f"K = {len(pairs)} is maximum: a Tutte–Berge set of size {removed.sum()} leaves "
        f"{odd} odd component{'s' * (odd != 1)}",
        {"tutte_berge_set": np.flatnonzero(removed), "odd_components": odd},
    )


def verify_bound(graph: Graph, size: int, removed: Mask) -> int:
    """Count the odd components, trusting nothing of the search. A failure is the checker's own."""
    kept = ~(removed[graph.u] | removed[graph.v])
    component = lowest_connected(graph.n, graph.u[kept], graph.v[kept])
    odd = int(np.count_nonzero(np.bincount(component[~removed]) % 2))
    if (bound := (graph.n + np.count_nonzero(removed) - odd) // 2) != size:
        raise RuntimeError(f"the set bounds a matching by {bound} edges, but this one has {size}")
    return odd


def _mates(graph: Graph, pairs: Numbers) -> Numbers:
    mate = np.full(graph.n, FREE)
    mate[pairs] = pairs[:, ::-1]
    return mate
