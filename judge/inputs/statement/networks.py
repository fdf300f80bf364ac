"""Tell which of a statement's tables are trees and graphs, and which lists are parents."""

import re
from collections.abc import Sequence
from dataclasses import replace

from judge.inputs.description import graphs
from judge.inputs.description.bounds import Variables
from judge.inputs.description.syntax import ROW, Expression, Item, Row, names_in
from judge.inputs.inference.edges import as_parents
from judge.inputs.inference.evidence import Sighting
from judge.inputs.statement.facts import Facts
from judge.inputs.statement.fields import borne_out
from judge.inputs.statement.formulas import shifted, split_offset

_TRAITS = ("tree", "simple", "no loops", "no repeats", "connected", "acyclic")


class Networks:
    def __init__(self, facts: Facts, text: str, guessed: set[str]) -> None:
        self._facts, self._text, self._guessed, self._has_one = facts, text, guessed, False

    def parents(self, item: Item, seen: Sighting) -> Item | None:
        assert item.values
        low, high = item.values
        name, offset = split_offset(item.count[0])
        if offset != -1 or not isinstance(name, str) or low not in (0, 1):
            return None
        if split_offset(high) == (ROW, int(str(low)) - 1):
            found: Item | None = Item(kind="parents", count=(name, name), first=low)
        else:
            is_said = seen.cells and "parent" in self._text and name in names_in(high)
            found = as_parents(item.count[0], seen) if is_said else None
        self._has_one |= bool(found)
        return found if found and borne_out(self._facts.of("tree"), True) else None

    def graph(
        self, table: Item, values: Sequence[list[Row]], scopes: list[Variables], sizes: list[str]
    ) -> Item | None:
        """`sizes` are the earlier variables, one of which counts the vertices."""
        (columns,), count = table.alternatives[0], table.count[0]
        inner = {each.name for each in columns} | {ROW}
        is_apart = all(_is_weight(each, inner) for each in columns[2:])
        if (
            len(columns) < 2
            or not is_apart
            or not (ends := self._ends(columns[0], columns[1], sizes))
        ):
            return None
        (name, first), (u, v) = ends, columns[:2]
        samples = [
            ([(row[1] - first, row[2] - first) for row in rows], scope[name])
            for rows, scope in zip(values, scopes, strict=True)
        ]
        if not all(0 <= end < size for edges, size in samples for edge in edges for end in edge):
            return None

        def holds(words: set[str]) -> bool:
            return not any(graphs.flaw_in(*each, frozenset(words)) for each in samples)

        floor, offset = split_offset(v.values[0] if v.values else 0)
        words = {"ordered"} if floor == u.name else set()
        weights = tuple(replace(each, kind="ints") for each in columns[2:])
        item = Item(kind="tree", count=(name, name), first=first, weights=weights)
        is_said = re.search(r"\b(tree|graph|edge|road|bridge)s?\b", self._text)
        pairs = [f for f in self._facts.of("distinct") if set(f.terms) == {u.name, v.name}]
        if count == shifted(name, -1) and is_said and holds({"connected", "forest"}):
            borne_out([*self._facts.of(*_TRAITS), *pairs], True)
        elif (is_said and not self._has_one) or (pairs and weights):
            words |= {"repeats"} if v.unequal or (words and offset) else {"repeats", "loops"}
            words |= (
                {"directed"}
                if re.search(r"\bdirected|one-way", self._text) or not is_said
                else set()
            )
            for fact in (*self._facts.of(*_TRAITS[1:]), *pairs):
                tried = (each for each in _stricter(words, fact.kind) if holds(each))
                words = stricter if (stricter := next(tried, None)) is not None else words
                borne_out([fact], stricter is not None)
            item = replace(item, kind="graph", edges=count)
        else:
            return None
        self._has_one = True
        self._guessed -= {u.name, v.name}
        return replace(item, adjectives=frozenset(words))

    def _ends(self, u: Item, v: Item, sizes: list[str]) -> tuple[str, int] | None:
        """The variable that counts the vertices, and the first one's number."""
        if u.kind != "int" or v.kind != "int" or not (u.values and v.values and u.name and v.name):
            return None
        first, (top, offset) = u.values[0], split_offset(v.values[1])
        if {u.name, v.name} <= self._guessed and sizes:
            top, offset = sizes[0], first - 1 if isinstance(first, int) else 0
        elif split_offset(u.values[1])[0] != top or u.decimals or u.unequal:
            return None
        is_whole = first in (0, 1) and offset + 1 == first and isinstance(top, str)
        return (str(top), int(offset) + 1) if is_whole and top in sizes else None


def _is_weight(column: Item, inner: set[str]) -> bool:
    used: list[Expression] = [*(column.values or ()), *column.unequal]
    return column.kind == "int" and bool(column.name) and not names_in(*used) & inner


def _stricter(words: set[str], kind: str) -> list[set[str]]:
    """The traits with one more, and then a looser reading of it."""
    if kind == "acyclic":
        return [words - {"loops", "directed"} | {"acyclic"}]
    if kind == "connected":
        return [words | {"connected"}]
    gone = {"simple": {"loops", "repeats"}, "no loops": {"loops"}}.get(kind, {"repeats"})
    return [words - gone, words - gone | {"directed"}]
