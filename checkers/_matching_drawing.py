"""Draw a small failure: the matching and its augmenting path, or a right answer and its cover."""

from typing import Any

import numpy as np

from checkers.matching import FREE, Graph, Matching, certify, read_graph, read_matching
from judge.kit import Reader, Rejected

_MOST_VERTICES = 20  # On one side, isolated ones aside.
_MOST_EDGES = 80

Edges = dict[tuple[int, int], str]  # The role of each.
Vertices = dict[tuple[str, int], str]


def picture(input: Reader, output: Reader) -> dict[str, Any] | None:
    graph = read_graph(input)
    if len(graph.a) > _MOST_EDGES or max(len(set(graph.a)), len(set(graph.b))) > _MOST_VERTICES:
        return None
    try:
        matching = read_matching(output, graph)
    except Rejected:
        intro = "The output is not a matching. A maximum one has"
        return _with_cover(graph, _maximum(graph), intro, "a maximum matching")
    if path := _augmenting_path(graph, matching):
        return _with_path(graph, matching, path)
    return _with_cover(graph, matching, "The output is maximum. It has", "in the output")


def _augmenting_path(graph: Graph, matching: Matching) -> list[tuple[int, int]]:
    """Its unmatched edges, in order; none if the matching is maximum."""
    try:
        certify(graph, matching)
    except Rejected as rejection:
        return [(int(a), int(b)) for a, b in np.asarray((rejection.witness or {})["add"])]
    return []


def _maximum(graph: Graph) -> Matching:
    matching = Matching(0, np.full(graph.left, FREE), np.full(graph.right, FREE))
    while path := _augmenting_path(graph, matching):
        for a, b in path:
            matching.of_left[a], matching.of_right[b] = b, a
        matching = matching._replace(size=matching.size + 1)
    return matching


def _chosen(graph: Graph, matching: Matching) -> Edges:
    pairs = zip(graph.a.tolist(), graph.b.tolist(), strict=True)
    return {(a, b): "chosen" if matching.of_left[a] == b else "plain" for a, b in pairs}


def _with_path(graph: Graph, matching: Matching, path: list[tuple[int, int]]) -> dict[str, Any]:
    edges = _chosen(graph, matching) | dict.fromkeys(path, "missing")
    edges |= {(a, int(matching.of_left[a])): "wrong" for a, _ in path[1:]}
    first, last = path[0][0], path[-1][1]
    return _laid_out(edges, {("L", first): "marked", ("R", last): "marked"}) | {
        "caption": f"Flipping the augmenting path from L{first} to R{last} grows the matching "
        f"from {matching.size} to {matching.size + 1}.",
        "legend": {
            "chosen": "in the output",
            "missing": "add",
            "wrong": "in the output; remove",
            "marked": "free end of the path",
        },
    }


def _with_cover(graph: Graph, matching: Matching, intro: str, meaning: str) -> dict[str, Any]:
    proof = certify(graph, matching).certificate or {}
    sides = ("L", proof["cover_left"]), ("R", proof["cover_right"])
    cover = {(side, int(each)): "marked" for side, chosen in sides for each in np.asarray(chosen)}
    return _laid_out(_chosen(graph, matching), cover) | {
        "caption": f"{intro} size {matching.size}, and none is larger: every edge touches a "
        "cover of that size.",
        "legend": {"chosen": meaning, "marked": "vertex cover"},
    }


def _laid_out(edges: Edges, roles: Vertices) -> dict[str, Any]:
    """Two rows. Each right vertex stands near its neighbours, which spares crossings."""
    lefts = sorted({a for a, _ in edges})
    rights = sorted(
        {b for _, b in edges},
        key=lambda b: (np.mean([lefts.index(a) for a, other in edges if other == b]), b),
    )
    height = 1.2 + max(len(lefts), len(rights)) / 6
    places = {
        (side, vertex): (column - len(row) / 2, y)
        for side, row, y in (("L", lefts, 0.0), ("R", rights, height))
        for column, vertex in enumerate(row)
    }
    index = {vertex: number for number, vertex in enumerate(places)}
    return {
        "nodes": [
            {"x": x, "y": y, "label": f"{side}{n}", "role": roles.get((side, n), "plain")}
            for (side, n), (x, y) in places.items()
        ],
        "edges": [
            {"tail": index["L", a], "head": index["R", b], "role": role}
            for (a, b), role in edges.items()
        ],
    }
