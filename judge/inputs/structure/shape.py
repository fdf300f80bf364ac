"""All that samples tell of a problem's inputs: their layout, and the traits that they share."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise, permutations
from typing import Any, NamedTuple

from judge.base.records import keyword_record
from judge.inputs.structure import traits
from judge.inputs.structure.inference import infer
from judge.inputs.structure.layout import (
    Count,
    Layout,
    Line,
    Misfit,
    Record,
    Rows,
    Scope,
    lists_of,
    parse,
    parts_in,
    records,
    render,
    split,
)
from judge.inputs.structure.traits import Trait

_REAL = re.compile(r"[-+]?\d*\.\d+(e[-+]?\d+)?")
_EDGE_TESTS = (
    *(traits.no_loops, traits.no_repeats, traits.no_repeats_either_way),
    *(traits.no_directed_cycle, traits.forest),
)


class Id(NamedTuple):
    """A field's values name vertices or positions: `first` to `first + scalar - 1`."""

    scalar: int
    first: int


@keyword_record
class Shape:
    layout: Layout
    traits: tuple[Trait, ...]
    ranges: dict[int, tuple[int, int]]  # Of the fields that hold integers, both ends included.
    alphabets: dict[int, str]  # Of those that hold words or characters, sorted.
    ids: dict[int, Id]
    rigid: frozenset[int]  # Lists whose length seems to follow from the input, but not how.

    @cached_property
    def counts(self) -> frozenset[int]:
        """The scalars that say how many there are of something, so cannot be set on their own."""
        fields = (part.count.field for part in parts_in(self.layout))
        return frozenset(field for field in fields if field is not None)

    @cached_property
    def kinds(self) -> frozenset[int]:
        """The columns that say what kind each row is, which cannot either."""
        tables = (part for part in parts_in(self.layout) if isinstance(part, Rows))
        return frozenset(table.columns[0] for table in tables if table.kinds)

    def has(self, test: Any, *fields: int) -> bool:
        return any(t.test is test and t.fields[: len(fields)] == fields for t in self.traits)

    def parse(self, data: bytes) -> Record | None:
        try:
            return parse(self.layout, split(data))
        except Misfit:
            return None

    def render(self, record: Record) -> bytes:
        return render(self.layout, record)

    def allows(self, record: Record) -> bool:
        """Whether it has every trait that the samples share."""
        return all(
            trait.holds(scope)
            for _, inner, scope in records(record)
            for trait in self.traits
            if trait.fields[0] in inner.cells
        )


def learn(samples: Sequence[bytes], *, representative: bool = True) -> Shape:
    """`representative` samples, such as a generator's, show how low values may go.

    Others are just examples: what is positive in them may then go down to 1.
    """
    texts = [split(sample) for sample in dict.fromkeys(samples)]
    layout = infer(texts)
    return _Learner(layout, [parse(layout, text) for text in texts], representative).shape()


