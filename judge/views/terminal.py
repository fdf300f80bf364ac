"""What all terminal views share. Whatever came from a user or a program is shown as text."""

import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.text import Text

from judge.results import Verdict

# Control characters, lone surrogates, and the marks that reorder text.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_STYLES = {
    Verdict.AC: "green",
    Verdict.RAN: "cyan",
    Verdict.SKIP: "dim",
    Verdict.TLE: "yellow",
    Verdict.ILE: "yellow",
    Verdict.JE: "magenta",
}


def make_console(*, stderr: bool = False) -> Console:
    colours = {"color_system": None} if os.environ.get("NO_COLOR") else {}
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, **colours)  # type: ignore[arg-type]


def safe(text: str) -> str:
    return _UNSAFE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def one_line(text: str, width: int = 200) -> str:
    line = safe(text).replace("\n", "\\n").replace("\t", " ")
    return line if len(line) <= width else line[: width - 1] + "…"


def style_of(verdict: Verdict) -> str:
    return _STYLES.get(verdict, "red")


def badge(verdict: Verdict, width: int = 0) -> Text:
    return Text.assemble((verdict.value, f"bold {style_of(verdict)}"), " " * (width - len(verdict)))


def shown_path(path: Path) -> str:
    """A path that opens from the current folder: relative if it lies below."""
    path = Path(os.path.abspath(path))
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def say(console: Console, *parts: str | tuple[str, str] | Text) -> None:
    """One line, left for the terminal to wrap, so that a command can be copied whole."""
    cleaned = (
        part
        if isinstance(part, Text)
        else safe(part)
        if isinstance(part, str)
        else (safe(part[0]), part[1])
        for part in parts
    )
    console.print(Text.assemble(*cleaned), soft_wrap=True)


def paragraph(console: Console, text: str, *, indent: int = 0, style: str = "") -> None:
    """Prose, wrapped at words."""
    for line in Text(safe(text)).wrap(console, max(console.width - indent, 20)):
        say(console, " " * indent, (line.plain.rstrip(), style))


def warn(message: str) -> None:
    say(make_console(stderr=True), ("warning: ", "yellow"), message)


@contextmanager
def status_line(console: Console) -> Iterator[Callable[[str], None]]:
    """A line that keeps changing below the output, on a terminal only. Yields its setter."""
    live_on = console if console.is_terminal else make_console(stderr=True)
    if not live_on.is_terminal or live_on.is_dumb_terminal:
        yield lambda text: None
        return
    from rich.live import Live

    started, current = time.monotonic(), ["building"]

    def render() -> Text:
        line = f"{time.monotonic() - started:.0f} s  {one_line(current[0])}"
        return Text(line, style="dim", no_wrap=True, overflow="ellipsis")

    with Live(
        console=live_on,
        get_renderable=render,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ):
        yield lambda text: current.__setitem__(0, text)


@contextmanager
def progress(console: Console, total: int) -> Iterator[Callable[[str], None]]:
    """Yields a function to call once for each of `total` steps, with what that step was."""
    done = 0
    with status_line(console) as show:

        def advance(step: str) -> None:
            nonlocal done
            done += 1
            filled = 20 * done // max(total, done)
            show(f"{'━' * filled}{'·' * (20 - filled)}  {done}/{total}  {step}")

        yield advance
