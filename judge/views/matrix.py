"""Solutions by groups or tests, as values. The terminal table and the exports all draw this."""

from dataclasses import dataclass, replace

from judge.results import Result, Verdict, by_solution, deciding, overall

_FLOOR_S = 0.001  # Below this, a ratio of two times is noise.


@dataclass(frozen=True, kw_only=True)
class Cell:
    verdict: Verdict
    cpu_s: float | None  # Of the slowest test, or of the one that failed.
    close: bool
    counters: dict[str, int | float]  # The largest of each.
    ratio: float | None = None  # To the column's fastest; None unless it passed.
    fastest: bool = False


@dataclass(frozen=True)
class Matrix:
    columns: list[str]  # The first is the whole suite.
    rows: dict[str, list[Cell]]  # Those that pass everything first, the fastest on top.


def _cell(results: list[Result]) -> Cell:
    decider = deciding(results)
    counters: dict[str, int | float] = {}
    for result in results:
        counters |= {k: max(v, counters.get(k, v)) for k, v in result.counters.items()}
    return Cell(
        verdict=overall(results),
        cpu_s=decider.cpu_s if decider else None,
        close=bool(decider and decider.close),
        counters=counters,
    )


def _ranked(column: list[Cell]) -> list[Cell]:
    def time(cell: Cell) -> float | None:
        return None if cell.verdict.failed else cell.cpu_s

    best = min((seconds for cell in column if (seconds := time(cell)) is not None), default=0.0)
    return [
        cell
        if (seconds := time(cell)) is None
        else replace(
            cell, ratio=max(seconds, _FLOOR_S) / max(best, _FLOOR_S), fastest=seconds == best
        )
        for cell in column
    ]


def matrix_of(results: list[Result], *, by_test: bool | None = None) -> Matrix:
    """By default a column for each group, or for each test if there is only one group."""
    if by_test is None:
        few_tests = len({result.test for result in results}) <= 30
        by_test = few_tests and len({result.group for result in results}) == 1
    solutions = by_solution(results)
    parts: dict[str, dict[str, list[Result]]] = {}
    for result in results:
        column = result.test if by_test else result.group or "other"
        parts.setdefault(column, {}).setdefault(result.solution, []).append(result)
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


def shown_ratio(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 9.95 else f"{ratio:.0f}×"
