"""Solutions by groups or tests, as values. The terminal table and the exports all draw this."""

from collections.abc import Sequence
from dataclasses import replace

from judge.base.records import keyword_record, record
from judge.model.results import Result, Verdict, by_solution, columns_of, deciding, overall
from judge.model.timing import Timing, timing_of

_FLOOR_S = 0.001  # Below this, a ratio of two times is noise.


@keyword_record
class Cell:
    verdict: Verdict
    cpu_s: float | None  # Of the slowest test, or of the one that failed.
    close: bool
    counters: dict[str, int | float]  # The largest of each.
    ratio: float | None = None  # To the column's fastest; None unless it passed.
    fastest: bool = False  # Ahead of every other by more than the noise.
    tied: bool = False  # One of several that the noise does not tell from the fastest.
    decider: Result | None = None  # The one that `cpu_s` is of.

    @property
    def timing(self) -> Timing | None:
        return timing_of(self.decider) if self.decider and self.cpu_s is not None else None

    @property
    def spread(self) -> float | None:
        return self.timing.spread if self.timing else None


@record
class Matrix:
    columns: list[str]  # The first is the whole suite.
    rows: dict[str, list[Cell]]  # Those that pass everything first, the fastest on top.


def _cell(results: list[Result]) -> Cell:
    decider = deciding(results)
    counters: dict[str, int | float] = {}
    for result in results:
        own = result.counters if result.work is None else result.counters | {"work": result.work}
        counters |= {k: max(v, counters.get(k, v)) for k, v in own.items()}
    return Cell(
        verdict=overall(results),
        cpu_s=decider.cpu_s if decider else None,
        close=bool(decider and decider.close),
        counters=counters,
        decider=decider,
    )


def _ranked(column: list[Cell]) -> list[Cell]:
    passed = {
        row: cell.timing
        for row, cell in enumerate(column)
        if cell.timing and not cell.verdict.failed
    }
    if not passed:
        return column
    best = min(passed.values(), key=lambda timing: timing.median_s)
    leaders = [row for row, timing in passed.items() if not best.beats(timing)]
    return [
        replace(
            cell,
            ratio=max(passed[row].median_s, _FLOOR_S) / max(best.median_s, _FLOOR_S),
            fastest=leaders == [row],
            tied=len(leaders) > 1 and row in leaders,
        )
        if row in passed
        else cell
        for row, cell in enumerate(column)
    ]


def matrix_of(results: Sequence[Result], *, by: str | None = None) -> Matrix:
    solutions = by_solution(results)
    parts = {name: by_solution(own) for name, own in columns_of(results, by=by).items()}
    if len(parts) == 1:
        parts = {}
    columns = [
        _ranked([_cell(part.get(name, [])) for name in solutions])
        for part in (solutions, *parts.values())
    ]
    rows = {name: [column[row] for column in columns] for row, name in enumerate(solutions)}

    def standing(name: str) -> tuple[int, float]:
        passed = [cell.cpu_s or 0 for cell in rows[name] if cell.ratio is not None]
        return -len(passed), max(passed, default=0)

    return Matrix(["all", *parts], {name: rows[name] for name in sorted(rows, key=standing)})


def shown_spread(spread: float | None) -> str:
    return "" if spread is None else f"±{spread:.0%}"


def shown_ratio(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 9.95 else f"{ratio:.0f}×"
