"""A hunt's progress and what it found."""

import textwrap
from collections.abc import Callable

from rich.text import Text

from judge.base.units import counted, show_seconds
from judge.model import events
from judge.model.reports.search import HuntReport, SlowInput
from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.hunts import doubts_of, facts_of, times
from judge.views.terminal.console import Console
from judge.views.terminal.describe import show_assumed
from judge.views.terminal.lines import badge, paragraph, say
from judge.views.terminal.table import show_columns


def hunt_lines(console: Console) -> Callable[[object], str | None]:
    """Keeps the status line current, and leaves a line behind each time the cost has doubled."""
    logged = 0.0

    def show(event: object) -> str | None:
        nonlocal logged
        if not isinstance(event, events.Hunting):
            return None
        cost = ""
        if best := event.best:
            value = best.work or best.cpu_s or 0
            cost = show_seconds(value) if best.work is None else f"work {best.work:,}"
            cost = f"{cost}{'+' if best.stopped else ''} {times(event.gain)}".strip()
            if value > 2 * logged and event.stage != "done":
                logged, origin = value, one_line(best.recipe or best.generator, 44)
                say(console, (f"{event.seconds:5.1f} s  {cost}  {origin}", "dim"))
        return "  ".join(filter(None, (counted(event.evaluations, "input"), cost, event.stage)))

    return show


def _row(find: SlowInput) -> list[Text]:
    work = "-" if find.work is None else f"{'≥ ' if find.stopped else ''}{find.work:,}"
    if find.verdict is None or find.cpu_s is None:
        return [Text(work), Text("-"), Text("-")]
    time = f"{'> ' if find.verdict is Verdict.TLE else ''}{show_seconds(find.cpu_s)}"
    return [Text(work), Text(time), Text(*badge(find.verdict))]


def show_hunt(console: Console, report: HuntReport) -> None:
    best, baseline = report.best, report.baseline
    if not (best and baseline):
        return
    is_uniform = baseline.recipe is not None
    finds = {"uniform" if is_uniform else "slowest generated": baseline}
    finds |= {"slowest recipe": best} if best.mutated else {}
    headings = [Text(heading, "bold") for heading in ("work", "CPU", "verdict")]
    columns = [list(column) for column in zip(headings, *map(_row, finds.values()), strict=True)]
    show_columns(console, [Text(""), *map(Text, finds)], columns[best.work is None :])
    say(console)
    for heading, fact in facts_of(report):
        first, *more = textwrap.wrap(one_line(fact, 600), max(console.width - 9, 20)) or [""]
        say(console, (f"{heading:<9}", "dim"), first)
        for line in more:
            say(console, " " * 9, line)
    assumed = report.assumed
    if best.recipe and assumed and not (report.validated and assumed.basis == "generator"):
        show_assumed(console, "the input's format", assumed, "--gen")
    for doubt in doubts_of(report):
        paragraph(console, doubt, style="dim")
    if best.verdict and best.verdict.failed:
        say(
            console, badge(best.verdict), f"  {one_line(report.solution)}: {one_line(best.message)}"
        )
    if best.verdict not in (None, Verdict.TLE, Verdict.RE, Verdict.MLE):
        share = (best.cpu_s or 0) / (report.limits.time_s or 1)
        taken = f"{share:.0%}" if share >= 0.01 else "under 1%"
        paragraph(console, f"No TLE found. The slowest input takes {taken} of the time limit.")
