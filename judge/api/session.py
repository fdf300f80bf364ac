"""A session keeps its workers between calls. Each use case is loaded when it is first called."""

import os
import threading
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, Self, TypeVar

from judge.api.options import OF_SESSIONS, options_for, texts
from judge.api.request import Request
from judge.api.workers import Workers
from judge.base.errors import JudgeError, UsageError, is_users, message_of
from judge.model.events import Listener
from judge.model.reports.report import Report

if TYPE_CHECKING:
    from judge.model.reports.search import DescribeReport, HuntReport, ScaleReport, StressReport
    from judge.model.reports.suite import CompareReport, ContestReport, RunReport, VerifyReport
    from judge.model.reports.tools import CheckReport, GenReport

R = TypeVar("R", bound=Report)
Name = str | os.PathLike[str]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. `report` has what was found until then."""

    def __init__(self, report: Report) -> None:
        self.report = report


class Session:
    """Takes one call at a time. Leaving its `with` block ends the workers."""

    def __init__(
        self,
        *,
        jobs: int | None = None,
        sandbox: str = "auto",
        cluster: str | None = None,
        on_event: Listener | None = None,
    ) -> None:
        self._emit = on_event or (lambda event: None)
        given = {"jobs": jobs, "sandbox": sandbox, "cluster": cluster}
        settings = options_for("Session", OF_SESSIONS, given)
        self._workers, self._turn = Workers(settings, self._emit), threading.Lock()

    def run(self, /, solution: Name | None = None, **options: Any) -> "RunReport":
        """Judge one solution on a problem's tests."""
        return self._call("run", solution, **options)

    def compare(self, /, *solutions: Name, **options: Any) -> "CompareReport":
        """Judge several solutions; by default, the problem's own."""
        return self._call("compare", *solutions, **options)

    def verify(self, /, *problems: Name, **options: Any) -> "VerifyReport | ContestReport":
        """Check all that a problem claims of itself, or each of several problems."""
        return self._call("verify", *problems, **options)

    def stress(
        self, /, solution: Name, reference: Name | None = None, **options: Any
    ) -> "StressReport":
        """Try random inputs until the solution fails, then shrink that input."""
        return self._call("stress", solution, reference, **options)

    def shrink(
        self, /, solution: Name, reference: Name | None = None, **options: Any
    ) -> "StressReport":
        """Shrink the failing file `input`."""
        return self._call("shrink", solution, reference, **options)

    def hunt(self, /, solution: Name, **options: Any) -> "HuntReport":
        """Search for the slowest input, and save it as a test."""
        return self._call("hunt", solution, **options)

    def scale(self, /, *solutions: Name, **options: Any) -> "ScaleReport":
        """Measure how the cost grows with the size of the input."""
        return self._call("scale", *solutions, **options)

    def describe(self, /, solution: Name | None = None, **options: Any) -> "DescribeReport":
        """Infer a description of the input from the samples."""
        return self._call("describe", solution, **options)

    def gen(self, /, *source: Name, **options: Any) -> "GenReport":
        """Make one input, or the whole suite."""
        return self._call("gen", *source, **options)

    def check(
        self, /, input: Name, output: Name, answer: Name | None = None, **options: Any
    ) -> "CheckReport":
        """Run the checker alone."""
        return self._call("check", input, output, answer, **options)

    def _call(self, use: str, /, *names: Name | None, **options: Any) -> R:  # type: ignore[type-var]
        module = import_module(f"judge.api.uses.{use}")
        checked = options_for(use, module.TAKES.split(), options)
        arguments = (name and texts(name)[0] for name in names)
        with self._turn:
            self._workers.refresh()
            request = Request(checked, self._workers, self._emit)
            try:
                report: R = getattr(module, use)(request, *arguments)
            except OSError as error:
                raise (UsageError if is_users(error) else JudgeError)(message_of(error)) from error
            except KeyboardInterrupt:
                self._workers.close(abruptly=True)
                raise
        if request.interrupted:
            raise Interrupted(replace(report, interrupted=True))
        return report

    def close(self) -> None:
        self._workers.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
