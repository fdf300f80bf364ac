"""The reports of the commands that judge no solution."""

from dataclasses import field
from typing import Any, Literal

from judge.base.records import keyword_record, record
from judge.model.reports.report import LimitsInForce, Report
from judge.model.results import IF_SET, NOT_IN_JSON, Detail, Verdict


@keyword_record
class CheckReport(Report):
    command: str = "check"
    verdict: Verdict
    message: str = ""
    detail: Detail = Detail()
    certificate: dict[str, Any] | None = field(
        default=None, metadata={"in_json": lambda report, _: not report.verdict.failed}
    )
    witness: dict[str, Any] | None = field(
        default=None, metadata={"in_json": lambda report, _: report.verdict.failed}
    )


@keyword_record
class Setting:
    """A parameter of a kit generator."""

    name: str
    type: Literal["int", "float", "bool", "choice"]
    default: Any
    doc: str
    low: float | None
    high: float | None
    choices: list[str] | None
    size: bool


@keyword_record
class GeneratorSummary:
    name: str
    doc: str
    parameters: tuple[Setting, ...] = ()


@keyword_record
class TestSummary:
    test: str
    group: str
    sha256: str | None = field(default=None, metadata=IF_SET)
    bytes: int | None = field(default=None, metadata=IF_SET)
    path: str | None = None


@keyword_record
class GenReport(Report):
    """Of one input, of the list of generators, or of the whole suite."""

    command: str = "gen"
    problem: str
    generator: str | None = field(default=None, metadata=IF_SET)
    seed: int | None = field(default=None, metadata=IF_SET)
    sha256: str | None = field(default=None, metadata=IF_SET)
    text: str | None = field(default=None, metadata=IF_SET)
    path: str | None = field(default=None, metadata=IF_SET)
    data: bytes = field(default=b"", metadata=NOT_IN_JSON)
    generators: tuple[GeneratorSummary, ...] | None = field(default=None, metadata=IF_SET)
    tests: tuple[TestSummary, ...] | None = field(default=None, metadata=IF_SET)
    hashes: str | None = field(default=None, metadata=IF_SET)


@record
class SolutionSummary:
    solution: str
    path: str


@keyword_record
class ProblemSummary:
    name: str
    title: str
    path: str
    limits: LimitsInForce
    tests: tuple[TestSummary, ...]
    generators: tuple[str, ...]
    solutions: tuple[SolutionSummary, ...]


@keyword_record
class ListReport(Report):
    command: str = "list"
    problems: tuple[ProblemSummary, ...]


@keyword_record
class AddReport(Report):
    command: str = "add"
    input: str
    answer: str | None


@keyword_record
class Received:
    """A problem from Competitive Companion. It is an event too."""

    title: str
    path: str
    samples: int
    is_new: bool
    batch_size: int  # How many problems the extension is sending in all.
    source: str | None = None  # Made from the user's template.


@keyword_record
class ListenReport(Report):
    command: str = "listen"
    problems: tuple[Received, ...]


@keyword_record
class InitReport(Report):
    command: str = "init"
    files: tuple[str, ...]


@keyword_record
class PageReport(Report):
    command: str = "report"
    page: str


@record
class CacheShare:
    entries: int
    bytes: int


@keyword_record
class CacheReport(Report):
    command: str = "cache"
    path: str
    bytes: int
    cap_bytes: int
    kinds: dict[str, CacheShare]


@record
class Protection:
    name: str
    promise: str
    works: bool
    remedy: str


@record
class LanguageStatus:
    name: str
    title: str
    version: str | None
    remedy: str


@record
class Speed:
    slowdown: float  # Against the reference machine.
    noise: float  # The spread of repeated runs, as a fraction of their median.


@keyword_record
class DoctorReport(Report):
    command: str = "doctor"
    cache: str
    config: str
    isolation: str
    means: tuple[str, ...]  # The kernel's features that are in use.
    gaps: tuple[str, ...]
    protections: tuple[Protection, ...]
    languages: tuple[LanguageStatus, ...]
    timing: Speed | None
