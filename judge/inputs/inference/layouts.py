"""Find the layouts that explain all samples most cheaply, by branch and bound.

A layout is a block whose items allow any word. A line that a count explains is cheap. Loose numbers
cost more, and "as many as there are" most.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from judge.inputs.description.bounds import Variables, formula
from judge.inputs.description.reading import no_variables, reader_of
from judge.inputs.description.scanning import Lines, Misfit, Scanner
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Expression,
    Item,
    Row,
    Span,
    items_within,
    names_in,
)
from judge.kit import Rejected

OPEN: Span = (1, 10**9)  # As many as there are.
ANYTHING: Block = (
    (Item(kind="group", count=OPEN, alternatives=(((Item(kind="ints", count=OPEN),),),)),),
)
_Line = tuple[Item, ...]
_SEARCHED_SAMPLES = 12
_BUDGET, _COST_OF_A_TRY = 700_000, 12  # In lines read, so that a search ends soon on any input.
_MAX_LINES, _MAX_DEPTH, _MAX_WIDTH, _MAX_KINDS, _GLIMPSE = 12, 2, 12, 8, 2000
_UNCOUNTED = 4.0
_BOUNDS = (4.0, 5.5, 7.0, 9.0, 12.0, 18.0, 30.0)
_CLOSE = 0.3  # A layout that costs only this much more is as plausible.


class _Cursor(NamedTuple):
    lines: Lines
    at: int
    variables: Variables

    @property
    def line(self) -> list[Any]:
        """The next that is not empty."""
        ahead = (self.lines[at] for at in range(self.at, len(self.lines)))
        return next(filter(None, ahead), [])


class _Context(NamedTuple):
    before: Block = ()  # The lines so far, of this block and those around it.
    depth: int = 0

    @property
    def names(self) -> list[str]:
        return [item.name for line in self.before for item in line if item.name]

    def is_within(self, count: Span) -> bool:
        """Whether a group around this block has that count."""
        return _group(count) in self.before

    def price_of_rows(self, count: Span) -> float:
        """Rows seldom have the count of a group that they are in."""
        return 2.0 * self.is_within(count)

    def fresh(self, count: int) -> _Line:
        start = len(self.names)
        return tuple(Item(kind="int", name=f"v{at}") for at in range(start, start + count))


def layouts_of(samples: Sequence[Lines]) -> list[Block]:
    """The best first, then any that are nearly as good. `ANYTHING` at worst."""
    last = samples[0][-1]
    if set(last) in ({0}, {-1}) and all(len(s) > 1 and s[-1] == last for s in samples):
        best = _layouts_of([lines[:-1] for lines in samples])[0]
        if (
            len(best) == 1
            and best[0][0].count == OPEN
            and best != ANYTHING
            and not _is_counted(samples)
        ):
            return [(*best, tuple(Item(kind="int", values=(end, end)) for end in last))]
    return _layouts_of(samples)


def _is_counted(samples: Sequence[Lines]) -> bool:
    return all(item.count != OPEN for item in items_within(_layouts_of(samples)[0]))


def _layouts_of(samples: Sequence[Lines]) -> list[Block]:
    searched, search = list(samples[:_SEARCHED_SAMPLES]), _Search()
    for _ in range(_SEARCHED_SAMPLES):
        found = search.best([_Cursor(lines, 0, no_variables()) for lines in searched])
        others = samples[_SEARCHED_SAMPLES:]
        misfit = next((lines for lines in others if row_of(found[0], lines) is None), None)
        if misfit is None:
            return found[:1] if others else found
        searched.append(misfit)
    return [ANYTHING]


def row_of(layout: Block, lines: Lines) -> Row | None:
    scanner = Scanner(lines)
    try:
        row: Row = reader_of(layout, scanner)(no_variables())
        scanner.end()
    except Misfit:
        return None
    return row


def _counts(context: _Context, *, for_table: bool) -> list[tuple[float, Span]]:
    """In `n m`, n more often counts an array and m a table. A count is seldom used twice."""
    used = names_in(*(item.count[0] for item in items_within(context.before)))
    names, forms = context.names[-_MAX_WIDTH:], list[tuple[float, Expression]]()
    for at, name in enumerate(names):
        cost = 0.1 * (name in used) + 0.005 * (len(names) - 1 - at if for_table else at)
        cost += 0.02 * (name not in used and bool(used & set(names[at + 1 :])))
        is_outer = context.is_within((name, name))
        forms += [(cost, name), (0.25 + 0.01 * at + 0.5 * is_outer, ("-", name, 1))]
        forms += [(cost + 0.6 + 0.4 * for_table, ("+", name, 1)), (cost + 0.6, ("*", 2, name))]
        forms += [(0.5 + 0.4 * for_table + 0.01 * at, ("^", 2, name))]
    forms += [(0.9, ("*", a, b)) for a, b in combinations(names[:3], 2)]
    if context.depth and not for_table and names:  # Triangles.
        forms += [(0.5, ROW), (0.7, ("-", names[0], ROW))]
    return sorted(((cost, (form, form)) for cost, form in forms), key=lambda each: each[0])


def _count_at(count: Span, cursor: _Cursor) -> int:
    try:
        return (
            len(cursor.lines) - cursor.at if count == OPEN else formula(count[0])(cursor.variables)
        )
    except Rejected:
        return -1


def _group(count: Span, *alternatives: Block) -> _Line:
    return (Item(kind="group", count=count, alternatives=alternatives),)


class _Search:
    def __init__(self) -> None:
        self._bound, self._budget = 0.0, _BUDGET

    def best(self, cursors: list[_Cursor]) -> list[Block]:
        found: dict[Block, float] = {}
        self._budget = max(self._budget, 8 * sum(len(each.lines) for each in cursors))
        for self._bound in _BOUNDS:  # Low ones first: there are far fewer cheap layouts.
            for cost, layout, ends in self._layouts(_Context(), (), cursors, 0.0):
                if not any(end.line for end in ends):
                    found[layout] = cost
                    self._bound = min(self._bound, cost + _CLOSE)
            if found:
                close = (layout for layout, cost in found.items() if cost < self._bound)
                return sorted(close, key=found.__getitem__)
        return [ANYTHING]

    def _layouts(
        self, outer: _Context, layout: Block, cursors: list[_Cursor], cost: float
    ) -> Iterator[tuple[float, Block, list[_Cursor]]]:
        """Every affordable way to go on from `layout`."""
        if self._budget < 0 or len(layout) == _MAX_LINES or cost >= self._bound:
            return
        context = outer._replace(before=(*outer.before, *layout))
        # A row as long as its group is a matrix's. With more lines after it, it is rather `n k`.
        cost += 0.4 * (len(layout) == 1 and outer.is_within(layout[0][0].count))
        for total, line in self._lines(context, cursors, cost):
            if total < self._bound and (moved := self._advanced(line, cursors)):
                yield total, (*layout, line), moved
                yield from self._layouts(outer, (*layout, line), moved, total)

    def _advanced(self, line: _Line, cursors: list[_Cursor]) -> list[_Cursor] | None:
        moved, scanner = [], Scanner([])
        read = reader_of((line,), scanner)
        for lines, at, outer in cursors:
            if self._budget < 0:
                return None
            scanner.lines, variables = lines, outer.copy()
            scanner.go(at, 0)
            try:
                read(variables)
                scanner.end_line()
            except Misfit:
                return None
            finally:
                self._budget -= _COST_OF_A_TRY + scanner.at - at
            moved.append(_Cursor(lines, min(scanner.at, len(lines)), variables))
        return moved if any(a.at > b.at for a, b in zip(moved, cursors, strict=True)) else None

    def _lines(
        self, context: _Context, cursors: list[_Cursor], cost: float
    ) -> Iterator[tuple[float, _Line]]:
        nexts = [each.lines[each.at] for each in cursors if each.at < len(each.lines)]
        if nexts and not any(nexts):  # Programs that read by lines need these kept.
            yield cost - 0.01, (Item(kind="literal"),)
        widths = {len(cursor.line) for cursor in cursors}
        if widths == {0} or cost + 0.5 >= self._bound:
            return
        counted = [each for each in _counted(context, cursors) if self._advanced(each[1], cursors)]
        yield from ((cost + price, line) for price, line in counted)
        widest = [line[0] for price, line in counted if len(line) == 1 and price < 1.1]
        uncounted = [] if context.depth else [(_UNCOUNTED, OPEN)]
        for price, count in (*_counts(context, for_table=True), *uncounted):
            rows = _rows(count, cursors) if cost + price + 1 < self._bound else []
            if forms := _table(context, count, rows):
                columns = sum(len(form[0]) - bool(forms[1:]) for form in forms)
                price += 0.9 + 0.1 * columns + 0.4 * max(columns - 4, 0) * (not forms[1:])
                price += 0.7 * (_sign(count) == "-" and not _may_be_tree(count, cursors))
                price += 0.9 * bool(
                    forms[1:] and _sign(count)
                )  # Queries have a count to themselves.
                price += 0.7 * any(_is_grid(context, count, each, max(widths)) for each in widest)
                price += _strain(context, count, forms, rows)
                yield cost + price, _group(count, *forms)
        if len(widths) == 1 and (width := max(widths)) <= _MAX_WIDTH:
            yield cost + 0.6 + 0.4 * width, context.fresh(width)
        counts = (*_counts(context, for_table=False), *uncounted)
        for price, count in counts if context.depth < _MAX_DEPTH else ():
            price += {"-": 0.7, "+": 0.3, "^": 1.3, "*": 1.3}.get(_sign(count), 0)
            price += context.price_of_rows(count)
            if cost + price + 1.3 < self._bound and (starts := _first_rows(count, cursors)):
                inner = _Context((*context.before, _group(count)), context.depth + 1)
                for total, body, _ in self._layouts(inner, (), starts, cost + price + 0.8):
                    yield total, _group(count, body)
        yield cost + 1 + _UNCOUNTED, (Item(kind="ints", count=OPEN),)


def _sign(count: Span) -> str:
    return count[0][0] if isinstance(count[0], tuple) else ""


def _strain(context: _Context, count: Span, forms: tuple[Block, ...], rows: Lines) -> float:
    """What speaks for a few test cases of several lines each, which many tables fit by chance."""
    strain = 1.3 * (_sign(count) in ("*", "^") and not context.depth)
    strain += context.price_of_rows(count)
    if not forms[1:]:
        is_mixed = any(len(set(map(_is_number, column))) > 1 for column in zip(*rows, strict=True))
        last = context.before[-1][0] if context.before else None
        is_again = last is not None and bool(last.alternatives) and last.count == count
        return strain + 0.65 * is_again + 0.6 * is_mixed
    kinds = Counter(row[0] for row in rows if type(row[0]) is int)
    gaps = max(kinds, default=0) > len(kinds)
    is_bare = any(len(row) == 1 and row[0] in kinds for row in rows)
    return strain + 0.6 * gaps + 0.5 * is_bare + 0.2 * list(kinds.values()).count(1)


def _is_number(word: int | str) -> bool:
    return isinstance(word, int) or word[-1].isdigit()


def _may_be_tree(count: Span, cursors: list[_Cursor]) -> bool:
    return all(
        len(row) in (2, 3, 4) and all(type(end) is int and 0 <= end <= size + 1 for end in row[:2])
        for each in cursors
        for size in [_count_at(count, each)]
        for row in each.lines[each.at : each.at + min(size, _GLIMPSE)]
    )


def _is_grid(context: _Context, rows: Span, row: Item, width: int) -> bool:
    """Whether a table is more likely a grid, as in `n m` and `n`, where `3 m` starts a graph."""
    header = next((line for line in reversed(context.before) if line[0].name), ())
    is_first = bool(header) and rows[0] == header[0].name
    return row.kind == "chars" or width > 4 or (is_first and width > 1 + (row.count == rows))


def _counted(context: _Context, cursors: list[_Cursor]) -> Iterator[tuple[float, _Line]]:
    """Arrays and strings whose length is given: earlier, or in the same line."""
    lines = [cursor.line for cursor in cursors]
    firsts = [line[0] for line in lines if line]
    lengths = {len(str(word)) for word in firsts}
    # That 100 has three digits and follows a 3 says little.
    is_text = any(isinstance(word, str) for word in firsts) or len(lengths) > 2 or max(lengths) > 4
    is_text |= (
        max(lengths) > 1 and set("".join(map(str, firsts))) == {"0", "1"} and bool(context.depth)
    )
    for price, count in _counts(context, for_table=False):
        length = _count_at(count, cursors[0])
        if length in (0, len(lines[0])):
            yield 0.9 + price, (Item(kind="ints", count=count),)
        # Here only the first case is seen, and the others have yet to bear it out.
        if (is_text or context.depth) and length in (0, len("".join(map(str, lines[0][:1])))):
            yield (0.85 if is_text else 0.92) + price, (Item(kind="chars", count=count),)
    for width in range(1, min(4, len(lines[0]) + 1)):
        heads, rest = context.fresh(width), lines[0][width:]
        for head, word in zip(heads, lines[0], strict=False):
            forms: tuple[Expression, ...] = (head.name, ("+", head.name, 1), ("*", 2, head.name))
            for price, form in zip((0, 0.6, 0.6), forms if type(word) is int else (), strict=False):
                if formula(form)({head.name: word}) == len(rest):
                    yield 2.2 + 0.5 * width + price, (*heads, Item(kind="ints", count=(form, form)))
            if len(rest) == 1 and isinstance(rest[0], str) and len(rest[0]) == word:
                yield 0.9 + 0.5 * width, (*heads, Item(kind="chars", count=(head.name, head.name)))


def _first_rows(count: Span, cursors: list[_Cursor]) -> list[_Cursor]:
    """The cursors with at least one row ahead; none if the count is impossible for any."""
    sizes = [(cursor, _count_at(count, cursor)) for cursor in cursors]
    if not all(0 <= size <= len(each.lines) - each.at for each, size in sizes):
        return []
    return [each._replace(variables=each.variables | {ROW: 1}) for each, size in sizes if size]


def _rows(count: Span, cursors: list[_Cursor]) -> Lines:
    return [
        row
        for each in _first_rows(count, cursors)
        for row in each.lines[each.at : each.at + min(_count_at(count, each), _GLIMPSE)]
    ]


def _table(context: _Context, count: Span, rows: Lines) -> tuple[Block, ...]:
    """The forms of its rows: one, or one for each kind of query."""
    if not rows or not all(rows) or max(map(len, rows)) > _MAX_WIDTH:
        return ()
    forms = sorted({(row[0], len(row)) for row in rows}, key=str)
    kinds, widths = dict(forms), {width for _, width in forms}
    if len(kinds) == len(forms) <= _MAX_KINDS and _are_kinds(kinds, widths, rows, _sign(count)):
        return tuple(((_key(kind), *context.fresh(width - 1)),) for kind, width in kinds.items())
    return ((context.fresh(max(widths)),),) if len(widths) == 1 else ()


def _key(word: int | str) -> Item:
    if isinstance(word, int):
        return Item(kind="int", values=(word, word))
    return Item(kind="literal", text=word)


def _are_kinds(kinds: dict[Any, int], widths: set[int], rows: Lines, sign: str) -> bool:
    """Whether the first words name kinds of query, rather than being values or lengths."""
    if all(isinstance(first, str) for first in kinds):
        is_short = all(len(first) == 1 and not first.islower() for first in kinds)
        is_sure = len(widths) > 1 or len(rows) > len(kinds) or is_short
        return max(widths) > 1 and is_sure and not any(map(str.isdigit, "".join(kinds)))
    if not set(kinds) <= set(range(10)):
        return False
    if len(widths) > 1:
        is_ragged = len({width - first for first, width in kinds.items()}) == 1
        return not is_ragged or set(kinds) == {1, 2}
    if sign or rows == sorted(rows, key=lambda row: row[0]):  # As edges are often listed.
        return False
    seconds = {row[1] for row in rows if len(row) > 2}
    is_few = set(kinds) <= {0, 1, 2, 3} and 2 <= len(kinds) <= len(rows) / 2
    return is_few and len(seconds) > len(kinds) + (len(rows) > 12)
