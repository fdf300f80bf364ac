"""Take positions out of an input: with whatever they count, and closing up whatever names them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from judge.inputs.description.bounds import formula
from judge.inputs.description.syntax import (
    Description,
    Expression,
    Item,
    Row,
    items_of,
    items_within,
    names_in,
)
from judge.inputs.description.values import Place, Route, places, replaced

_Slots = dict[str, tuple[Row, int]]  # Where each variable's value is.


@lru_cache(maxsize=1024)
def _linear(expression: Expression, name: str) -> tuple[int, int] | None:
    """The factor and the offset, if it is a multiple of that variable plus a constant."""
    if isinstance(expression, tuple) and expression[0] == "min":
        return _linear(expression[1], name) or _linear(expression[2], name)
    if names_in(expression) != {name} or "'/'" in repr(expression) or "'^'" in repr(expression):
        return None
    zero, one, two = (formula(expression)({name: value}) for value in range(3))
    is_linear = two - one == one - zero > 0 and type(one) is type(zero) is int
    return (one - zero, zero) if is_linear else None


def _first_id(item: Item, name: str) -> int | None:
    """If its values name the things that a variable counts: the number of the first."""
    if item.kind in ("tree", "graph", "parents"):
        is_own = item.count[0] == name and isinstance(item.first, int)
        return item.first if is_own else None  # type: ignore[return-value]
    form = _linear(item.values[1], name) if item.values and not item.decimals else None
    return form[1] + 1 if form and form[0] == 1 and form[1] in (-1, 0) else None


def extensive(description: Description) -> set[str]:
    """The variables that count something, or bound the numbers that name things."""
    items = list(items_within(description.block))
    bounds = {(item, name) for item in items if item.values for name in names_in(item.values[1])}
    named = {name for item, name in bounds if _first_id(item, name) is not None}
    return (named | description.sizes) & {item.name for item in items if not item.decimals}


def dimensions(description: Description, row: Row) -> Iterator[Place]:
    """What can be made fewer: such a variable, or a list whose length is not written."""
    names = extensive(description)
    for place in places(description.block, row):
        if place.item.name in names or place.item.count[0] != place.item.count[1]:
            yield place


def size_at(place: Place) -> int:
    return int(place.value) if place.item.kind == "int" else len(place.value)


def without(
    description: Description, row: Row, place: Place, gone: Sequence[int], *, merge: bool = False
) -> Row:
    """Less some positions of one of its `dimensions`, from 0 and in order. It may need repair.

    A removed vertex takes its edges along. With `merge`, and in a tree, a neighbour gets them.
    """
    if place.item.kind != "int":
        return replaced(row, place.route, _kept(place.value, set(gone)))
    removal = _Removal(place.item.name, gone, merge)
    return removal.down_to(place.route, items_of(description.block), row, {})


def unused(description: Description, row: Row, place: Place) -> list[int]:
    """The positions of a dimension that no number names."""
    removal = _Removal(place.item.name, (), merge=False)
    if place.item.name:
        removal.down_to(place.route, items_of(description.block), row, {})
    return [at for at in range(size_at(place)) if at not in removal.named] if removal.named else []


def _kept(items: list[Any], gone: set[int]) -> list[Any]:
    return [item for at, item in enumerate(items) if at not in gone]


class _Removal:
    def __init__(self, name: str, gone: Sequence[int], merge: bool) -> None:
        self.name, self.in_order, self.gone, self.merge = name, gone, set(gone), merge
        self.heirs: dict[int, int] = {}
        self.named: set[int] = set()

    def down_to(self, route: Route, items: list[Item], row: Row, outer: _Slots) -> Row:
        row, at = list(row), route[0]
        slots = outer | {item.name: (row, index) for index, item in enumerate(items[:at], 1)}
        if route[1:]:
            rows = row[at] = list(row[at])
            inner = items_of(items[at - 1].alternatives[rows[route[1]][0]])
            rows[route[1]] = self.down_to(route[2:], inner, rows[route[1]], slots)
            return row
        row[at] -= len(self.gone)
        for item, value in zip(items[at:], row[at + 1 :], strict=True):
            if not self.heirs and (first := _first_id(item, self.name)) is not None:
                self._find_heirs(item, value, first)
        return self._after(at, items, row, slots)

    def _find_heirs(self, item: Item, value: Any, first: int) -> None:
        """Each removed vertex merges into the nearest one that stays; in a rooted tree, upwards."""
        below = defaultdict(list)
        if item.kind == "parents":
            for child, parent in enumerate(value, 1):
                below[parent - first].append(child)
        elif item.kind == "tree" or (item.kind == "graph" and self.merge):
            for a, b, *_ in value:
                below[a - first].append(b - first)
                below[b - first].append(a - first)
        queue = [vertex for vertex in below if vertex not in self.gone]
        for vertex in queue:
            for other in below.get(vertex, ()):
                if other in self.gone and other not in self.heirs:
                    self.heirs[other] = self.heirs.get(vertex, vertex)
                    queue.append(other)

    def _after(self, start: int, items: list[Item], row: Row, slots: _Slots) -> Row:
        """Changes the row in place."""
        for at, item in enumerate(items[start:], start + 1):
            row[at] = self._value(item, row[at], slots)
            if item.name == self.name:  # From here on, the name is another's.
                break
            if item.name:
                slots = slots | {item.name: (row, at)}
        return row

    def _renumbered(self, cell: int, first: int) -> int:
        self.named.add(position := self.heirs.get(cell - first, cell - first))
        if position < 0:
            return cell
        close = bisect_right if first else bisect_left  # `0..n-1` often starts what `..n` ends.
        return max(position - close(self.in_order, position), 0) + first

    def _value(self, item: Item, value: Any, slots: _Slots) -> Any:
        first = _first_id(item, self.name)
        if item.kind in ("tree", "graph"):
            return self._edges(item, value, first, slots)
        if item.kind in ("int", "literal"):
            return value if first is None else self._renumbered(value, first)
        if item.count[0] == item.count[1] and (form := _linear(item.count[0], self.name)):
            value = _kept(value, self._rows(form[0], form[1] - (item.kind == "parents")))
        if item.kind == "group":
            blocks = [items_of(block) for block in item.alternatives]
            return [self._after(0, blocks[row[0]], list(row), slots) for row in value]
        return value if first is None else [self._renumbered(cell, first) for cell in value]

    def _rows(self, factor: int, offset: int) -> set[int]:
        rows = {factor * at + offset + extra for at in self.gone for extra in range(min(factor, 9))}
        if -1 in rows:  # The first has no row of its own, so the first survivor's goes.
            rows = rows - {-1} | {next(at for at in range(len(rows) + 1) if at not in rows)}
        return rows

    def _edges(self, item: Item, edges: list[Any], first: int | None, slots: _Slots) -> list[Any]:
        if first is None:
            return _kept(edges, self.gone) if item.edges == self.name else edges
        kept, seen, lost = [], set(), self.gone - self.heirs.keys()
        for a, b, *weights in edges:
            ends = self._renumbered(a, first), self._renumbered(b, first)
            key = ends if "directed" in item.adjectives else frozenset(ends)
            is_new = (key not in seen or "repeats" in item.adjectives) and (
                a == b or ends[0] != ends[1]
            )
            if is_new and a - first not in lost and b - first not in lost:
                kept.append((*ends, *weights))
                seen.add(key)
        if isinstance(item.edges, str) and item.edges != self.name and item.edges in slots:
            row, at = slots[item.edges]
            row[at] = len(kept)
        return kept
