"""Change an input's values and their order, but never its size."""

from collections.abc import Callable
from random import Random
from typing import Any, NamedTuple

from judge.inputs.structure import traits
from judge.inputs.structure.edits import changed, with_cells
from judge.inputs.structure.layout import Cells, Line, Record, Scope, lists_of, parts_in, records
from judge.inputs.structure.shape import Shape
from judge.inputs.structure.traits import Trait
from judge.search.hunt import moves
from judge.search.hunt.moves import Items, Values, log_uniform


class Mutation(NamedTuple):
    move: Callable[..., Items] | None  # None: join the rows of a table into a chain or a star.
    reach: str  # one, some or all of the items
    whole_rows: bool


_MOVES: tuple[Callable[..., Items], ...] = (*moves.REORDERINGS, *moves.REWRITINGS)
MUTATIONS = (
    *(
        Mutation(move, reach, whole_rows)
        for move in _MOVES
        for reach in ("one", "some", "all")
        for whole_rows in (True, False)
        if reach != "one" or move in (moves.redraw, moves.reuse, moves.nudge, moves.extreme)
        if reach != "all" or move not in (moves.swap_ends, moves.move_one, moves.rotate)
    ),
    Mutation(None, "some", True),
    Mutation(None, "all", True),
)


class Mutant(NamedTuple):
    record: Record
    broken: list[Trait]  # Of the shape's traits.


