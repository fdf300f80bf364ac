"""Give one field its range or its alphabet: from the facts, as far as the samples bear them out."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from judge.inputs.description.bounds import Variables, formula, is_prime
from judge.inputs.description.printer import alphabet_of
from judge.inputs.description.syntax import ROW, Expression, Item, Span, names_in
from judge.inputs.inference.numbers import ROOMY
from judge.inputs.statement.facts import Fact, Facts
from judge.inputs.statement.formulas import general, renamed, shifted, value_of
from judge.inputs.statement.ranges import (
    HIGH,
    LOW,
    Comparison,
    Extents,
    Limit,
    extreme,
    limits_of,
    tightest,
)
from judge.kit import Rejected

_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,3000})(\.[0-9]{1,18})?")


@dataclass
class Field:
    """An item of a layout in its place, with what the samples have there."""

    item: Item
    seen: list[tuple[Any, Variables]]  # Each word, with the variables around it.
    extents: Extents  # The numbers before it.
    mates: Sequence[str]  # The keys of its own block.
    first: Expression | None  # The index of its first row or cell, if it repeats.

    @cached_property
    def words(self) -> list[str]:
        return [str(word) for word, _ in self.seen]


class Bounder:
    def __init__(self, facts: Facts, fields: list[Item], counters: set[str]) -> None:
        self.facts, self.counters = facts, counters
        self.guessed: set[str] = set()  # The keys for which the samples had to stand in.
        self._fields, self._keys = fields, {item.name for item in fields}

    def traits(self, key: str, *kinds: str) -> list[Fact]:
        keys = {key, general(key)} if "_" in key else {key}
        return [fact for fact in self.facts.of(*kinds) if keys & set(fact.terms)]

    def inherit(self, cell: str, whole: str) -> None:
        """What holds for a list holds for one cell of it."""
        for fact in self.facts.of("≤", "<"):
            if whole in names_in(*fact.terms):
                terms = tuple(renamed(term, {whole: cell}) for term in fact.terms)
                self.facts.all.append(replace(fact, terms=terms, is_used=True))

    def is_text(self, field: Field) -> bool:
        key = field.item.name
        if field.item.kind == "chars" or not all(map(_NUMBER.fullmatch, field.words)):
            return True
        is_named = any(len(fact.terms) == 1 for fact in self.traits(key, "alphabet", "balanced"))
        is_bounded = any(key in fact.terms for fact in self.facts.of("≤", "<") if not fact.is_weak)
        is_said = is_named or "text" in field.item.adjectives
        return is_said and not is_bounded and key not in self.counters

    def number(self, field: Field) -> Item:
        item, key = field.item, field.item.name
        decimals = max((len(word.partition(".")[2]) for word in field.words), default=0)
        if decimals or "real" in item.adjectives:
            stated = [fact for fact in self.facts.of("decimals") if fact.amount in range(1, 19)]
            for fact in stated:
                fact.is_used = True
            decimals = max(decimals, *(int(str(fact.amount)) for fact in stated), 0) or 2
        seen = [(Decimal(word) if decimals else int(word), scope) for word, scope in field.seen]
        field = replace(field, seen=seen)
        item = replace(item, values=self.span(key, field, decimals), decimals=decimals)
        item = replace(item, adjectives=frozenset())
        return item if decimals else self._ruled(item, field)

    def string(self, field: Field) -> Item:
        item, key, letters = field.item, field.item.name, set("".join(field.words))
        lengths = replace(field, seen=[(len(str(word)), scope) for word, scope in field.seen])
        if item.kind == "chars":
            self._note_length(key, item.count[0])
        count = item.count if item.kind == "chars" else self.span(f"|{key}|", lengths, 0)
        facts = [f for f in self.facts.of("alphabet") if key in f.terms or not f.terms]
        facts.sort(key=lambda fact: (fact.is_weak, key not in fact.terms))
        alphabets = [(fact.text, [fact]) for fact in facts] + list(self._digits(key))
        for text, users in alphabets:
            if borne_out(users, letters <= set(Item(kind="chars", text=text).letters)):
                break
        else:
            self.guessed.add(key)
            text = alphabet_of(letters) or "a-z"
        for fact in facts:
            fact.is_used |= fact.text == text
        return Item(kind="chars", name=key, count=count, text=text)

    def _note_length(self, key: str, length: Expression) -> None:
        for fact in self.facts.of("≤"):
            fact.is_used |= set(fact.terms) == {f"|{key}|", length}

    def _digits(self, key: str) -> Iterator[tuple[str, list[Fact]]]:
        """The cells of a string may be bounded like numbers."""
        found = [limits_of(key, side, self._comparisons(key, {}, 0), {}) for side in (LOW, HIGH)]
        ends = [each and tightest([x.bound for x in each], s, {}) for s, each in enumerate(found)]
        if all(end in range(10) for end in ends):
            digits = "".join(map(str, range(int(str(ends[0])), int(str(ends[1])) + 1)))
            yield alphabet_of(digits), [f for each in found for x in each for f in x.facts]

    def span(self, key: str, field: Field, decimals: int) -> Span:
        low, high = (self._end(key, side, field, decimals) for side in (LOW, HIGH))
        values = [value for value, _ in field.seen]
        if low is None or high is None:
            self.guessed.add(field.item.name)
        if low is None:
            low = min([*values, 1])
        if high is None:
            floor = extreme(low, HIGH, field.extents) or 0
            is_flag = values and key not in self.counters and "|" not in key
            high = max([*values, floor] if is_flag else [*values, floor + 1, ROOMY])
        return low, high

    def _end(self, key: str, side: int, field: Field, decimals: int) -> Expression | None:
        """By the facts that name it; else by those of its twin; else by the weak ones."""
        index: dict[str, Expression] = {}
        extents = {name: ends for name, ends in field.extents.items() if name != key}
        if field.first is not None and "i" not in self._keys:
            index, extents[ROW] = {"i": ("-", ("+", ROW, field.first), 1)}, (1, None)
        twins = index | self._twins(field)
        for names, is_weak in ((index, False), (twins, False), (twins, True)):
            comparisons = self._comparisons(key, names, decimals, field.item.position, is_weak)
            found = [x for x in limits_of(key, side, comparisons, extents) if _is_sane(x.bound)]
            # What later rows imply holds only if there are any.
            near = [each for each in found if not each.via & self._keys - set(field.mates)]
            kept = [each for each in near or found if self._holds(each, side, field)]
            if kept:
                return tightest([each.bound for each in kept], side, extents)
        return None

    def _holds(self, limit: Limit, side: int, field: Field) -> bool:
        test = (lambda a, b: a <= b) if side == HIGH else (lambda a, b: a >= b)
        is_exact = not limit.via & self._keys
        holds = holds_in(field, limit.bound, test)
        is_told = holds or not any(fact.is_weak for fact in limit.facts)
        return borne_out(limit.facts if is_exact and is_told else (), holds)

    def _twins(self, field: Field) -> dict[str, Expression]:
        """`u_` may stand for a query's `u`, and `x_` for `x_1`."""
        names: dict[str, Expression] = {}
        for key in (*field.mates, field.item.name):
            for twin in (general(key), general(key)[:-1]):
                if twin not in self.counters and twin not in field.mates:
                    names |= {twin: key, f"|{twin}|": f"|{key}|"}
        return names

    def _comparisons(
        self,
        key: str,
        names: dict[str, Expression],
        decimals: int,
        home: int = 0,
        weak: bool = False,
    ) -> list[Comparison]:
        # Where two tables have an x, each sentence speaks of its own.
        homes = {item.position for item in self._fields if item.name == key}
        is_own = any(fact.home == home for fact in self.facts.all)
        facts = [f for f in self.facts.of("≤", "<") if not (is_own and f.home in homes - {home})]
        unit, found = Decimal(1).scaleb(-decimals) if decimals else 1, []
        for fact in (each for each in facts if weak or not each.is_weak):
            variants = (fact.terms, tuple(renamed(term, names) for term in fact.terms))
            for less, more in dict.fromkeys(variants):
                more = shifted(more, -unit) if fact.kind == "<" else more
                found.append(Comparison(less, more, fact))
                if isinstance(less, str) and less.startswith("|") and "|" not in key:
                    found += (Comparison(x, more, fact) for x in (less[1:-1], ("-", 0, less[1:-1])))
                fact.is_used |= less == 0 and fact.kind == "≤" and str(more).startswith("|")
        for fact in self.facts.of("sum"):
            found.append(
                Comparison(fact.terms[0], fact.terms[1], replace(fact))
            )  # The sum is still to be met.
        for fact in self.facts.of("positive"):
            found += (Comparison(unit, term, fact) for term in fact.terms)
        return found

    def _ruled(self, item: Item, field: Field) -> Item:
        key, names, values = item.name, self._twins(field), [value for value, _ in field.seen]
        for fact in (each for each in self.facts.of("≠") if not each.is_weak):
            for a, b in dict.fromkeys((fact.terms, tuple(renamed(t, names) for t in fact.terms))):
                other = b if a == key else a if b == key else key
                is_known = names_in(other) <= field.extents.keys() - {key}
                if is_known and borne_out([fact], holds_in(field, other, lambda a, b: a != b)):
                    item = _without(item, other)
        if borne_out(facts := self.traits(key, "prime"), all(map(is_prime, values))) and facts:
            item = replace(item, adjectives=frozenset({"prime"}))
        for fact in self.traits(key, "divisor"):
            is_known = names_in(fact.amount) <= field.extents.keys()
            if is_known and borne_out(
                [fact], holds_in(field, fact.amount, lambda a, b: b % a == 0)
            ):
                item = replace(item, divides=fact.amount)
        for fact in self.traits(key, "even", "odd", "multiple")[:1]:
            item = _stepped(item, field, fact)
        return item


