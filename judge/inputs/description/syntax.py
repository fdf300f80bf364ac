"""A parsed description. Its notation is in docs/descriptions.md."""

from collections.abc import Iterator
from dataclasses import field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

from judge.base.records import keyword_record, record

# A number, a name, or an operation.
Expression = int | Decimal | str | tuple[str, "Expression", "Expression"]
Span = tuple[Expression, Expression]  # Both ends are included.
Kind = Literal[
    "literal", "int", "ints", "chars", "permutation", "parents", "tree", "graph", "group"
]
ROW = "#"  # The name of the row's number, from 1, in the innermost repetition or array.
ONCE: Span = (1, 1)

# The values of one pass through a block: which alternative it is, then a value for each item.
#   literal: None    int: an int    tree, graph: a list of (u, v, *weights)    group: a list of rows
#   anything else: a list of ints, the cells
# A character is its place in `Item.letters`, and a real is counted in units of its last decimal.
Row = list[Any]


@record
class Quota:
    """How often a character, a value, or a line that starts with a word occurs."""

    symbol: str
    low: Expression
    high: Expression | None


@keyword_record
class Item:
    kind: Kind
    position: int = field(default=0, compare=False)  # In the text, so it tells items apart.
    name: str = ""  # Of a variable.
    text: str = ""  # An alphabet or a literal.
    count: Span = ONCE  # Of values, vertices or repetitions.
    values: Span | None = None  # None for numbers, only while a layout is sought: any word.
    step: Expression = 1
    unequal: tuple[Expression, ...] = ()
    divides: Expression | None = None
    decimals: int = 0
    edges: Expression = 0
    first: Expression = 1
    weights: tuple["Item", ...] = ()  # Arrays, as more columns of a tree or a graph.
    # The words of the notation; also `hidden` for `let`, and `ordered` for `u < v`.
    adjectives: frozenset[str] = frozenset()
    alternatives: tuple["Block", ...] = ()
    quotas: tuple[Quota, ...] = ()
    totals: tuple[tuple[Expression, Expression], ...] = ()  # A sum over the rows, and its limit.
    markers: str = field(default="", compare=False)  # From its own quotas, and those around it.

    @cached_property
    def letters(self) -> str:
        letters, rest = list[str](), self.text
        while rest:
            is_range = len(rest) > 2 and rest[1] == "-" and rest[0] < rest[2]
            letters += map(chr, range(ord(rest[0]), ord(rest[2 * is_range]) + 1))
            rest = rest[3 if is_range else 1 :]
        return "".join([*letters, *(m for m in dict.fromkeys(self.markers) if m not in letters)])

    @cached_property
    def keys(self) -> tuple[str | None, ...]:
        """The word that starts each alternative, if it is always the same."""
        return tuple(block[0][0].constant for block in self.alternatives)

    @property
    def constant(self) -> str | None:
        if self.kind == "literal":
            return self.text or None
        low, high = self.values or (0, 1)
        is_written = self.kind == "int" and not self.decimals and "hidden" not in self.adjectives
        return str(low) if is_written and low == high and isinstance(low, int) else None

    @property
    def is_table(self) -> bool:
        """Whether it repeats rows of single values."""
        inner = (item for block in self.alternatives for item in items_of(block))
        return self.kind == "group" and all(item.kind in ("int", "literal") for item in inner)


Block = tuple[tuple[Item, ...], ...]  # Lines of items.


@keyword_record
class Description:
    text: str = field(compare=False)
    block: Block
    sizes: frozenset[str]  # The variables that count something.

    @cached_property
    def cases(self) -> frozenset[str]:
        """The variables that count test cases: things of several lines, with sizes of their own."""
        return frozenset(
            name
            for group in items_within(self.block)
            if any(len(block) > 1 for block in group.alternatives)
            if any(each.name in self.sizes for each in items_within(*group.alternatives))
            for name in names_in(*group.count)
        )


def items_of(block: Block) -> list[Item]:
    """In the order of a row's values."""
    return [item for line in block for item in line]


def items_within(*blocks: Block) -> Iterator[Item]:
    """At any depth, in the order of the text."""
    for block in blocks:
        for item in items_of(block):
            yield item
            yield from item.weights
            yield from items_within(*item.alternatives)


def names_in(*expressions: Expression | None) -> set[str]:
    names = set[str]()
    for each in expressions:
        if isinstance(each, tuple):
            names |= names_in(*each[1:])
        elif isinstance(each, str):
            names.add(each)
    return names
