"""A description at a fraction of its size, and how large its inputs are."""

import math
from contextlib import suppress
from dataclasses import replace

from judge.inputs.description.bounds import Variables, at_end, formula
from judge.inputs.description.printer import rewritten
from judge.inputs.description.removal import extensive
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Description,
    Expression,
    Item,
    Span,
    items_of,
    items_within,
    names_in,
)
from judge.kit import Rejected

_KEPT = 30  # A constant up to this is more likely part of the format than a size.


def extent(description: Description) -> tuple[int, int]:
    """With every size at its highest: the largest of them, and about how many values there are."""
    counts = [1]

    def values_in(block: Block, known: Variables) -> int:
        total = 0
        for item in items_of(block):
            with suppress(Rejected, KeyError):
                known = at_end([item], known, 1)
                count, edges = (max(int(formula(e)(known)), 0) for e in (item.count[1], item.edges))
                counts.extend((count, edges))
                inner = (values_in(each, known | {ROW: count}) for each in item.alternatives)
                each = max(inner, default=1 + (item.kind == "tree"))
                limits = (max(each, 2 * formula(limit)(known)) for _, limit in item.totals)
                total += min([count * each + 2 * edges, *limits])
        return total

    values = values_in(description.block, {ROW: 1})
    return max(counts), max(values, 1)


def resized(description: Description, ratio: float) -> Description:
    """Sizes, and numbers of their order, are scaled, even below their least. Values are not."""
    if ratio == 1:
        return description
    largest, names = extent(description)[0], extensive(description)
    floor = min(_KEPT, max(4, round(largest * ratio)))
    items = list(items_within(description.block))
    columns = {e.position for i in items if i.is_table for e in items_within(*i.alternatives)}
    powers = {name for i in items for name in _exponents(i.count[1])}

    def scaled(number: Expression) -> Expression:
        if isinstance(number, tuple) and not names_in(number):
            number = formula(number)({})
        if isinstance(number, tuple):
            sign, a, b = number
            return sign, scaled(a), b if sign in "^*" and isinstance(b, int) else scaled(b)
        if not isinstance(number, int) or number <= floor:
            return number
        smaller = max(floor, round(number * ratio))
        return smaller + (smaller % 2 > number % 2)

    def both(span: Span) -> Span:
        return scaled(span[0]), scaled(span[1])

    def change(item: Item) -> Item:
        values, high = item.values, item.values[1] if item.values else None
        is_single = item.kind == "int" and item.position not in columns and not item.decimals
        if values and item.name in powers and isinstance(high, int):
            top = max(1, high + round(math.log2(ratio)))
            values = ("min", values[0], top), top
        elif values and is_single and (item.name or not item.constant):
            is_alike = not isinstance(high, int) or high <= 10 * largest
            values = both(values) if is_alike or item.name in names else values
        totals = tuple((term, scaled(limit)) for term, limit in item.totals)
        count, edges = both(item.count), scaled(item.edges)
        return replace(item, values=values, count=count, edges=edges, totals=totals)

    return rewritten(description, change)


def _exponents(expression: Expression) -> set[str]:
    if not isinstance(expression, tuple):
        return set()
    sign, a, b = expression
    return names_in(b) if sign == "^" else _exponents(a) | _exponents(b)


def pinned(description: Description) -> Description:
    """One case, with every size at its highest."""
    names = extensive(description)

    def change(item: Item) -> Item:
        if item.values and item.name in names and item.step == 1:
            end = item.values[item.name not in description.cases]
            return replace(item, values=(end, end))
        return replace(item, count=(item.count[1], item.count[1]))

    return rewritten(description, change)
