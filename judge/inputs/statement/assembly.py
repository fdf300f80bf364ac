"""Turn a layout into a description's items, with all the facts that the samples bear out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from judge.inputs.description.bounds import Variables, formula
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Expression,
    Item,
    Quota,
    Row,
    Span,
    items_of,
    names_in,
)
from judge.inputs.statement.facts import Facts, Field, borne_out
from judge.inputs.statement.formulas import Extents, Number
from judge.inputs.statement.lists import as_list, ordered, summed
from judge.inputs.statement.networks import as_graph
from judge.inputs.statement.numbers import as_number
from judge.inputs.statement.ranges import HIGH, LOW, extreme
from judge.inputs.statement.strings import as_string, is_text, marked


def assembled(
    layout: Block,
    seen: Sequence[tuple[Row, Variables]],
    facts: Facts,
    outer: Extents,
    first: Expression | None = None,
) -> Block:
    """`seen` are its rows in the samples. The variables around each gain those of the row."""
    extents, lines, at = dict(outer), [], 0
    mates = [item.name for item in items_of(layout) if item.name and item.kind == "int"]
    for line in layout:
        items = list[Item]()
        for item in line:
            at += 1
            values = [(_word(row[at]) if item.kind == "chars" else row[at], s) for row, s in seen]
            field = Field(item, values, extents, mates, first)
            if item.kind == "group":
                items.append(_group(field, facts))
            elif item.kind == "ints":
                items += as_list(field, facts)
            elif item.name:
                items += (_string if is_text(field, facts) else _number)(field, facts)
            else:
                items.append(item)
        lines.append(tuple(items))
    return tuple(lines)


def _word(value: Any) -> str:
    return "".join(value) if isinstance(value, list) else str(value)


def _extent(span: Span, extents: Extents) -> tuple[Number | None, Number | None]:
    return extreme(span[0], LOW, extents), extreme(span[1], HIGH, extents)


def _number(field: Field, facts: Facts) -> Iterator[Item]:
    item, extents = as_number(field, facts), field.extents
    assert item.values
    extents[item.name] = _extent(item.values, extents)
    for word, scope in field.seen:
        scope[item.name] = formula(Decimal(word))({})
    yield item


def _string(field: Field, facts: Facts) -> Iterator[Item]:
    """Its length gets a name if there is a bound on their sum, or it bounds another length."""
    item, length, sums = as_string(field, facts), f"|{field.item.name}|", facts.of("sum")
    is_open = item.count[0] != item.count[1]
    for fact in (each for each in sums if each.terms[0] in (length, "||")):
        fact.terms = length if is_open else item.count[0], fact.terms[1]
    is_summed = field.first is not None and any(length in names_in(f.terms[0]) for f in sums)
    related = (names_in(*fact.terms) for fact in facts.of("≤", "<") if not fact.is_used)
    is_compared = is_open and any(length in names and len(names) > 1 for names in related)
    if is_summed or is_compared:
        field.extents[length] = _extent(item.count, field.extents)
        yield Item(kind="int", name=length, values=item.count, adjectives=frozenset({"hidden"}))
        item = replace(item, count=(length, length))
        for word, scope in field.seen:
            scope[length] = len(str(word))
    yield item


def _group(field: Field, facts: Facts) -> Item:
    layout = field.item
    each_time = [
        [(row, scope | {ROW: at}) for at, row in enumerate(rows, 1)] for rows, scope in field.seen
    ]
    blocks = []
    for kind, block in enumerate(layout.alternatives):
        seen = [pair for pairs in each_time for pair in pairs if pair[0][0] == kind]
        blocks.append(assembled(block, seen, facts, field.extents, layout.first))
    item = replace(layout, alternatives=tuple(blocks), first=1)
    if blocks[1:]:
        return _with_kinds_due(item, field, facts)
    if len(blocks[0]) == 1 and len(blocks[0][0]) == len(layout.alternatives[0][0]):
        item = _table(item, field, facts)
    known = [[scope for _, scope in pairs] for pairs in each_time]
    return summed(item, known, field.extents, facts) if item.kind == "group" else item


def _with_kinds_due(item: Item, field: Field, facts: Facts) -> Item:
    for fact in (each for each in facts.of("some") if each.text in item.keys):
        kind, is_new = item.keys.index(fact.text), fact.text not in [q.symbol for q in item.quotas]
        is_met = all(any(row[0] == kind for row in rows) for rows, _ in field.seen)
        if borne_out([fact], is_met) and is_new:
            item = replace(item, quotas=(*item.quotas, Quota(fact.text, 1, None)))
    return item


def _table(item: Item, field: Field, facts: Facts) -> Item:
    """Of one line a row."""
    tables, columns = [rows for rows, _ in field.seen], list(item.alternatives[0][0])
    if [each.kind for each in columns] == ["chars"] and not columns[0].adjectives:
        item = marked(item, ["".join(_word(row[1]) for row in rows) for rows in tables], facts)
    for at, column in enumerate(columns):
        if column.kind == "int" and column.name and not column.decimals:
            columns[at] = ordered(column, [[row[at + 1] for row in rows] for rows in tables], facts)
        elif column.kind in ("ints", "permutation") and not columns[1:]:
            for fact in facts.about(field.item.alternatives[0][0][0].name, "distinct"):
                fact.is_used &= fact.home == column.position  # Or it is of the whole matrix.
    item = replace(item, alternatives=((tuple(columns),),))
    if not item.adjectives and (graph := as_graph(item, field, facts)):
        return graph
    keys = {each.name for each in columns}
    said = [fact for fact in facts.of("distinct") if set(fact.terms) == keys]
    said = [fact for fact in said if not fact.is_weak or "points" in fact.source]
    said = [] if columns[0].kind == "ints" else said
    said += facts.of("no repeats", "simple") if len(keys) == 2 else []
    said = [fact for fact in said if not (fact.is_used or "unordered" in fact.source)]
    if said and borne_out(said, all(len(set(map(repr, rows))) == len(rows) for rows in tables)):
        return replace(item, adjectives=item.adjectives | {"distinct"})
    return item
