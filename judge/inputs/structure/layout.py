"""How an input is laid out, and reading and writing inputs by a layout.

Every place in a layout that holds values is a *field*, known by a number: a scalar such as n, an
array, a string, a table's column. A `Record` has the cells of each field; a scalar has one cell.
"""

import re
from collections.abc import Iterator, Mapping

from judge.base.records import record

Token = int | str
Cells = tuple[Token | None, ...]  # None: this row of the table is of another kind.
Scope = Mapping[int, Cells]  # The fields of a record and of the records around it.
Lines = list[tuple[Token, ...]]
Route = tuple[tuple[int, int], ...]  # The way to a nested record: a Repeat's field, an index, ...

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")


class Misfit(Exception):
    """The text does not follow the layout."""


@record
class Count:
    """How many there are: `factor * field + offset`. With no field, all that are left."""

    field: int | None = None
    factor: int = 1
    offset: int = 0

    def within(self, scope: Scope) -> int | None:
        if self.field is None:
            return None
        value = scope[self.field][0]
        if not isinstance(value, int) or value * self.factor + self.offset < 0:
            raise Misfit
        return value * self.factor + self.offset


@record
class Line:
    """Scalars, and then perhaps an array, or a string with one cell for each character."""

    scalars: tuple[int, ...] = ()
    items: int | None = None
    count: Count = Count()
    joined: bool = False


@record
class Rows:
    """Lines of one form. With `kinds`, a line's first token says which columns follow it."""

    columns: tuple[int, ...]
    count: Count
    kinds: tuple[tuple[Token, tuple[int, ...]], ...] = ()


@record
class Repeat:
    """Records of one layout: the cases of a multi-test file, or the rows of a grid."""

    field: int
    count: Count
    body: "Layout"


Part = Line | Rows | Repeat
Layout = tuple[Part, ...]


@record
class Record:
    """Never changed in place: edits share what they leave alone."""

    cells: dict[int, Cells]
    groups: dict[int, tuple["Record", ...]]


def lists_of(part: Part) -> tuple[int, ...]:
    """The fields that hold as many items as the part's count says."""
    if isinstance(part, Line):
        return () if part.items is None else (part.items,)
    if isinstance(part, Rows):
        return (*part.columns, *(field for _, fields in part.kinds for field in fields))
    return (part.field,)


def parts_in(layout: Layout) -> Iterator[Part]:
    """At any depth, in the order of the text."""
    for part in layout:
        yield part
        if isinstance(part, Repeat):
            yield from parts_in(part.body)


def records(
    record: Record, path: Route = (), outer: Scope | None = None
) -> Iterator[tuple[Route, Record, Scope]]:
    """The record and all those nested in it, outermost first."""
    scope = {**outer, **record.cells} if outer else record.cells
    yield path, record, scope
    for field, group in record.groups.items():
        for index, inner in enumerate(group):
            yield from records(inner, (*path, (field, index)), scope)


def split(data: bytes) -> Lines:
    lines = data.decode(errors="surrogateescape").rstrip().split("\n")
    is_integer = _INTEGER.fullmatch
    return [tuple([int(t) if is_integer(t) else t for t in line.split()]) for line in lines]


def parse(layout: Layout, lines: Lines) -> Record:
    record, end = read(layout, lines, 0, {})
    if any(lines[end:]):
        raise Misfit
    return record


def read(layout: Layout, lines: Lines, at: int, outer: Scope) -> tuple[Record, int]:
    """One record from line `at`, and the line after it."""
    record, scope = Record({}, {}), dict(outer)
    for part in layout:
        if isinstance(part, Repeat):
            record.groups[part.field], at = _read_repeat(part, lines, at, scope)
            continue
        if isinstance(part, Line):
            cells, at = _read_line(part, lines, at, scope)
        else:
            cells, at = _read_table(part, lines, at, scope)
        record.cells.update(cells)
        scope.update(cells)
    return record, at


def _read_line(part: Line, lines: Lines, at: int, scope: Scope) -> tuple[Scope, int]:
    line = lines[at] if at < len(lines) else ()
    if len(line) < len(part.scalars):
        raise Misfit
    cells: dict[int, Cells] = {f: (token,) for f, token in zip(part.scalars, line, strict=False)}
    rest = line[len(part.scalars) :]
    count = 0 if part.items is None else part.count.within({**scope, **cells})
    if part.items is not None:
        if count == 0 and line and not part.scalars:  # An empty array's line may be left out.
            return {part.items: ()}, at
        if part.joined and len(rest) > 1:
            raise Misfit
        rest = tuple(str(rest[0])) if part.joined and rest else rest
        cells[part.items] = rest
    if count not in (None, len(rest)):
        raise Misfit
    return cells, at + 1


def _read_table(part: Rows, lines: Lines, at: int, scope: Scope) -> tuple[Scope, int]:
    count = part.count.within(scope)
    rows = lines[at:] if count is None else lines[at : at + count]
    if count not in (None, len(rows)):
        raise Misfit
    if not part.kinds:
        if set(map(len, rows)) - {len(part.columns)}:
            raise Misfit
        columns = list(zip(*rows, strict=True)) or [()] * len(part.columns)
        return dict(zip(part.columns, columns, strict=True)), at + len(rows)
    widths = {kind: 1 + len(fields) for kind, fields in part.kinds}
    if not all(row and widths.get(row[0]) == len(row) for row in rows):
        raise Misfit
    cells: dict[int, Cells] = {part.columns[0]: tuple(row[0] for row in rows)}
    for kind, fields in part.kinds:
        for position, field in enumerate(fields, 1):
            cells[field] = tuple(row[position] if row[0] == kind else None for row in rows)
    return cells, at + len(rows)


def _read_repeat(
    part: Repeat, lines: Lines, at: int, scope: Scope
) -> tuple[tuple[Record, ...], int]:
    count = part.count.within(scope)
    if count is not None and count > len(lines) - at:
        raise Misfit
    group: list[Record] = []
    while at < len(lines) if count is None else len(group) < count:
        record, after = read(part.body, lines, at, scope)
        if after == at:
            raise Misfit
        group.append(record)
        at = after
    return tuple(group), at


def render(layout: Layout, record: Record) -> bytes:
    return "\n".join([*_written(layout, record), ""]).encode(errors="surrogateescape")


def _written(layout: Layout, record: Record) -> Iterator[str]:
    for part in layout:
        if isinstance(part, Repeat):
            for inner in record.groups[part.field]:
                yield from _written(part.body, inner)
        elif isinstance(part, Line):
            words = [str(record.cells[field][0]) for field in part.scalars]
            if part.items is not None and (items := record.cells[part.items]):
                words.append(("" if part.joined else " ").join(map(str, items)))
            yield " ".join(words)
        else:
            rows = zip(*(record.cells[field] for field in lists_of(part)), strict=True)
            if part.kinds:
                yield from (" ".join(str(c) for c in row if c is not None) for row in rows)
            else:
                yield from map(" ".join(["%s"] * len(part.columns)).__mod__, rows)
