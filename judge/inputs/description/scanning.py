"""An input as lines of words, and a place in them."""

import json
import re
from contextlib import suppress
from typing import Any

Lines = list[list[Any]]  # A word is an int if that is how the int is written.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")


class Misfit(Exception):
    """An input is not as described."""

    def __init__(self, line: int, cause: str) -> None:
        self.line, self.cause = line, cause

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


def split(data: bytes) -> Lines:
    data = data.removesuffix(b"\n")
    if not data.translate(None, b"0123456789 \n-") and b"-0" not in data:
        with suppress(ValueError):  # Several times quicker, for what is commonest.
            lines: Lines = json.loads(b"[[%s]]" % data.replace(b" ", b",").replace(b"\n", b"],["))
            return lines
    texts, is_integer = data.decode(errors="surrogateescape").split("\n"), _INTEGER.fullmatch
    return [[int(word) if is_integer(word) else word for word in line.split()] for line in texts]


def shown(word: object) -> str:
    text = str(word)
    return f"'{text if len(text) <= 24 else text[:20] + '...'}'"


class Scanner:
    """Blanks do not matter, nor do empty lines, but each line must end where it should."""

    __slots__ = ("at", "column", "data", "furthest", "lines", "may_be_empty", "words")

    def __init__(self, lines: Lines, data: bytes = b"") -> None:
        self.lines, self.data = lines, data
        self.furthest: Misfit | None = None  # Of those that ended a repetition of unknown length.
        self.go(0, 0)

    def go(self, at: int, column: int) -> None:
        self.at, self.column, self.may_be_empty = at, column, False
        self.words: list[Any] = self.lines[at] if at < len(self.lines) else []

    def fault(self, cause: str) -> Misfit:
        return Misfit(self.at + 1, cause)

    def skip_empty(self) -> None:
        while not self.words and self.at < len(self.lines):
            self.go(self.at + 1, 0)

    def take(self, count: int, what: str) -> list[Any]:
        if count == 0:
            self.may_be_empty = True
            return []
        self.skip_empty()
        words = self.words[self.column : self.column + count]
        if len(words) < count:
            found = len(words) or f"the end of the {'line' if self.words else 'input'}"
            raise self.fault(f"expected {what}, found {found}")
        self.column += count
        return words

    def end_line(self) -> None:
        if self.column < len(self.words):
            if self.column:
                raise self.fault(f"expected the line to end at {shown(self.words[self.column])}")
            self.may_be_empty = False
        elif self.column or self.may_be_empty:
            self.go(self.at + 1, 0)

    def end(self) -> None:
        self.end_line()
        self.skip_empty()
        if self.words:
            raise self.fault(f"expected the input to end at {shown(self.words[0])}")
