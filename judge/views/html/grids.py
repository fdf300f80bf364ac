"""Heat maps of solutions by tests: of time, of memory and of each counter."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from judge.base.records import keyword_record
from judge.base.units import show_seconds
from judge.model.reports.suite import SuiteReport
from judge.model.results import Result, Verdict
from judge.views.html.numbers import LogScale, compact
from judge.views.matrix import Cell, Matrix, matrix_of, shown_ratio, shown_spread

SHADES = 8  # The style sheet has as many.
_MOST_COLUMNS, _MOST_COUNTERS = 150, 12
_MEMORY = "memory, MiB"  # No counter can have this name.
_AFTER_ALL = 1e300  # Failures sort as the largest.


@keyword_record
class Tile:
    text: str
    style: str  # Its classes.
    order: float | None = None
    hint: str = ""
    spread: str = ""
    fastest: bool = False
    failure: tuple[str, str] | None = None  # The solution and the test, to link to.


@keyword_record
class Grid:
    title: str
    columns: list[str]
    rows: dict[str, list[Tile]]
    ends: tuple[str, str]  # What the palest and the deepest shade stand for.
    left_out: int = 0  # Columns.


def time_grids(report: SuiteReport) -> list[Grid]:
    results = report.results
    times = [result.cpu_s or 0 for result in results]
    scale = LogScale(0.001, max([0.01, *times]))
    views = {"CPU milliseconds": matrix_of(results, by="test")}
    if 1 < len({result.group for result in results}) < len({result.test for result in results}):
        views["CPU milliseconds, the slowest of each group"] = matrix_of(results, by="group")
    ends = show_seconds(scale.low), show_seconds(scale.high)
    rivals = len({result.solution for result in results})
    return [
        _grid(title, matrix, lambda cell: _timed(cell, scale, rivals), ends)
        for title, matrix in views.items()
    ]


def counter_grids(report: SuiteReport) -> list[Grid]:
    """Those that the most solutions report come first, and memory last."""
    results = [replace(result, counters=_figures(result)) for result in report.results]
    reported = dict.fromkeys((name, each.solution) for each in results for name in each.counters)
    names = [name for name, _ in Counter(name for name, _ in reported).most_common()]
    counters = [name for name in names if name != _MEMORY][:_MOST_COUNTERS]
    matrix = matrix_of(results)
    return [_counter_grid(name, matrix) for name in (*counters, _MEMORY) if name in names]


def _figures(result: Result) -> dict[str, int | float]:
    memory = None if result.memory_mib is None else round(result.memory_mib, 1)
    figures = {"work": result.work, **result.counters, _MEMORY: memory}
    return {name: value for name, value in figures.items() if value is not None}


def _counter_grid(name: str, matrix: Matrix) -> Grid:
    rows = {solution: row for solution, row in matrix.rows.items() if name in row[0].counters}
    scale = LogScale.around(cell.counters.get(name, 0) for row in rows.values() for cell in row)

    def tile(cell: Cell) -> Tile:
        if (value := cell.counters.get(name)) is None:
            return _without_figure(cell)
        bound = "≥" if cell.verdict.failed else ""
        hint = f"{bound}{value:,.15g}, {cell.verdict}"
        return Tile(text=bound + compact(value), style=_shade(value, scale), order=value, hint=hint)

    return _grid(
        name, Matrix(matrix.columns, rows), tile, (compact(scale.low), compact(scale.high))
    )


def _grid(title: str, matrix: Matrix, tile: Callable[[Cell], Tile], ends: tuple[str, str]) -> Grid:
    def interest(column: int) -> tuple[bool, bool, float]:
        cells = [row[column] for row in matrix.rows.values()]
        slowest = max(cell.cpu_s or 0 for cell in cells)
        return column == 0, any(cell.verdict.failed for cell in cells), slowest

    kept = sorted(sorted(range(len(matrix.columns)), key=interest, reverse=True)[:_MOST_COLUMNS])
    return Grid(
        title=title,
        columns=[matrix.columns[column] for column in kept],
        rows={name: [tile(row[column]) for column in kept] for name, row in matrix.rows.items()},
        ends=ends,
        left_out=len(matrix.columns) - len(kept),
    )


def _shade(value: float, scale: LogScale) -> str:
    return f"h{min(int(scale.fraction(value) * SHADES), SHADES - 1)}"


def _without_figure(cell: Cell) -> Tile:
    if not cell.verdict.failed or not cell.decider:
        skipped = cell.verdict is Verdict.SKIP
        return Tile(text="·", style="none", hint="skipped" if skipped else "not measured")
    return Tile(
        text=cell.verdict.value,
        style=f"failed {cell.verdict.lower()}",
        order=_AFTER_ALL,
        hint=f"{cell.decider.test}: {cell.decider.message[:200]}",
        failure=(cell.decider.solution, cell.decider.test),
    )


def _timed(cell: Cell, scale: LogScale, rivals: int) -> Tile:
    if cell.ratio is None or cell.cpu_s is None or not cell.decider:
        return _without_figure(cell)
    mark = "?" if cell.verdict is Verdict.RAN else "~" if cell.close else ""
    milliseconds = f"{cell.cpu_s * 1000:.0f}" if cell.cpu_s >= 0.00095 else "<1"
    standing = "fastest" if cell.fastest else "tied" if cell.tied else shown_ratio(cell.ratio)
    return Tile(
        text=mark + milliseconds,
        style=_shade(cell.cpu_s, scale),
        fastest=cell.fastest and rivals > 1,
        order=cell.cpu_s,
        hint=f"{cell.decider.test}: {cell.verdict}, {show_seconds(cell.cpu_s)}, {standing}",
        spread=shown_spread(cell.spread),
    )
