"""Find the layout that explains all samples most cheaply, by branch and bound.

A part that a count explains is cheap. Loose scalars cost more, and "as many as there are" most.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from judge.inputs.structure.layout import (
    Count,
    Layout,
    Line,
    Lines,
    Misfit,
    Part,
    Repeat,
    Rows,
    Scope,
    Token,
    lists_of,
    parse,
    parts_in,
    read,
)

ANYTHING: Layout = (Repeat(0, Count(), (Line(items=1),)),)
_SEARCHED_SAMPLES = 12
_LINES_BUDGET = 4_000_000  # Read in all, so that a search ends soon on any input.
_MAX_PARTS, _MAX_DEPTH, _MAX_WIDTH, _MAX_KINDS = 12, 2, 12, 6
_UNCOUNTED = 4.0
_BOUNDS = (4.0, 5.5, 7.0, 9.0, 12.0, 18.0, 30.0)
_FORMS = ((1, 0, 0.0), (1, -1, 0.25), (1, 1, 0.6), (2, 0, 0.6))  # Factor, offset, cost.


class _Cursor(NamedTuple):
    lines: Lines
    at: int
    scope: Scope

    @property
    def line(self) -> tuple[Token, ...]:
        return self.lines[self.at] if self.at < len(self.lines) else ()


def infer(samples: Sequence[Lines]) -> Layout:
    """A layout that every sample follows; `ANYTHING` at worst."""
    searched = list(samples[:_SEARCHED_SAMPLES])
    for _ in range(_SEARCHED_SAMPLES):
        layout = _Search().best([_Cursor(lines, 0, {}) for lines in searched])
        misfit = next((lines for lines in samples if not _fits(layout, lines)), None)
        if misfit is None:
            return layout
        searched.append(misfit)
    return ANYTHING


def _fits(layout: Layout, lines: Lines) -> bool:
    try:
        parse(layout, lines)
    except Misfit:
        return False
    return True


def _scalars(before: Layout) -> list[int]:
    return [field for part in before if isinstance(part, Line) for field in part.scalars]


def _next_field(before: Layout) -> int:
    lists = (field for part in parts_in(before) for field in lists_of(part))
    return 1 + max((*lists, *_scalars(tuple(parts_in(before)))), default=-1)


def _counts(before: Layout, *, for_rows: bool) -> list[tuple[float, Count]]:
    """In `n m`, n more often counts an array and m the rows. A count is seldom used twice."""
    used = {part.count.field for part in parts_in(before)}
    fields = _scalars(before)[-_MAX_WIDTH:]
    ranked = [
        (cost + 0.1 * (field in used) + 0.005 * rank, Count(field, factor, offset))
        for rank, field in enumerate(fields[::-1] if for_rows else fields)
        for factor, offset, cost in _FORMS
    ]
    return sorted(ranked, key=lambda each: each[0])


class _Search:
    def __init__(self) -> None:
        self._bound, self._budget = 0.0, _LINES_BUDGET

    def best(self, cursors: list[_Cursor]) -> Layout:
        best = ANYTHING
        for self._bound in _BOUNDS:  # Low ones first: there are far fewer cheap layouts.
            for cost, layout, ends in self._layouts((), (), cursors, 0.0):
                if cost < self._bound and not any(any(end.lines[end.at :]) for end in ends):
                    self._bound, best = cost, layout
            if best is not ANYTHING:
                break
        return best

    def _layouts(
        self, outer: Layout, layout: Layout, cursors: list[_Cursor], cost: float
    ) -> Iterator[tuple[float, Layout, list[_Cursor]]]:
        """Every affordable way to go on from `layout`. `outer` ends in the Repeat being filled."""
        is_spent = self._budget < 0 or len(layout) == _MAX_PARTS or cost + 0.5 >= self._bound
        if is_spent or all(each.at >= len(each.lines) for each in cursors):
            return
        for total, part in self._parts((*outer, *layout), cursors, cost):
            if total < self._bound and (moved := self._advanced(part, cursors)):
                yield total, (*layout, part), moved
                yield from self._layouts(outer, (*layout, part), moved, total)

    def _advanced(self, part: Part, cursors: list[_Cursor]) -> list[_Cursor] | None:
        moved = []
        for lines, at, scope in cursors:
            self._budget -= 30
            if self._budget < 0:
                return None
            try:
                record, end = read((part,), lines, at, scope)
            except Misfit:
                return None
            self._budget -= end - at
            moved.append(_Cursor(lines, end, {**scope, **record.cells}))
        return moved if any(a.at > b.at for a, b in zip(moved, cursors, strict=True)) else None

    def _parts(
        self, before: Layout, cursors: list[_Cursor], cost: float
    ) -> Iterator[tuple[float, Part]]:
        field = _next_field(before)
        widths = {len(cursor.line) for cursor in cursors}
        counted = [
            (price, line)
            for price, line in _counted_lines(before, field, cursors)
            if self._advanced(line, cursors)
        ]
        yield from ((cost + price, line) for price, line in counted)
        is_grid = any(
            not line.scalars and price < 1.1 and (line.joined or max(widths) > 2)
            for price, line in counted
        )
        depth = sum(isinstance(part, Repeat) and not part.body for part in before)
        counts = [*_counts(before, for_rows=True), *([] if depth else [(_UNCOUNTED, Count())])]
        counts = [(price, count) for price, count in counts if cost + price + 1 < self._bound]
        for price, count in counts:
            if table := _table(field, count, cursors):
                yield cost + price + 0.9 + 0.1 * len(lists_of(table)) + 1.5 * is_grid, table
        if len(widths) == 1 and (width := max(widths)) <= _MAX_WIDTH:
            yield cost + 0.5 + 0.5 * width, Line(tuple(range(field, field + width)))
        for price, count in counts if depth < _MAX_DEPTH else []:
            if count.factor == 1 and (starts := _non_empty(count, cursors)):
                opened = (*before, Repeat(field, count, ()))
                for total, body, _ in self._layouts(opened, (), starts, cost + price + 1):
                    yield total, Repeat(field, count, body)
        yield cost + 1 + _UNCOUNTED, Line(items=field)


def _counted_lines(
    before: Layout, field: int, cursors: list[_Cursor]
) -> Iterator[tuple[float, Line]]:
    firsts = [cursor.line[0] for cursor in cursors if cursor.line]
    lengths = {len(str(token)) for token in firsts}
    # That 100 has three digits and follows a 3 says little.
    is_text = any(isinstance(t, str) for t in firsts) or len(lengths) > 2 or max({0, *lengths}) > 4
    for price, count in _counts(before, for_rows=False):
        yield 0.9 + price, Line(items=field, count=count)
        if is_text:
            yield 0.85 + price, Line(items=field, count=count, joined=True)
    for width in (1, 2, 3):
        scalars = tuple(range(field, field + width))
        for own in scalars:
            yield 2.2 + 0.5 * width, Line(scalars, field + width, Count(own))
            if any(isinstance(token, str) for token in cursors[0].line[width:]):
                yield 0.9 + 0.5 * width, Line(scalars, field + width, Count(own), joined=True)


def _non_empty(count: Count, cursors: list[_Cursor]) -> list[_Cursor]:
    """The cursors with at least one record ahead; none if the count is impossible for any."""
    with suppress(Misfit):
        sizes = [(cursor, count.within(cursor.scope)) for cursor in cursors]
        if all((size or 0) <= len(cursor.lines) - cursor.at for cursor, size in sizes):
            return [cursor for cursor, size in sizes if size != 0]
    return []


def _table(field: int, count: Count, cursors: list[_Cursor]) -> Rows | None:
    rows: Lines = []
    for lines, at, scope in _non_empty(count, cursors):
        rows += lines[at : at + min(count.within(scope) or 2000, 2000)]
    if not rows or not all(rows) or max(map(len, rows)) > _MAX_WIDTH:
        return None
    forms = sorted({(row[0], len(row)) for row in rows}, key=str)
    kinds, widths = dict(forms), {width for _, width in forms}
    if len(kinds) == len(forms) <= _MAX_KINDS and _are_kinds(list(kinds), widths, rows):
        fields = iter(range(field + 1, field + 1 + _MAX_KINDS * _MAX_WIDTH))
        columns = [tuple(next(fields) for _ in range(width - 1)) for width in kinds.values()]
        return Rows((field,), count, tuple(zip(kinds, columns, strict=True)))
    return Rows(tuple(range(field, field + max(widths))), count) if len(widths) == 1 else None


def _are_kinds(firsts: list[Token], widths: set[int], rows: Lines) -> bool:
    """Whether the first tokens name kinds of query, rather than being values."""
    if len(rows) < 2 * len(firsts) and not any(isinstance(first, str) for first in firsts):
        return False
    if len(widths) > 1:
        return True
    if all(isinstance(first, str) for first in firsts):
        return max(widths) > 1
    seconds = {row[1] for row in rows if len(row) > 2}
    return set(firsts) <= {0, 1, 2, 3} and len(firsts) > 1 and len(seconds) > len(firsts) + 1
