"""Shrink an input's text, through the structure that was inferred for it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from judge.inputs.structure.edits import changed, dimensions, record_at, with_cells, without
from judge.inputs.structure.inference import ANYTHING
from judge.inputs.structure.layout import Cells, Record, Route, Scope, records
from judge.inputs.structure.shape import Shape
from judge.inputs.structure.traits import ascending, present
from judge.kit import Random
from judge.search.shrink.moves import REROLLS, TINY_BYTES, lower, reach_of_reroll, rerolled, thin

_SMALL_BYTES = 400


def size_key(data: bytes) -> tuple[int, int]:
    return len(data.split()), len(data)


def is_understood(shape: Shape, data: bytes) -> bool:
    """An unexplained layout that starts with a few numbers has counts that edits would break."""
    header = data.partition(b"\n")[0].split()
    return shape.layout != ANYTHING or len(header) > 4 or not any(map(bytes.isdigit, header))


def shrink_text(
    shape: Shape, data: bytes, fails: Callable[[bytes], bool], *, checked: bool
) -> None:
    """Offers ever smaller inputs to `fails`. If that does not check validity, the traits do."""
    record = shape.parse(data)
    if record is not None and (checked or is_understood(shape, data)):
        _Shrinker(shape, record, data, fails, checked).run()


class _Shrinker:
    def __init__(
        self,
        shape: Shape,
        record: Record,
        data: bytes,
        fails: Callable[[bytes], bool],
        checked: bool,
    ) -> None:
        self.shape, self.record, self.fails, self.checked = shape, record, fails, checked
        self.key = (*size_key(data), data)
        # Some scalar before a rigid list sets its length, but which is not known.
        self.first_free = 0 if checked or not shape.rigid else max(shape.rigid)
        self.rng = Random(0)

    def run(self) -> None:
        while True:
            before = self.key
            for path in self._paths():
                for dimension, _ in list(dimensions(self.shape, record_at(self.record, path))):
                    self._thin(path, dimension)
            if self.key[0] < before[0]:
                continue
            for path in self._paths():
                for field in self._editable(record_at(self.record, path)):
                    self._simplify(path, field)
            if self.key == before and not self._reroll():
                return

    def _offer(self, record: Record) -> bool:
        data = self.shape.render(record)
        key = (*size_key(data), data)
        if key < self.key and (self.checked or self.shape.allows(record)) and self.fails(data):
            self.record, self.key = record, key
            return True
        return False

    def _paths(self, path: Route = ()) -> Iterator[Route]:
        """Follows the record as it changes."""
        yield path
        for field in record_at(self.record, path).groups:
            for index in range(len(record_at(self.record, path).groups[field])):
                yield from self._paths((*path, (field, index)))

    def _editable(self, record: Record) -> list[int]:
        fixed = self.shape.counts | self.shape.kinds
        return [field for field in record.cells if field not in fixed and field >= self.first_free]

    def _without(self, path: Route, dimension: int, gone: Sequence[int], merge: bool) -> Record:
        edit = partial(without, self.shape, dimension=dimension, gone=gone, merge=merge)
        return changed(self.record, path, edit)

    def _thin(self, path: Route, dimension: int) -> None:
        if self.first_free and dimension <= self.first_free:
            return

        def size() -> int:
            return dict(dimensions(self.shape, record_at(self.record, path))).get(dimension, 0)

        def remove(gone: Sequence[int], merge: bool = False) -> bool:
            return self._offer(self._without(path, dimension, gone, merge))

        ids = {f: each.first for f, each in self.shape.ids.items() if each.scalar == dimension}
        if ids:
            used = {
                cell - first
                for _, inner, _ in records(record_at(self.record, path))
                for field, first in ids.items()
                for cell in inner.cells.get(field, ())
                if isinstance(cell, int)
            }
            remove([position for position in range(size()) if position not in used])
        thin(size, remove)
        if ids:
            thin(size, partial(remove, merge=True))

    def _ends(self, field: int) -> tuple[int, int]:
        low, high = self.shape.ranges[field]
        if field in self.shape.ids:
            return min(low, self.shape.ids[field].first), high
        return (min(low, 0), max(high, 0)) if self.checked else (low, high)

    def _simplify(self, path: Route, field: int) -> None:
        def cells() -> Cells:
            return record_at(self.record, path).cells[field]

        def put(new: dict[int, int] | dict[int, str]) -> bool:
            values = iter([new.get(at, old) for at, old in enumerate(present(cells()))])
            edited = tuple([None if cell is None else next(values) for cell in cells()])
            return self._offer(with_cells(self.record, path, {field: edited}))

        if field in self.shape.ranges:
            lower(lambda: present(cells()), *self._ends(field), put)
        elif all(len(str(cell)) == 1 for cell in present(cells())):
            self._lower_letters(field, lambda: "".join(map(str, present(cells()))), put)
        else:
            for at in range(len(present(cells()))):
                self._simplify_word(path, field, at, lambda word, at=at: put({at: word}))  # type: ignore[misc]

    def _lower_letters(
        self, field: int, text: Callable[[], str], put: Callable[[dict[int, str]], bool]
    ) -> None:
        if alphabet := self.shape.alphabets.get(field):
            lower(
                lambda: [alphabet.find(letter) for letter in text()],
                *(0, len(alphabet) - 1),
                lambda new: put({at: alphabet[index] for at, index in new.items()}),
            )

    def _simplify_word(self, path: Route, field: int, at: int, put: Callable[[str], bool]) -> None:
        def word(of: int = field) -> str:
            return str(present(record_at(self.record, path).cells[of])[at])

        def cut(text: str, gone: Sequence[int]) -> str:
            return "".join([letter for index, letter in enumerate(text) if index not in gone])

        def remove(gone: Sequence[int]) -> bool:
            cells = record_at(self.record, path).cells
            twins: dict[int, Cells] = {
                other: (cut(word(other), gone),)
                for other in self.shape.alphabets.keys() & cells.keys()
                if len(cells[field]) == len(cells[other]) == 1 and len(word(other)) == len(word())
            }
            if len(gone) == len(word()):
                return False
            together = len(twins) > 1 and self._offer(with_cells(self.record, path, twins))
            return together or put(cut(word(), gone))

        thin(lambda: len(word()), remove)
        self._lower_letters(
            field, word, lambda new: put("".join(new.get(i, c) for i, c in enumerate(word())))
        )

    def _reroll(self) -> bool:
        """Remove something, and draw other values for what is left."""
        choices = [
            (path, dimension, size)
            for path, inner, _ in records(self.record)
            for dimension, size in dimensions(self.shape, inner)
            if size > 1 and not (self.first_free and dimension <= self.first_free)
        ]
        tried = 0
        for _ in range(4 * REROLLS if choices and TINY_BYTES < self.key[1] < _SMALL_BYTES else 0):
            path, dimension, size = self.rng.choice(choices)
            gone = self.rng.sample(size, self.rng.integer(1, size // 2))
            record = self._without(path, dimension, gone, merge=True)
            reach = reach_of_reroll(self.rng)
            for inner_path, inner, scope in list(records(record)):
                for field in self._editable(inner):
                    cells = self._redrawn(field, scope, reach)
                    record = with_cells(record, inner_path, {field: cells})
            if self.shape.allows(record):
                if self._offer(record):
                    return True
                if (tried := tried + 1) == REROLLS:
                    break
        return False

    def _redrawn(self, field: int, scope: Scope, reach: int | None) -> Cells:
        cells, values = scope[field], present(scope[field])
        if field in self.shape.ranges:
            low, high = self.shape.ranges[field]
            if field in self.shape.ids:
                scalar, low = self.shape.ids[field]
                high = max(low, low + present(scope[scalar])[0] - 1)
            if any(each.scalar == field for each in self.shape.ids.values()):
                return cells
            fresh = rerolled(self.rng, values, low, high, reach)
        else:
            fresh = [self.rng.choice(values) for _ in values]
        if self.rng.below(6) == 0:
            fresh = list(values)
            self.rng.shuffle(fresh)
        is_sorted = field in self.shape.ranges and self.shape.has(ascending, field)
        drawn = iter(sorted(fresh) if is_sorted else fresh)
        return tuple([None if cell is None else next(drawn) for cell in cells])
