"""A test: where its input comes from, how its output is checked, and what it is worth."""

from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal, NamedTuple

from judge.base.blobs import Blob
from judge.base.errors import UsageError
from judge.base.records import keyword_record, record
from judge.model.program import Program, Tool

GRAMMAR = "checktestdata"  # The language of validators that take no arguments.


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
    stem: str = ""  # It may write STEM.in in place of stdout, and the answer to STEM.ans.
    tries: int = 1  # While it fails, it is called with the next seed,
    pattern: tuple[str, ...] = ()  # and these arguments, where `{seed}` stands for that.
    lean: bool = False  # Whether a Python script's draws lean toward ends and ties.

    def attempts(self) -> Iterator["Generated"]:
        yield self
        for seed in ((self.seed + more) % 2**31 for more in range(1, self.tries)):
            yield replace(self, arguments=_seeded(self.pattern, seed), seed=seed)


def _seeded(words: tuple[str, ...], seed: int) -> tuple[str, ...]:
    return tuple(word.replace("{seed}", str(seed)) for word in words)


@keyword_record
class Described:
    """An input that is drawn from a description. No count in it is drawn above `size`."""

    text: str
    seed: int
    size: int | None = None


Generation = Generated | Described


@keyword_record
class Family:
    """A generator by name: a kit function, or a whole program."""

    name: str
    program: Program
    is_kit: bool = False
    seed_last: bool = False  # For a program whose arguments are positional.
    # For a program that gets a seed only in place of `{seed}`: the tests' arguments that have it.
    usages: tuple[tuple[str, ...], ...] | None = None
    stem: str = ""  # These two are as in `Generated`.
    tries: int = 1

    def call(self, arguments: tuple[str, ...], seed: int) -> Generated:
        """A program gets the seed first, unless `{seed}` among its arguments says where."""
        if self.usages is not None:
            words = arguments or next(iter(self.usages), ())
            call = Generated(program=self.program, arguments=_seeded(words, seed), seed=seed)
            return replace(call, stem=self.stem, tries=self.tries, pattern=words)
        if not self.is_kit:
            added = (*arguments, "{seed}") if self.seed_last else ("{seed}", *arguments)
            placed = arguments if "{seed}" in "".join(arguments) else added
            return Generated(program=self.program, arguments=_seeded(placed, seed), seed=seed)
        for argument in arguments:
            if "=" not in argument:
                raise UsageError(f"{self.name}: expected key=value, found '{argument}'")
        return Generated(program=self.program, function=self.name, arguments=arguments, seed=seed)


class Worth(NamedTuple):
    """The points for one test."""

    accepted: float | None  # Unless the checker gives a score. None: it has to.
    rejected: float = 0.0
    capped: bool = False  # Whether a checker that gives more, or less than 0, is at fault.
    percent: bool = False  # Whether the checker's points are hundredths of `accepted`.


@record
class LeftOut:
    """A file, or a folder or zip of them, that looks like a test and is not used."""

    path: Path
    reason: Literal["other_problem", "elsewhere", "own_output", "no_input", "unreadable"]
    owner: str = ""  # The other problem.
    plain: bool = False  # So plainly another problem's that a terminal need not say so.


@record
class Doubt:
    """A reason not to trust the verdict on a test that is used."""

    path: Path  # The answer, or the source whose test it may be.
    reason: Literal["may_be_output", "empty_answer", "may_be_others"]
    test: str = ""


@keyword_record
class Test:
    __test__ = False  # Not a test of ours, whatever pytest makes of the name.

    name: str
    input: Blob | Generation
    answer: Blob | None = None  # None: the reference solution's output, if there is one.
    group: str = ""
    input_sha256: str | None = None  # Empty: there should be one, and there is not.
    answer_sha256: str | None = None
    checkers: tuple[Checker, ...] | None = None  # These four replace the problem's own.
    validators: tuple[Tool, ...] | None = None
    interactor: Tool | None = None
    reference: Program | None = None
    arguments: tuple[str, ...] = ()  # For the solution.
    files: tuple[Path, ...] = ()  # Copied into its working folder.
    worth: Worth | None = None
    answer_validators: tuple[Tool, ...] = ()
    answer_checkers: tuple[Tool, ...] = ()  # They must accept the answer as an output.
    origin: Generated | None = None  # What has to make the input, which is a file, again.
    same_as: str = ""  # A test of another group that differs at most in its points and validators.
    doubt: Doubt | None = None


class SelfTest(NamedTuple):
    """A test of the validators, or of the checker if it has an output."""

    test: Test
    passes: bool
    output: Blob | None = None
    of_answer: bool = False  # It is the answer that must pass or fail.


def matches(pattern: str, test: str, group: str) -> bool:
    """Whether a pattern is a test's name, its group or a group above that, or a glob of one."""
    return (
        pattern in (test, group)
        or group.startswith(pattern + "/")
        or fnmatchcase(test, pattern)
        or (bool(group) and fnmatchcase(group, pattern))
    )
