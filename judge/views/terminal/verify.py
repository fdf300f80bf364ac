"""What `verify` found."""

from rich.table import Table
from rich.text import Text

from judge.base.units import counted, show_seconds
from judge.model.results import Verdict
from judge.verify.findings import CheckedFinding
from judge.verify.time_range import TimeRange
from judge.verify.verification import Verification
from judge.views.matrix import matrix_of
from judge.views.strength import remarks_on
from judge.views.terminal.console import Console
from judge.views.terminal.lines import one_line, paragraph, safe, say
from judge.views.terminal.scores import show_scores
from judge.views.terminal.table import show_matrix, show_obstacles

_HOLDS = {True: ("yes", "bold green"), False: ("NO", "bold red"), None: ("-", "dim")}
_SHOWN = 20
_INDENT = 2
_OUTCOMES = {
    "verified": ("verified", "bold green"),
    "failed": ("FAILED", "bold red"),
    "incomplete": ("incomplete", "bold yellow"),
}


def show_verification(console: Console, verification: Verification) -> None:
    show_matrix(console, matrix_of(verification.results))
    show_scores(console, verification.problem, verification.scores)
    show_obstacles(console, verification.results)
    if verification.findings:
        _show_findings(console, verification.findings)
    say(console)
    for remark in remarks_on(verification.strength) if verification.strength else ():
        paragraph(console, remark)
    show_complaints(console, verification)
    if verification.time_range:
        paragraph(console, describe_time_range(verification.time_range))
    if verification.finished:
        say(console, _OUTCOMES[verification.outcome], f"  {tally(verification)}")


def show_outcome(console: Console, label: str, verification: Verification) -> None:
    """One problem of many."""
    _show_heading(console, _OUTCOMES[verification.outcome], label)
    paragraph(console, tally(verification), indent=_INDENT, style="dim")
    skips = [r for r in verification.results if r.verdict is Verdict.SKIP and r.message]
    notes = (*verification.problem.notes, *(f"{r.solution}: {r.message}" for r in skips))
    for note in notes:
        paragraph(console, note, indent=_INDENT, style="yellow")
    show_complaints(console, verification, _INDENT)
    if verification.time_range:
        text = describe_time_range(verification.time_range)
        paragraph(console, text, indent=_INDENT, style="dim")


def show_broken(console: Console, label: str, message: str) -> None:
    _show_heading(console, ("BROKEN", "bold magenta"), label)
    paragraph(console, "\n".join(message.splitlines()[:8]), indent=_INDENT, style="red")


def _show_heading(console: Console, outcome: tuple[str, str], label: str) -> None:
    say(console, outcome, " " * (12 - len(outcome[0])), (one_line(label), "bold"))


def show_totals(console: Console, total: int, outcomes: list[str]) -> None:
    passed = outcomes.count("verified")
    counts = {word: outcomes.count(word) for word in ("failed", "incomplete", "broken")}
    counts["not reached"] = total - len(outcomes)
    rest = "".join(f", {count:,} {word}" for word, count in counts.items() if count)
    say(console)
    say(console, (f"{passed:,} of {counted(total, 'problem')} verified{rest}", "bold"))


def show_complaints(console: Console, verification: Verification, indent: int = 0) -> None:
    complaints = [f"test {test}: {fault}" for test, fault in verification.test_faults.items()]
    for miss in verification.misses:
        reason = miss.result.message if miss.result and miss.result.verdict != Verdict.CE else ""
        complaints.append(
            f"{miss.solution}: {miss.message}{reason and ': '}{one_line(reason, 150)}"
        )
    complaints += [f"judge error: {one_line(e.message)}" for e in verification.judge_errors[:1]]
    complaints += [gap.message for gap in verification.gaps]
    complaints += [f"does not hold: {f.claim}" for f in verification.findings if f.holds is False]
    for complaint in complaints[:_SHOWN]:
        paragraph(console, complaint, indent=indent, style="red")
    if len(complaints) > _SHOWN:
        say(console, (f"[... {len(complaints) - _SHOWN} more; --json has them]", "dim"))
    for warning in verification.warnings:
        paragraph(console, warning, indent=indent, style="yellow")


def tally(verification: Verification) -> str:
    tests = verification.problem.tests
    ran = {r.solution for r in verification.results if r.verdict is not Verdict.SKIP}
    missed = {miss.solution for miss in verification.misses}
    unsure = {each.solution for each in verification.judge_errors}
    unsure |= {gap.subject for gap in verification.gaps}
    default = verification.problem.rules.validators
    seen = [test for test in tests if (default if test.validators is None else test.validators)]
    sound = sum(test.name not in verification.test_faults for test in seen)
    parts = [f"{sound}/{counted(len(seen), 'test')} sound"] if seen else []
    if len(seen) < len(tests):
        parts.append(f"{counted(len(tests) - len(seen), 'test')} not validated")
    parts.append(f"{len(ran - missed - unsure)}/{counted(len(ran), 'solution')} as declared")
    if skipped := {result.solution for result in verification.results} - ran:
        parts.append(f"{len(skipped)} skipped")
    if cases := [case.test.name for case in verification.problem.self_tests]:
        right = sum(name not in verification.test_faults for name in cases)
        parts.append(f"{right}/{counted(len(cases), 'self-test')}")
    if findings := [f.holds for f in verification.findings if f.holds is not None]:
        parts.append(f"{sum(findings)}/{counted(len(findings), 'finding')} hold")
    return ", ".join(parts)


def describe_time_range(span: TimeRange) -> str:
    above = show_seconds(span.above_s)
    if span.cut_short:
        return f"A solution that must pass was stopped at {above}; a higher -t shows what it needs."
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
    console.write_line(console.rendered(table, min(console.width, 130)))
