"""Show events as they happen: lasting lines, and one that keeps changing below them."""

import shlex
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, Self

from judge.base.places import shown_path
from judge.base.units import counted, show_bytes
from judge.model import events
from judge.model.events import Built, Chosen, Notice
from judge.views.escapes import one_line
from judge.views.guesses import describe_guesses
from judge.views.terminal.console import ERASE_LINE, Console
from judge.views.terminal.lines import padded, say, warn

_REDRAW_S = 0.1
_STAGES = {"deriving": "timing the problem's solutions, for the time limit", "judging": ""}


def show_limits(time_s: float | None, memory_bytes: float) -> str:
    return f"{time_s:.4g} s, {show_bytes(memory_bytes)}"


class Live:
    """A listener, for the time of a `with` block. `more` shows a command's own events."""

    def __init__(
        self, console: Console, more: Callable[[Any], str | None] = lambda event: None
    ) -> None:
        self._console, self._more, self._errors = console, more, Console(sys.stderr)
        self._screen = console if console.is_terminal and not console.quiet else self._errors
        self._status, self._ended = "building", threading.Event()
        self._drawer = threading.Thread(target=self._redraw, daemon=True)

    def __call__(self, event: object) -> None:
        match event:
            case events.Progress(stage, subject, done, total) if self._screen.is_terminal:
                filled = 20 * done // max(total, done, 1)
                bar = f"{'━' * filled}{'·' * (20 - filled)}  {done}/{total}" if total else ""
                self._status = f"{bar}  {_STAGES.get(stage, stage)} {subject}".strip()
            case Notice(_, message):
                warn(message)
            case events.Started():
                self._heading(event)
            case Chosen(test, given, answer):
                files = (shown_path(each) if each else "none" for each in (given, answer))
                say(self._errors, (f"test {test}: ", "dim"), "input {}, answer {}".format(*files))
            case Built():
                self._commands(event)
        self._status = self._more(event) or self._status

    def _heading(self, event: events.Started) -> None:
        for line in describe_guesses(event.left_out, event.doubts):
            warn(line)
        limits, factor = event.limits, event.calibration
        tests = f"{counted(len(event.tests), 'test')}, " if event.tests else ""
        derived = "; the time limit is derived from its solutions" * event.derived
        facts = f"  {tests}{show_limits(limits.time_s, limits.memory_bytes)}{derived}"
        say(self._console, (one_line(event.problem), "bold"), facts)
        if factor is not None:
            scaled = f"time limit × {factor:.2f} = {limits.time_s * factor:.4g} s"
            say(self._console, (f"{scaled}, for this machine's speed against the reference", "dim"))

    def _commands(self, event: Built) -> None:
        say(self._errors, (f"{event.role}: ", "dim"), shown_path(event.source))
        if event.compile:
            say(
                self._errors,
                f"  (cd {shlex.quote(str(event.folder))} && {shlex.join(event.compile)})",
            )
        if event.run:
            say(
                self._errors,
                f"  {shlex.join([*['env'] * bool(event.env), *event.env, *event.run])}",
            )

    def _redraw(self) -> None:
        started, screen = time.monotonic(), self._screen
        while not self._ended.wait(_REDRAW_S):
            line = f"{time.monotonic() - started:.0f} s  {one_line(self._status)}"
            screen.write(
                f"{screen.painted(padded(line, screen.width - 1).rstrip(), 'dim')}{ERASE_LINE}\r"
            )

    def __enter__(self) -> Self:
        if self._screen.is_terminal:
            self._drawer.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._screen.is_terminal:
            self._ended.set()
            self._drawer.join()
            self._screen.write(ERASE_LINE)
