"""The small parts of a description's text: quotes, brackets, numbers and expressions."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NoReturn, TypeVar

from judge.base.errors import UsageError, did_you_mean
from judge.inputs.description.syntax import (
    ROW,
    Expression,
    Span,
)

T = TypeVar("T")
NAME = r"[^\W\d]\w*"
_NUMBER = r"\d[\d_]{0,400}(?:\.\d{1,18})?(?:e\d{1,3})?\b"
_QUOTED = r"\"[^\"]*\"|'[^']*'"
NOUNS = ("ints", "reals", "chars", "times", "permutation", "parents", "tree", "graph")
MAX_NESTING = 20


def fault_at(text: str, position: int, cause: str) -> UsageError:
    start = max(0, position - 60)
    shown = text[start : start + 76].replace("\n", ";")
    return UsageError(f"{cause}\n  {shown}\n  {' ' * (position - start)}^")


class ExpressionParser:
    def __init__(self, text: str) -> None:
        self.text, self.at, self.depth = text.rstrip(), 0, 0
        self.known: dict[str, int] = {}  # With their decimals.
        self.unseen: set[str] = set()  # Those of `let` that have not yet counted anything.
        self.decimals = 0  # The most in what has just been read.

    def take(self, pattern: str) -> re.Match[str] | None:
        while self.text[self.at : self.at + 1] in (" ", "\t", "\r"):
            self.at += 1
        if found := re.compile(pattern).match(self.text, self.at):
            self.at = found.end()
        return found

    def need(self, pattern: str, what: str) -> str:
        return (self.take(pattern) or self.fail(f"expected {what}"))[0]

    def fail(self, cause: str, position: int | None = None) -> NoReturn:
        raise fault_at(self.text, self.at if position is None else position, cause)

    def open(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.fail("too many brackets")

    def close(self) -> None:
        self.need(r"\s*\)", "')'")
        self.depth -= 1

    def quoted(self) -> str | None:
        """Pieces in a row are joined, so that a text can have both kinds of quote."""
        found = self.take(rf"(?:{_QUOTED})+")
        return "".join(each[1:-1] for each in re.findall(_QUOTED, found[0])) if found else None

    def whole(self, read: Callable[[], T]) -> T:
        start, outer, self.decimals = self.at, self.decimals, 0
        value = read()
        if self.decimals:
            self.fail("expected an integer", start)
        self.decimals = outer
        return value

    def span(self) -> Span:
        low = self.sum()
        return low, self.sum() if self.take(r"\.\.") else low

    def sum(self) -> Expression:
        value = self.product()
        while sign := self.take(r"[-+]"):
            value = (sign[0], value, self.product())
        return value

    def product(self) -> Expression:
        value = self.power()
        while sign := self.take(r"\*|//?"):
            value = (sign[0][0], value, self.power())
        return value

    def power(self) -> Expression:
        if self.take("-"):
            value = self.power()
            if isinstance(value, Decimal):
                return value.copy_negate()
            return -value if isinstance(value, int) else ("-", 0, value)
        value = self.atom()
        return ("^", value, self.power()) if self.take(r"\^|\*\*") else value

    def atom(self) -> Expression:
        if number := self.take(_NUMBER):
            value = Decimal(number[0].replace("_", ""))
            decimals = -int(value.as_tuple().exponent)
            self.decimals = max(self.decimals, decimals)
            return value if decimals > 0 else int(value)
        if opening := self.take(r"(min|max)?\("):
            self.open()
            inner = self.sum()
            if opening[1]:
                self.need(",", "',' and a second value")
                inner = (opening[1], inner, self.sum())
            self.close()
            return inner
        if self.take(ROW):
            return ROW
        start = self.at
        name = self.need(NAME, "a number or a variable")
        if name not in self.known:
            close = did_you_mean(name, (*self.known, *NOUNS))
            advice = f"; define it first, as in '{name} in 1..10'"
            self.fail(f"'{name}' is unknown{close or advice}", start)
        if name in self.unseen:
            self.fail(f"'{name}' is not written, so it must first be a length", start)
        self.decimals = max(self.decimals, self.known[name])
        return name
