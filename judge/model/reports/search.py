"""The reports of `stress`, `shrink`, `hunt`, `scale` and `describe`: on inputs that we chose."""

from dataclasses import field
from typing import Any, Literal

from judge.base.records import keyword_record, record
from judge.model.drawing import Drawing
from judge.model.reports.report import ProblemReport, Report
from judge.model.results import IF_SET, NOT_IN_JSON, Detail, Verdict

Validity = Literal["generator", "validator", "inferred"]
Basis = Literal["samples", "generator", "input", "statement"]
# In some rounds a generator's draws lean toward ends and ties, values go far beyond those of the
# samples, or the solution also runs under sanitizers.
Twist = Literal["leaned", "widened", "sanitized"]


@record
class Ambiguity:
    """What the inputs were too few to tell."""

    # layout: `part` is another description that fits. length: no count explains that of `part`.
    # constant: `part` never varied. bound: the statement gave `part` no range or alphabet.
    # conflict: a sample breaks the constraint `part`. power: a pasted exponent was restored.
    # order: the layout is the samples', and got the statement's variables `part` in their order.
    kind: Literal["layout", "length", "constant", "bound", "conflict", "power", "order"]
    part: str


@keyword_record
class Assumed:
    """A description that was inferred, and that nobody vouches for."""

    description: str
    basis: Basis = "samples"
    inputs: int = 0  # How many it was inferred from.
    unclear: tuple[Ambiguity, ...] = ()
    statement: str | None = None  # The file that was read. With another basis, to no avail.
    unread: tuple[str, ...] = ()  # Its constraints that could not be used.


@keyword_record
class Shrinkage:
    tokens_before: int = 0
    bytes_before: int = 0
    bytes_after: int = 0
    seconds: float = 0.0


@keyword_record
class Counterexample:
    verdict: Verdict
    message: str = ""
    generator: str | None = None  # With the seed, what `gen` needs to make the original again.
    seed: int | None = None
    input: str | None = None
    original: str | None = None
    generated: str | None = None  # The smallest that the generator made, if `input` is below it.
    answer: str | None = None
    is_new: bool = False  # Or else it is a test that was saved before.
    tokens: int | None = None
    validity: Validity | None = None  # Who vouches for the input, once it has been shrunk.
    assumed: Assumed | None = None  # What the input's validity rests on, if on a guess.
    twists: tuple[Twist, ...] = ()  # Of the round that found it.
    shrinkage: Shrinkage | None = None
    flaky: bool = False
    runs: int = 0
    failures: int = 0
    witness: dict[str, Any] | None = None
    detail: Detail | None = None
    notes: tuple[str, ...] = ()
    drawing: Drawing | None = field(default=None, metadata=IF_SET)


@keyword_record
class StressReport(ProblemReport):
    command: str = "stress"
    solution: str = ""
    oracles: tuple[str, ...] = ()  # The programs that tell a wrong answer.
    beside: tuple[str, ...] = ()  # Programs that were not named, but lay beside the solution.
    assumed: Assumed | None = None  # If that is where the inputs came from.
    rounds: int = 0
    twists: dict[str, int] = field(default_factory=dict)  # How many passed with each.
    set_aside: int = 0  # Rounds that tested nothing, on inputs of the judge's own choosing.
    objection: str = ""  # What the validator said of the first, or which program failed on it.
    size_cap: int | None = None  # If the reference could not take larger inputs.
    seconds: float = 0.0
    unchecked: int = 0
    saved_passed: int = 0
    next_seed: int | None = None
    failure: Counterexample | None = None


@keyword_record
class DescribeReport(Report):
    command: str = "describe"
    problem: str = ""
    description: str = ""
    unread: tuple[str, ...] = ()  # Constraints that could not be used.
    assumed: Assumed | None = None  # None: the problem states it.


@keyword_record
class SlowInput:
    input: str | None = field(default=None, metadata=IF_SET)
    cpu_s: float | None = None
    work: int | None = None
    stopped: bool = False  # At a limit, so its figures are lower bounds.
    verdict: Verdict | None = None
    message: str = ""
    generator: str = ""
    seed: int = 0
    mutated: bool = False  # A recipe built it. `generator` then only gave the format.
    recipe: str | None = None
    program: str | None = field(default=None, metadata=IF_SET)  # The file that prints it,
    source: str = field(default="", metadata=NOT_IN_JSON)  # and its text.
    data: bytes = field(default=b"", metadata=NOT_IN_JSON)


@keyword_record
class Point:
    size: float | None = None
    work: int | None = None
    cpu_s: float | None = None


@keyword_record
class Prediction:
    size: float | None = None
    cpu_s: float | None = None  # None: unknown, or beyond all meaning.
    verdict: Verdict | None = None
    measured: bool = False  # It was run at that size.
    stopped: bool = False  # At the time limit, so `cpu_s` is a lower bound.


@keyword_record
class Growth:
    solution: str = ""
    generator: str = ""
    exponent: float | None = None
    uncertainty: float | None = None
    exponential: bool = False  # Then the cost is about `base` to the size.
    base: float | None = None
    measure: Literal["work", "cpu_s"] = "cpu_s"
    points: tuple[Point, ...] = ()
    predicted: Prediction = Prediction()
    notes: tuple[str, ...] = ()


@keyword_record
class ScaleReport(ProblemReport):
    command: str = "scale"
    fits: tuple[Growth, ...] = ()
    assumed: Assumed | None = None  # If a statement gave the inputs or the largest size.


@keyword_record
class HotLine:
    file: str = ""
    line: int = 0
    text: str = ""  # Empty in a library's header.


@keyword_record
class HuntReport(ProblemReport):
    command: str = "hunt"
    solution: str = ""
    best: SlowInput | None = None
    baseline: SlowInput | None = None  # The slowest that a generator made.
    gain: float | None = None  # Of the best over the baseline.
    measure: Literal["work", "cpu_s"] | None = None  # Of the gain.
    evaluations: int = 0
    mutants: int = 0  # Among the evaluations, those of recipes.
    at_full_size: int = 0
    rejected: int = 0  # Recipes whose input was invalid.
    validated: bool = False
    repeats: bool = True  # False if the same input was seen to give two counts of work.
    seconds: float = 0.0
    description: str | None = None  # That the recipes followed.
    assumed: Assumed | None = None  # None: it was given.
    growth: Growth | None = None  # Of the best recipe.
    hottest: HotLine | None = None
