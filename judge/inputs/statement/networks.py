"""Tell which of a statement's tables are trees and graphs, and which lists are parents."""

import re
from dataclasses import replace

from judge.inputs.description import graphs
from judge.inputs.description.syntax import ROW, Item, names_in
from judge.inputs.inference import edges
from judge.inputs.inference.evidence import Sighting
from judge.inputs.statement.facts import Facts, Field, borne_out
from judge.inputs.statement.formulas import shifted, split_offset

_TRAITS = ("simple", "no loops", "no repeats", "connected", "acyclic")


def as_parents(item: Item, field: Field, facts: Facts) -> Item | None:
    assert item.values
    (low, high), (name, offset) = item.values, split_offset(item.count[0])
    if offset != -1 or not isinstance(name, str) or low not in (0, 1) or item.adjectives:
        return None
    seen = Sighting([words for words, _ in field.seen], [scope for _, scope in field.seen])
    found = None
    if split_offset(high) == (ROW, int(str(low)) - 1):
        found = Item(kind="parents", count=(name, name), first=low)
    elif seen.cells and "parent" in facts.text and name in names_in(high):
        found = edges.as_parents(item.count[0], seen)
    if found:
        facts.has_graph = borne_out(facts.of("tree"), True)
    return found


def as_graph(table: Item, field: Field, facts: Facts) -> Item | None:
    """What was seen are the rows of each table. After one graph, pairs of vertices are queries."""
    (columns,), count = table.alternatives[0], table.count[0]
    inner = {each.name for each in columns} | {ROW}
    is_apart = all(_is_weight(each, inner) for each in columns[2:])
    ends = _vertices(columns[0], columns[1], field, facts) if columns[1:] and is_apart else None
    if ends is None:
        return None
    (name, first), (u, v) = ends, columns[:2]
    samples = [
        ([(row[1] - first, row[2] - first) for row in rows], scope[name])
        for rows, scope in field.seen
    ]
    if not all(0 <= end < size for pairs, size in samples for pair in pairs for end in pair):
        return None

    def holds(words: set[str]) -> bool:
        return not any(graphs.flaw_in(*each, frozenset(words)) for each in samples)

    floor, offset = split_offset(v.values[0] if v.values else 0)
    words = {"ordered"} if floor == u.name else set()
    weights = tuple(replace(each, kind="ints") for each in columns[2:])
    item = Item(kind="tree", count=(name, name), first=first, weights=weights)
    is_said = facts.of("no repeats") or re.search(
        r"\b(tree|graph|edge|road|bridge)s?\b", facts.text
    )
    apart = [fact for fact in facts.of("distinct") if set(fact.terms) == {u.name, v.name}]
    if count == shifted(name, -1) and is_said and holds({"connected", "forest"}):
        borne_out([*facts.of("tree", *_TRAITS), *apart], True)
    elif (is_said and not facts.has_graph) or (apart and weights):
        words |= {"repeats"} if v.unequal or (words and offset) else {"repeats", "loops"}
        if re.search(r"\bdirected|one-way", facts.text) or not is_said:
            words.add("directed")
        for fact in (*facts.of(*_TRAITS), *(each for each in apart if not each.is_used)):
            held = [each for each in _stricter(words, fact.kind) if holds(each)]
            words = held[0] if borne_out([fact], bool(held)) else words
        item = replace(item, kind="graph", edges=count)
    else:
        return None
    facts.has_graph = True
    facts.guessed -= {u.name, v.name}
    return replace(item, adjectives=frozenset(words))


def _vertices(u: Item, v: Item, field: Field, facts: Facts) -> tuple[str, int] | None:
    """The variable that counts them, and the first one's number."""
    if not (u.values and v.values and u.name and v.name) or {u.kind, v.kind} != {"int"}:
        return None
    if u.decimals or v.decimals or u.unequal or u.adjectives or v.adjectives or v.step != 1:
        return None
    first, (top, offset) = u.values[0], split_offset(v.values[1])
    sizes = [name for name in field.extents if name != field.item.count[0]]
    if {u.name, v.name} <= facts.guessed and sizes and isinstance(first, int):
        top, offset = next((name for name in sizes if name in "nN"), sizes[0]), first - 1
    elif split_offset(u.values[1])[0] != top:
        return None
    is_whole = first in (0, 1) and offset + 1 == first and v.unequal in ((), (u.name,))
    return (str(top), int(offset) + 1) if is_whole and top in field.extents else None


def _is_weight(column: Item, inner: set[str]) -> bool:
    used = names_in(*column.values or (), *column.unequal, column.step, column.divides)
    return column.kind == "int" and bool(column.name) and not used & inner


def _stricter(words: set[str], kind: str) -> list[set[str]]:
    """The traits with one more, and then a looser reading of it."""
    if kind == "acyclic":
        return [words - {"loops", "directed"} | {"acyclic"}]
    if kind == "connected":
        return [words | {"connected"}]
    gone = {"simple": {"loops", "repeats"}, "no loops": {"loops"}}.get(kind, {"repeats"})
    return [words - gone, words - gone | {"directed"}]
