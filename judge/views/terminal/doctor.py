"""What `doctor` found."""

from collections.abc import Sequence

from judge.model.reports.tools import DoctorReport, LanguageStatus, Protection, Speed
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.lines import paragraph, say

_MARKS = {True: ("  yes  ", "green"), False: ("  NO   ", "bold red")}
_NOISY = 0.1


def show_doctor(console: Console, report: DoctorReport) -> None:
    say(console, ("Isolation", "bold"), f"  {report.isolation}: {', '.join(report.means)}")
    _show_protections(console, report.protections)
    _show_languages(console, report.languages)
    _show_timing(console, report.timing)
    say(console)
    say(console, (f"cache   {report.cache}\nconfig  {report.config}", "dim"))


def _show_protections(console: Console, found: Sequence[Protection]) -> None:
    for protection in found:
        say(console, _MARKS[protection.works], protection.promise)
    for remedy in dict.fromkeys(each.remedy for each in found if each.remedy):
        paragraph(console, f"remedy: {remedy}", indent=2, style="yellow")


def _show_languages(console: Console, languages: Sequence[LanguageStatus]) -> None:
    say(console)
    say(console, ("Languages", "bold"))
    width = max(len(each.name) for each in languages)
    for each in languages:
        said = one_line(each.version, console.width - width - 9) if each.version else each.remedy
        say(console, _MARKS[each.version is not None], f"{each.name:<{width}}  {said}")


def _show_timing(console: Console, timing: Speed | None) -> None:
    say(console)
    say(console, ("Timing", "bold"))
    if timing is None:
        paragraph(console, "not measured: the workload needs a C compiler", indent=2)
        return
    speed = f"work takes {timing.slowdown:.2f}× as long as on the reference machine"
    paragraph(console, f"{speed}; five runs differ by {timing.noise:.0%}", indent=2)
    if timing.noise > _NOISY:
        remedy = "close busy programs, plug in the power, and use -j 1 for times that matter"
        paragraph(console, f"remedy: {remedy}", indent=2, style="yellow")
