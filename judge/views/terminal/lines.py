"""What all terminal views share."""

import sys
import textwrap
from typing import TYPE_CHECKING

from judge.model.results import Verdict
from judge.views import terminal
from judge.views.escapes import safe
from judge.views.terminal.console import Console

if TYPE_CHECKING:
    from rich.text import Text

Styled = tuple[str, str]  # Text, and a style such as "bold red".

_STYLES = {
    Verdict.AC: "green",
    Verdict.RAN: "cyan",
    Verdict.SKIP: "dim",
    Verdict.TLE: "yellow",
    Verdict.ILE: "yellow",
    Verdict.JE: "magenta",
}


def padded(text: str, width: int) -> str:
    """Cut or filled to exactly this many cells of a terminal."""
    if text.isascii():
        return text[:width].ljust(width)
    return terminal.layout.set_cell_size(text, width)


def style_of(verdict: Verdict) -> str:
    return _STYLES.get(verdict, "red")


def badge(verdict: Verdict, width: int = 0) -> Styled:
    return verdict.value.ljust(width), f"bold {style_of(verdict)}"


def say(console: Console, *parts: "str | Styled | Text") -> None:
    """One line, left for the terminal to wrap, so that a command can be copied whole."""
    if not console.quiet:
        console.write_line("".join(_drawn(console, part) for part in parts))


def _drawn(console: Console, part: "str | Styled | Text") -> str:
    if isinstance(part, str):
        return safe(part)
    if isinstance(part, tuple):
        return console.painted(safe(part[0]), part[1])
    return terminal.layout.rendered(console, part)


def paragraph(console: Console, text: str, *, indent: int = 0, style: str = "") -> None:
    """Prose, wrapped at words."""
    width = max(console.width - indent, 20)
    for given in safe(text).splitlines() or [""]:
        for line in textwrap.wrap(given, width, break_on_hyphens=False) or [""]:
            say(console, " " * indent, (line, style))


def warn(message: str) -> None:
    say(Console(sys.stderr), ("warning: ", "yellow"), message)
