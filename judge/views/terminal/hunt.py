"""A hunt's progress and what it found."""

from collections.abc import Callable

from rich.text import Text

from judge.base.units import counted, show_seconds
from judge.model import events
from judge.model.reports.search import HuntReport, SlowInput
from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.lines import badge, paragraph, say
from judge.views.terminal.table import show_columns


def _gain(gain: float | None) -> str:
    return "" if gain is None else f"{gain:,.0f}×" if gain >= 100 else f"{gain:.3g}×"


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
            cost = f"{cost}{'+' if best.stopped else ''} {_gain(event.gain)}".strip()
            if value > 2 * logged:
                logged, origin = value, "mutated" if best.mutated else one_line(best.generator, 44)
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
    by_work, generated = best.work is not None, report.evaluations - report.mutants
    tried = f"{generated:,} generated and {report.mutants:,} mutated inputs"
    say(console, (f"tried {tried} in {report.seconds:.1f} s", "dim"))
    finds = {"slowest generated": baseline} | ({"slowest mutated": best} if best.mutated else {})
    headings = [Text(heading, "bold") for heading in ("work", "CPU", "verdict")]
    columns = [list(column) for column in zip(headings, *map(_row, finds.values()), strict=True)]
    show_columns(console, [Text(""), *map(Text, finds)], columns[0 if by_work else 1 :])
    say(console)
    gain = f"; mutated to {_gain(report.gain)} the {'work' if by_work else 'time'}"
    paragraph(console, f"from {one_line(best.generator)}, seed {best.seed}{gain * best.mutated}")
    if best.mutated and not report.validated:
        doubt = "no validator checked it: it keeps to what the generator's outputs share"
        paragraph(console, doubt, style="dim")
    if not report.repeats:
        paragraph(
            console, "its work differs from run to run: is it seeded by the clock?", style="dim"
        )
    if best.verdict and best.verdict.failed:
        say(
            console, badge(best.verdict), f"  {one_line(report.solution)}: {one_line(best.message)}"
        )
    if best.verdict not in (None, Verdict.TLE):
        share = (best.cpu_s or 0) / (report.limits.time_s or 1)
        taken = f"{share:.0%}" if share >= 0.01 else "under 1%"
        paragraph(console, f"No TLE found. The slowest input takes {taken} of the time limit.")
