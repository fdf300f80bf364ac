"""Change an input's values and their order, but never its size."""

from collections.abc import Callable
from functools import reduce
from itertools import accumulate
from operator import getitem
from random import Random
from typing import Any, NamedTuple

from judge.inputs.description.removal import extensive
from judge.inputs.description.syntax import Description, Item, Row, items_of
from judge.inputs.description.values import Place, extents, places, repaired, replaced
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


class Mutator:
    def __init__(self, description: Description, row: Row, rng: Random) -> None:
        """`row` gives the sizes, which every input passed in later shares."""
        self._description, self._rng, fixed = description, rng, extensive(description)
        self._places = [
            place
            for place in places(description.block, row)
            if place.value not in (None, []) and place.item.name not in fixed
        ]
        sizes = (1 if each.item.kind == "int" else len(each.value) for each in self._places)
        self._weights = list(accumulate(size**0.5 for size in sizes))

    def mutate(self, row: Row, mutation: Mutation) -> Row | None:
        """A valid input. None if the mutation has no effect on the place that was drawn."""
        if not self._places:
            return None
        (place,) = self._rng.choices(self._places, cum_weights=self._weights)
        old = reduce(getitem, place.route, row)
        new = self._changed(place._replace(value=old), mutation)
        if new == old:
            return None
        mutant = repaired(self._description, replaced(row, place.route, new))
        return None if mutant == row else mutant

    def _changed(self, place: Place, mutation: Mutation) -> Any:
        item, value = place.item, place.value
        if item.kind in ("tree", "graph") or item.is_table:
            return self._table(place, mutation)
        if item.kind == "group":
            return self._regrouped(value, mutation)
        cells = [value] if item.kind == "int" else list(value)
        if mutation.move and (ends := extents(place).get(item.position)):
            span = self._span(len(cells), mutation.reach)
            cells[span] = self._moved(cells[span], cells, item, ends, mutation)
        return cells[0] if item.kind == "int" else cells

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

    def _regrouped(self, rows: list[Row], mutation: Mutation) -> list[Row]:
        """The rows of a grid, or test cases. A copy of one could change the input's size."""
        if mutation.move not in moves.REORDERINGS or not mutation.whole_rows:
            return rows
        lists = [[each for each in row if isinstance(each, list)] for row in rows]
        is_nested = any(isinstance(each[0], list) for row in lists for each in row if each)
        if (
            is_nested
            or len({(row[0], *map(len, each)) for row, each in zip(rows, lists, strict=True)}) > 1
        ):
            return rows
        return [rows[at] for at in self._reordered(list(range(len(rows))), mutation)]

    def _moved(
        self, cells: Items, used: Items, item: Item, ends: tuple[int, int], mutation: Mutation
    ) -> Items:
        assert mutation.move
        if mutation.move in moves.REORDERINGS:
            return mutation.move(cells, self._rng)
        allowed = range(ends[0], ends[1] + 1, item.step if isinstance(item.step, int) else 1)
        return mutation.move(cells, Values(allowed, used), self._rng) if allowed else cells

    def _table(self, place: Place, mutation: Mutation) -> list[Any]:
        item, rows, rng, ends = place.item, place.value, self._rng, extents(place)
        # The columns: for which kind of row, where in it, and of which item.
        columns: list[tuple[int | None, int, Item]] = [
            (kind, at, each)
            for kind, block in enumerate(item.alternatives)
            for at, each in enumerate(items_of(block), 1)
            if each.constant is None and each.position in ends
        ]
        if not item.alternatives:
            columns = [(None, *each) for each in enumerate((item, item, *item.weights))]
        if not columns:
            return list(rows)
        if mutation.move is None:
            return self._joined(rows, columns[:2], ends, mutation)
        if mutation.whole_rows and mutation.move in moves.REORDERINGS:
            kind, at, _ = rng.choice(columns)
            ranked = [
                (kind in (None, r[0]), r[at] if kind in (None, r[0]) else r[0], index)
                for index, r in enumerate(rows)
            ]
            return [rows[each[-1]] for each in self._reordered(ranked, mutation)]
        span = self._span(len(rows), mutation.reach)
        part = list(map(list, rows[span]))
        for kind, at, column in columns if mutation.whole_rows else [rng.choice(columns)]:
            if own := [row for row in part if kind in (None, row[0])]:
                used = [row[at] for row in rows if kind in (None, row[0])]
                cells = self._moved(
                    [row[at] for row in own], used, column, ends[column.position], mutation
                )
                for row, cell in zip(own, cells, strict=True):
                    row[at] = cell
        return [*rows[: span.start], *map(type(rows[0]), part), *rows[span.stop :]]

    def _joined(
        self,
        rows: list[Any],
        columns: list[tuple[int | None, int, Item]],
        ends: dict[int, tuple[int, int]],
        mutation: Mutation,
    ) -> list[Any]:
        """Edges between numbered vertices become a path, a star or a binary tree."""
        if len(columns) < 2 or any(
            kind not in (None, row[0]) for kind, _, _ in columns for row in rows
        ):
            return rows
        lows, highs = zip(*(ends[item.position] for _, _, item in columns), strict=True)
        rng, first, span = self._rng, min(lows), self._span(len(rows), mutation.reach)
        children = range(1, min(span.stop - span.start, min(highs) - first) + 1)
        parent = rng.choice((lambda v: v - 1, lambda v: 0, lambda v: (v - 1) // 2))
        rng.shuffle(columns)
        rows = list(rows)
        for index, child in enumerate(children[:: rng.choice((1, -1))], span.start):
            row = list(rows[index])
            row[columns[0][1]], row[columns[1][1]] = first + parent(child), first + child
            rows[index] = type(rows[index])(row)
        return rows
