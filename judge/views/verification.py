"""What `verify` found."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from judge.engine.expectations import TimeRange
from judge.engine.findings import CheckedFinding
from judge.engine.verifying import Verification
from judge.results import Verdict
from judge.units import counted, show_seconds
from judge.views.comparison import show_matrix, show_obstacles
from judge.views.matrix import matrix_of
from judge.views.terminal import one_line, paragraph, safe, say

_HOLDS = {True: ("yes", "bold green"), False: ("NO", "bold red"), None: ("-", "dim")}
_SHOWN = 20


def show_verification(console: Console, verification: Verification) -> None:
    show_matrix(console, matrix_of(verification.results))
    show_obstacles(console, verification.results)
    if verification.findings:
        _show_findings(console, verification.findings)
    say(console)
    show_complaints(console, verification)
    if verification.time_range:
        paragraph(console, describe_time_range(verification.time_range))
    if verification.finished:
        outcome = ("verified", "bold green") if verification.passed else ("FAILED", "bold red")
        say(console, outcome, f"  {tally(verification)}")


def show_complaints(console: Console, verification: Verification) -> None:
    complaints = [f"test {test}: {fault}" for test, fault in verification.test_faults.items()]
    for miss in verification.misses:
        reason = miss.result.message if miss.result and miss.result.verdict != Verdict.CE else ""
        complaints.append(
            f"{miss.solution}: {miss.message}{reason and ': '}{one_line(reason, 150)}"
        )
    complaints += [f"does not hold: {f.claim}" for f in verification.findings if f.holds is False]
    for complaint in complaints[:_SHOWN]:
        paragraph(console, complaint, style="red")
    if len(complaints) > _SHOWN:
        say(console, (f"[... {len(complaints) - _SHOWN} more; --json has them]", "dim"))


def tally(verification: Verification) -> str:
    tests = verification.problem.tests
    ran = {r.solution for r in verification.results if r.verdict is not Verdict.SKIP}
    missed = {miss.solution for miss in verification.misses}
    parts = [
        f"{len(tests) - len(verification.test_faults)}/{counted(len(tests), 'test')} sound",
        f"{len(ran - missed)}/{counted(len(ran), 'solution')} as declared",
    ]
    if findings := [f.holds for f in verification.findings if f.holds is not None]:
        parts.append(f"{sum(findings)}/{counted(len(findings), 'finding')} hold")
    return ", ".join(parts)


def describe_time_range(span: TimeRange) -> str:
    above = show_seconds(span.above_s)
    if span.below_s is None:
        return f"Any time limit above {above} satisfies every expectation."
    below = show_seconds(span.below_s)
    if span.below_s <= span.above_s:
        return (
            f"No time limit satisfies every expectation: one that must pass takes {above}, "
            f"and one that must time out {'was stopped at' if span.open_ended else 'only'} {below}."
        )
    at_least = "at least " if span.open_ended else ""
    return f"Time limits from {above} to {at_least}{below} satisfy every expectation."


def _show_findings(console: Console, findings: list[CheckedFinding]) -> None:
    table = Table(box=None, pad_edge=False, header_style="bold", padding=(0, 1), expand=True)
    table.add_column("#", justify="right", style="dim")
    for heading, share in (("claim", 7), ("published", 4), ("measured", 5)):
        table.add_column(heading, ratio=share, overflow="fold")
    table.add_column("holds", no_wrap=True)
    for number, finding in enumerate(findings, 1):
        texts = (Text(safe(each)) for each in (finding.claim, finding.published, finding.measured))
        table.add_row(str(number), *texts, Text(*_HOLDS[finding.holds]))
    say(console)
    console.print(table, width=min(console.width, 130))
