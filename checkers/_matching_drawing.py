"""Draw a small failure: the matching and its augmenting path, or a maximum one and its proof."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from checkers._layouts import Places
from judge.kit import Accepted, Rejected

MOST_EDGES = 80

Pair = tuple[int, int]


class Proof(NamedTuple):
    """The vertices that show a matching to be maximum, what they are called, and why they do."""

    vertices: list[str]
    name: str
    reason: str


class Scene(NamedTuple):
    """A small graph. `certify` takes a matching's pairs, and accepts or raises as `check` does."""

    edges: list[Pair]
    sides: tuple[str, str]  # What goes before the numbers of a pair's ends, to make their labels.
    places: Places
    certify: Callable[[list[Pair]], Accepted]
    explain: Callable[[Mapping[str, Any]], Proof]

    def labels(self, pair: Pair) -> tuple[str, str]:
        return f"{self.sides[0]}{pair[0]}", f"{self.sides[1]}{pair[1]}"

    def key(self, pair: Pair) -> frozenset[str]:
        return frozenset(self.labels(pair))


def pairs_of(table: object) -> list[Pair]:
    return [(a, b) for a, b in np.asarray(table).tolist()]


def picture(scene: Scene, read_output: Callable[[], list[Pair]]) -> dict[str, Any]:
    try:
        pairs = read_output()
    except Rejected:
        intro = "The output is not a matching. A maximum one has"
        return _with_proof(scene, _maximum(scene), intro, "a maximum matching")
    if path := _augmenting_path(scene, pairs):
        return _with_path(scene, pairs, *path)
    return _with_proof(scene, pairs, "The output is maximum. It has", "in the output")


def _augmenting_path(scene: Scene, pairs: list[Pair]) -> tuple[list[Pair], list[Pair]] | None:
    """The edges to add, in order, and those to remove."""
    try:
        scene.certify(pairs)
    except Rejected as rejection:
        witness = rejection.witness or {}
        return pairs_of(witness["add"]), pairs_of(witness["remove"])
    return None


def _maximum(scene: Scene) -> list[Pair]:
    pairs: list[Pair] = []
    while path := _augmenting_path(scene, pairs):
        removed = set(map(scene.key, path[1]))
        pairs = [pair for pair in pairs if scene.key(pair) not in removed] + path[0]
    return pairs


def _with_path(
    scene: Scene, pairs: list[Pair], add: list[Pair], remove: list[Pair]
) -> dict[str, Any]:
    first, last = scene.labels((add[0][0], add[-1][1]))
    return _drawn(scene, [first, last], chosen=pairs, missing=add, wrong=remove) | {
        "caption": f"Flipping the augmenting path from {first} to {last} grows the matching "
        f"from {len(pairs)} to {len(pairs) + 1}.",
        "legend": {
            "chosen": "in the output",
            "missing": "add",
            "wrong": "in the output; remove",
            "marked": "free end of the path",
        },
    }


def _with_proof(scene: Scene, pairs: list[Pair], intro: str, meaning: str) -> dict[str, Any]:
    proof = scene.explain(scene.certify(pairs).certificate or {})
    return _drawn(scene, proof.vertices, chosen=pairs) | {
        "caption": f"{intro} size {len(pairs)}, and none is larger: {proof.reason}.",
        "legend": {"chosen": meaning, "marked": proof.name},
    }


def _drawn(scene: Scene, marked: list[str], **by_role: Iterable[Pair]) -> dict[str, Any]:
    """An edge takes the last role that lists it."""
    roles = {scene.key(pair): role for role, pairs in by_role.items() for pair in pairs}
    index = {label: number for number, label in enumerate(scene.places)}
    return {
        "nodes": [
            {"x": x, "y": y, "label": label, "role": "marked" if label in marked else "plain"}
            for label, (x, y) in scene.places.items()
        ],
        "edges": [
            {"tail": index[a], "head": index[b], "role": roles.get(frozenset((a, b)), "plain")}
            for a, b in map(scene.labels, scene.edges)
        ],
    }
