"""Where a command's events and report go: the terminal, stdout as JSON, and the files asked for."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from judge.api.session import Interrupted
from judge.base.blobs import Blob
from judge.base.errors import UsageError
from judge.base.outputs import STDOUT, claim, save
from judge.base.places import shown_path
from judge.model.reports.report import Report
from judge.model.results import Verdict
from judge.views import html
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say
from judge.views.terminal.live import Live

R = TypeVar("R", bound=Report)
FAILED, WRONG_USAGE, OUR_FAULT, INTERRUPTED = 1, 2, 3, 130


def status_of(verdict: Verdict | None) -> int:
    return OUR_FAULT if verdict is Verdict.JE else FAILED if verdict and verdict.failed else 0


class Output:
    def __init__(self, json: bool, page: Path | None, force: bool) -> None:
        self.json, self.force, self._page = json, force, page
        self.console, self._claimed = Console(), set[Path]()
        self.console.quiet = json
        if page:
            self.claim(page)

    def claim(self, path: Path, content: Blob | None = None) -> None:
        """Make sure now of a file that is written after the work. `-` silences the console."""
        if path == STDOUT and self.json:
            raise UsageError("--json has stdout to itself; write to a file instead")
        target = path if path == STDOUT else Path(os.path.realpath(path))
        if target in self._claimed:
            raise UsageError(
                f"two outputs cannot both go to {'stdout' if path == STDOUT else path}"
            )
        self._claimed.add(target)
        self.console.quiet |= path == STDOUT
        claim(path, self.force, content)

    def write(self, path: Path, content: bytes) -> None:
        save(path, content, self.force)
        if path == STDOUT:
            sys.stdout.flush()
            sys.stdout.buffer.write(content)

    def call(
        self,
        use: Callable[..., R],
        /,
        *arguments: Any,
        show: Callable[[Any], str | None] = lambda event: None,
        **options: Any,
    ) -> R:
        """A function of the API, with its events shown. After Ctrl-C, what it had so far."""
        try:
            with Live(self.console, show) as live:
                return use(*arguments, on_event=live, **options)
        except Interrupted as interrupt:
            return cast(R, interrupt.report)

    def finish(self, report: Report, status: int = 0) -> int:
        if self._page:  # From the JSON text alone, so that `judge report` gives the same page.
            self.write(self._page, html.page.page_of_json(report.to_json(), self._page))
            say(self.console, ("report: ", "dim"), shown_path(self._page))
        if self.json:
            sys.stdout.write(report.to_json())
        return INTERRUPTED if report.interrupted else status
