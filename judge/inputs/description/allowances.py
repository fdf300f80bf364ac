"""What the rows so far leave to the next: of a sum, of an order, and of each kind of line."""

from collections.abc import Callable
from typing import Any

from judge.inputs.description.bounds import (
    Allowed,
    Variables,
    at_end,
    formula,
)
from judge.inputs.description.fitting import totals_in
from judge.inputs.description.syntax import (
    Expression,
    Item,
    Row,
    Span,
    items_of,
)
from judge.kit import Rejected

USED = "#used"  # Kept among the variables: what the rows of this repetition have used up.


def closing(totals: list[Span], is_distinct: bool) -> Callable[[Row, Variables], None] | None:
    """Sees that a finished row repeats none, and overspends no sum."""

    def close(row: Row, variables: Variables) -> None:
        used = variables[USED]
        spent = [(used[total], formula(total[0])(variables)) for total in totals]
        if any(amount > budget[0] for budget, amount in spent):
            raise Rejected("the sum is over its limit")
        if is_distinct:
            if (key := repr(row)) in used:
                raise Rejected("there are not so many distinct rows")
            used[key] = None
        for budget, amount in spent:
            budget[0] -= amount

    return close if totals or is_distinct else None


def in_order(allowed: Allowed, before: int | None, sign: int, strict: bool, after: int) -> Allowed:
    """What is left for a column that rises or falls, with room for the rows after this one."""
    low, high, step = allowed[:3]
    if sign > 0:
        start = low if before is None else max(low, before + strict)
        return allowed._replace(low=start + (low - start) % step, high=high - strict * step * after)
    high = high if before is None else min(high, before - strict)
    return allowed._replace(low=low + strict * step * after, high=high)


def affordable(
    item: Item,
    later: list[Item],
    term: Expression,
    variables: Variables,
    low: int,
    value: int,
    room: int,
) -> int:
    """The most, up to `value`, that keeps a sum's term within `room` if later ones are lowest."""

    def fits(tried: int) -> bool:
        if term == item.name:
            return tried <= room
        return bool(formula(term)(at_end(later, variables | {item.name: tried}, 0)) <= room)

    if fits(value):
        return value
    if not fits(low + 1):
        return low
    while value - low > 1:
        middle = (low + value) // 2
        low, value = (middle, value) if fits(middle) else (low, middle)
    return low


def budgets_of(group: Item, count: int, variables: Variables) -> dict[Any, Any]:
    """For each sum: what is left of it, and the least that a row needs."""
    budgets = {}
    for term, limit in group.totals:
        blocks = [each for each in group.alternatives if (term, limit) in totals_in(group, each)]
        lowest = (at_end(items_of(block), variables, 0) for block in blocks)
        least = max(map(formula(term), lowest), default=0)
        budgets[term, limit] = [formula(limit)(variables), least]
        if len(blocks) == len(group.alternatives) == 1 and least * count > budgets[term, limit][0]:
            raise Rejected(f"{count} rows would be over the limit of the sum")
    return budgets


def kind_due(wanted: int, kinds: int, owed: dict[int, list[int]], rows_left: int) -> int:
    """The wanted kind of line, unless it is used up or another can wait no longer."""
    is_pressing = sum(max(low, 0) for low, _ in owed.values()) >= rows_left
    for kind in (*range(wanted, kinds), *range(wanted)):
        low, high = owed.get(kind, (0, 1))
        if high > 0 and (low > 0 or not is_pressing):
            if kind in owed:
                owed[kind] = [low - 1, high - 1]
            return int(kind)
    raise Rejected("no kind of line is left")