def borne_out(facts: Sequence[Fact], holds: bool) -> bool:
    """Notes whether they were used, or broken by a sample."""
    for fact in facts:
        fact.is_used |= holds
        fact.is_broken |= not holds
    return holds


def holds_in(field: Field, other: Expression, test: Callable[[Any, Any], bool]) -> bool:
    try:
        return all(test(value, formula(other)(scope)) for value, scope in field.seen)
    except (Rejected, ZeroDivisionError, TypeError):
        return False


def _is_sane(bound: Expression) -> bool:
    return bool(names_in(bound)) or value_of(bound) is not None


def _without(item: Item, other: Expression) -> Item:
    assert item.values
    if other == item.values[0] and isinstance(other, int):
        return replace(item, values=(other + 1, item.values[1]))
    return replace(item, unequal=tuple(dict.fromkeys((*item.unequal, other))))


def _stepped(item: Item, field: Field, fact: Fact) -> Item:
    assert item.values
    step, rest = fact.amount or 2, int(fact.kind == "odd")
    low, is_known = item.values[0], names_in(step) <= field.extents.keys()
    if not (is_known and borne_out([fact], holds_in(field, step, lambda a, b: a % b == rest))):
        return item
    above = ("+", shifted(low, -1 - rest), step)
    start = step if low == 1 and not rest else shifted(("*", ("/", above, step), step), rest)
    return replace(item, values=(start, item.values[1]), step=step)
