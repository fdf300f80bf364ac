"""Make an input's values. A chooser says what it would like, and gets the nearest that is valid.

Each item becomes a closure once, since a table may have a million rows.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import repeat
from typing import Any

from judge.inputs.description import graphs
from judge.inputs.description.allowances import (
    USED,
    affordable,
    budgets_of,
    closing,
    in_order,
    kind_due,
)
from judge.inputs.description.bounds import (
    Variables,
    allowed_for,
    as_variable,
    ends_of,
    formula,
    varies_by_row,
)
from judge.inputs.description.expressions import fault_at
from judge.inputs.description.fitting import fitted, limits_of, meet_quotas, of_lines, totals_in
from judge.inputs.description.syntax import (
    ONCE,
    ROW,
    Block,
    Description,
    Item,
    Row,
    Span,
    items_of,
    names_in,
)
from judge.kit import Random, Rejected
from judge.kit.shapes import Edge

Pick = Callable[[int, int, int, int], int]  # Of the row from 0, how many there are, and the ends.
_Maker = Callable[[Variables], Any]
MAX_VALUES = 10_000_000
_SMALL = 10  # Repetitions share the size between them, but each may always be this large.
_ROWS, _SIZE = "#rows", "#size"  # Kept among the variables: of this repetition.


class Chooser:
    """Override any of these. As they stand, they give one case of the full size, with low values.

    `item.position` tells items apart. No answer can make the input invalid.
    """

    attempts = 300  # When what came first leaves no room, as with 2 vertices and 5 edges.
    is_random = False  # If it is not, its numbers are moved about for such an attempt.

    def __init__(self, description: Description) -> None:
        self.description = description
        self.noted: list[Any] = []  # Whatever a failed attempt appended is dropped again.

    def count(self, item: Item, low: int, high: int, size: int) -> int:
        """A variable that counts something, or a length that is given as a range."""
        return 1 if item.name in self.description.cases else size

    def sizes(self, group: Item, rows: int, size: int) -> Iterable[int]:
        """The size of each row."""
        return repeat(max(size // max(rows, 1), min(size, _SMALL)), rows)

    def column(self, item: Item) -> Pick:
        """A number in each row, the cells of a list, or the alternative of each row of a group."""
        return lambda row, rows, low, high: low

    def cells(self, item: Item, count: int, low: int, high: int) -> list[int]:
        """A whole list at once. A permutation takes the order of these."""
        is_bound = item.kind == "parents" and "shuffled" not in item.adjectives
        highs = range(low, high) if is_bound else repeat(high)
        return list(map(self.column(item), range(count), repeat(count), repeat(low), highs))

    def edges(self, item: Item, vertices: int, count: int) -> Iterable[Edge]:
        """Between vertices counted from 0. Those that are lacking or unfit are made up."""
        return ()

    def places(self, item: Item, among: list[int], count: int) -> Sequence[int]:
        """Where markers go."""
        return [among[at * len(among) // count] for at in range(count)]


def make(description: Description, chooser: Chooser, size: int) -> Row:
    """Raises a UsageError that points at the item for which no room was found."""
    making = _Making(description, chooser)
    try:
        row: Row = making.block(description.block)({ROW: 1, _ROWS: 1, _SIZE: size, USED: {}})
    except Rejected as refusal:
        raise fault_at(description.text, making.fault[1], refusal.message) from None
    return row


class _Making:
    def __init__(self, description: Description, chooser: Chooser) -> None:
        self.description, self.chooser = description, chooser
        self.fault: tuple[Rejected | None, int] = (None, 0)
        self._attempts, self._values = chooser.attempts, 0
        self._shake, self._rng = 0, Random(0)

    def block(
        self, block: Block, kind: int = 0, group: Item | None = None, is_inner: bool = False
    ) -> _Maker:
        items, noted, is_random = items_of(block), self.chooser.noted, self.chooser.is_random
        totals = totals_in(group, block) if group else []
        steps, follows = [], is_inner
        for at, item in enumerate(items):
            steps.append(self._item(item, items[at + 1 :], totals, follows))
            follows |= item.kind == "int"
        close = closing(totals, bool(group and "distinct" in group.adjectives))

        def make_row(outer: Variables) -> Row:
            before, values, failures = len(noted), self._values, 0
            while True:
                variables, row = outer.copy(), [kind]
                try:
                    for step in steps:
                        row.append(step(variables))
                    if close:
                        close(row, variables)
                except Rejected as refusal:
                    if refusal is not self.fault[0]:
                        self.fault = refusal, items[min(len(row), len(items)) - 1].position
                    self._values, failures = values, failures + 1
                    if self._gives_up(failures, is_inner):
                        raise
                    del noted[before:]
                    if is_random:
                        outer = outer | {_SIZE: outer[_SIZE] + 1}
                    else:
                        self._shake = failures
                    continue
                if is_random:
                    self._attempts = self._attempts + 1 if is_inner else self.chooser.attempts
                elif failures:
                    self._attempts, self._shake = self._attempts + failures, 0
                return row

        return make_row

    def _gives_up(self, failures: int, is_inner: bool) -> bool:
        """An inner block does so early, as the cause may lie in the values around it."""
        self._attempts -= 1
        is_due = self._attempts % _SMALL == 0 if self.chooser.is_random else failures > 30
        return self._attempts <= 0 or (is_inner and is_due)

    def _item(self, item: Item, later: list[Item], totals: list[Span], is_inner: bool) -> _Maker:
        if item.kind == "literal":
            return lambda variables: None
        if item.kind == "int":
            return self._number(item, later, totals)
        body: Callable[[int, Variables], Any]
        if item.kind == "group":
            body = self._group(item, is_inner)
        else:
            body = self._graph(item) if item.kind in ("tree", "graph") else self._list(item)
        (fewest, most), edges = map(formula, item.count), formula(item.edges)
        is_open, chooser = item.count[0] != item.count[1], self.chooser

        def counted(variables: Variables) -> Any:
            count = fewest(variables)
            if is_open:
                low, high = count, most(variables)
                count = self._within(chooser.count(item, low, high, variables[_SIZE]), low, high)
            self._values += count + edges(variables)
            if self._values > MAX_VALUES:
                cause = f"the input would have more than {MAX_VALUES:,} values"
                raise fault_at(self.description.text, item.position, cause)
            value: Any = body(count, variables)
            if item.quotas and not all(of_lines(item, quota) for quota in item.quotas):
                meet_quotas(item, value, variables, partial(chooser.places, item))
            return value

        return counted

    def _within(self, value: int, low: int, high: int) -> int:
        if low > high:
            raise Rejected(f"the range from {low} to {high} is empty")
        value = min(max(value, low), high)
        if self._shake and self._rng.below(4):
            reach = 1 << self._rng.below(6 * min(self._shake, 10) - 5)
            return self._rng.integer(max(low, value - reach), min(high, value + reach))
        return value

    def _number(self, item: Item, later: list[Item], totals: list[Span]) -> _Maker:
        (lowest, highest), name = ends_of(item), item.name
        pick, count = self.chooser.column(item), self.chooser.count
        is_size = item.name in self.description.sizes
        totals = [each for each in totals if item.name in names_in(each[0])]

        def plain(variables: Variables) -> int:
            low, high = lowest(variables), highest(variables)
            if is_size:
                value = count(item, low, high, variables[_SIZE])
            else:
                value = pick(variables[ROW] - 1, variables[_ROWS], low, high)
            if not low <= value <= high or self._shake:
                value = self._within(value, low, high)
            variables[name] = value
            return value

        allowed_by, is_distinct = allowed_for(item), "distinct" in item.adjectives
        others = [formula(each) for each in item.unequal]

        def apart(variables: Variables) -> int:
            value = plain(variables)
            for other in others:
                if value == other(variables):
                    value = variables[name] = allowed_by(variables).nearest(value)
            return value

        is_shadowing = others and name in names_in(*item.values or (), *item.unequal)
        is_free = not (item.decimals or totals or item.adjectives - {"hidden"})
        if is_free and item.step == 1 and item.divides is None and not is_shadowing:
            return apart if others else plain
        sign = ("sorted" in item.adjectives) - ("descending" in item.adjectives)

        def ruled(variables: Variables) -> int:
            allowed, used = allowed_by(variables), variables[USED]
            row, rows = variables[ROW], variables[_ROWS]
            if sign:
                allowed = in_order(allowed, used.get(item.position), sign, is_distinct, rows - row)
            low, high = allowed[:2]
            if is_size:
                value = self._within(count(item, low, high, variables[_SIZE]), low, high)
            else:
                value = self._within(pick(row - 1, rows, low, high), low, high)
            for total in totals:
                left, least = used[total]
                value = affordable(
                    item, later, total[0], variables, low, value, left - least * (rows - row)
                )
                allowed = allowed._replace(high=min(high, max(value, low)))
            taken = used.setdefault(item.position, {}) if is_distinct and not sign else None
            value = allowed.nearest(value, taken)
            if sign:
                used[item.position] = value
            variables[name] = as_variable(item, value)
            return value

        return ruled

    def _list(self, item: Item) -> Callable[[int, Variables], list[int]]:
        allowed_by, cells = allowed_for(item), self.chooser.cells
        cell = self._number(item, [], []) if varies_by_row(item) else None
        is_parents = item.kind == "parents"

        def make_list(count: int, variables: Variables) -> list[int]:
            if count < is_parents:
                what = "a tree" if is_parents else "an array"
                raise Rejected(
                    f"{what} cannot have {count} {'vertices' if is_parents else 'items'}"
                )
            if cell:
                inner = variables | {_ROWS: count, USED: {}}
                return [cell(inner) for inner[ROW] in range(1, count + 1)]
            allowed = allowed_by(variables)
            if allowed.low > allowed.high and item.values:
                raise Rejected(f"the range from {allowed.low} to {allowed.high} is empty")
            return fitted(item, cells(item, count - is_parents, *allowed[:2]), allowed)

        return make_list

    def _graph(self, item: Item) -> Callable[[int, Variables], list[tuple[int, ...]]]:
        traits, columns = graphs.traits_of(item), [self._list(each) for each in item.weights]

        def make_graph(vertices: int, variables: Variables) -> list[tuple[int, ...]]:
            first = formula(item.first)(variables)
            count = vertices - 1 if item.kind == "tree" else formula(item.edges)(variables)
            graphs.require_room(vertices, count, traits)
            edges = graphs.mended(
                self.chooser.edges(item, vertices, count), vertices, count, traits
            )
            ends = ([edge[end] + first for edge in edges] for end in (0, 1))
            return list(zip(*ends, *(each(count, variables) for each in columns), strict=True))

        return make_graph

    def _group(self, item: Item, is_inner: bool) -> Callable[[int, Variables], list[Row]]:
        blocks = [self.block(each, at, item, is_inner) for at, each in enumerate(item.alternatives)]
        pick, last = self.chooser.column(item), len(blocks) - 1
        quotas = [quota for quota in item.quotas if of_lines(item, quota)]

        def make_rows(count: int, outer: Variables) -> list[Row]:
            if count < 0:
                raise Rejected(f"nothing can be repeated {count} times")
            variables, rows = outer.copy(), []
            shake, self._shake = self._shake, 0
            # A bare choice between alternatives is part of the row around it.
            is_own = item.count != ONCE or bool(item.totals or item.adjectives)
            if is_own:
                variables |= {ROW: 1, _ROWS: count, USED: budgets_of(item, count, outer)}
            owed = {item.keys.index(q.symbol): list(limits_of(q, outer, count)) for q in quotas}
            if sum(max(low, 0) for low, _ in owed.values()) > count:
                raise Rejected(f"{count} lines leave no room for those that must occur")
            for at, size in enumerate(self.chooser.sizes(item, count, outer[_SIZE])):
                variables[_SIZE], kind = size, 0
                if is_own:
                    variables[ROW] = at + 1
                if last:
                    kind = pick(variables[ROW] - 1, variables[_ROWS], 0, last)
                    if owed or not 0 <= kind <= last:
                        kind = kind_due(min(max(kind, 0), last), last + 1, owed, count - at)
                rows.append(blocks[kind](variables))
            self._shake = shake
            return rows

        return make_rows
