"""A stream to write lines to. Importing rich would add a quarter to a short run, so it is loaded
only to lay out tables."""

import io
import os
import sys
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    import rich.console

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
        self._colour = wanted and not os.environ.get("NO_COLOR") if colour is None else colour

    def painted(self, text: str, style: str) -> str:
        if not (self._colour and style and text):
            return text
        return f"\x1b[{';'.join(_CODES[word] for word in style.split())}m{text}\x1b[0m"

    def rendered(self, layout: "rich.console.RenderableType", width: int | None = None) -> str:
        """With no width, on one line however long."""
        with self._rich.capture() as capture:
            self._rich.print(layout, width=width, soft_wrap=width is None, end="")
        return capture.get().removesuffix("\n")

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

    @cached_property
    def _rich(self) -> "rich.console.Console":
        import rich.console

        return rich.console.Console(
            file=io.StringIO(),
            width=self.width,
            color_system="standard" if self._colour else None,
            no_color=False,
            markup=False,
            highlight=False,
            emoji=False,
        )
