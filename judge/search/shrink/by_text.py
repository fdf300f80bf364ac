"""Shrink an input's text, within a description. Every edit is repaired, so it stays within it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import count, takewhile

from judge.inputs.description.reading import read
from judge.inputs.description.removal import dimensions, size_at, unused, without
from judge.inputs.description.syntax import Description, Row, items_within
from judge.inputs.description.values import Columns, Place, extents, places, repaired
from judge.inputs.description.writing import write
from judge.kit import Random
from judge.search.shrink.moves import REROLLS, TINY_BYTES, lower, reach_of_reroll, rerolled, thin

_SMALL_BYTES = 400
_MOST_IDS, _FEW_IDS = (
    2_000_000,
    200,
)  # A number that only bounds others is lowered, if it is larger.


def size_key(data: bytes) -> tuple[int, int]:
    return len(data.split()), len(data)


def shrink_text(
    description: Description,
    data: bytes,
    fails: Callable[[bytes], bool],
    *,
    resize: bool = True,
    reroll: bool = True,
) -> None:
    """Offers ever smaller inputs to `fails`. Without `resize`, only the cells of lists change."""
    _Shrinker(description, data, fails, resize).run(reroll and resize)


class _Shrinker:
    def __init__(
        self, description: Description, data: bytes, fails: Callable[[bytes], bool], resize: bool
    ) -> None:
        self.description, self.fails, self.resize = description, fails, resize
        self.row, self.key, self.rng = read(description, data), (*size_key(data), data), Random(0)
        fixed = (each for each in items_within(description.block) if each.kind == "int")
        self.fixed = {i.position for i in fixed if i.name in description.sizes or not resize}

    def run(self, reroll: bool) -> None:
        while True:
            before = self.key
            for index in self._indices() if self.resize else ():
                self._thin(index)
            if self.key[0] < before[0]:
                continue
            for position in self._extents(self.row):
                self._simplify(position)
            if self.key == before and not (reroll and self._reroll()):
                return

    def _offer(self, row: Row | None) -> bool:
        if row is None:
            return False
        data = write(self.description, row)
        if (key := (*size_key(data), data)) < self.key and self.fails(data):
            self.row, self.key = row, key
            self.__dict__.pop("dimensions", None)
            self.__dict__.pop("columns", None)
            return True
        return False

    @cached_property
    def dimensions(self) -> list[Place]:
        return list(dimensions(self.description, self.row))

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.description, self.row)

    def _indices(self) -> Iterator[int]:
        """Follows the input as it changes. Thinning one dimension leaves the earlier ones."""
        return takewhile(lambda index: index < len(self.dimensions), count())

    def _thin(self, index: int) -> None:
        def size() -> int:
            return size_at(self.dimensions[index]) if index < len(self.dimensions) else 0

        def remove(gone: Sequence[int], merge: bool = False) -> bool:
            place = self.dimensions[index]
            row = without(self.description, self.row, place, gone, merge=merge)
            return self._offer(repaired(self.description, row))

        item = self.dimensions[index].item
        is_bound = bool(item.name) and item.position not in self.fixed
        if size() <= _MOST_IDS and (
            idle := unused(self.description, self.row, self.dimensions[index])
        ):
            remove(idle)
        if size() <= (_FEW_IDS if is_bound else _MOST_IDS):
            thin(size, remove)
            if any(
                each.kind == "graph" and each.count[0] == item.name
                for each in items_within(self.description.block)
            ):
                thin(size, partial(remove, merge=True))

    def _extents(self, row: Row) -> dict[int, tuple[int, int]]:
        """Of the cells that are free to change, by position."""
        widest: dict[int, tuple[int, int]] = {}
        for place in places(self.description.block, row):
            for position, (low, high) in extents(place).items():
                old = widest.get(position, (low, high))
                widest[position] = min(low, old[0]), max(high, old[1])
        return {
            at: ends for at, ends in widest.items() if at not in self.fixed and ends[0] < ends[1]
        }

    def _simplify(self, position: int) -> None:
        def cells() -> list[int]:
            return self.columns.cells[position]

        def put(new: dict[int, int]) -> bool:
            edited = [new.get(at, old) for at, old in enumerate(cells())]
            return edited != cells() and self._offer(self.columns.repaired({position: edited}))

        if ends := self._extents(self.row).get(position):
            lower(cells, *ends, put)

    def _reroll(self) -> bool:
        """Remove something, and draw other values for what is left."""
        rng, tried = self.rng, 0
        choices = [each for each in self.dimensions if 1 < size_at(each) <= _FEW_IDS]
        for _ in range(4 * REROLLS if choices and TINY_BYTES < self.key[1] < _SMALL_BYTES else 0):
            place = rng.choice(choices)
            gone = sorted(rng.sample(size_at(place), rng.integer(1, size_at(place) // 2)))
            row = repaired(
                self.description, without(self.description, self.row, place, gone, merge=True)
            )
            if row is None or size_key(write(self.description, row)) >= self.key[:2]:
                continue
            columns, reach, new = Columns(self.description, row), reach_of_reroll(rng), {}
            for position, ends in self._extents(row).items():
                new[position] = rerolled(rng, columns.cells[position], *ends, reach)
                if rng.below(6) == 0:
                    new[position] = list(columns.cells[position])
                    rng.shuffle(new[position])
            if self._offer(columns.repaired(new)):
                return True
            if (tried := tried + 1) == REROLLS:
                break
        return False
