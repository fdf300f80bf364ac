"""What every format loads into. Nothing after the loader knows where a problem came from."""

from dataclasses import field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from judge.base.blobs import Blob
from judge.base.errors import UsageError, suggestion
from judge.base.records import keyword_record, record
from judge.base.units import MIB
from judge.model.results import Verdict

if TYPE_CHECKING:  # Only packages have these, and `judge run` must start fast.
    from judge.model.grading import Derivation, Margins, ScoreGroup
    from judge.model.harness import Harness


@keyword_record
class Limits:
    """What one run may use, summed over all of its processes."""

    time_s: float = 2.0
    memory_bytes: int = 1024 * MIB
    output_bytes: int = 256 * MIB  # Of stdout, and separately of scratch files.
    stack_bytes: int | None = None  # None: the stack may grow to the memory limit.
    wall_s: float | None = None  # None: generous, since it is only there to catch sleepers.

    @property
    def wall_limit_s(self) -> float:
        return self.wall_s or 2 * self.time_s + 1

    def scaled(self, factor: float) -> "Limits":
        return replace(self, time_s=self.time_s * factor)


@keyword_record
class Program:
    """Source code or an executable, and how to build it."""

    path: Path  # Absolute.
    name: str = ""  # As results show it; by default the file's name.
    language: str | None = None  # None: told from the suffix.
    companions: tuple[Path, ...] = ()  # More files of the program, such as a grader.
    overlay: tuple[tuple[Path, Blob], ...] = ()  # Files that only the build sees, by their path.
    search_dirs: tuple[Path, ...] = ()  # For includes and imports, after the program's own folder.
    standard: str | None = None
    flags: tuple[str, ...] = ()
    debug: bool = False
    command: tuple[str, ...] = ()  # A ready command line, run as if from the folder `path`.
    requires: tuple[str, ...] = ()  # Python modules without which it is skipped.

    def __post_init__(self) -> None:
        if not self.name:
            object.__setattr__(self, "name", self.path.name)


Convention = Literal["kit", "testlib", "kattis", "oj"]


@record
class Tool:
    """A checker, validator or interactor, and how it is called."""

    program: Program
    convention: Convention
    arguments: tuple[str, ...] = ()


@keyword_record
class Comparison:
    """A stock way to compare an output with the answer."""

    spacing: Literal["any", "lines", "exact"] = "any"
    ignore_case: bool = False
    unordered: bool = False  # Of tokens, or of lines if they matter.
    absolute: float | None = None
    relative: float | None = None
    approximate_integers: bool = False  # Whether `relative` also holds between two integers.
    bytewise: bool = False  # A byte-order mark counts, and under `exact` so does the CR of a CRLF.


Checker = Comparison | Tool


@keyword_record
class Generated:
    """An input that is made on demand: by a kit generator, or else by a program's stdout."""

    program: Program
    function: str | None = None  # The kit generator's name; its arguments are `key=value`.
    arguments: tuple[str, ...] = ()
    seed: int = 0  # For kit generators. A program finds its seed among its arguments.


@keyword_record
class Family:
    """A generator by name: a kit function, or a whole program."""

    name: str
    program: Program
    is_kit: bool = False
    seed_last: bool = False  # For a program whose arguments are positional.

    def call(self, arguments: tuple[str, ...], seed: int) -> Generated:
        """A program gets the seed first, unless `{seed}` among its arguments says where."""
        if not self.is_kit:
            added = (*arguments, "{seed}") if self.seed_last else ("{seed}", *arguments)
            placed = arguments if "{seed}" in "".join(arguments) else added
            words = tuple(word.replace("{seed}", str(seed)) for word in placed)
            return Generated(program=self.program, arguments=words, seed=seed)
        for argument in arguments:
            if "=" not in argument:
                raise UsageError(f"{self.name}: expected key=value, found '{argument}'")
        return Generated(program=self.program, function=self.name, arguments=arguments, seed=seed)


class Worth(NamedTuple):
    """The points for one test."""

    accepted: float | None  # Unless the checker gives a score. None: it has to.
    rejected: float = 0.0
    capped: bool = False  # Whether a checker that gives more is at fault.


@keyword_record
class Test:
    __test__ = False  # Not a test of ours, whatever pytest makes of the name.

    name: str
    input: Blob | Generated
    answer: Blob | None = None  # None: the reference solution's output, if there is one.
    group: str = ""
    input_sha256: str | None = None  # Empty: there should be one, and there is not.
    answer_sha256: str | None = None
    checkers: tuple[Checker, ...] | None = None  # These three replace the problem's own.
    validators: tuple[Tool, ...] | None = None
    interactor: Tool | None = None
    arguments: tuple[str, ...] = ()  # For the solution.
    files: tuple[Path, ...] = ()  # Copied into its working folder.
    worth: Worth | None = None


class SelfTest(NamedTuple):
    """A test of the validators, or of the checker if it has an output."""

    test: Test
    passes: bool
    output: Blob | None = None


def matches(pattern: str, test: str, group: str) -> bool:
    """Whether a pattern is a test's name, its group or a group above that, or a glob of one."""
    return (
        pattern in (test, group)
        or group.startswith(pattern + "/")
        or fnmatchcase(test, pattern)
        or (bool(group) and fnmatchcase(group, pattern))
    )


@keyword_record
class Rules:
    """All that judging one program on one input needs to know of a problem."""

    limits: Limits = field(default_factory=Limits)
    checkers: tuple[Checker, ...] = (Comparison(),)  # All must accept.
    validators: tuple[Tool, ...] = ()
    interactor: Tool | None = None
    reference: Program | None = None
    tool_time_s: float = 20.0  # For each run of a generator, validator or checker.
    passes: int = 1  # The most runs that a checker may ask for on one test.
    input_file: str | None = None  # Named files, in place of stdin and stdout.
    output_file: str | None = None
    stdout_too: bool = False  # Whether stdout counts when the output file was not written.
    tidy: bool = True  # Whether test files are cleaned of CRLF, BOMs and trailing blanks.

    @property
    def tool_limits(self) -> Limits:
        return Limits(
            time_s=self.tool_time_s,
            wall_s=self.tool_time_s + 1,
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
    place: str = ""  # Where it is stated, for errors.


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
    harnesses: tuple["Harness", ...] = ()  # For solutions from outside; its own have them already.
    self_tests: tuple[SelfTest, ...] = ()
    scoring: "ScoreGroup | None" = None
    margins: "Margins | None" = None
    derivation: "Derivation | None" = None  # Until it is carried out, the time limit is a guess.
    notes: tuple[str, ...] = ()  # What the user should know, such as features not supported.

    def generator(self, name: str) -> Family:
        for family in self.generators:
            if family.name == name:
                return family
        known = suggestion(name, (family.name for family in self.generators))
        raise UsageError(f"{self.name} has no generator '{name}'{known}")
