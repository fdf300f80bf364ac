"""The remarks on a problem's tests, as sentences for the terminal and the page."""

from collections.abc import Sequence

from judge.base.units import counted
from judge.verify.strength import Strength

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
