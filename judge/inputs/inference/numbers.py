"""The range of a number, a column or an array, in terms of the variables before it."""

import math
from dataclasses import replace
from functools import cached_property, reduce
from itertools import count
from operator import sub
from typing import Literal, NamedTuple

from judge.base.records import keyword_record
from judge.inputs.description.bounds import is_prime
from judge.inputs.description.syntax import ROW, Expression, Item, names_in
from judge.inputs.inference.evidence import UNLIKELY, Sighting, is_kept, is_lazy
from judge.model.reports.search import Basis

# What a variable counts: nothing; things that other numbers name, such as vertices; the cells of a
# list; 2 to its power; the rows of a table; test cases.
Role = Literal["value", "things", "length", "exponent", "rows", "cases"]
ROOMY = 10  # A size may reach this, however small the samples are.
_MANY = 8


class Known(NamedTuple):
    """A variable that later bounds may use."""

    role: Role = "value"
    line: int = -1  # Those of one line have the same number.
    floor: frozenset[str] = frozenset()  # The variables in its bounds.
    ceiling: frozenset[str] = frozenset()


def _plus(name: str, offset: int) -> Expression:
    return name if offset == 0 else ("+", name, offset) if offset > 0 else ("-", name, -offset)


def _either(operation: str, parts: list[Expression]) -> Expression | None:
    return reduce(lambda a, b: (operation, a, b), parts) if parts else None


