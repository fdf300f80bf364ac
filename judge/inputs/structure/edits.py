"""Edits that keep an input consistent: counts with what they count, ids with what they name.

They return a new record, and do not ask whether the shape still allows it.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, TypeVar

from judge.inputs.structure import traits
from judge.inputs.structure.layout import (
    Cells,
    Line,
    Part,
    Record,
    Route,
    Rows,
    lists_of,
    parts_in,
)
from judge.inputs.structure.shape import Shape

T = TypeVar("T")


def record_at(record: Record, path: Route) -> Record:
    for field, index in path:
        record = record.groups[field][index]
    return record


def changed(record: Record, path: Route, change: Callable[[Record], Record]) -> Record:
    if not path:
        return change(record)
    (field, index), group = path[0], list(record.groups[path[0][0]])
    group[index] = changed(group[index], path[1:], change)
    return Record(record.cells, record.groups | {field: tuple(group)})


def with_cells(record: Record, path: Route, cells: dict[int, Cells]) -> Record:
    """With other values in some fields. A list must keep its length."""
    return changed(record, path, lambda inner: Record(inner.cells | cells, inner.groups))


def dimensions(shape: Shape, record: Record) -> Iterator[tuple[int, int]]:
    """What can be made fewer in this record, and how many there are.

    That is a scalar that counts something or bounds ids, or a list that nothing counts.
    """
    scalars = shape.counts | {each.scalar for each in shape.ids.values()}
    for field in sorted(scalars & record.cells.keys()):
        if isinstance(size := record.cells[field][0], int):
            yield field, size
    for part in parts_in(shape.layout):
        for field in lists_of(part)[:1] if part.count.field is None else ():
            if items := record.cells.get(field) or record.groups.get(field):
                yield field, len(items)


def without(
    shape: Shape, record: Record, dimension: int, gone: Collection[int], *, merge: bool = False
) -> Record:
    """Remove some positions, counted from 0, from one of the record's own `dimensions`.

    The ids of the others close up. A row that names a removed vertex goes too, or with `merge`,
    and always in a tree, it names a surviving neighbour instead.
    """
    return _Removal(shape, dimension, gone, merge).applied(record)


def _kept(items: Sequence[T], gone: Collection[int]) -> tuple[T, ...]:
    return tuple([item for position, item in enumerate(items) if position not in gone])


class _Removal:
    def __init__(self, shape: Shape, dimension: int, gone: Collection[int], merge: bool) -> None:
        self.shape, self.dimension, self.merge = shape, dimension, merge
        self.gone, self.in_order = set(gone), sorted(gone)
        self.ids = {f: each.first for f, each in shape.ids.items() if each.scalar == dimension}
        self.parts = list(parts_in(shape.layout))
        self.heirs: dict[int, int] = {}

    def applied(self, record: Record) -> Record:
        for part in self.parts:
            if not self.heirs:
                self._find_heirs(part, record)
        return self._inside(record)

    def _edge_columns(self, part: Part) -> tuple[int, ...]:
        ends = part.columns[:2] if isinstance(part, Rows) else ()
        are_ids = len(ends) == 2 and all(end in self.ids for end in ends)
        return ends if are_ids and self.shape.has(traits.no_loops, *ends) else ()

    def _find_heirs(self, part: Part, record: Record) -> None:
        """Each removed vertex merges into the nearest one that stays."""
        edges: list[tuple[Any, Any]] = []
        if (ends := self._edge_columns(part)) and ends[0] in record.cells:
            first = self.ids[ends[0]]
            edges = [
                (a - first, b - first)
                for a, b in traits.pairs(*map(record.cells.__getitem__, ends))
            ]
        elif isinstance(part, Line) and part.items in self.ids and part.items in record.cells:
            if self.shape.has(traits.rooted, part.items):
                parents = traits.present(record.cells[part.items])
                self._inherit_upwards([0, *(p - self.ids[part.items] for p in parents)])
            return
        neighbours = defaultdict(list)
        for a, b in edges:
            for end, other in ((a, b), (b, a)):
                if other in self.gone:
                    neighbours[end].append(other)
        queue = [vertex for vertex in neighbours if vertex not in self.gone]
        for vertex in queue:
            for other in neighbours[vertex]:
                if other not in self.heirs:
                    self.heirs[other] = self.heirs.get(vertex, vertex)
                    queue.append(other)

    def _inherit_upwards(self, parents: list[int]) -> None:
        for vertex in self.in_order:
            trail = []
            while vertex in self.gone and vertex not in self.heirs and 0 < vertex < len(parents):
                self.heirs[vertex] = 0  # So that a cycle ends the climb.
                trail.append(vertex)
                vertex = parents[vertex]
            self.heirs |= dict.fromkeys(trail, self.heirs.get(vertex, vertex))

    def _renumbered(self, cells: Cells, first: int) -> Cells:
        def new(position: int) -> int:
            position = self.heirs.get(position, position)
            return max(position - bisect_left(self.in_order, position + 1), 0)

        return tuple([new(c - first) + first if isinstance(c, int) else c for c in cells])

    def _inside(self, record: Record) -> Record:
        cells = dict(record.cells)
        groups = {field: tuple(map(self._inside, group)) for field, group in record.groups.items()}
        for field in self.ids.keys() & cells.keys():
            cells[field] = self._renumbered(cells[field], self.ids[field])
        orphans: dict[int, set[int]] = defaultdict(set)
        for part in self.parts:
            fields = lists_of(part)
            if not fields or (fields[0] not in cells and fields[0] not in groups):
                continue
            owner = fields[0] if part.count.field is None else part.count.field
            if owner == self.dimension:
                rows = self._rows_counted(part, record, cells)
                cells |= {f: self._rest(f, record, cells, rows) for f in fields if f in cells}
                groups |= {f: _kept(groups[f], rows) for f in fields if f in groups}
            elif isinstance(part, Rows) and owner in cells:
                orphans[owner] |= self._rows_orphaned(part, record, cells)
        is_scalar = not any(self.dimension in lists_of(part) for part in self.parts)
        if is_scalar and self.dimension in cells:
            cells[self.dimension] = (traits.present(cells[self.dimension])[0] - len(self.gone),)
        edited = Record(cells, groups)
        for owner, rows in orphans.items():
            if rows:
                removal = _Removal(self.shape, owner, rows, merge=True)
                removal.ids = {}
                edited = removal._inside(edited)
        return edited

    def _rest(self, field: int, old: Record, cells: dict[int, Cells], rows: set[int]) -> Cells:
        is_permutation = field in self.ids and len(set(old.cells[field])) == len(cells[field])
        if is_permutation and old.cells.get(self.dimension) == (len(cells[field]),):
            return ranked(_kept(old.cells[field], rows), self.ids[field])
        return _kept(cells[field], rows)

    def _rows_counted(self, part: Part, old: Record, cells: dict[int, Cells]) -> set[int]:
        factor, offset = part.count.factor, part.count.offset
        if offset == -1 and (ends := self._edge_columns(part)):
            loops = {
                i for i, (a, b) in enumerate(traits.pairs(cells[ends[0]], cells[ends[1]])) if a == b
            }
            if len(loops) == len(self.gone):
                return loops
        rows = {factor * at + offset + extra for at in self.gone for extra in range(factor)}
        if -1 in rows:  # The first has no row of its own, so the first survivor's goes.
            rows = rows - {-1} | {next(i for i in range(len(rows) + 1) if i not in rows)}
        return rows

    def _rows_orphaned(self, part: Rows, old: Record, cells: dict[int, Cells]) -> set[int]:
        if not self.merge:
            return {
                row
                for field in self.ids.keys() & set(lists_of(part))
                for row, cell in enumerate(old.cells[field])
                if isinstance(cell, int) and cell - self.ids[field] in self.gone
            }
        if not (ends := self._edge_columns(part)):
            return set()
        edges = list(map(frozenset, traits.pairs(cells[ends[0]], cells[ends[1]])))
        rows = {row for row, edge in enumerate(edges) if len(edge) == 1}
        if self.shape.has(traits.no_repeats, *ends):
            firsts = {edge: row for row, edge in reversed(list(enumerate(edges)))}
            rows |= {row for row, edge in enumerate(edges) if firsts[edge] != row}
        return rows


def ranked(cells: Cells, first: int) -> Cells:
    """The smallest numbers from `first` that compare as these do."""
    rank = {value: at for at, value in enumerate(sorted(set(traits.present(cells))), first)}
    return tuple([rank.get(cell) for cell in cells])
