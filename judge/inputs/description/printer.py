"""Print items as a description, and make descriptions out of other ones."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from judge.inputs.description.parser import parse_description
from judge.inputs.description.syntax import ONCE, Block, Description, Expression, Item, Quota, Span

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ORDERS = ("sorted", "descending", "distinct", "balanced")


def description_of(block: Block) -> Description:
    """By way of its text, so that it means what it says. Raises a UsageError if it is unsound."""
    return parse_description(printed(block))


def rewritten(description: Description, change: Callable[[Item], Item]) -> Description:
    """With every item, at any depth, replaced by what `change` makes of it."""

    def inside(block: Block) -> Block:
        return tuple(tuple(map(changed, line)) for line in block)

    def changed(item: Item) -> Item:
        blocks, weights = tuple(map(inside, item.alternatives)), tuple(map(change, item.weights))
        return change(replace(item, alternatives=blocks, weights=weights))

    return description_of(inside(description.block))


def alphabet_of(letters: Iterable[str]) -> str:
    """The text of a `chars` item that has just these letters."""
    codes, text = sorted(set(map(ord, letters))), ""
    for _, run in groupby(enumerate(c for c in codes if c != ord("-")), lambda p: p[1] - p[0]):
        part = "".join(chr(code) for _, code in run)
        text += f"{part[0]}-{part[-1]}" if len(part) > 3 else part
    return text + "-" * (ord("-") in codes)


def printed(block: Block) -> str:
    return "; ".join(", ".join(map(printed_item, line)) for line in block)


def printed_item(item: Item) -> str:
    return " ".join(filter(None, _words(item)))


def _words(item: Item) -> list[str]:
    def among(*words: str) -> list[str]:
        return [word for word in words if word in item.adjectives]

    count = _span(item.count)
    count = f"0+{count}" if count.startswith("(") else count  # A bracket would open a group.
    if item.kind == "literal":
        return [_quoted(item.text)]
    if item.kind == "int":
        values = _values(item)
        verb = "=" if item.values and item.values[0] == item.values[1] else "in"
        named = f"{item.name} {verb}" if item.name else ""
        values = f"0+{values}" if values.startswith("(") and not named else values
        return ["let" * ("hidden" in item.adjectives), named, values, *among(*_ORDERS)]
    extras = [*map(_quota, item.quotas)]
    if item.kind == "ints":
        words = [count, *among(*_ORDERS), "reals in" if item.decimals else "ints in", _values(item)]
    elif item.kind == "chars":
        is_bare = re.fullmatch(r"[\w.#-]+", item.text) and ".." not in item.text
        words = [count, *among(*_ORDERS), "chars in", item.text if is_bare else _quoted(item.text)]
    elif item.kind == "group":
        head = [count, *among("distinct"), "times", *among("across")]
        body = f"({' | '.join(map(printed, item.alternatives))})"
        words = [body] if item.count == ONCE and not item.adjectives else [*head, body]
        extras += [f"sum of {_number(term)} <= {_number(limit)}" for term, limit in item.totals]
    else:
        noun = "forest" if "forest" in item.adjectives else item.kind
        words = [*among("shuffled", "connected", "directed", "acyclic"), noun]
        words += ["on" if item.kind in ("tree", "graph") else "of", _number(item.count[0])]
        words += ["" if item.first == 1 else f"from {_number(item.first)}"]
        extras += [f"{_number(item.edges)} edges"] * (item.kind == "graph")
        extras += [*among("loops", "repeats"), *["u < v"] * ("ordered" in item.adjectives)]
        for column in item.weights:
            orders = (word for word in _ORDERS if word in column.adjectives)
            extras.append(" ".join(("weights in", _values(column), *orders)))
    return [*words, f"with {' and '.join(extras)}" if extras else ""]


def _values(item: Item) -> str:
    assert item.values
    words = [_span(item.values)]
    words += [f"with {item.decimals} decimals"] * bool(item.decimals)
    words += [f"step {_number(item.step)}"] * (item.step != 1)
    words += [f"not {_number(each)}" for each in item.unequal]
    words += [] if item.divides is None else [f"dividing {_number(item.divides)}"]
    return " ".join(words + ["prime"] * ("prime" in item.adjectives))


def _quota(quota: Quota) -> str:
    if quota.high is None:
        return f"at least {_number(quota.low)} of {_quoted(quota.symbol)}"
    return f"{_span((quota.low, quota.high))} of {_quoted(quota.symbol)}"


def _quoted(text: str) -> str:
    pieces = re.findall(r'"+|[^"]+', text) or [""]
    return "".join(f"'{piece}'" if '"' in piece else f'"{piece}"' for piece in pieces)


def _span(span: Span) -> str:
    return "..".join(map(_number, span[: 1 if span[0] == span[1] else 2]))


def _number(expression: Expression, binding: int = 0) -> str:
    """In brackets if it binds less tightly than its place needs."""
    if isinstance(expression, str):
        return expression
    if isinstance(expression, tuple):
        sign, a, b = expression
        if sign not in _BINDING:
            return f"{sign}({_number(a)}, {_number(b)})"
        own = _BINDING[sign]
        text = f"{_number(a, own + (sign == '^'))}{sign}{_number(b, own + (sign != '^'))}"
        if sign == "-" and a == 0 and isinstance(b, str):
            text, own = f"-{b}", _BINDING["^"]
    else:
        text, own = format(Decimal(expression), "f"), _BINDING["^"] + (expression >= 0)
        text = re.sub(r"^(-?[1-9]\d*?)(0{4,})$", lambda m: f"{m[1]}e{len(m[2])}", text)
    return f"({text})" if own < binding else text
