"""Turn a layout into a description's items, with all the facts that the samples bear out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain
from typing import Any

from judge.inputs.description.bounds import Allowed, Variables, formula
from judge.inputs.description.fitting import fitted
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Expression,
    Item,
    Quota,
    Row,
    items_of,
    names_in,
)
from judge.inputs.inference.evidence import Sighting
from judge.inputs.statement.facts import Fact, Facts
from judge.inputs.statement.fields import Bounder, Field, borne_out
from judge.inputs.statement.formulas import shifted
from judge.inputs.statement.layout import counters_in, fields_in, rows
from judge.inputs.statement.networks import Networks
from judge.inputs.statement.ranges import HIGH, LOW, Extents, extreme

_ORDERS = {
    "sorted": {"sorted"},
    "descending": {"descending"},
    "distinct": {"distinct"},
    "permutation": {"distinct"},
    "rising": {"sorted", "distinct"},
    "falling": {"descending", "distinct"},
}


class Assembler:
    def __init__(self, layout: Block, facts: Facts, text: str) -> None:
        self.facts, self._text = facts, text
        self.bounder = Bounder(facts, fields_in(layout), counters_in(layout))
        self._networks = Networks(facts, text, self.bounder.guessed)

    def block(
        self,
        layout: Block,
        found: Sequence[Row],
        outer: Sequence[Variables],
        extents: Extents,
        first: Expression | None = None,
    ) -> Block:
        """`outer` has the variables around each row that was found in the samples."""
        scopes, extents, lines = [dict(each) for each in outer], dict(extents), []
        mates = [item.name for item in items_of(layout) if item.name and item.kind == "int"]
        at = 0
        for line in layout:
            items = list[Item]()
            for item in line:
                at += 1
                values = [row[at] for row in found]
                if item.kind == "group":
                    items.append(self._group(item, values, scopes, extents))
                elif item.kind == "ints":
                    items += self._list(item, values, scopes, extents)
                elif item.name:
                    words = ["".join(each) if item.kind == "chars" else each for each in values]
                    field = Field(item, [*zip(words, scopes, strict=True)], extents, mates, first)
                    items += self._single(field, scopes)
                else:
                    items.append(item)
            lines.append(tuple(items))
        return tuple(lines)

    def _single(self, field: Field, scopes: list[Variables]) -> Iterator[Item]:
        key = field.item.name
        if self.bounder.is_text(field):
            item = self._marked(self._string(field), field.words)
            length, sums = f"|{key}|", self.facts.of("sum")
            for fact in (each for each in sums if each.terms[0] in (length, "||")):
                is_open = item.count[0] != item.count[1]
                fact.terms = length if is_open else item.count[0], fact.terms[1]
            if any(length in names_in(fact.terms[0]) for fact in sums) and field.first is not None:
                hidden = frozenset({"hidden"})
                yield Item(kind="int", name=length, values=item.count, adjectives=hidden)
                item = replace(item, count=(length, length))
                for scope, word in zip(scopes, field.words, strict=True):
                    scope[length] = len(word)
            yield item
            return
        item = self.bounder.number(field)
        assert item.values
        for fact in self.bounder.traits(key, "distinct"):  # As in "two distinct integers u and v".
            others = [t for t in fact.terms if t in field.extents and t in field.mates]
            if (
                others
                and fact.home == item.position
                and "_" not in fact.source.partition("distinct")[0][-9:]
            ):
                fact.kind, fact.terms = "≠", (others[0], key)
                item = self.bounder.number(field)
        assert item.values
        field.extents[key] = tuple(extreme(item.values[s], s, field.extents) for s in (LOW, HIGH))  # type: ignore[assignment]
        for scope, word in zip(scopes, field.words, strict=True):
            scope[key] = formula(Decimal(word))({})
        yield item

    def _string(self, field: Field) -> Item:
        item = self.bounder.string(field)
        if facts := self.facts.of("balanced"):
            brackets = replace(item, text="()", adjectives=frozenset({"balanced"}))
            lists = [["()".find(letter) for letter in word] for word in field.words]
            is_even = all(len(each) % 2 == 0 and -1 not in each for each in lists)
            if is_even and all(fitted(brackets, each, Allowed(0, 1)) == each for each in lists):
                self.bounder.guessed.discard(item.name)
                return brackets if borne_out(facts, True) else item
        return item

    def _marked(self, item: Item, wholes: list[str]) -> Item:
        """A string or a grid, with the characters that it has exactly so many of."""
        for fact in self.facts.of("marker"):
            is_fixed = isinstance(fact.amount, int) and not (fact.is_used or item.adjectives)
            if is_fixed and wholes and all(each.count(fact.text) == fact.amount for each in wholes):
                fact.is_used = True
                item = replace(item, quotas=(*item.quotas, Quota(fact.text, *[fact.amount] * 2)))
        return item

    def _list(
        self, item: Item, values: list[list[Any]], scopes: list[Variables], extents: Extents
    ) -> Iterator[Item]:
        """A cell at either end that has a rule of its own, as in a_0 = 1, is split off."""
        facts = [] if self.bounder.traits(item.name, *_ORDERS) else self.facts.of("≤", "<", "≠")
        named = names_in(*(term for fact in facts if not fact.is_weak for term in fact.terms))
        last = _spelled(shifted(item.count[0], int(str(item.first)) - 1))
        while (key := f"{item.name}{item.first}") in named and all(values):
            yield self._cell(item, key, [each[0] for each in values], scopes, extents)
            count, values = shifted(item.count[0], -1), [each[1:] for each in values]
            item = replace(item, count=(count, count), first=shifted(item.first, 1))
        if (key := f"{item.name}{last}") in named and all(values):
            count = shifted(item.count[0], -1)
            rest = [each[:-1] for each in values]
            yield self._whole_list(replace(item, count=(count, count)), rest, scopes, extents)
            yield self._cell(item, key, [each[-1] for each in values], scopes, extents)
        else:
            yield self._whole_list(item, values, scopes, extents)

    def _cell(
        self, of: Item, key: str, words: list[Any], scopes: list[Variables], extents: Extents
    ) -> Item:
        item = replace(of, kind="int", name=key, count=(1, 1), first=1)
        self.bounder.inherit(key, of.name)
        return self.bounder.number(
            Field(item, [*zip(words, scopes, strict=True)], extents, [], None)
        )

    def _whole_list(
        self, item: Item, values: list[list[Any]], scopes: list[Variables], extents: Extents
    ) -> Item:
        seen = [
            (word, scope | {ROW: row})
            for words, scope in zip(values, scopes, strict=True)
            for row, word in enumerate(words, 1)
        ]
        field, key = Field(item, seen, extents, [], item.first), item.name
        if self.bounder.is_text(field):
            return _across(
                item.count[0], self.bounder.string(replace(field, item=replace(item, kind="int")))
            )
        item = replace(self.bounder.number(field), first=1)
        if item.decimals:
            return item
        if parents := self._networks.parents(item, Sighting(values, scopes)):
            self.bounder.guessed.discard(key)
            return parents
        item = self._ordered(item, values)
        facts = self.bounder.traits(key, "permutation")
        low = min(chain(*values), default=1)
        is_whole = all(sorted(each) == [*range(low, low + len(each))] for each in values)
        is_full = "distinct" in item.adjectives and item.values == (
            low,
            shifted(item.count[0], low - 1),
        )
        if is_whole and low in (0, 1) and (facts or is_full) and len(item.adjectives) < 2:
            self.bounder.guessed.discard(key)
            borne_out(facts, True)
            return Item(kind="permutation", count=item.count, first=low)
        if any(fact.terms[0] == key for fact in self.facts.of("sum")):
            group = _across(item.count[0], replace(item, kind="int", count=(1, 1)))
            return self._summed(
                group,
                [[s | {key: v} for v in each] for each, s in zip(values, scopes, strict=True)],
                extents,
            )
        return item

    def _ordered(self, item: Item, lists: list[list[int]]) -> Item:
        """A list or a column, with its order."""
        for fact in self.bounder.traits(item.name, *_ORDERS):
            words = _ORDERS[fact.kind]
            is_meant = len(fact.terms) == 1 or item.kind == "ints"
            if not is_meant or (fact.is_weak and fact.kind != "rising"):
                continue
            is_distinct = "distinct" not in words or all(len(set(e)) == len(e) for e in lists)
            is_sorted = words == {"distinct"} or all(
                each == sorted(each, reverse="descending" in words) for each in lists
            )
            is_sound = not {"sorted", "descending"} <= item.adjectives | words
            if borne_out([fact], is_distinct and is_sorted and is_sound):
                item = replace(item, adjectives=item.adjectives | words)
        return item

    def _group(
        self, item: Item, values: list[list[Row]], scopes: list[Variables], extents: Extents
    ) -> Item:
        pairs = zip(values, scopes, strict=True)
        outer = [[scope | {ROW: at + 1} for at in range(len(each))] for each, scope in pairs]
        blocks, flat = [], list(zip(chain(*values), chain(*outer), strict=True))
        for kind, block in enumerate(item.alternatives):
            found = [row for row, _ in flat if row[0] == kind]
            around = [scope for row, scope in flat if row[0] == kind]
            blocks.append(self.block(block, found, around, extents, item.first))
        layout, item = item.alternatives[0], replace(item, alternatives=tuple(blocks), first=1)
        if blocks[1:]:
            return item
        inner = items_of(blocks[0])
        if len(layout) == 1 and [each.kind for each in inner] == ["chars"]:
            item = self._marked(
                item,
                ["".join(map(str, chain(*(_letters(row[1]) for row in each)))) for each in values],
            )
        if len(layout) == 1 and len(inner) == len(layout[0]):
            item = self._table(item, values, scopes, extents)
        names = [each.name for each in items_of(layout)]
        known = [
            [scope | _variables(names, row) for row, scope in zip(each, around, strict=True)]
            for each, around in zip(values, outer, strict=True)
        ]
        return self._summed(item, known, extents) if item.kind == "group" else item

    def _table(
        self, item: Item, values: list[list[Row]], scopes: list[Variables], extents: Extents
    ) -> Item:
        columns = tuple(
            self._ordered(column, [[row[at] for row in each] for each in values])
            if column.kind == "int" and column.name and not column.decimals
            else column
            for at, column in enumerate(item.alternatives[0][0], 1)
        )
        item = replace(item, alternatives=((columns,),))
        sizes = [
            name for name in extents if name not in names_in(*item.count) or item.count[0] != name
        ]
        if not item.adjectives and (
            graph := self._networks.graph(item, values, scopes, sizes or [*extents])
        ):
            return graph
        keys = {each.name for each in columns}
        facts = [f for f in self.facts.of("distinct") if set(f.terms) == keys and not f.is_used]
        facts += [
            f for f in self.facts.of("no repeats", "simple") if not f.is_used and len(keys) == 2
        ]
        if facts and borne_out(facts, all(len(set(map(repr, e))) == len(e) for e in values)):
            return replace(item, adjectives=item.adjectives | {"distinct"})
        return item

    def _summed(self, group: Item, known: list[list[Variables]], extents: Extents) -> Item:
        """`known` has the variables of each row, for each time that the group occurs."""
        own = {each.name for each in items_of(group.alternatives[0]) if each.kind == "int"}
        for fact in self.facts.of("sum"):
            term, limit = fact.terms
            is_own = names_in(term) & own and names_in(term) <= own | extents.keys()
            is_due = is_own and not fact.is_used and names_in(limit) <= extents.keys()
            if is_due and borne_out([fact], all(_is_within(fact, each) for each in known)):
                group = replace(group, totals=(*group.totals, (term, limit)))
        return group


def _letters(word: Any) -> Any:
    return word if isinstance(word, list) else str(word)


def _variables(names: list[str], row: Row) -> Variables:
    words = dict(zip(names, row[1:], strict=True))
    return words | {f"|{name}|": len(_letters(word)) for name, word in words.items()}


def _is_within(fact: Fact, known: list[Variables]) -> bool:
    term, limit = map(formula, fact.terms)
    try:
        return not known or bool(sum(map(term, known)) <= limit(known[0]))
    except TypeError:  # Reals are still words.
        return False


def _across(count: Expression, item: Item) -> Item:
    return replace(rows(count, ((item,),))[0], adjectives=frozenset({"across"}))


def _spelled(expression: Expression) -> str:
    """As in a subscript."""
    if isinstance(expression, tuple):
        return f"{_spelled(expression[1])}{expression[0]}{_spelled(expression[2])}"
    return str(expression)
