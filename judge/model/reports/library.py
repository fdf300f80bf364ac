"""The reports on an algorithm library: `verify` of its files, and `bundle`."""

from dataclasses import field
from typing import Literal

from judge.base.records import keyword_record
from judge.model.problem import Gap
from judge.model.reports.report import LimitsInForce, Report
from judge.model.reports.suite import ContestReport, Outcome
from judge.model.results import NOT_IN_JSON, Result

FileOutcome = Literal["verified", "failed", "broken", "unchecked", "ignored"]


@keyword_record
class CheckedFile:
    path: str
    problem: str = ""  # As the file names it.
    outcome: FileOutcome = "unchecked"
    reused: bool = False  # It passed earlier, and nothing that it depends on has changed.
    tests: int = 0
    not_chosen: int = 0
    limits: LimitsInForce = LimitsInForce()
    stated_s: float | None = None  # The problem's own time limit, which may be lower.
    slowest: Result | None = None
    failures: tuple[Result, ...] = ()
    incomplete: tuple[Gap, ...] = ()
    error: str = ""  # Why it is broken.
    unreadable: bool = False  # Or else it was read, and one of its problem's programs failed.
    notes: tuple[str, ...] = ()


@keyword_record
class LibraryReport(ContestReport):
    """Its `problems` are the packages that lie among the files."""

    problem: str = ""  # The library's name.
    outcome: Outcome | None = None
    files: tuple[CheckedFile, ...] = ()
    isolation: str | None = None
    calibration: float | None = None


@keyword_record
class BundleReport(Report):
    command: str = "bundle"
    text: str = ""
    files: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    data: bytes = field(default=b"", metadata=NOT_IN_JSON)
