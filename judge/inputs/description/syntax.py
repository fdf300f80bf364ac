"""A parsed description. Its notation is in docs/stress.md."""

from typing import Literal

from judge.base.records import keyword_record

Expression = int | str | tuple[str, "Expression", "Expression"]  # A number, a name, an operation.
Span = tuple[Expression, Expression]  # Both ends are included.
Kind = Literal[
    "literal", "int", "ints", "chars", "permutation", "parents", "tree", "graph", "group"
]


@keyword_record
class Item:
    kind: Kind
    position: int  # In the text.
    text: str = ""  # A variable's name, an alphabet or a literal.
    count: Span = (1, 1)  # Of values, vertices or repetitions.
    values: Span | None = None  # In a graph, the weights.
    edges: Expression = 0
    first: Expression = 1
    adjectives: frozenset[str] = frozenset()
    alternatives: tuple["Block", ...] = ()


Block = tuple[tuple[Item, ...], ...]  # Lines of items.


@keyword_record
class Description:
    text: str
    block: Block
    sizes: frozenset[str]  # The variables that count something.
