"""What is to be said of a report, as sentences for the terminal and the page."""

from collections.abc import Sequence

from judge.base.units import counted, show_seconds
from judge.model.reports.suite import CHANGES, Change, Strength, SuiteReport, VerifyReport
from judge.views.escapes import one_line

_NAMED = 12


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
