"""Properties that inputs may have. Each is a test of some fields' cells."""

from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, pairwise, repeat
from typing import Any, NamedTuple

from judge.inputs.structure.layout import Cells, Scope


class Trait(NamedTuple):
    test: Callable[..., bool]  # Takes the cells of each field, then the constants.
    fields: tuple[int, ...]
    constants: tuple[Any, ...] = ()

    def holds(self, scope: Scope) -> bool:
        """True of a scope that lacks the fields."""
        if not all(field in scope for field in self.fields):
            return True
        try:
            return self.test(*(scope[field] for field in self.fields), *self.constants)
        except TypeError:  # A word where the samples had numbers.
            return False


def present(cells: Cells) -> Any:
    return [cell for cell in cells if cell is not None] if None in cells else cells


def pairs(first: Cells, second: Cells) -> Iterator[tuple[Any, Any]]:
    """Row by row; a scalar goes with every row."""
    both = zip(first, repeat(second[0]) if len(second) == 1 else second, strict=False)
    has_gaps = None in first or None in second
    return (pair for pair in both if None not in pair) if has_gaps else both


def in_range(cells: Cells, low: int, high: int) -> bool:
    values = present(cells)
    return not values or (low <= min(values) and max(values) <= high)


def congruent(cells: Cells, remainder: int, modulus: int) -> bool:
    return all(value % modulus == remainder for value in present(cells))


def among(cells: Cells, allowed: frozenset[object]) -> bool:
    return allowed.issuperset(present(cells))


def spelled(cells: Cells, alphabet: frozenset[str], shortest: int, longest: int) -> bool:
    words = map(str, present(cells))
    return all(shortest <= len(word) <= longest and alphabet.issuperset(word) for word in words)


def no_leading_zero(cells: Cells) -> bool:
    return not any(len(word) > 1 and word[0] == "0" for word in map(str, present(cells)))


def same_length(first: Cells, second: Cells) -> bool:
    return all(len(str(a)) == len(str(b)) for a, b in pairs(first, second))


def sized(cells: Cells, shortest: int, longest: int) -> bool:
    return shortest <= len(cells) <= longest


def ascending(cells: Cells) -> bool:
    return all(a <= b for a, b in pairwise(present(cells)))


def descending(cells: Cells) -> bool:
    return ascending(cells[::-1])


def distinct(cells: Cells) -> bool:
    values = present(cells)
    return len(set(values)) == len(values)


def balanced(cells: Cells) -> bool:
    """Of brackets, whether they are one string's characters or whole words."""
    words = list(map(str, present(cells)))
    for word in ["".join(words)] if all(len(word) == 1 for word in words) else words:
        depths = [0, *accumulate((c in "([{") - (c in ")]}") for c in word)]
        if min(depths) < 0 or depths[-1]:
            return False
    return True


def below_position(cells: Cells, slack: int) -> bool:
    """As in a list of parents, each of which comes before its child."""
    return all(value <= position + slack for position, value in enumerate(present(cells)))


def at_most(first: Cells, second: Cells, slack: int) -> bool:
    if len(second) == 1 and (values := present(first)):
        first = (max(values),)
    return all(a <= b + slack for a, b in pairs(first, second))


def no_loops(first: Cells, second: Cells) -> bool:
    return all(a != b for a, b in pairs(first, second))


def no_repeats(first: Cells, second: Cells) -> bool:
    return distinct(tuple(pairs(first, second)))  # type: ignore[arg-type]


def no_repeats_either_way(first: Cells, second: Cells) -> bool:
    edges = [(a, b) if a < b else (b, a) for a, b in pairs(first, second)]
    return len(set(edges)) == len(edges)


def no_directed_cycle(first: Cells, second: Cells) -> bool:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for a, b in pairs(first, second):
        sorter.add(a, b)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True


def forest(first: Cells, second: Cells) -> bool:
    edges = list(pairs(first, second))
    return _spanning_edges(edges) == len(edges)


def connected(first: Cells, second: Cells, vertices: Cells) -> bool:
    return vertices == (_spanning_edges(list(pairs(first, second))) + 1,)


def rooted(parents: Cells, vertices: Cells, first_child: int) -> bool:
    """Whether a list of parents, in any order, makes a tree."""
    children = tuple(range(first_child, first_child + len(parents)))
    return not parents or connected(children, parents, vertices)


def _spanning_edges(edges: list[tuple[Any, Any]]) -> int:
    leader: dict[int, int] = {}

    def find(vertex: int) -> int:
        while (above := leader.get(vertex, vertex)) != vertex:
            leader[vertex] = vertex = leader.get(above, above)
        return vertex

    for a, b in edges:
        if (a := find(a)) != (b := find(b)):
            leader[a] = b
    return len(leader)
