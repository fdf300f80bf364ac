"""What is to be said of a problem, as sentences for the terminal and the page."""

from collections.abc import Sequence

from judge.base.units import counted
from judge.model.reports.suite import Strength, SuiteReport, VerifyReport
from judge.views.terminal.lines import one_line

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
