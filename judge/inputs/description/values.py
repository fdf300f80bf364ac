"""Find an input's values, and put others in their place."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, repeat
from typing import Any, NamedTuple

from judge.base.errors import UsageError
from judge.inputs.description.bounds import Variables, as_variable, at_end, ends_of, formula
from judge.inputs.description.making import Chooser, Pick, make
from judge.inputs.description.syntax import ONCE, ROW, Block, Description, Item, Row, items_of
from judge.kit import Rejected
from judge.kit.shapes import Edge

Route = tuple[int, ...]  # The indices that lead from the outermost row to a value.


class Place(NamedTuple):
    route: Route
    item: Item
    value: Any
    variables: Variables  # Those before it.


def places(
    block: Block, row: Row, route: Route = (), outer: Variables | None = None
) -> Iterator[Place]:
    """In the order of the text. A table is one place: its cells have none of their own."""
    variables = outer or {ROW: 1}
    for at, item in enumerate(items_of(block), 1):
        yield Place((*route, at), item, row[at], variables)
        if item.name:
            variables = variables | {item.name: as_variable(item, row[at])}
        elif item.kind == "group" and not item.is_table:
            for index, inner in enumerate(row[at]):
                known = variables if item.count == ONCE else variables | {ROW: index + 1}
                yield from places(item.alternatives[inner[0]], inner, (*route, at, index), known)


def replaced(row: Row, route: Route, value: Any) -> Row:
    """A copy, which shares all that is not on the way."""
    at = route[0]
    return [*row[:at], replaced(row[at], route[1:], value) if route[1:] else value, *row[at + 1 :]]


def extents(place: Place) -> dict[int, tuple[int, int]]:
    """By position, about the widest ends of the cells at a place: of each column, in a table."""
    item, found = place.item, {}
    rows = max(len(place.value), 1) if isinstance(place.value, list) else place.variables[ROW]
    for items in [*map(items_of, item.alternatives)] if item.is_table else [[item, *item.weights]]:
        with suppress(Rejected):
            first = 1 if item.values or item.is_table else place.variables[ROW]
            lowest = at_end(items, place.variables | {ROW: first}, 0)
            highest = at_end(items, place.variables | {ROW: rows}, 1)
            for each in (each for each in items if each.kind not in ("literal", "group")):
                low, high = ends_of(each)
                found[each.position] = low(lowest), high(highest)
    return found


class Columns:
    """By position, each item's numbers in one list: a graph's ends, or a group's alternatives."""

    def __init__(self, description: Description, row: Row) -> None:
        self.description = description
        self.cells: dict[int, list[int]] = defaultdict(list)
        self.lengths: dict[int, list[int]] = defaultdict(list)  # Each time that the item occurs.
        self.firsts: dict[int, list[int]] = defaultdict(list)  # Of a graph's vertices, likewise.
        for _, item, value, variables in places(description.block, row):
            self._add(item, value)
            if item.kind in ("tree", "graph"):
                self.firsts[item.position].append(formula(item.first)(variables))

    def _add(self, item: Item, value: Any) -> None:
        cells = self.cells[item.position]
        if item.kind == "int":
            cells.append(value)
        elif item.kind != "literal":
            self.lengths[item.position].append(len(value))
        if item.kind == "group":
            cells += [row[0] for row in value] if item.alternatives[1:] else []
            for kind, block in enumerate(item.alternatives if item.is_table else ()):
                rows = [row for row in value if row[0] == kind] if item.alternatives[1:] else value
                for at, inner in enumerate(items_of(block), 1):
                    self.cells[inner.position] += [row[at] for row in rows if inner.values]
        elif item.kind in ("tree", "graph"):
            cells += chain.from_iterable(edge[:2] for edge in value)
            for at, column in enumerate(item.weights, 2):
                self._add(column, [edge[at] for edge in value])
        elif isinstance(value, list):
            cells += value

    def repaired(self, new: dict[int, list[int]] | None = None) -> Row | None:
        """The nearest valid values, with these cells for the old. None if there is no room."""
        try:
            return make(self.description, _Echo(self, self.cells | (new or {})), 1)
        except UsageError:
            return None


def repaired(description: Description, row: Row) -> Row | None:
    """The nearest valid values to those of an edited row, or None if they leave no room."""
    return Columns(description, row).repaired()


class _Echo(Chooser):
    attempts = 1

    def __init__(self, columns: Columns, cells: dict[int, list[int]]) -> None:
        def queues(lists: dict[int, list[int]]) -> dict[int, Iterator[int]]:
            return defaultdict(lambda: iter(()), {at: iter(each) for at, each in lists.items()})

        super().__init__(columns.description)
        self._cells, self._firsts = queues(cells), queues(columns.firsts)
        self._counts, self._lengths = queues(columns.lengths), queues(columns.lengths)

    def count(self, item: Item, low: int, high: int, size: int) -> int:
        return next((self._cells if item.kind == "int" else self._counts)[item.position], low)

    def column(self, item: Item) -> Pick:
        cells = self._cells[item.position]
        return lambda row, rows, low, high: next(cells, low)

    def _next(self, item: Item, width: int = 1) -> list[int]:
        length = next(self._lengths[item.position], 0)
        return list(islice(self._cells[item.position], width * length))

    def cells(self, item: Item, count: int, low: int, high: int) -> list[int]:
        return list(islice(chain(self._next(item), repeat(low)), count))

    def edges(self, item: Item, vertices: int, count: int) -> Iterable[Edge]:
        first = next(self._firsts[item.position], 0)
        ends = [end - first for end in self._next(item, 2)]
        return zip(ends[::2], ends[1::2], strict=False)
