"""What a stress test did beyond plain rounds, in words for the terminal and the page."""

from judge.base.units import counted
from judge.model.reports.search import Counterexample, StressReport

_TALLIES = {
    "leaned": "leaned the generator's draws toward ends and ties",
    "widened": "had values up to 10^9",
    "sanitized": "ran under sanitizers too",
}
_CAVEATS = {
    "leaned": "the generator's draws were leaned toward ends and ties. If it leaves a constraint "
    "to chance, such as distinct values, pass --plain",
    "widened": "values were tried up to 10^9, far beyond the samples'. If the statement's limit "
    "is lower, this may be no bug: delete the saved test and pass --plain",
    "sanitized": "only sanitizers show this undefined behaviour: add --debug to see it again, or "
    "pass --plain to do without them",
}


def tally_of_twists(report: StressReport) -> str:
    return "; ".join(f"{n:,} {_TALLIES.get(twist, twist)}" for twist, n in report.twists.items())


def untested(report: StressReport) -> list[str]:
    remarks = []
    if report.set_aside:
        lines = report.objection.splitlines() or [""]
        cause = ": ".join(dict.fromkeys((lines[0], lines[-1].strip())))
        count = counted(report.set_aside, "round")
        remarks.append(f"set aside, having tested nothing: {count}. In the first, {cause}")
    if report.size_cap:
        remarks.append(f"sizes were kept to {report.size_cap:,}, for the reference's sake")
    return remarks


def caveats(found: Counterexample) -> list[str]:
    return [_CAVEATS.get(twist, twist) for twist in found.twists]
