"""What judging produces."""

from collections.abc import Iterable, Sequence
from dataclasses import field
from enum import StrEnum
from typing import Any

from judge.base.records import keyword_record
from judge.model.drawing import Drawing
from judge.model.program import Program
from judge.model.test import Test

IF_SET = {"in_json": lambda record, value: value is not None}
NOT_IN_JSON = {"in_json": lambda record, value: False}


class Verdict(StrEnum):
    AC = "AC"
    WA = "WA"
    TLE = "TLE"
    MLE = "MLE"
    OLE = "OLE"
    RE = "RE"
    CE = "CE"
    ILE = "ILE"  # Idle past the wall limit.
    JE = "JE"  # Not the solution's fault.
    SKIP = "SKIP"
    RAN = "RAN"  # Ran cleanly, with nothing to check it against.

    @property
    def failed(self) -> bool:
        return self not in (Verdict.AC, Verdict.SKIP, Verdict.RAN)


@keyword_record
class Detail:
    """What a person needs to understand a failure. Every part is of bounded size."""

    input: str = ""
    output: str = ""
    expected: str = ""
    stderr: str = ""
    hint: str = ""
    source: tuple[str, int, str] | None = None  # Where it crashed: file, line number, that line.
    diff: tuple[tuple[int, str, str], ...] = ()  # Line number, output, expected.
    differing: tuple[int, ...] | None = None  # The numbers of those rows that the rule tells apart.
    transcript: tuple[tuple[str, str], ...] = ()  # Speaker, line.
    output_bytes: int = 0  # Of the whole output.
    file: str | None = field(default=None, metadata=IF_SET)  # That holds the whole input.

    def differs(self, row: tuple[int, str, str]) -> bool:
        if self.differing is None:  # As in a document that an earlier release saved.
            return row[1].split() != row[2].split()
        return row[0] in self.differing


@keyword_record
class Ruling:
    """A checker's word on one output."""

    verdict: Verdict
    message: str = ""
    detail: Detail = Detail()
    evidence: dict[str, Any] | None = None  # The certificate or the witness, if asked for.
    score: float | None = None
    share: float | None = None  # Of what the test is worth, in place of a score.
    crash: str | None = None
    next_input: bytes | None = None  # Asks for another pass.


@keyword_record
class Result:
    """One solution on one test. A figure that was not measured is None."""

    solution: str
    test: str
    group: str
    verdict: Verdict
    cpu_s: float | None = None
    wall_s: float | None = None
    memory_mib: float | None = None
    message: str = ""
    counters: dict[str, int | float] = field(default_factory=dict)
    stopped: bool = False  # It was ended at the time limit, so `cpu_s` is only a lower bound.
    close: bool = False  # Near the time limit, even when measured with nothing else running.
    score: float | None = None
    cpu_samples_s: tuple[float, ...] = ()  # Of each run, if repeated; `cpu_s` is their median.
    work: int | None = None  # Blocks or lines executed, if they were counted.
    worker: str | None = None  # On a cluster: where it ran.
    crash: str | None = None  # With RE: the signal, the exception, or else the status.
    detail: Detail | None = None
    stderr: str | None = field(default=None, metadata=IF_SET)  # Of a `run` that did not fail.
    drawing: Drawing | None = field(default=None, metadata=IF_SET)


def deciding(results: Iterable[Result]) -> Result | None:
    """The result that gives a set of tests its verdict: the first failure, else the slowest."""
    ran = [result for result in results if result.verdict is not Verdict.SKIP]
    failures = (result for result in ran if result.verdict.failed)
    return next(failures, None) or max(ran, key=lambda result: result.cpu_s or 0, default=None)


def overall(results: Iterable[Result]) -> Verdict:
    """The first failure. Without one, AC only if every test that ran was checked."""
    verdicts = [result.verdict for result in results]
    for verdict in verdicts:
        if verdict.failed:
            return verdict
    return next((v for v in (Verdict.RAN, Verdict.AC) if v in verdicts), Verdict.SKIP)


def by_solution(results: Iterable[Result]) -> dict[str, list[Result]]:
    grouped: dict[str, list[Result]] = {}
    for result in results:
        grouped.setdefault(result.solution, []).append(result)
    return grouped


def in_order(
    results: Iterable[Result], programs: Sequence[Program], tests: Sequence[Test]
) -> list[Result]:
    rows = {program.name: index for index, program in enumerate(programs)}
    columns = {test.name: index for index, test in enumerate(tests)}
    return sorted(results, key=lambda result: (rows[result.solution], columns[result.test]))


def columns_of(results: Sequence[Result], *, by: str | None = None) -> dict[str, list[Result]]:
    """By default a column for each group, or for each test if there is only one group."""
    by_test = by == "test"
    if by is None:
        few_tests = len({result.test for result in results}) <= 30
        by_test = few_tests and len({result.group for result in results}) == 1
    columns: dict[str, list[Result]] = {}
    for result in results:
        columns.setdefault(result.test if by_test else result.group or "other", []).append(result)
    return columns
