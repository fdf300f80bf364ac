"""Read a format that is drawn, as AtCoder and Library Checker do, with dots for what repeats."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from judge.inputs.description.syntax import Block, Expression, Item
from judge.inputs.statement.formulas import (
    ELLIPSIS,
    SUBSCRIPT,
    expression_in,
    general,
    key_of,
    shifted,
    split_offset,
)
from judge.inputs.statement.layout import Line, across, idle_in, rows
from judge.inputs.statement.sections import Sentence

_TOKEN = re.compile(rf"( ?)(?:`([^`]+)`|([A-Za-z]{{1,12}}'?)({SUBSCRIPT}|\d+)?|(…|\.\.|[^\s,]+))")
_DOWN = re.compile(r"[ …⋮:.|]+")
_PLACEHOLDER = re.compile(r"(?i)(query|case|test|testcase|op|operation|event|q)_?")
_MOST_LINES = 80


class _Token(NamedTuple):
    base: str  # Empty for a literal or dots.
    indices: tuple[str, ...]
    text: str
    is_joined: bool  # To the one before.


class _Entry(NamedTuple):
    """A line, or lines that have been folded into a repetition."""

    line: Line
    shape: tuple[object, ...]  # Equal for two rows of one table.
    indices: tuple[str, ...] = ()


def drawn_blocks(sentences: Sequence[Sentence]) -> list[list[Sentence]]:
    runs = groupby(sentences, lambda each: each.is_format)
    return [list(run)[:_MOST_LINES] for is_format, run in runs if is_format]


def drawn_layout(lines: Sequence[Sentence], outer: Sequence[str] = ()) -> Block | None:
    """`outer` are earlier numbers that may count its rows."""
    entries = [None if _DOWN.fullmatch(each.text) else _entry(each) for each in lines]
    entries = [each for at, each in enumerate(entries) if each or (at and entries[at - 1])]
    for is_simple in (True, False):  # Tables first, then the test cases that hold them.
        at = 0
        while at < len(entries):
            if entries[at] is None and (folded := _folded(entries, at, is_simple, outer)):
                entries, at = folded
            at += 1
    if not entries or not all(each and each.line for each in entries):
        return None
    return tuple(each.line for each in entries if each)


def line_of(text: str, home: int) -> Line:
    """Empty if it makes no sense."""
    return _entry(Sentence(home, text, "input")).line


def is_placeholder(item: Item) -> bool:
    """Whether it repeats something like `query_i`, which is spelled out elsewhere."""
    inner = [each for block in item.alternatives for line in block for each in line]
    return len(inner) == 1 and bool(_PLACEHOLDER.fullmatch(inner[0].name))


def _tokens(text: str) -> Iterator[_Token]:
    for blank, quoted, base, script, other in _TOKEN.findall(text):
        indices = script.removeprefix("_").strip("{}")
        if re.fullmatch(r"\d[\dA-Za-z]|[A-Za-z][\dA-Za-z]", indices):  # As in a_{1N}.
            indices = f"{indices[0]},{indices[1]}"
        is_word = not script and len(base) > 2 and base.isupper()
        parts = tuple(filter(None, indices.split(",")))
        word = quoted or other.replace("..", ELLIPSIS) or base + script
        yield _Token("" if is_word else base, parts, word, not blank)


def _entry(sentence: Sentence) -> _Entry:
    tokens, items, home = list(_tokens(sentence.text)), list[Item](), sentence.number
    firsts = next((each.indices for each in tokens if each.indices), ())
    if tokens[1:] and all(_goes_on(tokens[0], each) and each.is_joined for each in tokens[1:]):
        items, tokens = [_run(tokens[:1], True, len(tokens), 1, home)], []  # As in c_1c_2c_3.
    while tokens:
        dots = next((at for at, each in enumerate(tokens) if each.text == ELLIPSIS), len(tokens))
        after = [each for each in tokens[dots + 1 :] if each.text != ELLIPSIS]
        width = _period([t.base for t in tokens[:dots]], [t.base for t in after]) if after else 0
        start = dots - width
        while width and start >= width and _goes_on(tokens[start - width], tokens[start]):
            start -= width
        items += (_single(each, home) for each in tokens[:start])
        if dots == len(tokens):
            break
        end = width
        while width and after[end : end + width] and _goes_on(after[end - width], after[end]):
            end += width
        extent = width and _extent(tokens[start].indices, after[end - width].indices)
        if not extent:
            return _Entry((), ())
        items.append(_run(tokens[start : start + width], after[0].is_joined, *extent, home))
        tokens = after[end:]
    shape = tuple((item.kind, item.name and general(item.name), item.text) for item in items)
    return _Entry(tuple(items), shape, firsts)


def _goes_on(a: _Token, b: _Token) -> bool:
    return bool(a.base == b.base and a.indices and b.indices and a.indices != b.indices)


def _period(before: Sequence[object], after: Sequence[object]) -> int:
    widths = range(1, min(len(before), len(after)) + 1)
    return next((width for width in widths if before[-width:] == after[:width]), 0)


def _single(token: _Token, home: int) -> Item:
    if token.base:
        name = f"{token.base}_{','.join(token.indices)}" if token.indices else token.base
        is_indexed = any(each in "ijk" for each in token.indices)
        return Item(kind="int", name=key_of(token.text) if is_indexed else name, position=home)
    if re.fullmatch(r"\d{1,9}", token.text):
        return Item(kind="int", values=(int(token.text),) * 2)
    return Item(kind="literal", text=token.text)


def _run(cell: list[_Token], joined: bool, count: Expression, first: Expression, home: int) -> Item:
    fields = tuple(Item(kind="int", name=f"{each.base}_", position=home) for each in cell)
    if fields[1:]:
        return replace(across(count, *fields), first=first)
    return replace(fields[0], kind="chars" if joined else "ints", count=(count, count), first=first)


def _extent(first: Sequence[str], last: Sequence[str]) -> tuple[Expression, Expression] | None:
    """How many there are from one subscript to another, and the first index."""
    if len(first) == 2 and len(last) in (1, 2) and len("".join(last)) == 2 and last[0] == "2":
        last = ["".join(last)] if first[0] != "2" else last
    if len(first) == 1 and len(last) == 2:  # a_{2N} only looked like two indices.
        last = ["".join(last)]
    for low, high in zip(first, last, strict=False):
        letters = re.findall("[A-Za-z]", high)
        start, end = expression_in(low), expression_in(high, letters)
        if low != high and isinstance(start, int) and end is not None:
            return shifted(end, 1 - start), start
    return None


def _folded(
    entries: list[_Entry | None], dots: int, is_simple: bool, outer: Sequence[str]
) -> tuple[list[_Entry | None], int] | None:
    """With the lines around the dots made one repetition, and where that is."""
    shapes = [each and each.shape for each in entries]
    before, after = shapes[:dots], shapes[dots + 1 :]
    width = ahead = _period(before, after)
    if is_simple and width != 1:
        return None
    if not width:  # Nothing follows the dots.
        repeats = (w for w in range(1, dots) if before[-w:] == before[-2 * w : -w])
        width = next(repeats, dots - 1)
    start, end = dots - width, dots + 1 + ahead
    while start > width and shapes[start - width : start] == shapes[start : start + width]:
        start -= width
    while ahead == 1 and shapes[end : end + 1] == before[-1:] and _is_next(entries, end):
        end += 1
    body = [each for each in entries[start : start + width] if each]
    last, head = entries[end - ahead] if ahead else None, entries[:start]
    if not body or len(body) < width or not all(each.line for each in body):
        return None
    extent = _extent(body[0].indices, last.indices) if last else None
    if extent is None:
        idle = idle_in(tuple(each.line for each in head if each)) or list(outer)
        if not idle:
            return None
        extent = next((name for name in idle if name in "TQtq"), idle[0]), 1
    index = str(extent[1])
    lines = tuple(tuple(_in_row(item, index) for item in each.line) for each in body)
    line = rows(extent[0], lines, first=extent[1])
    return [*head, _Entry(line, ("rows", *(each.shape for each in body))), *entries[end:]], start


def _is_next(entries: list[_Entry | None], at: int) -> bool:
    """As `a_N` is after `a_{N-1}`, while `a_1` starts another table."""
    ends = [
        expression_in(each.indices[0]) for each in entries[at - 1 : at + 1] if each and each.indices
    ]
    cores = {split_offset(each)[0] for each in ends if each is not None}
    return len(ends) == 2 and len(cores) == 1 and None not in cores


def _in_row(item: Item, index: str) -> Item:
    """Without the first row's own index."""
    base, _, indices = item.name.partition("_")
    parts = indices.split(",")
    if not indices or item.kind != "int":
        return item
    rest = parts[1:] if parts[0] in (index, f"i_{index}") else parts[:-1]
    return replace(item, name=f"{base}_{','.join(rest)}")
