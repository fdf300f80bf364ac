"""Where the marks of the plots go, in percent, so that a plot stretches and its text does not."""

from collections.abc import Callable, Sequence

from judge.base.records import keyword_record, record
from judge.base.units import show_seconds
from judge.model.reports.search import Growth, Point
from judge.model.reports.suite import SuiteReport
from judge.model.results import Result, by_solution
from judge.views.html.numbers import LogScale, compact
from judge.views.matrix import Cell, matrix_of

_SHORTEST_S = 0.0005
Ticks = list[tuple[float, str]]


@record
class Strip:
    solution: str
    summary: Cell
    marks: list[tuple[float, Result]]


@record
class TimePlot:
    strips: list[Strip]
    ticks: Ticks
    limit: float | None


@record
class Curve:
    fit: Growth
    points: list[tuple[float, float, str]]  # With what each stands for.


@keyword_record
class GrowthPlot:
    generator: str
    measure: str
    curves: list[Curve]
    x_ticks: Ticks
    y_ticks: Ticks


def _round_time(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def _ticks(scale: LogScale, label: Callable[[float], str], most: int = 6) -> Ticks:
    return [(scale.percent(value), label(value)) for value in scale.ticks(most)]


def time_plot(report: SuiteReport) -> TimePlot | None:
    timed = [result for result in report.results if result.cpu_s is not None]
    if not timed:
        return None
    times = [max(result.cpu_s or 0, _SHORTEST_S) for result in timed]
    scale = LogScale.around([*times, report.limits.time_s or 0], margin=0.03)
    results, strips = by_solution(timed), []
    for name, cells in matrix_of(report.results, by="test").rows.items():
        places = ((max(each.cpu_s or 0, _SHORTEST_S), each) for each in results.get(name, []))
        # Of marks that would cover each other, one is enough.
        marks = {(scale.percent(time), each.verdict.failed): each for time, each in places}
        strips.append(Strip(name, cells[0], [(x, each) for (x, _), each in sorted(marks.items())]))
    limit = scale.percent(report.limits.time_s) if report.limits.time_s else None
    return TimePlot(strips, _ticks(scale, _round_time), limit)


def growth_plots(fits: Sequence[Growth]) -> list[GrowthPlot]:
    """Only curves of one generator and one measure can share axes."""
    alike: dict[tuple[str, bool], list[Growth]] = {}
    for fit in fits:
        alike.setdefault((fit.generator, fit.measure == "work"), []).append(fit)
    return [_growth_plot(*key, each) for key, each in alike.items()]


def _growth_plot(generator: str, by_work: bool, fits: list[Growth]) -> GrowthPlot:
    def place(point: Point) -> tuple[float, float]:
        return point.size or 0, (point.work if by_work else point.cpu_s) or 0

    series = [sorted(each for each in map(place, fit.points) if all(each)) for fit in fits]
    across = LogScale.around((x for points in series for x, _ in points), margin=0.03)
    up = LogScale.around((y for points in series for _, y in points), margin=0.06)
    shown = compact if by_work else show_seconds

    def mark(size: float, cost: float) -> tuple[float, float, str]:
        height = round(100 - up.percent(cost), 1)
        return across.percent(size), height, f"size {size:,.0f}: {shown(cost)}"

    return GrowthPlot(
        generator=generator,
        measure="work" if by_work else "CPU time",
        curves=[
            Curve(fit, [mark(*each) for each in points])
            for fit, points in zip(fits, series, strict=True)
        ],
        x_ticks=_ticks(across, _round_count),
        y_ticks=[
            (round(100 - y, 1), label)
            for y, label in _ticks(up, _round_count if by_work else _round_time, most=8)
        ],
    )


def _round_count(value: float) -> str:
    return f"{value / 1000:.3g}k" if 1000 <= value < 10_000 else compact(value)
