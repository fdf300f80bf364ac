"""Give inferred variables the names that statements use."""

from dataclasses import replace
from itertools import chain, count

from judge.inputs.description.syntax import Block, Expression, Item, items_within, names_in


def named(block: Block, outer: dict[str, str] | None = None, in_table: bool = False) -> Block:
    names, lines = dict(outer or {}), []
    for line in block:
        items = []
        for item in line:
            items.append(_renamed(item, names))
            if item.name:
                usual = _in_row(item, line) if in_table else _on_its_own(item, block, names)
                spare = chain(usual, "xyzwabcdefgh", (f"a{number}" for number in count(1)))
                names[item.name] = next(each for each in spare if each not in names.values())
                items[-1] = replace(items[-1], name=names[item.name])
        lines.append(tuple(items))
    return tuple(lines)


def _in_row(item: Item, line: tuple[Item, ...]) -> str:
    row = {each.name for each in line}
    floors = {each.name: names_in(each.values[0]) & row for each in line if each.values}
    if sum(map(len, floors.values())) != 1:
        return ""
    return "r" if floors[item.name] else "l" * any(item.name in each for each in floors.values())


def _on_its_own(item: Item, block: Block, names: dict[str, str]) -> str:
    items, has_n = list(items_within(block)), "n" in names.values()
    for user in (each for each in items if item.name in names_in(*each.count, each.edges)):
        inner = items_within(*user.alternatives)
        if user.alternatives and user.alternatives[0][1:] and any(each.name for each in inner):
            return "tn"
        return "qm" if user.is_table and has_n else "nmk"
    is_bound = any(each.values and item.name in names_in(each.values[1]) for each in items)
    return "k" if has_n else "n" * (is_bound or len(items) == 1)


def _renamed(item: Item, names: dict[str, str]) -> Item:
    def new(expression: Expression) -> Expression:
        if isinstance(expression, tuple):
            return expression[0], new(expression[1]), new(expression[2])
        return names.get(expression, expression) if isinstance(expression, str) else expression

    return replace(
        item,
        count=(new(item.count[0]), new(item.count[1])),
        values=item.values and (new(item.values[0]), new(item.values[1])),
        unequal=tuple(map(new, item.unequal)),
        edges=new(item.edges),
        alternatives=tuple(named(each, names, item.is_table) for each in item.alternatives),
    )