class _Learner:
    def __init__(self, layout: Layout, parsed: list[Record], representative: bool) -> None:
        self.layout, self.representative = layout, representative
        self.parts = list(parts_in(layout))
        self.scalars = [f for part in self.parts if isinstance(part, Line) for f in part.scalars]
        self.counts = {part.count.field for part in self.parts}
        self.scopes: dict[int, list[Scope]] = defaultdict(list)  # Where each field occurs.
        self.values: dict[int, set[Any]] = defaultdict(set)
        self.lengths: dict[int, list[tuple[int, Scope]]] = defaultdict(list)
        for _, record, scope in (each for top in parsed for each in records(top)):
            for field, cells in record.cells.items():
                self.scopes[field].append(scope)
                self.values[field].update(traits.present(cells))
            for field, items in (record.cells | record.groups).items():
                self.lengths[field].append((len(items), scope))
        self.seen = {
            field: (min(values), max(values))
            for field, values in self.values.items()
            if values and all(isinstance(value, int) for value in values)
        }
        self.alphabets = {
            field: "".join(sorted(set("".join(map(str, values)))))
            for field, values in self.values.items()
            if values and field not in self.seen
        }

    def shape(self) -> Shape:
        ranges = {field: self._range(field) for field in self.seen}
        bounds = list(self._bounds())
        if not self.representative:
            bounds = self._likely(bounds)
        ids = self._ids(bounds)
        ranges |= {field: (first, ranges[field][1]) for field, (_, first) in self._vertices(ids)}
        guesses = (*self._of_values(), *self._of_lists(ids), *self._of_tables(ids))
        found = (
            *(Trait(traits.in_range, (field,), ends) for field, ends in ranges.items()),
            *bounds,
            *filter(self._shared, guesses),
        )
        return Shape(
            layout=self.layout,
            traits=found,
            ranges=ranges,
            alphabets=self.alphabets,
            ids=ids,
            rigid=frozenset(self._rigid()),
        )

    def _shared(self, trait: Trait) -> bool:
        return all(map(trait.holds, self.scopes[trait.fields[0]]))

    def _together(self, field: int, other: int) -> bool:
        return bool(self.scopes[field]) and other in self.scopes[field][0]

    def _range(self, field: int) -> tuple[int, int]:
        low, high = self.seen[field]
        if not self.representative:
            is_tree_size = any(part.count == Count(field, offset=-1) for part in self.parts)
            return min(low, 2 if is_tree_size else 1), max(high, -1)
        draws = sum(len(scope[field]) for scope in self.scopes[field])
        # The least of 100 draws from 1 to 10^9 is no bound, and nor is a size that never varies.
        if (high - low > max(draws, 100) and low * draws < 5 * (high - low)) or (
            low == high and field in self.counts
        ):
            return min(low, 2 if field in self.counts else 1), high
        return low, high

    def _bounds(self) -> Iterator[Trait]:
        """Such as k <= n and l <= r, unless the two are plainly unrelated in size."""
        related = [(f, s) for f in self.seen for s in self.scalars if f != s]
        for columns in self._rows():
            related += permutations(columns, 2)
        for field, other in related:
            if not (field in self.seen and other in self.seen and self._together(field, other)):
                continue
            highest, (low, high) = self.seen[field][1], self.seen[other]
            is_example = field in self.scalars and not self.representative
            if highest >= low or 4 * highest >= high or is_example:
                bounds = (Trait(traits.at_most, (field, other), (slack,)) for slack in (-1, 0, 1))
                if bound := next(filter(self._shared, bounds), None):
                    yield self._loosened(bound)

    def _likely(self, bounds: list[Trait]) -> list[Trait]:
        """Among a few examples, any two sizes are in some order, and most orders are chance."""
        ids = self._ids([bound for bound in bounds if bound.fields[0] not in self.scalars])
        sizes = self.counts | {each.scalar for each in ids.values()}

        def is_likely(field: int, other: int) -> bool:
            if field in ids and other in self.scalars:
                return ids[field].scalar == other
            return field not in sizes

        return [b for b in bounds if b.constants != (1,) and is_likely(*b.fields)]

    def _loosened(self, bound: Trait) -> Trait:
        """That k never quite reached n is chance, if k starts from 1 and never came close."""
        field, other = bound.fields
        if bound.constants == (-1,) and other in self.scalars and self.seen[field][0] > 0:  # noqa: SIM102
            if self._shared(bound._replace(constants=(-2,))) and not self._may_start_at_zero(field):
                return bound._replace(constants=(0,))
        return bound

    def _may_start_at_zero(self, field: int) -> bool:
        columns = next((each for each in self._rows() if field in each), ())
        return any(self.seen.get(column, (1,))[0] == 0 for column in columns[:2])

    def _rows(self) -> Iterator[tuple[int, ...]]:
        for part in self.parts:
            if isinstance(part, Rows):
                yield from [fields for _, fields in part.kinds] or [part.columns]

    def _ids(self, bounds: list[Trait]) -> dict[int, Id]:
        """A field belongs to the scalar that bounds it most tightly."""
        ids: dict[int, Id] = {}
        for bound in sorted(bounds, key=lambda each: (self.seen[each.fields[1]][1], each.fields)):
            (field, scalar), (slack,) = bound.fields, bound.constants
            from_zero = self.seen[field][0] == 0 or (slack < 0 and self._may_start_at_zero(field))
            first = 0 if from_zero else 1
            is_id = scalar in self.scalars and field not in self.counts and slack < first
            if is_id and self.seen[field][0] >= 0 and (field > scalar or field in self.scalars):
                ids.setdefault(field, Id(scalar, first))
        return ids

    def _vertices(self, ids: dict[int, Id]) -> Iterator[tuple[int, Id]]:
        """In a few examples, that vertex 0 is in only one column is chance."""
        if not self.representative:
            yield from ids.items()

    def _of_values(self) -> Iterator[Trait]:
        for field in self.seen:
            values = self.values[field]
            step = math.gcd(*(value - self.seen[field][0] for value in values))
            if step > 1 and len(values) >= (3 if self.representative else 10):
                yield Trait(traits.congruent, (field,), (min(values) % step, step))
        for field, alphabet in self.alphabets.items():
            words = list(map(str, self.values[field]))
            draws = sum(len(scope[field]) for scope in self.scopes[field])
            if (len(words) <= 8 and draws >= 4 * len(words)) or any(map(_REAL.fullmatch, words)):
                yield Trait(traits.among, (field,), (frozenset({*self.values[field], *words}),))
            shortest = min(map(len, words)) if self.representative else 1
            shortest = 2 if shortest > 10 else shortest
            yield Trait(
                traits.spelled, (field,), (frozenset(alphabet), shortest, max(map(len, words)))
            )
            yield Trait(traits.no_leading_zero, (field,))
            if set(alphabet) & set("([{"):
                yield Trait(traits.balanced, (field,))
        for first, second in combinations(self.alphabets, 2):
            if first in self.scalars and self._together(second, first):
                yield Trait(traits.same_length, (second, first))

    def _of_lists(self, ids: dict[int, Id]) -> Iterator[Trait]:
        for part in self.parts:
            for field in filter(self.values.__contains__, lists_of(part)):
                for test in (traits.ascending, traits.descending, traits.distinct):
                    yield Trait(test, (field,))
                if part.count.field is None:
                    lengths = [length for length, _ in self.lengths[field]]
                    shortest = min(lengths) if self.representative else min(1, *lengths)
                    yield Trait(traits.sized, (field,), (shortest, max(lengths)))
                if field in ids and ids[field].scalar == part.count.field:
                    scalar, first = ids[field]
                    yield Trait(traits.below_position, (field,), (first,))
                    if part.count.offset == -1:
                        yield Trait(traits.rooted, (field, scalar), (first + 1,))

    def _of_tables(self, ids: dict[int, Id]) -> Iterator[Trait]:
        for columns in self._rows():
            for edge in list(pairwise(columns))[:1]:
                if edge[0] in self.seen and edge[1] in self.seen:
                    yield from (Trait(test, edge) for test in _EDGE_TESTS)
                for scalar in {ids[end].scalar for end in edge if end in ids}:
                    yield Trait(traits.connected, (*edge, scalar))

    def _rigid(self) -> Iterator[int]:
        for part in self.parts:
            for field in lists_of(part) if part.count.field is None else ():
                before = [s for s in self.scalars if s < field and s in self.seen]
                cases = {
                    (length, tuple(scope.get(scalar) for scalar in before))
                    for length, scope in self.lengths[field]
                }
                if before and len({scalars for _, scalars in cases}) == len(cases):
                    yield field
