"""Keep a description's largest inputs to what can be built and run."""

from dataclasses import replace

from judge.inputs.description.making import MAX_VALUES
from judge.inputs.description.printer import rewritten
from judge.inputs.description.resizing import extent, resized
from judge.inputs.description.syntax import Description, Item, items_of, names_in
from judge.inputs.sources import FULL
from judge.search.hunt.ladder import ratio_for


def within_reach(description: Description, size: int | None) -> Description:
    """Test cases that are too large together share the size of one, as statements have it."""
    if extent(description)[1] > MAX_VALUES:
        description = rewritten(description, lambda item: _shared(item, description))
    largest, values = extent(description)
    ratio = min(1, size / largest) if size and size != FULL else 1
    if values > MAX_VALUES:
        ratio = min(ratio, ratio_for(description, MAX_VALUES / 5))
    if ratio == 1:
        return description
    smaller = resized(description, ratio)
    floors = iter(_floors(description))  # Valid inputs cannot go below these.
    return rewritten(smaller, lambda item: _floored(item, next(floors)))


def _shared(item: Item, description: Description) -> Item:
    if item.totals or not names_in(*item.count) & description.cases:
        return item
    sizes = (each for each in items_of(item.alternatives[0]) if each.name in description.sizes)
    highs = ((each.name, each.values[1]) for each in sizes if each.values)
    return replace(item, totals=tuple(each for each in highs if not names_in(each[1])))


def _floors(description: Description) -> list[Item]:
    items = list[Item]()
    rewritten(description, lambda item: items.append(item) or item)  # type: ignore[func-returns-value]
    return items


def _floored(item: Item, whole: Item) -> Item:
    if not (item.values and whole.values) or item.values[0] == whole.values[0]:
        return item
    return replace(item, values=(whole.values[0], ("max", whole.values[0], item.values[1])))
