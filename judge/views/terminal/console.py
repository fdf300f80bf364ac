"""A stream to write lines to, without rich, which would add a quarter to a short run."""

import io
import os
import sys
from contextlib import suppress
from typing import TextIO

ERASE_LINE = "\x1b[K"
_COLOURS = ("red", "green", "yellow", "blue", "magenta", "cyan")
_CODES = {"bold": "1", "dim": "2"} | {name: str(code) for code, name in enumerate(_COLOURS, 31)}


def _terminal_width() -> int:
    columns = os.environ.get("COLUMNS", "")
    if columns.isdecimal() and int(columns):
        return int(columns)
    for descriptor in (1, 2, 0):
        with suppress(OSError):
            return os.get_terminal_size(descriptor).columns or 80
    return 80


class Console:
    def __init__(
        self, stream: TextIO | None = None, *, width: int | None = None, colour: bool | None = None
    ) -> None:
        self._stream = stream or sys.stdout or io.StringIO()  # A closed stdout is None.
        self.width = width or _terminal_width()
        self.quiet = False
        self.is_terminal = self._stream.isatty() and os.environ.get("TERM") != "dumb"
        wanted = self.is_terminal or bool(os.environ.get("FORCE_COLOR"))
        self.colour = wanted and not os.environ.get("NO_COLOR") if colour is None else colour

    def painted(self, text: str, style: str) -> str:
        if not (self.colour and style and text):
            return text
        return f"\x1b[{';'.join(_CODES[word] for word in style.split())}m{text}\x1b[0m"

    def write_line(self, line: str) -> None:
        # A status line leaves the cursor at its start, whichever console drew it.
        self.write(f"{ERASE_LINE if self.is_terminal else ''}{line}\n")

    def write(self, text: str) -> None:
        if not self.quiet:
            self._stream.write(text)
            self._stream.flush()

    def clear(self) -> None:
        if self.is_terminal:
            self.write("\x1b[2J\x1b[H")
