"""Tell whether a table's rows are the edges of a tree or a graph, and a list that of parents."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, takewhile

from judge.inputs.description import graphs
from judge.inputs.description.syntax import Expression, Item
from judge.inputs.inference.evidence import Sighting
from judge.inputs.inference.numbers import Known
from judge.model.reports.search import Basis


def as_graph(
    count: Expression,
    ends: Sequence[Sighting],
    known: dict[str, Known],
    basis: Basis,
    is_second: bool,
) -> Item | None:
    """With no weights yet. After one graph, pairs of vertices are queries."""
    if len(ends) < 2 or not all(each.is_whole and each.low >= 0 for each in ends):
        return None
    first = min(1, *(each.low for each in ends))
    names = [
        name
        for name in takewhile(lambda name: name != count, known)
        if known[name].role in ("value", "length")
        if all(end.gaps_to(name)[1] < first for end in ends)
    ]
    if not names:
        return None
    name = next((each for each in names if count == ("-", each, 1)), names[0])
    sizes = [scope[name] for scope in ends[0].scopes]
    lists = zip(ends[0].lists, ends[1].lists, strict=True)
    samples = [[(a - first, b - first) for a, b in zip(*each, strict=True)] for each in lists]

    def holds(*traits: str) -> bool:
        pairs = zip(samples, sizes, strict=True)
        return not any(graphs.flaw_in(edges, size, frozenset(traits)) for edges, size in pairs)

    words = {"ordered"} if all(a <= b for a, b in chain(*samples)) else set()
    item = Item(kind="tree", count=(name, name), first=first, adjectives=frozenset(words))
    if count == ("-", name, 1) and holds("connected", "forest"):
        return item
    has_sides = any(ends[0].values_of(each) == ends[0].values_of(name) for each in names[1:])
    is_reached = 2 * max(each.high for each in ends) + 1 >= max(ends[0].values_of(name))
    if is_second or has_sides or not is_reached or isinstance(count, int):
        return None
    is_connected, is_simple = holds("connected", "loops", "repeats"), holds("directed")
    if known[name].role == "length" and not (is_simple and (is_connected or not words)):
        return None  # Ranges of an array, or other queries of it.
    words |= {"connected"} if is_connected else set()
    words |= set() if holds("repeats") else {"loops"}
    if not holds("loops"):
        words.add("directed" if holds("directed", "loops") else "repeats")
    elif basis == "generator" and not is_connected and holds("forest"):
        words.add("forest")
    if not words & {"ordered", "loops", "forest"} and not any(map(graphs.has_cycle, samples)):
        words = words - {"directed"} | {"acyclic"}
    return replace(item, kind="graph", edges=count, adjectives=frozenset(words))


def as_parents(count: Expression, seen: Sighting) -> Item | None:
    if not (isinstance(count, tuple) and count[::2] == ("-", 1) and seen.low in (0, 1)):
        return None
    name, first = count[1], seen.low
    if not isinstance(name, str) or seen.gaps_to(name)[1] >= first:
        return None
    trees = [[(cell - first, child) for child, cell in enumerate(each, 1)] for each in seen.lists]
    if any(graphs.flaw_in(edges, len(edges) + 1, frozenset({"forest"})) for edges in trees):
        return None
    words = set() if all(a < b for a, b in chain(*trees)) else {"shuffled"}
    return Item(kind="parents", count=(name, name), first=first, adjectives=frozenset(words))
