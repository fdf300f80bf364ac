"""What every format loads into. Nothing after the loader knows where a problem came from."""

from dataclasses import field, replace
from functools import lru_cache
from pathlib import Path
from typing import Literal

from judge.base.records import keyword_record, record
from judge.base.units import MIB
from judge.model.grading import Derivation, Margins, ScoreGroup
from judge.model.harness import Harness
from judge.model.program import Limits, Program, Tool, Validator
from judge.model.results import Verdict
from judge.model.test import Checker, Comparison, Family, LeftOut, SelfTest, Test, matches


@keyword_record
class Rules:
    """All that judging one program on one input needs to know of a problem."""

    limits: Limits = field(default_factory=Limits)
    checkers: tuple[Checker, ...] = (Comparison(),)  # All must accept.
    validators: tuple[Validator, ...] = ()
    interactor: Tool | None = None
    reference: Program | None = None
    tool_time_s: float = 20.0  # For each run of a generator, validator or checker.
    passes: int = 1  # The most runs that a checker may ask for on one test.
    input_file: str | None = None  # Named files, in place of stdin and stdout.
    output_file: str | None = None
    guess_files: bool = False  # Whether a program also gets the files that its source names.
    tidy: bool = True  # Whether test files are cleaned of CRLF, BOMs and trailing blanks.

    def on(self, test: Test) -> "Rules":
        """With the test's own checkers, validators, interactor and reference, if it has any."""
        if test.checkers is test.validators is None and not (test.interactor or test.reference):
            return self
        return replace(
            self,
            checkers=self.checkers if test.checkers is None else test.checkers,
            validators=self.validators if test.validators is None else test.validators,
            interactor=test.interactor or self.interactor,
            reference=test.reference or self.reference,
        )

    @property
    def tool_limits(self) -> Limits:
        return roomy_limits(self.tool_time_s)


@lru_cache(16)
def roomy_limits(time_s: float) -> Limits:
    return Limits(
        time_s=time_s,
        wall_s=time_s + 1,
        memory_bytes=4096 * MIB,
        output_bytes=2048 * MIB,
        stack_bytes=1024 * MIB,
    )


@keyword_record
class Expectation:
    """What a solution's verdicts must look like on the tests that match a pattern."""

    tests: str = "*"
    allowed: frozenset[Verdict] = frozenset({Verdict.AC})
    required: frozenset[Verdict] = frozenset()  # At least one of these must occur.
    members: frozenset[str] | None = None  # The tests by name, if `tests` is only a label.
    message: str = ""  # The checker must say this on at least one.
    score: tuple[float, float] | None = None  # The range of the group's, or of the total for "*".
    partial: bool = False  # The total must be accepted, but not the best.
    grade: frozenset[Verdict] = frozenset()  # What the group's own verdict may be.
    timed: bool = True  # Whether a derived time limit, and the margins, take it into account.

    def covers(self, test: str, group: str) -> bool:
        return matches(self.tests, test, group) if self.members is None else test in self.members


@record
class Solution:
    program: Program
    expectations: tuple[Expectation, ...] = (Expectation(),)
    skipped_groups: tuple[str, ...] = ()  # Nothing is expected there, so `verify` need not run it.


@keyword_record
class Finding:
    """A claim about the solutions, as a condition that a run can check."""

    claim: str
    published: str
    holds: str
    measured: str
    counts: str = ""  # Must hold too. It reads no time, so it is the same on every machine.
    figures: str = ""  # The published figures, which may differ without failing.
    why: str = ""  # The reason that they may.
    place: str = ""  # Where it is stated, for errors.


@record
class Gap:
    """Something without which a problem cannot be called verified."""

    reason: Literal["no_solution", "missing_tests", "no_validator", "not_evaluated"]
    subject: str  # The file, test or solution that it concerns, if any.
    message: str


@keyword_record
class Problem:
    name: str
    root: Path
    title: str = ""
    rules: Rules = field(default_factory=Rules)
    tests: tuple[Test, ...] = ()
    generators: tuple[Family, ...] = ()
    solutions: tuple[Solution, ...] = ()
    findings: tuple[Finding, ...] = ()
    flags: dict[str, tuple[str, ...]] = field(default_factory=dict)  # For solutions, by language.
    harnesses: tuple[Harness, ...] = ()  # For solutions from outside; its own have them already.
    self_tests: tuple[SelfTest, ...] = ()
    scoring: ScoreGroup | None = None
    margins: Margins | None = None
    derivation: Derivation | None = None  # Until it is carried out, the time limit is a guess.
    notes: tuple[str, ...] = ()  # What the user should know, such as features not supported.
    left_out: tuple[LeftOut, ...] = ()
    gaps: tuple[Gap, ...] = ()
