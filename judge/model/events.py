"""What a use case says while it runs. Each finished `Result` is an event too."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from judge.base.records import keyword_record, record
from judge.model.program import Limits
from judge.model.reports.search import Assumed, Growth, SlowInput
from judge.model.reports.suite import BrokenProblem, VerifyReport
from judge.model.results import Verdict
from judge.model.test import Doubt, LeftOut


@record
class Notice:
    """A warning: something was guessed, left out, or is not as it should be."""

    kind: str  # isolation, problem, calibration, generator, measure, baseline, and so on.
    message: str


@keyword_record
class Started:
    problem: str
    tests: tuple[str, ...]
    limits: Limits  # As stated, before any calibration.
    calibration: float | None
    derived: bool  # Whether the time limit comes from the problem's own solutions.
    left_out: tuple[LeftOut, ...]
    doubts: tuple[Doubt, ...]


@record
class Progress:
    stage: str
    subject: str = ""
    done: int = 0
    total: int = 0  # 0: not known.


@record
class Chosen:
    """With `verbose`: a test, and its files."""

    test: str
    input: Path | None
    answer: Path | None


@keyword_record
class Built:
    """With `verbose`: how a program is compiled and run."""

    role: str
    source: Path
    folder: Path  # Where the compiler runs.
    compile: tuple[str, ...]
    run: tuple[str, ...]  # Empty if it did not compile.
    env: tuple[str, ...]


@keyword_record
class Searching:
    solution: str
    oracles: tuple[str, ...]
    beside: tuple[str, ...] = ()  # Programs that were not named, but lay beside the solution.
    assumed: Assumed | None = None  # If that is where the inputs come from.
    rounds: int | None = None
    seconds: float | None = None


@record
class Rounds:
    rounds: int
    seconds: float


@keyword_record
class Failed:
    """A search found a failure, which it is about to shrink."""

    verdict: Verdict
    round: int | None  # None: on a file.
    origin: str  # The file, or the generator's call.


@record
class Shrinking:
    tokens: int
    attempts: int


@keyword_record
class Hunting:
    stage: str
    evaluations: int
    seconds: float
    best: SlowInput | None
    gain: float | None


@record
class Fitted:
    """All the solutions have been measured on one generator."""

    fits: tuple[Growth, ...]


@record
class Verified:
    """One problem of several is done."""

    report: VerifyReport | BrokenProblem


@record
class Listening:
    port: int


Listener = Callable[[Any], object]
