"""A position in a file: splits tokens, enforces the layout, and knows line numbers."""

import re
from collections.abc import Mapping
from itertools import islice
from typing import NoReturn

from judge.kit.outcomes import Rejected

_TOKEN = re.compile(rb"\S+")
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_SHOWN_BYTES = 24
_WHITE_SPACE_NAMES = {
    b"": "the end of the file",
    b" ": "a space",
    b"\n": "the end of the line",
    b"\r": "a carriage return",
    b"\t": "a tab",
}


def abridge(token: bytes) -> str:
    """Return a short form of `token` that is safe to print on a terminal."""
    shown = repr(token[:_SHOWN_BYTES].decode(errors="replace"))[1:-1]
    return shown if len(token) <= _SHOWN_BYTES else f"{shown}..."


class Cursor:
    """Moves forward through `data`. Lines are counted only when a fault has to be reported."""

    def __init__(self, data: bytes, *, name: str, strict: bool) -> None:
        self.data = data
        self.name = name
        self.strict = strict
        skips_mark = not strict and data.startswith(_BYTE_ORDER_MARK)
        self.offset = len(_BYTE_ORDER_MARK) if skips_mark else 0
        self._last_token_end = self.offset
        self._line_has_token = False

    def token(self, name: str) -> bytes:
        """Read the next token; `name` is what to call it if it is missing."""
        if self.strict:
            match = _TOKEN.match(self.data, self.next_start(name))
        else:
            match = _TOKEN.search(self.data, self.offset)
        if match is None:
            if self.strict:
                self._expected(name, self.next_start(name))
            # Name the line on which the token would have been, however the file's last line ends.
            line = self.last_line() + (self._last_token_end > 0 and not self._line_has_token)
            self.reject(line, f"expected {name}, found the end of the file")
        self.advance(match.end())
        return match[0]

    def next_start(self, name: str) -> int:
        """Return where to look for the next token: past its separator, if that is required."""
        if not (self.strict and self._line_has_token):
            return self.offset
        if not self.data.startswith(b" ", self.offset):
            self._expected(name, self.offset)
        return self.offset + 1

    def advance(self, token_end: int) -> None:
        """Move to the end of a token."""
        self.offset = self._last_token_end = token_end
        self._line_has_token = True

    def end_line(self) -> None:
        if self.strict:
            if not self.data.startswith(b"\n", self.offset):
                self._expected("the end of the line", self.offset)
            self.offset += 1
        self._line_has_token = False

    def surplus(self) -> int | None:
        """Return the offset of the first thing left to read, if there is one."""
        if self.strict:
            return self.offset if self.offset < len(self.data) else None
        match = _TOKEN.search(self.data, self.offset)
        return match.start() if match else None

    def end_file(self) -> None:
        if (offset := self.surplus()) is not None:
            self._expected("the end of the file", offset)

    def last_line(self) -> int:
        """Return the line of the token read last."""
        return self._line_at(self._last_token_end)

    def line_of_token(self, start: int, skipped: int) -> int:
        """Return the line of the token that follows `skipped` others from offset `start`."""
        return self._line_at(next(islice(_TOKEN.finditer(self.data, start), skipped, None)).start())

    def reject(
        self, line: int, cause: str, witness: Mapping[str, object] | None = None
    ) -> NoReturn:
        raise Rejected(f"line {line}: {cause}", witness, source=self.name)

    def _line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1

    def _expected(self, wanted: str, offset: int) -> NoReturn:
        if token := _TOKEN.match(self.data, offset):
            found = f"'{abridge(token[0])}'"
        else:
            byte = self.data[offset : offset + 1]
            found = _WHITE_SPACE_NAMES.get(byte, f"'{abridge(byte)}'")
        self.reject(self._line_at(offset), f"expected {wanted}, found {found}")
