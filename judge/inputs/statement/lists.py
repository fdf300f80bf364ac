"""Give a list its range, its order and its sum. A table's column has its order from here too."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from judge.inputs.description.bounds import Variables, formula
from judge.inputs.description.syntax import ROW, Expression, Item, items_of, names_in
from judge.inputs.statement.facts import Facts, Field, borne_out
from judge.inputs.statement.formulas import Extents, renamed, shifted
from judge.inputs.statement.layout import across
from judge.inputs.statement.networks import as_parents
from judge.inputs.statement.numbers import as_number
from judge.inputs.statement.strings import as_string, is_text
from judge.kit import Rejected

_ORDERS = {
    "sorted": {"sorted"},
    "descending": {"descending"},
    "distinct": {"distinct"},
    "permutation": {"distinct"},
    "rising": {"sorted", "distinct"},
    "falling": {"descending", "distinct"},
}


def as_list(field: Field, facts: Facts) -> Iterator[Item]:
    """What was seen are lists. An end cell with a rule of its own, as a_0 = 1, is split off."""
    rules = [] if facts.about(field.item.name, *_ORDERS) else facts.of("≤", "<", "≠")
    named = names_in(*(term for fact in rules if not fact.is_weak for term in fact.terms))

    def split(index: Expression, at: int) -> Item | None:
        nonlocal field
        item, key = field.item, f"{field.item.name}{_spelled(index)}"
        if key not in named or not all(words for words, _ in field.seen):
            return None
        cell = replace(item, kind="int", name=key, count=(1, 1), first=1)
        cells = Field(cell, [(words[at], scope) for words, scope in field.seen], field.extents)
        if is_text(cells, facts):
            return None
        for fact in (each for each in rules if item.name in names_in(*each.terms)):
            terms = tuple(renamed(term, {item.name: key}) for term in fact.terms)
            facts.all.append(replace(fact, terms=terms, is_used=True))
        count, first = shifted(item.count[0], -1), shifted(item.first, at + 1)
        rest = [(words[:-1] if at else words[1:], scope) for words, scope in field.seen]
        field = replace(field, item=replace(item, count=(count, count), first=first), seen=rest)
        return as_number(cells, facts)

    last = split(shifted(field.item.count[0], int(str(field.item.first)) - 1), -1)
    while head := split(field.item.first, 0):
        yield head
    yield _whole(field, facts)
    yield from filter(None, [last])


def _whole(field: Field, facts: Facts) -> Item:
    item, key, lists = field.item, field.item.name, [words for words, _ in field.seen]
    seen = [(w, scope | {ROW: at}) for words, scope in field.seen for at, w in enumerate(words, 1)]
    cells = Field(item, seen, field.extents, first=item.first)
    if is_text(cells, facts):
        return across(item.count[0], as_string(cells, facts))
    item = replace(as_number(cells, facts), first=1)
    if item.decimals:
        return item
    item = ordered(item, lists, facts)
    if special := as_parents(item, field, facts) or _as_permutation(item, lists, facts):
        facts.guessed.discard(key)
        return special
    if not any(fact.terms[0] == key for fact in facts.of("sum")):
        return item
    known = [[scope | {key: word} for word in words] for words, scope in field.seen]
    group = across(item.count[0], replace(item, kind="int", count=(1, 1)))
    return summed(group, known, field.extents, facts)


def _as_permutation(item: Item, lists: list[list[int]], facts: Facts) -> Item | None:
    said, first = facts.about(item.name, "permutation"), min(chain(*lists), default=1)
    if not lists and item.values and item.values[0] == 0:
        first = 0
    is_full = item.adjectives and item.values == (first, shifted(item.count[0], first - 1))
    is_seen = all(sorted(each) == [*range(first, first + len(each))] for each in lists)
    if not (is_seen and first in (0, 1) and item.adjectives <= {"distinct"} and (said or is_full)):
        return None
    borne_out(said, True)
    return Item(kind="permutation", count=item.count, first=first)


def ordered(item: Item, lists: list[list[Any]], facts: Facts) -> Item:
    for fact in facts.about(item.name, *_ORDERS):
        words = item.adjectives | _ORDERS[fact.kind]
        is_meant = len(fact.terms) == 1 or item.kind == "ints"
        if not is_meant or (fact.is_weak and fact.kind != "rising"):
            continue
        directions = words & {"sorted", "descending"}
        is_distinct = "distinct" not in words or all(len(set(e)) == len(e) for e in lists)
        is_sorted = all(e == sorted(e, reverse=w != "sorted") for e in lists for w in directions)
        if borne_out([fact], is_distinct and is_sorted and len(directions) < 2):
            item = replace(item, adjectives=words)
    return item


def summed(group: Item, known: list[list[Variables]], extents: Extents, facts: Facts) -> Item:
    """`known` has the variables of each row, for each time that the group occurs."""
    items = items_of(group.alternatives[0])
    own = {each.name for each in items if each.kind == "int" and not each.decimals}
    for fact in facts.of("sum"):
        term, limit = fact.terms
        is_own = names_in(term) & own and names_in(term) <= own | extents.keys()
        is_due = is_own and not fact.is_used and names_in(limit) <= extents.keys()
        if is_due and borne_out([fact], all(_is_within(term, limit, each) for each in known)):
            group = replace(group, totals=(*group.totals, (term, limit)))
    return group


def _is_within(term: Expression, limit: Expression, known: list[Variables]) -> bool:
    try:
        return not known or bool(sum(map(formula(term), known)) <= formula(limit)(known[0]))
    except Rejected:
        return False


def _spelled(expression: Expression) -> str:
    """As in a subscript."""
    if isinstance(expression, tuple):
        return f"{_spelled(expression[1])}{expression[0]}{_spelled(expression[2])}"
    return str(expression)
