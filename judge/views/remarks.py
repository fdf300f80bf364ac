"""What is to be said of a report, as sentences for the terminal and the page."""

from collections import Counter
from collections.abc import Sequence

from judge.base.units import counted, show_seconds
from judge.model.reports.suite import (
    CHANGES,
    BrokenProblem,
    Change,
    CheckedFinding,
    Strength,
    SuiteReport,
    TimeRange,
    VerifyReport,
)
from judge.model.results import Result, Verdict
from judge.views.escapes import one_line

_NAMED = 12
OVERVIEW = ("problem", "outcome", "tests", "as declared", "limit", "limits that work")


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more


def remarks_on(strength: Strength) -> list[str]:
    remarks = []
    if harmless := strength.harmless_tests:
        tests = counted(len(harmless), "test")
        remarks.append(f"{tests} that no wrong solution fails: {_listed(harmless)}.")
    remarks += [
        f"Only {each.test} catches {each.solution}."
        for each in strength.single_catches
        if not each.skipped
    ]
    unknowns = []
    if undecided := strength.undecided_tests:
        more = "more " if harmless else ""
        tests = counted(len(undecided), f"{more}test")
        unknowns.append(f"whether {tests} can catch a wrong solution")
    if doubtful := [each.solution for each in strength.single_catches if each.skipped]:
        unknowns.append(f"whether a second test catches {_listed(doubtful)}")
    if unknowns:
        remarks.append(f"Runs were skipped, so only --all can tell {', and '.join(unknowns)}.")
    return remarks


def complaints_of(report: SuiteReport) -> list[str]:
    """Why it is not verified."""
    complaints = []
    if isinstance(report, VerifyReport):
        complaints += [f"test {test}: {fault}" for test, fault in report.test_faults.items()]
        complaints += [
            f"{miss.solution}: {miss.message}{miss.cause and ': '}{one_line(miss.cause, 150)}"
            for miss in report.misses
        ]
    complaints += [
        f"judge error: {one_line(each.message)}" if each.solution else each.message
        for each in report.judge_errors[:1]
    ]
    return complaints + [gap.message for gap in report.incomplete]


def describe_time_range(span: TimeRange) -> str:
    """And, a line each, the runs that set its ends."""
    above, below = show_seconds(span.above_s), show_seconds(span.below_s or 0)
    if span.cut_short:
        said = f"A run that must finish was stopped at {above}; a higher -t shows what it needs."
    elif span.below_s is None:
        said = f"Any time limit above {above} satisfies every expectation."
    elif span.below_s <= span.above_s:
        said = "No time limit satisfies every expectation."
    else:
        at_least = "at least " if span.open_ended else ""
        said = f"Time limits from {above} to {at_least}{below} satisfy every expectation."
    ends = (
        ("must finish", span.above_solution, span.above_test, above, span.cut_short),
        ("must time out", span.below_solution, span.below_test, below, span.open_ended),
    )
    for duty, solution, test, time, stopped in ends:
        if solution:
            where = f" on {one_line(test)}" if test else ""
            said += f"\n{duty}: {one_line(solution)}, {'≥' * stopped}{time}{where}"
    return said


def deciding_runs(report: VerifyReport) -> list[tuple[Result, Verdict, str]]:
    """Each with its solution's verdict, and its time. A solution that never ran has none."""
    return [
        (r, report.verdicts.get(r.solution, r.verdict), "≥" * r.stopped + show_seconds(r.cpu_s))
        for r in report.results
        if report.deciding_tests.get(r.solution) == r.test and r.cpu_s is not None
    ]


def as_declared(report: VerifyReport) -> tuple[int, int]:
    """How many solutions did as declared, and how many ran."""
    ran = {name for name, verdict in report.verdicts.items() if verdict is not Verdict.SKIP}
    others = {each.solution for each in (*report.misses, *report.judge_errors)}
    return len(ran - others - {gap.subject for gap in report.incomplete}), len(ran)


def _working_limits(span: TimeRange | None) -> str:
    if span is None or span.cut_short:
        return "-"
    if span.below_s is None:
        return f"above {show_seconds(span.above_s)}"
    below = "≥" * span.open_ended + show_seconds(span.below_s)
    return f"{show_seconds(span.above_s)} to {below}" if span.above_s < span.below_s else "none"


def overview(problems: Sequence[BrokenProblem | VerifyReport]) -> list[tuple[str, ...]]:
    """A row for each, under the headings of `OVERVIEW`."""
    names, rows = [each.problem for each in problems], list[tuple[str, ...]]()
    for each in problems:
        name = each.problem if names.count(each.problem) == 1 else each.path or each.problem
        figures = ("-",) * 4
        if isinstance(each, VerifyReport) and each.limits.time_s:
            figures = (
                f"{each.coverage.tests:,}" if each.coverage.tests else "-",
                "{}/{}".format(*as_declared(each)),
                f"{each.limits.time_s:.3g} s",
                _working_limits(each.time_limit_range),
            )
        rows.append((name, each.outcome or ("verified" if each.passed else "failed"), *figures))
    return rows


def describe_kept(*reports: object) -> str:
    """What was not run again; empty if all was."""
    results, checks = (
        sum(getattr(each, key, 0) for each in reports) for key in ("resumed", "resumed_checks")
    )
    more = f", and {counted(checks, 'check')} of tests" if checks else ""
    return f"resumed: {counted(results, 'result')} kept{more}" if results or checks else ""


def describe_change(change: Change) -> str:
    if change.before_s is None or change.after_s is None:
        return f"{change.before} → {change.after}"
    times = f"{show_seconds(change.before_s)} → {show_seconds(change.after_s)}"
    shorter, longer = sorted((change.before_s, change.after_s))
    return f"{times} ({longer / shorter:.2f}×)" if shorter else times


def tally_changes(changes: Sequence[Change]) -> str:
    kinds = [change.kind for change in changes]
    counts = [f"{kinds.count(kind):,} {kind}" for kind in CHANGES if kind in kinds]
    within = ", within the noise" if "same" in kinds else ""
    return ", ".join(counts) + within if counts else "no test ran both times"


def tally_of_findings(findings: Sequence[CheckedFinding]) -> str:
    outcomes = Counter(each.outcome for each in findings)
    rest = (
        (outcomes["differs"], "with other figures"),
        (outcomes["failed"], "failed"),
        (outcomes[None], "not run"),
    )
    parts = (f", {count} {words}" for count, words in rest if count)
    return (
        f"{outcomes['reproduced']}/{counted(len(findings), 'finding')} reproduced{''.join(parts)}"
    )