@keyword_record
class Ranger:
    seen: Sighting
    basis: Basis
    known: dict[str, Known]
    own: Known = Known()
    is_single: bool = False  # A number on its own, not a column or an array.
    from_zero: bool = False  # Whether the input numbers things from 0.
    counter: str = ""  # What counts the rows of its table.
    universe: str = ""  # What other columns of its table are positions in.

    def bounded(self, item: Item) -> Item:
        seen, (low, high) = self.seen, self._ends
        values = set(seen.cells)
        for name in self.known if self.is_single and len(values) > 3 else ():
            least, most = seen.gaps_to(name)
            if least == most and abs(most) <= 1:
                return replace(item, values=(_plus(name, most),) * 2)
        ceiling, step = self._ceiling(), math.gcd(*(value - seen.low for value in values))
        if step > 1 and len(values) >= (3 if self.basis == "generator" else 10):
            return replace(item, values=(low + (seen.low - low) % step, ceiling or high), step=step)
        if _are_prime(values):
            return replace(item, values=(2, high), adjectives=frozenset({"prime"}))
        floors = self._floors(names_in(ceiling))
        if floors and not ceiling:
            is_strict = any(isinstance(each, tuple) for each in floors)
            high = max(high, *(max(seen.values_of(n)) + is_strict for n in names_in(*floors)))
        elif not floors and (above := self._column_above(names_in(ceiling))):
            ceiling = ("min", above, ceiling) if ceiling else above
        if self.from_zero and self.universe in names_in(ceiling) and not seen.beside:
            low = min(low, 0)
        unequal = () if floors else self._unequal(names_in(ceiling))
        return replace(
            item, values=(_either("max", floors) or low, ceiling or high), unequal=unequal
        )

    @cached_property
    def _ends(self) -> tuple[int, int]:
        low, high, draws, role = self.seen.low, self.seen.high, len(self.seen.cells), self.own.role
        if self.basis == "generator":
            # The least of 100 draws from 1 to 10^9 is no bound.
            is_chance = high - low > max(draws, 100) and low * draws < 5 * (high - low)
            return min(low, 1) if is_chance and role == "value" else low, high
        if self.basis == "input":
            return min(low, 1 + (role == "things")), max(high, -1)
        if role in ("cases", "exponent"):
            return min(low, 1), max(high, 3)
        if role != "value":  # Many statements want two of the first thing that they count.
            is_first = all(each.role in ("value", "cases") for each in self.known.values())
            return min(low, 1 + is_first), max(high, ROOMY)
        if low < -1 < high:
            return -max(-low, high), max(-low, high)
        if low == high and draws >= 4:
            return low, high
        is_chance = low * draws < 5 * (high - low + 1) or draws < 4
        is_roomy = self.is_single and high > 3
        return min(low, 1) if is_chance else low, max(high, ROOMY if is_roomy else -1)

    @cached_property
    def _slacks(self) -> dict[str, int]:
        """The variables that it never exceeds, with the least distance to each."""
        first = next((name for name, each in self.known.items() if each.role != "cases"), None)
        names = (
            name
            for name, each in self.known.items()
            if name not in self.seen.beside and each.role not in ("cases", "exponent")
            if each.role != "rows" or self.is_single or (self.counter and name == first)
        )
        gaps = {name: self.seen.gaps_to(name)[1] for name in names}
        return {name: -gap for name, gap in gaps.items() if gap <= 0 and self.seen.low >= -1}

    def reached(self) -> str | None:
        """The variable of which its values seem to be positions, as they come close to it."""
        high = self.seen.high + (self.from_zero or self.seen.low == 0)
        close = (n for n in self._slacks if 5 * high >= 3 * max(self.seen.values_of(n)) > 6)
        return min(close, key=self._rank, default=None) if self.seen.high > 1 else None

    def _rank(self, name: str) -> tuple[bool, bool]:
        each = self.known[name]
        return each.role not in ("things", "length"), each.role == "rows" or bool(each.ceiling)

    def _ceiling(self) -> Expression | None:
        """Such as n, in k <= n or for the numbers of n things."""
        seen, slacks, is_example = self.seen, self._slacks, self.basis != "generator"
        if not slacks or self.own.role in ("cases", "exponent", "rows"):
            return None
        if self.is_single and not is_example and seen.low == seen.high:
            return None  # The generator was told this number.
        name, is_whole = self.reached(), True
        if self.own.role != "value":  # Among a few examples, any two sizes are in some order.
            name = None if is_example else name or min(slacks, key=self._rank)
        elif self.universe in slacks and (seen.high > 1 or len(seen.cells) < _MANY):
            name = self.universe
        elif name is None:
            name = min(slacks, key=self._rank)
            is_flag = seen.high <= 2 and len(seen.cells) >= 4
            is_whole = self.is_single and is_example and not is_flag
            is_likely = (
                is_example and seen.high > 2 and self.known[name].role in ("things", "length")
            )
            if not (self.is_single or is_likely or seen.high > min(seen.values_of(name))):
                return None
        if name is None:
            return None
        is_strict = (
            self.from_zero or seen.low <= 0 or (slacks[name] == 1 and len(seen.lists) >= _MANY)
        )
        bounds = [_plus(n, -(slacks[n] > 0 and is_strict)) for n in (name, *self._peers(name))]
        return _either("min", bounds[:2] if is_whole else [bounds[0], self._ends[1]])

    def _peers(self, name: str) -> list[str]:
        """Others that may as well be its bound: the other side of a grid, or an equal number."""
        known, values = self.known, self.seen.values_of
        return [
            other
            for other in self._slacks
            if other != name and known[other].line == known[name].line and self.counter
            if known[other].role != "rows" and self.own.role == "value"
            if values(other) == values(name) or known[other].role == known[name].role == "length"
        ]

    def _neighbours(self, ceiling: set[str]) -> list[str]:
        """The variables of its line that are of its sort: positions in one thing, or of a size."""
        seen = self.seen
        return [
            name
            for name, each in self.known.items()
            if each.line == self.own.line and each.role == "value" and name not in ceiling
            if (
                bool(each.ceiling & ceiling)
                or (not each.ceiling and self.is_single and not ceiling)
                or (len(seen.cells) > 1 and seen.low <= 2 * max(seen.values_of(name)) + 2)
            )
        ]

    def _floors(self, ceiling: set[str]) -> list[Expression]:
        """Such as l, in l <= r."""
        seen, floors = self.seen, dict[str, Expression]()
        for name in self._neighbours(ceiling) if self.own.role in ("value", "length") else ():
            (least, most), others, each = seen.gaps_to(name), seen.values_of(name), self.known[name]
            is_counting = least == most == 1 and not each.ceiling and self.basis == "samples"
            if least < 0 or is_counting or (max(others) == min(others) and len(others) > 3):
                continue
            # In a few ranges of positions from 1, that l is never r is chance.
            is_closed = (
                self.universe != self.counter
                and each.ceiling
                and not self.from_zero
                and len(others) < _MANY
            )
            floors[name] = _plus(name, least > 0 and not is_closed and self.own.role == "value")
            for implied in each.floor & floors.keys():
                if floors[name] != name or floors[implied] == implied:
                    del floors[implied]
        return list(floors.values())[-2:]

    def _column_above(self, ceiling: set[str]) -> Expression | None:
        """Such as n, in rows `n k` with k <= n."""
        seen = self.seen
        for name, other in reversed(seen.beside.items()):
            if name not in self.known or self.known[name].ceiling & ceiling or seen.low < 0:
                continue
            most, pairs = seen.gaps_to(name)[1], set(zip(seen.cells, other.cells, strict=True))
            is_close = 2 * seen.high >= other.high and other.low >= seen.low and seen.high > 2
            if most <= 0 and is_close and 2 ** -len(pairs) < UNLIKELY:
                return _plus(name, -(most < 0 and seen.low == 0 < other.low))
        return None

    def _unequal(self, ceiling: set[str]) -> tuple[Expression, ...]:
        """Such as u, in u != v."""
        for name in self._neighbours(ceiling)[-1:]:
            others, each = self.seen.values_of(name), self.known[name]
            is_pair = (
                each.ceiling & ceiling and not each.floor and len(others) == len(self.seen.cells)
            )
            if is_pair and all(map(int.__ne__, self.seen.cells, others)):
                return (name,)
        return ()


def _are_prime(values: set[int]) -> bool:
    if min(values) < 2 or max(values) >= 2**64 or not all(map(is_prime, values)):
        return False
    return math.prod(min(1.5 / math.log(value), 1) for value in values) < 0.08


def by_position(item: Item, seen: Sighting, basis: Basis) -> Item:
    """As with parents or earlier versions: no cell is above the number of its own row."""
    telling = [each for each in seen.lists if len(each) > 2 and not is_lazy(each)]
    if seen.low < -1 or not telling or item.adjectives or item.step != 1 or item.unequal:
        return item
    slack = max(max(map(sub, each, count(1))) for each in seen.lists if each)
    if slack > 0:
        return item
    tops = ((max(*each, 1), min(len(each), 30)) for each in telling)
    chance = math.prod(min(row / top, 1) for top, rows in tops for row in range(1, rows))
    if chance > 0.5 or not is_kept(basis, chance):
        return item
    return replace(item, values=(seen.low, _plus(ROW, max(slack, -2))))
