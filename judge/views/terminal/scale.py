"""Growth with input size: a log-log plot, the exponents and the predictions."""

import math
from collections.abc import Sequence

from rich.text import Text

from judge.base.units import show_seconds
from judge.model import events
from judge.model.reports.search import Growth, Point, ScaleReport
from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.describe import show_assumed
from judge.views.terminal.lines import badge, paragraph, say
from judge.views.terminal.table import show_columns

# Each has its own letter, so that the plot reads without colour.
_MARKS = "ox+#@%&=svz"
_COLOURS = ("cyan", "yellow", "magenta", "green", "blue", "red")
_HEIGHT, _WIDEST, _MARGIN = 13, 64, 8
_SHARED = Text("*", "bold")


def _short(value: float) -> str:
    for scale, suffix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= scale * 0.9995:
            return f"{value / scale:.3g}{suffix}"
    return f"{value:.3g}"


def _mark(index: int) -> Text:
    return Text(_MARKS[index % len(_MARKS)], f"bold {_COLOURS[index % len(_COLOURS)]}")


def _plot(console: Console, growths: Sequence[Growth]) -> None:
    by_work = all(growth.measure == "work" for growth in growths)

    def cost(point: Point) -> float:
        return (point.work or 0) if by_work else point.cpu_s or 0

    dots = [
        (math.log(point.size or 1), math.log(cost(point)), index)
        for index, growth in enumerate(growths)
        for point in growth.points
        if cost(point) > 0
    ]
    xs, ys = {x for x, _, _ in dots}, {y for _, y, _ in dots}
    if len(xs) < 2:
        return
    width = max(20, min(_WIDEST, console.width - _MARGIN - 3))
    left, bottom = min(xs), min(ys)
    across, up = max(xs) - left, max(max(ys) - bottom, math.log(2))
    cells: dict[tuple[int, int], set[int]] = {}
    for x, y, index in dots:
        place = round((y - bottom) / up * (_HEIGHT - 1)), round((x - left) / across * (width - 1))
        cells.setdefault(place, set()).add(index)
    marks = {at: _SHARED if len(own) > 1 else _mark(min(own)) for at, own in cells.items()}
    say(console, (f"{'work' if by_work else 'CPU time':>{_MARGIN}}", "dim"))
    for row in reversed(range(_HEIGHT)):
        value = math.exp(bottom + up * row / (_HEIGHT - 1))
        label = "" if row % 4 else _short(value) if by_work else show_seconds(value)
        line = Text.assemble(*(marks.get((row, column), " ") for column in range(width)))
        line.rstrip()
        say(console, (f"{label:>{_MARGIN}} {'┤' if label else '│'}", "dim"), line)
    say(console, (f"{'':>{_MARGIN}} └{'─' * width}", "dim"))
    first, middle, last = (_short(round(math.exp(left + across * at))) for at in (0, 0.5, 1))
    say(console, (f"{'size':>{_MARGIN}}  {first:<6}{middle:^{width - 12}}{last:>6}", "dim"))


def _exponent(growth: Growth) -> Text:
    if growth.exponent is None:
        return Text("-", "dim")
    if growth.base:
        return Text(f"exponential, {growth.base:.3g}^size", "bold")
    return Text.assemble((f"{growth.exponent:.2f}", "bold"), f" ± {growth.uncertainty:.2f}")


def _time(growth: Growth) -> Text:
    predicted = growth.predicted
    if predicted.cpu_s is None or predicted.cpu_s > 86_400:
        return Text("> 1 day" if predicted.verdict is Verdict.TLE and growth.exponent else "-")
    seconds = predicted.cpu_s
    shown = f"{seconds:,.0f} s" if seconds >= 10 else show_seconds(seconds)
    return Text(f"{'> ' if predicted.stopped else '' if predicted.measured else '~'}{shown}")


def show_growth(console: Console, event: object) -> None:
    if not isinstance(event, events.Fitted):
        return
    growths, first = event.fits, event.fits[0]
    say(console)
    say(console, (one_line(first.generator), "bold"), f"  up to size {first.predicted.size:,}")
    _plot(console, growths)
    names = [
        Text.assemble(_mark(index), " ", one_line(growth.solution))
        for index, growth in enumerate(growths)
    ]
    verdicts = (growth.predicted.verdict for growth in growths)
    columns = {
        "exponent": list(map(_exponent, growths)),
        "of": [Text("work" if growth.measure == "work" else "time") for growth in growths],
        f"at {first.predicted.size:,}": list(map(_time, growths)),
        "verdict": [Text(*badge(verdict)) if verdict else Text("-") for verdict in verdicts],
    }
    show_columns(
        console,
        [Text(""), *names],
        [[Text(heading, "bold"), *cells] for heading, cells in columns.items()],
    )
    for growth in growths:
        for note in growth.notes:
            paragraph(console, f"{growth.solution}: {note}", style="dim")


def show_legend(console: Console, report: ScaleReport) -> None:
    say(console)
    if report.assumed:
        show_assumed(console, "the input's format", report.assumed, "--gen")
    legend = "cost grows as size^exponent; ± 95% confidence; ~ predicted; the axes are logarithmic"
    paragraph(console, legend, style="dim")
