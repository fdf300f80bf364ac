"""The layouts that a statement may mean, the likeliest first."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from judge.inputs.description.scanning import Lines
from judge.inputs.description.syntax import Block, Item, items_of, items_within, names_in
from judge.inputs.inference.layouts import ANYTHING, OPEN, layouts_of
from judge.inputs.statement.blocks import drawn_blocks, drawn_layout, is_placeholder
from judge.inputs.statement.formulas import (
    ELLIPSIS,
    INDICES,
    chains_in,
    general,
    renamed,
    symbols_in,
)
from judge.inputs.statement.layout import (
    as_cases,
    fields_in,
    idle_in,
    rows,
    with_counts_resolved,
    with_strings,
)
from judge.inputs.statement.prose import told_layout
from judge.inputs.statement.queries import query_forms
from judge.inputs.statement.sections import Sentence, Statement

_CASES = re.compile(r"(?i)test ?cases|sets of input|data ?sets|scenarios|number of tests")


class Candidate(NamedTuple):
    layout: Block
    told: set[int]  # The numbers of the sentences that tell it.
    is_inferred: bool = False  # From the samples. Only its names are the statement's.


def candidates(statement: Statement, samples: list[Lines]) -> Iterator[Candidate]:
    section, seen = statement.of("input"), set[Block]()
    forms = query_forms(statement.of("legend", "constraints"))
    has_cases = any(_CASES.search(each.text) for each in section)
    told, numbers = told_layout(section, forms)
    found = [*((layout, set[int]()) for layout in _drawn(section, forms)), (told, numbers)]
    for layout, numbers in found:
        nested = list(as_cases(layout))
        is_due = has_cases and layout and layout[0][0].name in idle_in(layout)
        for each in (*nested[:1], layout, *nested[1:]) if is_due else (layout, *nested):
            for variant in (each, with_strings(each, True), with_strings(each, False)):
                if variant not in seen and fields_in(
                    resolved := with_counts_resolved(variant) or ()
                ):
                    seen.add(variant)
                    yield Candidate(resolved, numbers)
    for layout in layouts_of(samples) if samples else ():
        if layout != ANYTHING and (named := _named_in_order(layout, section)):
            yield Candidate(named, {item.position for item in fields_in(named)}, True)


def _drawn(section: list[Sentence], forms: list[Block]) -> Iterator[Block]:
    blocks = drawn_blocks(section)
    if not blocks or not (layout := drawn_layout(blocks[0])):
        return
    after = [each for each in section if each.number > blocks[0][-1].number]
    forms = query_forms(after) or forms
    bodies = [body for lines in blocks[1:2] if (body := drawn_layout(lines))]
    if bodies and not bodies[0][0][0].constant:
        body = _spelled_out(
            bodies[0], query_forms(after[after.index(blocks[1][-1]) + 1 :]) or forms
        )
        yield _spelled_out(layout, [body])
        yield (*layout, *body)
    yield _spelled_out(layout, forms)


def _spelled_out(layout: Block, forms: list[Block]) -> Block:
    def changed(item: Item) -> Item:
        if is_placeholder(item) and forms:
            return rows(item.count[0], *forms, first=item.first)[0]
        return replace(item, alternatives=tuple(_spelled_out(b, forms) for b in item.alternatives))

    return tuple(tuple(map(changed, line)) for line in layout)


def _named_in_order(layout: Block, section: list[Sentence]) -> Block | None:
    """The samples' own layout, if the text bounds as many variables. It needs no English."""
    bounded = {
        general(name.strip("|"))
        for sentence in section
        for chain in chains_in(sentence.text, ())
        for name in names_in(*(term for terms in chain.terms for term in terms))
    }
    mentions: dict[str, tuple[str, int]] = {}
    for sentence in section:
        for key, _ in symbols_in(sentence.text):
            if general(key) in bounded and key not in INDICES[:2]:
                mentions.setdefault(general(key), (key, sentence.number))
    slots = [item for item in items_within(layout) if item.name or item.kind in ("ints", "chars")]
    if any(item.count == OPEN for item in items_within(layout)):
        return None
    if len(slots) != len(mentions):
        slots = [item for item in slots if item.kind != "chars"]
    if len(slots) != len(mentions) or not slots:
        return None
    chosen = dict(zip(map(id, slots), mentions.values(), strict=True))
    listed = {each.number for each in section if ELLIPSIS in each.text}
    singles = (chosen[id(item)] for item in items_of(layout) if item.name)
    if any("_" in key and home in listed for key, home in singles):
        return None

    def changed(block: Block, names: dict[str, str]) -> Block:
        def one(item: Item) -> Item:
            count = renamed(item.count[0], dict(names))
            key, home = chosen.get(id(item), ("s_" * (item.kind == "chars"), 0))
            key = general(key) if item.kind == "ints" else key
            names[item.name] = key
            blocks = tuple(changed(each, dict(names)) for each in item.alternatives)
            return replace(item, name=key, position=home, count=(count, count), alternatives=blocks)

        return tuple(tuple(map(one, line)) for line in block)

    return changed(layout, {})
