"""What a saved JSON document holds, whichever command wrote it."""

from judge.base.records import keyword_record, record
from judge.engine.baseline import Change
from judge.model.drawing import Drawing
from judge.model.results import Result, Verdict
from judge.verify.strength import Strength


@record
class Claim:
    claim: str
    published: str
    measured: str
    holds: bool | None


@keyword_record
class Counterexample:
    """The failure that `stress` or `shrink` ended with."""

    result: Result
    path: str
    seed: int | None
    drawing: Drawing | None


@keyword_record
class Cost:
    """Of one input: found by `hunt`, measured or predicted by `scale`."""

    path: str
    size: float | None
    work: float | None
    cpu_s: float | None
    verdict: Verdict | None
    stopped: bool  # At a limit, so its figures are lower bounds.
    measured: bool  # Whether a prediction was put to the test.


@keyword_record
class Fit:
    solution: str
    generator: str
    exponent: float | None
    uncertainty: float | None
    exponential: bool  # Then the exponent means little.
    by_work: bool
    points: tuple[Cost, ...]
    predicted: Cost | None
    notes: tuple[str, ...]


@keyword_record
class Points:
    total: float | None
    best: float | None
    groups: dict[str, float | None]


@keyword_record
class Saved:
    command: str
    problem: str
    solution: str
    isolation: str
    time_limit_s: float | None
    memory_limit_mib: float | None
    interrupted: bool
    passed: bool | None
    notes: tuple[str, ...]
    complaints: tuple[str, ...]
    results: list[Result]
    drawings: dict[tuple[str, str], Drawing]  # By solution and test.
    scores: dict[str, Points]  # By solution.
    findings: tuple[Claim, ...]
    strength: Strength | None
    changes: tuple[Change, ...] | None
    rounds: int | None
    seconds: float | None
    counterexample: Counterexample | None
    best: Cost | None
    baseline: Cost | None
    fits: tuple[Fit, ...]
