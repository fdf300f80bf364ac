"""The reports of `run`, `compare` and `verify`: solutions on a problem's tests."""

from dataclasses import field
from typing import Literal

from judge.base.records import keyword_record, record
from judge.model.problem import Gap
from judge.model.reports.report import ProblemReport, Report
from judge.model.results import IF_SET, NOT_IN_JSON, Result, Verdict

CHANGES = ("broken", "slower", "faster", "fixed", "changed", "same")  # In the order shown.
Outcome = Literal["verified", "failed", "incomplete", "broken"]


@keyword_record
class Points:
    total: float | None = None  # None unless every test that counts was judged.
    best: float | None = None
    groups: dict[str, float | None] = field(default_factory=dict)
    out_of: dict[str, float | None] = field(default_factory=dict)  # Of groups with their own tests.


@keyword_record
class Miss:
    solution: str = ""
    tests: str = ""
    message: str = ""
    cause: str = ""  # The message of the result that should not have happened.


@keyword_record
class SuiteReport(ProblemReport):
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    results: tuple[Result, ...] = ()
    scores: dict[str, Points] | None = field(default=None, metadata=IF_SET)
    incomplete: tuple[Gap, ...] = ()
    judge_errors: tuple[Miss, ...] = ()  # Met with a solution, but not its fault.
    resumed: int = 0


@keyword_record
class RunReport(SuiteReport):
    command: str = "run"
    verdict: Verdict | None = None  # None: interrupted before any failure.
    data: bytes = field(default=b"", metadata=NOT_IN_JSON)  # The output, with `-o -`.


@keyword_record
class Change:
    """One solution on the tests of one column that ran both times."""

    solution: str = ""
    tests: str = ""
    kind: str = "changed"
    before: Verdict
    after: Verdict
    before_s: float | None = None  # Summed over the tests; None unless all passed both times.
    after_s: float | None = None


@keyword_record
class CompareReport(SuiteReport):
    command: str = "compare"
    changes: tuple[Change, ...] | None = field(default=None, metadata=IF_SET)


@record
class CheckedFinding:
    claim: str = ""
    published: str = ""
    measured: str = ""
    holds: bool | None = None  # None: what it needs was not run.
    outcome: Literal["reproduced", "differs", "failed"] | None = None
    reason: str = ""  # Why its figures differ, although it holds.

    def __post_init__(self) -> None:
        if self.outcome is None and self.holds is not None:
            object.__setattr__(self, "outcome", "reproduced" if self.holds else "failed")


@keyword_record
class SingleCatch:
    solution: str = ""
    test: str = ""
    skipped: int = 0  # Tests that it was not run on. Any of them may catch it too.


@keyword_record
class Strength:
    harmless_tests: tuple[str, ...] = ()  # Every wrong solution passes them.
    undecided_tests: tuple[str, ...] = ()  # None failed them, but some did not run on them.
    single_catches: tuple[SingleCatch, ...] = ()


@keyword_record
class TimeRange:
    """Any time limit strictly between the two satisfies every expectation."""

    above_s: float = 0.0
    below_s: float | None = None  # None: no solution has to time out.
    open_ended: bool = False  # The slow solutions were stopped, so higher limits may work too.
    cut_short: bool = False  # One that must pass was stopped, so `above_s` is too low.
    above_solution: str | None = None  # The solutions that set the two ends.
    below_solution: str | None = None
    above_test: str | None = None  # And on which tests.
    below_test: str | None = None


@keyword_record
class Coverage:
    """How many of the problem's tests there are, and how far they were checked."""

    tests: int = 0
    not_chosen: int = 0
    solutions_not_chosen: int = 0
    validated: int = 0
    sound: int = 0  # Validated, and without a fault.
    self_tests: int = 0
    self_tests_passed: int = 0


@keyword_record
class VerifyReport(SuiteReport):
    command: str = "verify"
    path: str | None = field(default=None, metadata=IF_SET)  # Of one problem among several.
    passed: bool = False
    outcome: Outcome | None = None
    coverage: Coverage = Coverage()
    deciding_tests: dict[str, str] = field(default_factory=dict)  # By solution.
    resumed_checks: int = 0  # Of tests and self-tests, kept from an earlier run.
    test_faults: dict[str, str] = field(default_factory=dict)
    misses: tuple[Miss, ...] = ()
    warnings: tuple[str, ...] = ()
    findings: tuple[CheckedFinding, ...] = ()
    strength: Strength | None = None
    time_limit_range: TimeRange | None = None


@keyword_record
class BrokenProblem:
    path: str = ""
    problem: str = ""
    passed: bool = False
    outcome: Outcome = "broken"
    error: str
    unreadable: bool = True  # Or else it was read, and one of its own programs failed.


@keyword_record
class ContestReport(Report):
    command: str = "verify"
    passed: bool = False
    problems: tuple[BrokenProblem | VerifyReport, ...]
    not_reached: int = 0
