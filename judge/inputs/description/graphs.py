"""Whether edges make the kind of graph that an item asks for, and mending them if they do not.

Vertices are counted from 0 here.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice, repeat

from judge.inputs.description.syntax import Item
from judge.kit import Rejected
from judge.kit.shapes import Edge


class Components:
    def __init__(self, vertices: int) -> None:
        self.count, self._above = vertices, list(range(vertices))

    def join(self, a: int, b: int) -> bool:
        """False if they were together already."""
        above = self._above
        while a != above[a]:
            above[a] = a = above[above[a]]
        while b != above[b]:
            above[b] = b = above[above[b]]
        if a == b:
            return False
        above[b] = a
        self.count -= 1
        return True


def traits_of(item: Item) -> frozenset[str]:
    return item.adjectives | ({"connected", "forest"} if item.kind != "graph" else set())


def _both_ways(traits: frozenset[str]) -> bool:
    """Whether `1 2` and `2 1` are two edges."""
    return "directed" in traits and not traits & {"acyclic", "ordered"}


def has_cycle(edges: Sequence[Edge]) -> bool:
    after, before = dict[int, list[int]](), dict[int, int]()
    for a, b in edges:
        after.setdefault(a, []).append(b)
        before[b] = before.get(b, 0) + 1
    free = [vertex for vertex in after if vertex not in before]
    for vertex in free:
        for other in after.get(vertex, ()):
            before[other] -= 1
            if not before[other]:
                free.append(other)
    return any(before.values())


def flaw_in(edges: Sequence[Edge], vertices: int, traits: frozenset[str]) -> tuple[int, str] | None:
    """The first edge at fault, or else the last, and the cause."""
    if "connected" in traits and len(edges) < vertices - 1:
        return len(edges) - 1, "the graph is not connected"
    if vertices > 2 * len(edges) + 1:  # Most have no edge, and there may be very many.
        rank = {vertex: at for at, vertex in enumerate(sorted(set(chain(*edges))))}
        edges, vertices = [(rank[a], rank[b]) for a, b in edges], len(rank)
    parts, seen, both_ways = Components(vertices), set[int](), _both_ways(traits)
    is_forest, is_ordered = "forest" in traits, "ordered" in traits
    joins, is_simple = is_forest or "connected" in traits, not traits & {"forest", "repeats"}
    for at, (a, b) in enumerate(edges):
        if a == b and "loops" not in traits:
            return at, "the edge is a loop"
        if is_ordered and a > b:
            return at, "the edge has its larger end first"
        if is_simple:
            if (key := a * vertices + b if both_ways or a < b else b * vertices + a) in seen:
                return at, "the edge is repeated"
            seen.add(key)
        if joins and not parts.join(a, b) and is_forest:
            return at, "the edge closes a cycle"
    if "connected" in traits and parts.count > 1:
        return len(edges) - 1, "the graph is not connected"
    if "acyclic" in traits and has_cycle(edges):
        return len(edges) - 1, "the graph has a cycle"
    return None


def room_in(vertices: int, traits: frozenset[str]) -> int:
    """The most edges with no repeats."""
    if "forest" in traits:
        return vertices - 1
    pairs = vertices * (vertices - 1) // (1 if _both_ways(traits) else 2)
    return pairs + vertices * ("loops" in traits)


def require_room(vertices: int, size: int, traits: frozenset[str]) -> None:
    if vertices < 1:
        raise Rejected(f"a graph cannot have {vertices} vertices")
    fewest, room = (vertices - 1) * ("connected" in traits), room_in(vertices, traits)
    if size < fewest or (size > room and not (room and "repeats" in traits)):
        raise Rejected(
            f"such a graph on {vertices} vertices has {fewest} to {room} edges, not {size}"
        )


def mended(wanted: Iterable[Edge], vertices: int, size: int, traits: frozenset[str]) -> list[Edge]:
    """`size` edges. Each wanted one that can stay keeps its place."""
    parts, seen, both_ways = Components(vertices), set[int](), _both_ways(traits)
    is_forest, has_loops, has_repeats = (word in traits for word in ("forest", "loops", "repeats"))
    joins = is_forest or "connected" in traits
    spare = size - (vertices - 1) if joins and not is_forest else 0  # For edges that join nothing.

    def take(a: int, b: int) -> bool:
        nonlocal spare
        if not (0 <= a < vertices and 0 <= b < vertices) or (a == b and not has_loops):
            return False
        if is_forest:
            return parts.join(a, b)
        key = a * vertices + b if both_ways or a < b else b * vertices + a
        if key in seen and not has_repeats:
            return False
        if joins and not parts.join(a, b) and (spare := spare - 1) < 0:
            spare = 0
            return False
        seen.add(key)
        return True

    def others() -> Iterator[Edge]:
        yield from ((v - 1, v) for v in range(1, vertices) if joins and parts.count > 1)
        for gap in (each % vertices for each in count(1)):
            yield from ((v, (v + gap) % vertices) for v in range(vertices))

    fresh = (edge for edge in others() if take(*edge))
    slots = [edge if take(*edge) else None for edge in islice(wanted, size)]
    edges = [edge or next(fresh) for edge in chain(slots, repeat(None, size - len(slots)))]
    if "ordered" in traits or ("acyclic" in traits and has_cycle(edges)):
        return [(a, b) if a < b else (b, a) for a, b in edges]
    return edges


def rooted(parents: list[int]) -> list[int]:
    """The parents of vertices 1 and up. One that closes a cycle gives way to the root."""
    parts = Components(len(parents) + 1)
    stray = [child for child, parent in enumerate(parents, 1) if not parts.join(parent, child)]
    for child in stray:
        parents[child - 1] = 0
    return parents
