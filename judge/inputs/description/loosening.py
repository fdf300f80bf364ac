"""Descriptions that allow more than a given one does."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from judge.inputs.description.printer import rewritten
from judge.inputs.description.removal import extensive
from judge.inputs.description.syntax import (
    Description,
    Expression,
    Item,
    Span,
    items_within,
    names_in,
)

DELIBERATE = 3  # A least size up to this is the problem's. A higher one is a generator's taste.


def _floor(item: Item, names: set[str]) -> int | None:
    """The least value of what sets a size, or is bounded by one."""
    span = item.count
    if item.kind == "int" and item.values and not item.decimals:
        span = item.values if item.name in names or names_in(item.values[1]) & names else span
    elif span[0] == span[1]:
        return None
    return span[0] if isinstance(span[0], int) else None


def high_floors(description: Description) -> list[int]:
    """The positions of the items whose least size need not be the problem's."""
    names = extensive(description)
    return [
        item.position
        for item in items_within(description.block)
        if (_floor(item, names) or 0) > (1 if item.name in description.cases else DELIBERATE)
    ]


def with_floors(description: Description, floors: dict[int, int]) -> Description:
    """With other least sizes at some of those positions. A step keeps its remainder."""

    def change(item: Item) -> Item:
        if (floor := floors.get(item.position)) is None:
            return item
        if item.kind != "int" or not item.values:
            return replace(item, count=(floor, item.count[1]))
        if isinstance(item.step, int) and isinstance(item.values[0], int):
            floor += (item.values[0] - floor) % item.step
        return replace(item, values=(floor, item.values[1]))

    return rewritten(description, change)


def _looser(item: Item) -> Iterator[Item]:
    """Each with one trait fewer, and with the same sizes and ranges."""
    for word in sorted(item.adjectives - {"hidden", "across", "directed", "loops", "repeats"}):
        if word == "acyclic":
            yield replace(item, adjectives=item.adjectives - {word} | {"directed"})
        elif word != "shuffled":
            yield replace(item, adjectives=item.adjectives - {word})
    if item.kind == "graph" and not item.adjectives & {"forest", "acyclic"}:
        for word in sorted({"loops", "repeats"} - item.adjectives):
            yield replace(item, adjectives=item.adjectives | {word})
    if item.kind == "permutation":
        ends: Span = item.first, ("+", item.count[0], ("-", item.first, 1))
        yield replace(item, kind="ints", values=ends, first=1)
    if item.unequal or item.step != 1:
        yield replace(item, unequal=(), step=1)


def _swapped(old: Item, new: Item, item: Item) -> Item:
    return new if item.position == old.position else item


def loosenings(description: Description) -> Iterator[Description]:
    """Each with one trait fewer, for a validator to choose from."""
    for item in items_within(description.block):
        for looser in _looser(item):
            yield rewritten(description, partial(_swapped, item, looser))


def _is_positive(low: Expression) -> bool:
    return isinstance(low, int) and low > 0


def loosest(description: Description) -> Description:
    """The layout, and ranges that reach 0: for when a validator has the last word."""

    def change(item: Item) -> Item:
        while (looser := next(_looser(item), None)) and item.kind != "permutation":
            item = looser
        if item.values and (item.name or item.constant is None) and _is_positive(item.values[0]):
            item = replace(item, values=(0, item.values[1]))
        if item.count[0] != item.count[1] and _is_positive(item.count[0]):
            item = replace(item, count=(1, item.count[1]))
        return item

    return rewritten(description, change)
