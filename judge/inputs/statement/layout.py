"""The parts of a layout: items that allow any word, named by their keys.

A field's `position` is the number of the sentence that brought it in. `first` is the index of a
list's first cell, or of a repetition's first row. Adjectives are hints: `text` or `real`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from judge.inputs.description.syntax import ONCE, Block, Expression, Item, items_within, names_in
from judge.inputs.statement.formulas import general, renamed

Line = tuple[Item, ...]


def rows(count: Expression, *blocks: Block, first: Expression = 1) -> Line:
    return (Item(kind="group", count=(count, count), alternatives=blocks, first=first),)


def across(count: Expression, *items: Item) -> Item:
    return replace(rows(count, (items,))[0], adjectives=frozenset({"across"}))


def fields_in(*blocks: Block) -> list[Item]:
    return [item for item in items_within(*blocks) if item.name]


def counters_in(*blocks: Block) -> set[str]:
    return names_in(*(item.count[0] for item in items_within(*blocks)))


def idle_in(block: Block) -> list[str]:
    """The single numbers of its own lines that count nothing."""
    singles = (item for line in block for item in line if item.kind == "int" and item.name)
    return [item.name for item in singles if item.name not in counters_in(block)]


def twin_of(key: str, keys: Iterable[str]) -> str | None:
    """Statements are loose about subscripts and capitals: `n` may well mean `N_`."""
    keys = list(keys)
    loose = general(key), general(key).replace("_", "")
    wanted = (key, *loose, key.swapcase(), *map(str.swapcase, loose))
    return next((each for each in wanted if each in keys), None)


def with_counts_resolved(block: Block, outer: tuple[str, ...] = ()) -> Block | None:
    """None if some count is no earlier number. A string's length may be: facts then give it."""
    known, lines = list(outer), []
    for line in block:
        items = []
        for item in line:
            twins = {name: twin_of(name, known) for name in names_in(item.count[0])}
            inner = [with_counts_resolved(each, tuple(known)) for each in item.alternatives]
            if None in twins.values() and item.kind == "chars":
                item = replace(item, kind="int", count=ONCE, adjectives=frozenset({"text"}))
            elif None in twins.values() or None in inner:
                return None
            count = renamed(item.count[0], {name: twin for name, twin in twins.items() if twin})
            blocks = tuple(filter(None, inner))
            items.append(replace(item, count=(count, count), alternatives=blocks))
            known += [item.name] * (item.kind == "int")
        lines.append(tuple(items))
    return tuple(lines)


def with_strings(block: Block, only_in_rows: bool) -> Block:
    """With lists taken for strings, as a format seldom shows that there are no blanks."""

    def changed(item: Item) -> Item:
        if item.kind == "ints" and not only_in_rows:
            return replace(item, kind="chars")
        return replace(item, alternatives=tuple(with_strings(b, False) for b in item.alternatives))

    return tuple(tuple(map(changed, line)) for line in block)


def as_cases(block: Block) -> Iterator[Block]:
    """With all that follows some idle number repeated so many times."""
    for name in idle_in(block)[:3]:
        at = next(at for at, line in enumerate(block, 1) if any(i.name == name for i in line))
        if block[at:]:
            yield (*block[:at], rows(name, block[at:]))
