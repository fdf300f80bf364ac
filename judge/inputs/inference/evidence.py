"""What was seen of one item, and whether a trait that it always had is more than chance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise
from typing import Any

from judge.inputs.description.bounds import Variables
from judge.model.reports.search import Basis

UNLIKELY = 0.05


@dataclass
class Sighting:
    """The cells of a number, a column or an array: a list for each time that its place occurs."""

    lists: Sequence[Sequence[Any]]
    scopes: Sequence[Variables]  # For each list, the variables around it.
    beside: dict[str, "Sighting"] = field(default_factory=dict)  # Earlier columns of its table.

    @cached_property
    def cells(self) -> list[Any]:
        return list(chain.from_iterable(self.lists))

    @cached_property
    def is_whole(self) -> bool:
        return set(map(type, self.cells)) == {int}

    @cached_property
    def low(self) -> int:
        return int(min(self.cells))

    @cached_property
    def high(self) -> int:
        return int(max(self.cells))

    def gaps_to(self, name: str) -> tuple[int, int]:
        """The least and the most by which its cells exceed a variable."""
        if other := self.beside.get(name):
            gaps = list(map(int.__sub__, self.cells, other.cells))
        else:
            pairs = zip(self.lists, self.scopes, strict=True)
            gaps = [end(each) - scope[name] for each, scope in pairs if each for end in (min, max)]
        return min(gaps), max(gaps)

    def values_of(self, name: str) -> list[int]:
        if other := self.beside.get(name):
            return other.cells
        return [scope[name] for each, scope in zip(self.lists, self.scopes, strict=True) if each]


def is_kept(basis: Basis, chance: float) -> bool:
    """A wrong trait hides bugs from new inputs, but only keeps a known failure a little larger."""
    return basis != "samples" or chance < UNLIKELY


def is_lazy(cells: Sequence[int]) -> bool:
    """Such as 1 2 3 4 or 1 10 100, which people write when any numbers will do."""
    steps = {b - a for a, b in pairwise(cells)}
    return len(steps) == 1 or all(b == 10 * a for a, b in pairwise(cells))


def order_of(seen: Sighting, basis: Basis) -> frozenset[str]:
    """Whether its lists are sorted, descending or distinct."""
    lists = [each for each in seen.lists if len(each) > 1]
    telling = [each for each in lists if not is_lazy(each)] if basis == "samples" else lists
    if not telling or seen.low == seen.high:
        return frozenset()
    words, width = set(), seen.high - seen.low + 1
    shuffles = sum(math.lgamma(len(set(each)) + 1) for each in telling)
    for word, is_reversed in (("descending", True), ("sorted", False)):
        if all(list(each) == sorted(each, reverse=is_reversed) for each in lists):
            words = {word} if is_kept(basis, math.exp(-shuffles)) else set()
    if all(len(set(each)) == len(each) for each in lists):
        pairs = sum(len(each) * (len(each) - 1) / 2 for each in telling)
        if words or is_kept(basis, math.exp(-pairs / min(width, 10**18)) / 2):
            words.add("distinct")
    return frozenset(words)
