"""What `doctor` found."""

from judge.runtime.health import LanguageStatus, Protection, Timing
from judge.runtime.sandbox.runs import Isolation
from judge.views.terminal.console import Console
from judge.views.terminal.lines import one_line, paragraph, say

_MARKS = {True: ("  yes  ", "green"), False: ("  NO   ", "bold red")}
_NOISY = 0.1


def show_protections(console: Console, isolation: Isolation, found: list[Protection]) -> None:
    means = [
        *([f"Landlock ABI {isolation.landlock_abi}"] if isolation.landlock_abi else []),
        *(["seccomp"] if isolation.seccomp else []),
        "ptrace" if isolation.tracing else "the portable back end",
    ]
    say(console, ("Isolation", "bold"), f"  {isolation.level}: {', '.join(means)}")
    for protection in found:
        say(console, _MARKS[protection.works], protection.promise)
    for remedy in dict.fromkeys(each.remedy for each in found if each.remedy):
        paragraph(console, f"remedy: {remedy}", indent=2, style="yellow")


def show_languages(console: Console, languages: list[LanguageStatus]) -> None:
    say(console)
    say(console, ("Languages", "bold"))
    width = max(len(each.name) for each in languages)
    for each in languages:
        said = one_line(each.version, console.width - width - 9) if each.version else each.remedy
        say(console, _MARKS[each.version is not None], f"{each.name:<{width}}  {said}")


def show_timing(console: Console, timing: Timing | None) -> None:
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