class Mutator:
    def __init__(self, shape: Shape, record: Record, rng: Random) -> None:
        """`record` gives the sizes, which every input passed in later shares."""
        self._shape, self._rng = shape, rng
        fixed = shape.counts | {each.scalar for each in shape.ids.values()}
        parts = list(parts_in(shape.layout))
        scalars = [(f,) for p in parts if isinstance(p, Line) for f in p.scalars if f not in fixed]
        lists = [*filter(None, map(lists_of, parts)), *scalars]
        self._places, self._weights = [], []
        for path, inner, _ in records(record):
            for fields in lists:
                if items := inner.cells.get(fields[0]) or inner.groups.get(fields[0]):
                    letters = len(items[0]) if isinstance(items[0], str) else 1
                    self._places.append((path, fields))
                    self._weights.append((len(items) * letters) ** 0.5)

    def mutate(self, record: Record, mutation: Mutation) -> Mutant | None:
        """None if it has no effect on the place that was drawn."""
        if not self._places:
            return None
        ((path, fields),) = self._rng.choices(self._places, self._weights)
        inner, scope = record, dict(record.cells)
        for field, index in path:
            inner = inner.groups[field][index]
            scope |= inner.cells
        if fields[0] in inner.groups:
            group = self._regrouped(inner.groups[fields[0]], mutation)
            edited = Record(inner.cells, inner.groups | {fields[0]: group})
            return None if edited == inner else Mutant(changed(record, path, lambda _: edited), [])
        new = self._repaired(self._cells(fields, scope, mutation))
        new = {field: cells for field, cells in new.items() if cells != scope[field]}
        if not new:
            return None
        touched = [trait for trait in self._shape.traits if new.keys() & trait.fields]
        edited = with_cells(record, path, new)
        below = [each for _, _, each in records(Record(new, inner.groups), outer=scope)]
        return Mutant(edited, [t for t in touched if not all(map(t.holds, below))])

    def _span(self, length: int, reach: str) -> slice:
        rng = self._rng
        width = {"one": 1, "all": length}.get(reach) or min(length, 1 + log_uniform(rng, length))
        start = min(max(rng.randint(-width // 2, length - width // 2), 0), length - width)
        return slice(start, start + width)

    def _reordered(self, items: Items, mutation: Mutation) -> Items:
        assert mutation.move
        span = self._span(len(items), mutation.reach)
        items[span] = mutation.move(items[span], self._rng)
        return items

    def _regrouped(self, group: tuple[Record, ...], mutation: Mutation) -> tuple[Record, ...]:
        """The rows of a grid, or test cases. A copy of one could change the input's size."""
        if mutation.move not in moves.REORDERINGS or not mutation.whole_rows:
            return group
        sizes = {tuple(map(len, each.cells.values())) for each in group}
        if len(sizes) > 1 or any(each.groups for each in group):
            return group
        return tuple(group[at] for at in self._reordered(list(range(len(group))), mutation))

    def _cells(self, fields: tuple[int, ...], scope: Scope, mutation: Mutation) -> dict[int, Cells]:
        rng = self._rng
        if mutation.move is None:
            return self._joined(fields, scope, mutation)
        if mutation.whole_rows and len(fields) > 1 and mutation.move in moves.REORDERINGS:
            key = scope[rng.choice(fields)]
            ranked = [
                (cell is None, isinstance(cell, str), cell or 0, at) for at, cell in enumerate(key)
            ]
            order = [row[-1] for row in self._reordered(ranked, mutation)]
            return {field: tuple([scope[field][at] for at in order]) for field in fields}
        free = [f for f in fields if f not in self._shape.kinds and traits.present(scope[f])]
        if not free:
            return {}
        span = self._span(len(scope[free[0]]), mutation.reach)
        chosen = free if mutation.whole_rows else [rng.choice(free)]
        return {field: self._column(field, scope, span, mutation) for field in chosen}

    def _column(self, field: int, scope: Scope, span: slice, mutation: Mutation) -> Cells:
        assert mutation.move
        cells, rng = list(scope[field]), self._rng
        rows = [at for at in range(span.start, span.stop) if cells[at] is not None]
        items: Items = [cells[at] for at in rows]
        if not items:
            return scope[field]
        if alphabet := self._shape.alphabets.get(field):
            items = list(map(str, items))
            if len(items[0]) > 1 and (len(items) == 1 or mutation.move in moves.REWRITINGS):
                cells[rows[0]] = self._respelt(items[0], alphabet, mutation)
                return tuple(cells)
        if mutation.move in moves.REORDERINGS:
            items = mutation.move(items, rng)
        elif allowed := alphabet or self._range(field, scope):
            items = mutation.move(items, Values(allowed, traits.present(scope[field])), rng)
        for at, item in zip(rows, items, strict=True):
            cells[at] = item
        return tuple(cells)

    def _respelt(self, word: str, alphabet: str, mutation: Mutation) -> str:
        assert mutation.move
        letters, span = list(word), self._span(len(word), mutation.reach)
        values = () if mutation.move in moves.REORDERINGS else (Values(alphabet, letters),)
        letters[span] = mutation.move(letters[span], *values, self._rng)
        return "".join(letters)

    def _range(self, field: int, scope: Scope) -> range:
        low, high = self._shape.ranges.get(field, (0, -1))
        step = 1
        for trait in self._shape.traits:
            if trait.test is traits.congruent and trait.fields[0] == field:
                remainder, step = trait.constants
                low += (remainder - low) % step
        if named := self._shape.ids.get(field):
            count: Any = scope.get(named.scalar, (high,))[0]
            high = min(high, named.first + count - 1)
        return range(low, high + 1, step)

    def _joined(
        self, fields: tuple[int, ...], scope: Scope, mutation: Mutation
    ) -> dict[int, Cells]:
        """Edges between numbered vertices become a path, a star or a binary tree."""
        ends = [field for field in fields if field in self._shape.ids][:2]
        if len(ends) < 2 or any(None in scope[end] for end in ends):
            return {}
        rng, vertices = self._rng, min((self._range(end, scope) for end in ends), key=len)
        if len(vertices) < 2:
            return {}
        first = min(self._shape.ids[end].first for end in ends)
        span = self._span(len(scope[ends[0]]), mutation.reach)
        children = range(1, min(span.stop - span.start + 1, vertices.stop - first))
        parent = rng.choice((lambda v: v - 1, lambda v: 0, lambda v: (v - 1) // 2))
        edges = [(first + parent(child), first + child) for child in children]
        rng.shuffle(ends)
        new = {}
        for end, column in zip(
            ends, zip(*edges[:: rng.choice((1, -1))], strict=True), strict=False
        ):
            new[end] = scope[end][: span.start] + column + scope[end][span.start + len(column) :]
        return new

    def _repaired(self, new: dict[int, Cells]) -> dict[int, Cells]:
        for field, cells in new.items():
            for order in (traits.ascending, traits.descending):
                if self._shape.has(order, field) and len(set(map(type, cells))) == 1:
                    values: Items = list(cells)
                    new[field] = tuple(sorted(values, reverse=order is traits.descending))
        return new
