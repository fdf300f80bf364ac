"""Give a string its length, its alphabet and its markers."""

import operator
import re
from dataclasses import replace

from judge.inputs.description.bounds import Allowed
from judge.inputs.description.fitting import fitted
from judge.inputs.description.printer import alphabet_of
from judge.inputs.description.syntax import Item, Quota, Span
from judge.inputs.statement.facts import Facts, Field, borne_out
from judge.inputs.statement.numbers import end_of, span_of
from judge.inputs.statement.ranges import HIGH, LOW

_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,3000})(\.[0-9]{1,18})?")


def is_text(field: Field, facts: Facts) -> bool:
    """Digits are a number, unless the statement calls them a string."""
    key = field.item.name
    if field.item.kind == "chars" or not all(map(_NUMBER.fullmatch, field.words)):
        return True
    is_named = any(len(fact.terms) == 1 for fact in facts.about(key, "alphabet"))
    is_bounded = any(not fact.is_weak for fact in facts.about(key, "≤", "<"))
    is_said = "text" in field.item.adjectives or facts.about(key, "text")
    is_spelled = is_named and (not is_bounded or facts.about(f"|{key}|", "≤"))
    return bool(is_said or is_spelled) and key not in facts.counters


def as_string(field: Field, facts: Facts) -> Item:
    key = field.item.name
    if set(field.words) == {key}:  # The format had the very word.
        return Item(kind="literal", text=key)
    item = Item(kind="chars", name=key, count=_length(field, facts))
    if said := facts.of("balanced"):
        brackets = replace(item, text="()", adjectives=frozenset({"balanced"}))
        lists = [["()".find(letter) for letter in word] for word in field.words]
        is_even = all(len(each) % 2 == 0 and -1 not in each for each in lists)
        if is_even and all(fitted(brackets, each, Allowed(0, 1)) == each for each in lists):
            borne_out([*said, *(f for f in facts.of("alphabet") if f.text == "()")], True)
            return brackets
    item = replace(item, text=_alphabet(field, facts))
    # With no sample to tell, a marker is the whole grid's.
    return marked(item, field.words, facts) if field.words or field.first is None else item


def marked(item: Item, wholes: list[str], facts: Facts) -> Item:
    """A string or a grid, with the characters that it must have so many of."""
    for fact in facts.of("marker", "some"):
        counts, is_exact = {each.count(fact.text) for each in wholes}, fact.kind == "marker"
        is_met = counts <= {fact.amount} if is_exact else 0 not in counts
        is_free = not (fact.is_used or item.adjectives or (item.quotas and not is_exact))
        if is_met and is_free and len(fact.text) == 1:
            quota = (
                Quota(fact.text, fact.amount, fact.amount)
                if is_exact
                else Quota(fact.text, 1, None)
            )
            item, fact.is_used = replace(item, quotas=(*item.quotas, quota)), True
    return item


def _length(field: Field, facts: Facts) -> Span:
    item, key = field.item, f"|{field.item.name}|"
    if item.kind == "chars":
        borne_out([f for f in facts.of("≤") if set(f.terms) == {key, item.count[0]}], True)
        return item.count
    lengths = replace(field, seen=[(len(str(word)), scope) for word, scope in field.seen])
    if field.seen and "length" in facts.text and end_of(key, HIGH, lengths, facts) is None:
        for name in (each for each in field.extents if lengths.always(operator.eq, each)):
            return name, name
    return span_of(key, lengths, facts)


def _alphabet(field: Field, facts: Facts) -> str:
    key, letters = field.item.name, set("".join(field.words))
    said = [fact for fact in facts.of("alphabet") if key in fact.terms or not fact.terms]
    for fact in sorted(said, key=lambda fact: (fact.is_weak, key not in fact.terms)):
        if borne_out([fact], letters <= set(Item(kind="chars", text=fact.text).letters)):
            borne_out([each for each in facts.of("alphabet") if each.text == fact.text], True)
            return fact.text
    if letters <= set("0123456789"):  # The cells of a string may be bounded like numbers.
        cells = Field(field.item, [(int(letter), {}) for letter in letters], {})
        low, high = (end_of(key, side, cells, facts) for side in (LOW, HIGH))
        if isinstance(low, int) and isinstance(high, int) and 0 <= low <= high <= 9:
            return alphabet_of(map(str, range(low, high + 1)))
    facts.guessed.add(key)
    return alphabet_of(letters) or "a-z"
