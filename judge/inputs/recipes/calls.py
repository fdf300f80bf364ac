"""The Python for a description's numbers, and for the rule in each slot."""

import re
from collections import Counter
from typing import NamedTuple

from judge.inputs.description.bounds import ends_of, formula
from judge.inputs.description.syntax import (
    ROW,
    Description,
    Expression,
    Item,
    items_within,
    names_in,
)
from judge.inputs.recipes.rules import GRIDS, TREES, Kind, Recipe, Rule, Slot, entries, usual

_SIGNS = {"/": "//", "^": "**"}
_TREES, _GRIDS = ({rule.name for rule in each} for each in (TREES, GRIDS))


class Extent(NamedTuple):
    """What a rule is to fill, in Python."""

    n: str
    low: str = "0"
    high: str = "0"
    m: str = ""  # The edges of a graph, or the width of a grid with `n` rows.
    before: str = ""  # The column to its left.


def variable(name: str) -> str:
    """One that is no keyword, and none of the program's own names."""
    if name == ROW:
        return "row"
    if re.fullmatch(r"[a-zA-Z]\d*", name):
        return name
    return f"{name}_" if name.isascii() else f"v{name.encode().hex()}_"


def bracketed(code: str) -> str:
    return code if re.fullmatch(r"\w+", code) else f"({code})"


class Calls:
    def __init__(self, description: Description, recipe: Recipe) -> None:
        self.description, self._rules = description, dict(recipe.rules)
        self.slots: list[Slot] = []
        self._used: dict[str, Rule] = {}
        self._taken = Counter[str]()
        self._decimals = {each.name: each.decimals for each in items_within(description.block)}

    @property
    def summary(self) -> str:
        used = (s.label for s in self.slots if s.label in self._used and s.label in self._rules)
        return "; ".join(f"{label}: {self._rules[label]}" for label in used) or "uniform"

    def fresh(self, word: str) -> str:
        self._taken[word] += 1
        return word if self._taken[word] == 1 else f"{word}_{self._taken[word]}"

    def slot(self, word: str, kind: Kind, item: Item) -> Slot:
        """To be asked for whatever the rules are, so that labels stay the same."""
        self.slots.append(
            Slot(self.fresh(f"{word} ").replace(" _", " ").strip(), kind, item.kind != "chars")
        )
        return self.slots[-1]

    def rule(self, slot: Slot) -> Rule:
        return self._used.setdefault(slot.label, self._rules.get(slot.label, usual(slot.kind)))

    def overrule(self, slot: Slot) -> None:
        """Another rule has replaced what this slot's made."""
        self._used.pop(slot.label, None)

    def is_usual(self, slot: Slot) -> bool:
        return slot.label not in self._rules

    def number(self, slot: Slot, low: str, high: str) -> str:
        if low == high:
            return low
        rule = self.rule(slot)
        return _call(rule, "1", low, high)

    def order(self, slot: Slot, n: str) -> str:
        return _call(self.rule(slot), n, n)

    def column(self, slot: Slot, extent: Extent) -> str:
        return self._column(self.rule(slot), extent)

    def _column(self, rule: Rule, extent: Extent) -> str:
        n, low, high, width, before = extent
        if rule.name in _GRIDS:
            return _call(rule, n, n, width, low, high)
        count = f"{bracketed(n)} * {bracketed(width)}" if width else n
        if rule.parts:
            return _call(rule, count, *(self._column(each, extent) for each in rule.parts))
        return _call(rule, count, before if rule.name == "beside" else count, low, high)

    def edges(self, slot: Slot, extent: Extent) -> str:
        rule, (n, low, high, m, _) = self.rule(slot), extent
        if rule.name in _TREES:
            return f"branches({_call(rule, n, f'{n} - 1', '0', n)})"
        return _call(rule, n, n, m, *((low, high) if rule.name in entries() else ()))

    def code(self, expression: Expression) -> str:
        if isinstance(expression, str):
            decimals = self._decimals.get(expression)
            return (
                f"({variable(expression)} / {10**decimals})" if decimals else variable(expression)
            )
        if not isinstance(expression, tuple):
            return str(expression)
        if not names_in(expression) and isinstance(value := formula(expression)({}), int):
            return str(value)
        sign, a, b = expression[0], *map(self.code, expression[1:])
        if sign in ("min", "max"):
            return a if a == b else f"{sign}({a}, {b})"
        return f"{bracketed(a)} {_SIGNS.get(sign, sign)} {bracketed(b)}"

    def ends(self, item: Item, low: Expression, high: Expression) -> tuple[str, str]:
        """These bounds of an item, in the units of its last decimal."""
        if not item.decimals:
            return self.code(low), self.code(high)
        first, last = (
            f"round({bracketed(self.code(end))} * {10**item.decimals})"
            if names_in(own)
            else str(exact({}))
            for end, own, exact in zip((low, high), item.values or (), ends_of(item), strict=True)
        )
        return first, last


def _call(rule: Rule, n: str, *arguments: str) -> str:
    settings = (f"{k}=" + re.sub(r"\bn\b", bracketed(n), value) for k, value in rule.settings)
    return f"{rule.name}({', '.join([*arguments, *settings])})"
