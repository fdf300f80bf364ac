"""What a statement says of its values, and what became of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from judge.inputs.description.bounds import Variables, formula
from judge.inputs.description.syntax import Block, Expression, Item, names_in
from judge.inputs.statement.formulas import INDICES, Extents, general, renamed, symbols_in
from judge.inputs.statement.layout import counters_in, fields_in, twin_of
from judge.kit import Rejected


@dataclass(eq=False)
class Fact:
    """`≤`, `<` and `≠` have two terms. `sum` has a term and a limit. A trait has its subjects."""

    kind: str
    terms: tuple[Expression, ...]
    source: str  # As it is listed if it goes unused.
    home: int  # The number of its sentence.
    is_weak: bool  # From the legend, or under a condition: it serves only for want of better.
    text: str = ""  # An alphabet, or a marker.
    amount: Expression = 0
    is_used: bool = False
    is_broken: bool = False  # By a sample.


class Facts:
    """Those about the fields of one layout."""

    def __init__(self, layout: Block, text: str) -> None:
        self.text, self.all = text, list[Fact]()
        self.fields, self.counters = fields_in(layout), counters_in(layout)
        self.keys = [item.name for item in self.fields]
        self.guessed: set[str] = set()  # The keys for which the samples had to stand in.
        self.has_graph = False
        self.unclear: dict[int, str] = {}  # Sentences that may say more than their facts do.
        self.quiet: set[int] = set()  # Sentences that promise nothing.

    def of(self, *kinds: str) -> list[Fact]:
        return [fact for fact in self.all if fact.kind in kinds]

    def about(self, key: str, *kinds: str) -> list[Fact]:
        keys = {key, general(key)} if "_" in key else {key}
        return [fact for fact in self.of(*kinds) if keys & set(fact.terms)]

    def unread(self) -> list[str]:
        unused = (fact for fact in self.all if not (fact.is_used or fact.home in self.quiet))
        found = [(fact.home, fact.source) for fact in unused if fact.home not in self.unclear]
        found += self.unclear.items()
        return list(dict.fromkeys(text for _, text in sorted(found, key=lambda each: each[0])))

    def key_for(self, symbol: str) -> str:
        """That of the field it means. One cell of a list, such as a_0, stays apart."""
        if symbol.startswith("|"):
            return f"|{self.key_for(symbol[1:-1])}|"
        index = symbol.partition("_")[2]
        is_cell = index and not (index.isalpha() and not twin_of(index, self.counters))
        is_index = symbol in INDICES[:2] or (symbol == "k" and "k_" not in self.keys)
        return symbol if is_cell or is_index else twin_of(symbol, self.keys) or symbol

    def resolved(self, expression: Expression) -> Expression:
        return renamed(expression, {name: self.key_for(name) for name in names_in(expression)})

    def named_in(self, text: str) -> list[str]:
        keys = (self.key_for(key) for key, _ in symbols_in(text))
        keys = (key if key in self.keys else general(key) for key in keys)
        return list(dict.fromkeys(key for key in keys if key in self.keys))


@dataclass
class Field:
    """An item of a layout in its place, with what the samples have there."""

    item: Item
    seen: list[tuple[Any, Variables]]  # Each word, with the variables around it.
    extents: Extents  # The numbers before it.
    mates: Sequence[str] = ()  # The keys of its own block.
    first: Expression | None = None  # The index of its first row or cell, if it repeats.

    @cached_property
    def words(self) -> list[str]:
        return [str(word) for word, _ in self.seen]

    def always(self, test: Callable[[Any, Any], bool], other: Expression) -> bool:
        try:
            return all(test(value, formula(other)(scope)) for value, scope in self.seen)
        except (Rejected, ZeroDivisionError):
            return False


def borne_out(facts: Sequence[Fact], holds: bool) -> bool:
    """Notes whether they were used, or broken by a sample."""
    for fact in facts:
        fact.is_used |= holds
        fact.is_broken |= not holds
    return holds
