"""Give a number its range and its rules: from the facts, as far as the samples bear them out."""

import operator
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from judge.inputs.description.bounds import is_prime
from judge.inputs.description.syntax import ROW, Expression, Item, Span, names_in
from judge.inputs.inference.numbers import ROOMY
from judge.inputs.statement.facts import Fact, Facts, Field, borne_out
from judge.inputs.statement.formulas import general, renamed, shifted, value_of
from judge.inputs.statement.ranges import (
    HIGH,
    LOW,
    Inequality,
    Limit,
    extreme,
    limits_of,
    simplified,
    tightest,
)

_Names = dict[str, Expression]


def as_number(field: Field, facts: Facts) -> Item:
    decimals = max((len(word.partition(".")[2]) for word in field.words), default=0)
    if decimals or "real" in field.item.adjectives:
        stated = [fact for fact in facts.of("decimals") if fact.amount in range(1, 19)]
        borne_out(stated, True)
        decimals = max([decimals, *(int(str(fact.amount)) for fact in stated)]) or 2
    values = [(Decimal(word) if decimals else int(word), scope) for word, scope in field.seen]
    field = replace(field, seen=values)
    span = span_of(field.item.name, field, facts, decimals)
    item = replace(field.item, values=span, decimals=decimals, adjectives=frozenset())
    return item if decimals else _ruled(item, field, facts)


def span_of(key: str, field: Field, facts: Facts, decimals: int = 0) -> Span:
    """An end that no fact gives is that of the samples."""
    low, high = (end_of(key, side, field, facts, decimals) for side in (LOW, HIGH))
    values, is_length = [value for value, _ in field.seen], key.startswith("|")
    if high is None or (low is None and not is_length):
        facts.guessed.add(field.item.name)
    if low is None:
        low = min([*values, 1])
    if high is None:
        floor = extreme(low, HIGH, field.extents) or 0
        is_size = is_length or key in facts.counters or not values
        high = max([*values, floor + 1, ROOMY] if is_size else [*values, floor])
    return low, high


def end_of(key: str, side: int, field: Field, facts: Facts, decimals: int = 0) -> Expression | None:
    """By the facts that name it; else by those of its twin; else by the weak ones."""
    extents = {name: ends for name, ends in field.extents.items() if name != key}
    extents |= {ROW: (1, None)} if (index := _index(field, facts)) else {}
    twins, test = index | _twins(field, facts), (operator.ge, operator.le)[side]

    def holds(limit: Limit) -> bool:
        is_held = field.always(test, limit.bound)
        is_meant = is_held or not any(fact.is_weak for fact in limit.facts)
        is_exact = not any(name.strip("|") in facts.keys for name in limit.via)
        return borne_out(limit.facts if is_exact and is_meant else (), is_held)

    for names, may_be_weak in ((index, False), (twins, False), (twins, True)):
        usable = [fact for fact in _relevant(key, field, facts) if may_be_weak or not fact.is_weak]
        found = limits_of(key, side, _comparisons(key, usable, names, decimals), extents)
        found = [x for x in found if names_in(x.bound) or value_of(x.bound) is not None]
        # What later rows imply holds only if there are any.
        near = [each for each in found if each.via.intersection(facts.keys) <= set(field.mates)]
        if kept := [each.bound for each in near or found if holds(each)]:
            return tightest(kept, side, extents)
    return None


def _index(field: Field, facts: Facts) -> _Names:
    if field.first is None or "i" in facts.keys:
        return {}
    return {"i": simplified(("-", ("+", ROW, field.first), 1))}


def _twins(field: Field, facts: Facts) -> _Names:
    """`u_` may stand for a query's `u`, and `x_` for `x_1`."""
    names: _Names = {}
    for key in (*field.mates, field.item.name):
        for twin in (general(key), general(key)[:-1]):
            if twin not in facts.counters and twin not in field.mates:
                names |= {twin: key, f"|{twin}|": f"|{key}|"}
    return names


def _relevant(key: str, field: Field, facts: Facts) -> list[Fact]:
    """Where two tables have an x, the sentence of each speaks of its own."""
    home = field.item.position
    others = {item.position for item in facts.fields if item.name == key} - {home}
    is_own = any(fact.home == home for fact in facts.all)
    found = facts.of("≤", "<", "sum", "positive")
    return [fact for fact in found if not (is_own and fact.home in others)]


def _comparisons(key: str, facts: list[Fact], names: _Names, decimals: int) -> list[Inequality]:
    unit, found = Decimal(1).scaleb(-decimals) if decimals else 1, list[Inequality]()
    for fact in facts:
        if fact.kind == "positive":
            found += (Inequality(unit, term, fact) for term in fact.terms)
            continue
        owner = replace(fact) if fact.kind == "sum" else fact  # The sum is still to be met.
        for less, more in _readings(fact, names):
            more = shifted(more, -unit) if fact.kind == "<" else more
            found.append(Inequality(less, more, owner))
            if isinstance(less, str) and less.startswith("|") and not key.startswith("|"):
                found += (Inequality(x, more, owner) for x in (less[1:-1], ("-", 0, less[1:-1])))
            owner.is_used |= less == 0 and str(more).startswith("|")  # As it always is.
    return found


def _readings(fact: Fact, names: _Names) -> list[tuple[Expression, ...]]:
    return list(dict.fromkeys((fact.terms, tuple(renamed(term, names) for term in fact.terms))))


def _ruled(item: Item, field: Field, facts: Facts) -> Item:
    key, index = item.name, _index(field, facts)
    known = field.extents.keys() - {key} | ({ROW} if index else set())

    def holds(fact: Fact, test: Callable[..., bool], other: Expression) -> bool:
        return names_in(other) <= known and borne_out([fact], field.always(test, other))

    for fact in (each for each in facts.of("≠") if not each.is_weak):
        for a, b in _readings(fact, index | _twins(field, facts)):
            other = b if a == key else a if b == key else key
            item = _without(item, other) if holds(fact, operator.ne, other) else item
    for fact in facts.about(key, "distinct"):  # As in "two distinct integers u and v".
        is_own = fact.home == item.position and "distinct integers" in fact.source
        for other in (each for each in fact.terms if is_own and each in field.mates):
            item = _without(item, other) if holds(fact, operator.ne, other) else item
    for fact in facts.about(key, "prime"):
        if holds(fact, lambda value, _: is_prime(value), 0):
            item = replace(item, adjectives=frozenset({"prime"}))
    for fact in facts.about(key, "divisor"):
        if holds(fact, lambda value, whole: whole % value == 0, fact.amount):
            item = replace(item, divides=fact.amount)
    for fact in facts.about(key, "even", "odd", "multiple", "step"):
        assert item.values
        step, (low, high) = fact.amount or 2, item.values
        rest = low % step if isinstance(low, int) and isinstance(step, int) else 0
        rest = {"odd": 1, "step": rest}.get(fact.kind, 0)
        if item.step == 1 and holds(fact, lambda a, b, rest=rest: a % b == rest, step):
            item = replace(item, values=(_rounded_up(low, step, rest), high), step=step)
    return item


def _without(item: Item, other: Expression) -> Item:
    assert item.values
    if other == item.values[0] and isinstance(other, int):
        return replace(item, values=(other + 1, item.values[1]))
    return replace(item, unequal=tuple(dict.fromkeys((*item.unequal, other))))


def _rounded_up(low: Expression, step: Expression, rest: int) -> Expression:
    if step == 1 or (low == 1 and not rest):
        return low if step == 1 else step
    return simplified(shifted(("*", ("/", ("+", shifted(low, -1 - rest), step), step), step), rest))
