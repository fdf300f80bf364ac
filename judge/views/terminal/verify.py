"""What `verify` found."""

import textwrap
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from rich.table import Table
from rich.text import Text

from judge.base.units import counted
from judge.model import events
from judge.model.reports.suite import (
    BrokenProblem,
    ContestReport,
    VerifyReport,
)
from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.matrix import matrix_of
from judge.views.remarks import (
    OVERVIEW,
    as_declared,
    complaints_of,
    deciding_runs,
    describe_kept,
    describe_time_range,
    overview,
    remarks_on,
    tally_of_findings,
)
from judge.views.terminal.console import Console
from judge.views.terminal.findings import show_findings
from judge.views.terminal.layout import rendered
from judge.views.terminal.lines import badge, paragraph, say
from judge.views.terminal.scores import show_scores
from judge.views.terminal.table import show_matrix, show_obstacles

_SHOWN = 20
_INDENT = 2
_FIGURES = ("CPU", "tests", "as declared", "limit")
_OUTCOMES = {
    "verified": ("verified", "bold green"),
    "failed": ("FAILED", "bold red"),
    "incomplete": ("incomplete", "bold yellow"),
    "broken": ("BROKEN", "bold magenta"),
}


def show_verification(console: Console, report: VerifyReport, *, brief: bool = False) -> None:
    show_matrix(console, matrix_of(report.results), brief=brief)
    show_scores(console, report.scores)
    if not brief:
        _show_deciding(console, report)
    show_obstacles(console, report.results)
    if report.findings:
        show_findings(console, report.findings)
    say(console)
    for remark in remarks_on(report.strength) if report.strength else ():
        paragraph(console, remark)
    _show_complaints(console, report)
    if report.time_limit_range:
        paragraph(console, describe_time_range(report.time_limit_range))
    if report.outcome and not report.interrupted:
        first, *rest = textwrap.wrap(_tally(report), max(20, console.width - 12))
        say(console, _OUTCOMES[report.outcome], f"  {first}")
        for line in rest:
            say(console, " " * (len(report.outcome) + 2), line)


def show_one_of_many(console: Console, event: object) -> None:
    if not isinstance(event, events.Verified):
        return
    report = event.report
    word, style = _OUTCOMES[report.outcome or "failed"]
    say(console, (word, style), " " * (12 - len(word)), (one_line(report.path or ""), "bold"))
    if isinstance(report, BrokenProblem):
        paragraph(console, "\n".join(report.error.splitlines()[:8]), indent=_INDENT, style="red")
        return
    paragraph(console, _tally(report), indent=_INDENT, style="dim")
    skips: dict[str, list[str]] = {}
    for result in report.results:
        if result.verdict is Verdict.SKIP and result.message:
            skips.setdefault(result.message, []).append(result.solution)
    for note in (*report.notes, *(f"{', '.join(names)}: {why}" for why, names in skips.items())):
        paragraph(console, note, indent=_INDENT, style="yellow")
    _show_complaints(console, report, _INDENT)
    if report.time_limit_range:
        paragraph(
            console, describe_time_range(report.time_limit_range), indent=_INDENT, style="dim"
        )


def show_contest(console: Console, report: ContestReport) -> None:
    outcomes = Counter[str | None](each.outcome for each in report.problems)
    outcomes["not reached"] = report.not_reached
    words = ("failed", "incomplete", "broken", "not reached")
    rest = "".join(f", {outcomes[word]:,} {word}" for word in words if outcomes[word])
    verified = f"{outcomes['verified']:,} of {counted(outcomes.total(), 'problem')} verified"
    rows = [
        [Text(one_line(name)), Text(*_OUTCOMES[each.outcome or "failed"]), *map(Text, figures)]
        for each, (name, _, *figures) in zip(
            report.problems, overview(report.problems), strict=True
        )
    ]
    if rows:
        _show_rows(console, OVERVIEW, rows)
    say(console)
    if kept := describe_kept(*report.problems):
        paragraph(console, kept, style="dim")
    say(console, (verified + rest, "bold"))


def _show_complaints(console: Console, report: VerifyReport, indent: int = 0) -> None:
    complaints = complaints_of(report)
    complaints += [f"does not hold: {f.claim}" for f in report.findings if f.holds is False]
    for complaint in complaints[:_SHOWN]:
        paragraph(console, complaint, indent=indent, style="red")
    if len(complaints) > _SHOWN:
        say(console, (f"[... {len(complaints) - _SHOWN} more; --json has them]", "dim"))
    for warning in report.warnings:
        paragraph(console, warning, indent=indent, style="yellow")


def _tally(report: VerifyReport) -> str:
    covered, (declared, ran) = report.coverage, as_declared(report)
    unvalidated, skipped = covered.tests - covered.validated, len(report.verdicts) - ran
    parts = (
        covered.validated and f"{covered.sound}/{counted(covered.validated, 'test')} sound",
        unvalidated and f"{counted(unvalidated, 'test')} not validated",
        covered.not_chosen and f"{covered.not_chosen:,} not chosen",
        f"{declared}/{counted(ran, 'solution')} as declared",
        skipped and f"{skipped} skipped",
        covered.solutions_not_chosen and f"{covered.solutions_not_chosen} not chosen",
        covered.self_tests
        and f"{covered.self_tests_passed}/{counted(covered.self_tests, 'self-test')}",
        report.findings and tally_of_findings(report.findings),
    )
    return ", ".join(str(part) for part in parts if part)


def _show_rows(console: Console, headings: Sequence[str], rows: list[list[Text]]) -> None:
    """Names are folded where the terminal is narrow. The other columns keep their lines whole."""
    table = Table(box=None, pad_edge=False, header_style="bold", padding=(0, 1))
    for heading in headings:
        is_name = heading in ("problem", "solution", "decided by")
        side: Literal["left", "right"] = "right" if heading in _FIGURES else "left"
        table.add_column(heading, justify=side, no_wrap=not is_name, overflow="fold")
    for row in rows:
        table.add_row(*row)
    say(console)
    for line in rendered(console, table, console.width).splitlines():
        console.write_line(line.rstrip())


def _show_deciding(console: Console, report: VerifyReport) -> None:
    """Under a heading for each folder, which leaves the room to the tests' names."""
    folders: dict[str, list[list[Text]]] = {}
    for run, verdict, time in deciding_runs(report):
        folder, slash, name = one_line(run.solution).rpartition("/")
        row = [Text("  " * bool(slash) + name), Text(*badge(verdict)), Text(one_line(run.test))]
        folders.setdefault(folder + slash, []).append([*row, Text(time)])
    rows: list[list[Text]] = []
    for folder, own in folders.items():
        rows += [[Text(folder, "bold")]] * bool(folder) + own
    if rows:
        _show_rows(console, ("solution", "", "decided by", "CPU"), rows)
        say(console, ("the first test that it failed, or else its slowest", "dim"))
