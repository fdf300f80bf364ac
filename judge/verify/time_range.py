"""The time limits under which a problem's expectations hold.

Each solution's results are judged again as other limits would have had them. A run that was too
slow is taken to be right, since its output was never seen.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from judge.base.units import show_seconds
from judge.model.problem import Problem, Solution
from judge.model.reports.suite import TimeRange
from judge.model.results import Result, Verdict
from judge.model.test import Worth
from judge.verify.expectations import misses, score_misses
from judge.verify.scores import Scorer

_MOST_GUESSES = 40  # Of other limits, for a solution that misses under the present one.


def _under(limit_s: float, results: list[Result], worth: dict[str, Worth]) -> list[Result]:
    changed, lifted = [], set()
    for result in results:
        points = worth.get(result.test, Worth(None))
        if result.cpu_s is not None and result.cpu_s > limit_s:
            result = replace(result, verdict=Verdict.TLE, score=points.rejected)
        elif result.verdict is Verdict.TLE or (result.cpu_s is None and result.group in lifted):
            lifted.add(result.group)
            result = replace(result, verdict=Verdict.AC, score=points.accepted)
        changed.append(result)
    return changed


def _ends(
    problem: Problem, solution: Solution, results: list[Result], scorer: Scorer
) -> tuple[Result | None, Result | None] | None:
    """The slowest run that must finish, and the first that must not. None if no limit will do."""
    runs = sorted((r for r in results if r.cpu_s is not None), key=lambda r: r.cpu_s or 0)
    limits = [0.0, *(run.cpu_s or 0 for run in runs)]  # Under the i-th, i runs finish.
    worth = {test.name: test.worth for test in problem.tests if test.worth}

    @cache
    def holds(finished: int) -> bool:
        judged = _under(limits[finished], results, worth)
        return not misses(solution, judged) and not (
            problem.scoring and score_misses(solution, problem.scoring, scorer.scores(judged))
        )

    now = bisect_right(limits, problem.rules.limits.time_s) - 1
    nearest = sorted(range(len(limits)), key=lambda at: abs(at - now))[:_MOST_GUESSES]
    start = next(filter(holds, (*nearest, len(runs))), None)
    if start is None:
        return None
    low = bisect_left(range(start), True, key=holds)
    high = bisect_left(range(len(limits)), True, start, key=lambda at: not holds(at))
    return runs[low - 1] if low else None, runs[high - 1] if high <= len(runs) else None


def time_range(
    problem: Problem,
    solutions: Iterable[Solution],
    results: dict[str, list[Result]],
    scorer: Scorer,
) -> TimeRange | None:
    """None if some solution misses whatever the limit is."""
    lows, highs = list[Result](), list[Result]()
    for solution in solutions:
        ends = _ends(problem, solution, results.get(solution.program.name, []), scorer)
        if ends is None:
            return None
        lows += filter(None, ends[:1])
        highs += filter(None, ends[1:])
    low = max(lows, key=lambda run: run.cpu_s or 0, default=None)
    high = min(highs, key=lambda run: run.cpu_s or math.inf, default=None)
    return TimeRange(
        above_s=(low and low.cpu_s) or 0.0,
        below_s=high.cpu_s if high else None,
        open_ended=high.stopped if high else True,
        cut_short=bool(low and low.stopped),
        above_solution=low.solution if low else None,
        below_solution=high.solution if high else None,
        above_test=low.test if low else None,
        below_test=high.test if high else None,
    )


def narrow_margins(problem: Problem, results: dict[str, list[Result]], scorer: Scorer) -> list[str]:
    """Where solutions are on the right side of the limit, but nearer than the problem wants."""
    margins, limit_s = problem.margins, problem.rules.limits.time_s
    timed = (
        Solution(solution.program, tuple(each for each in solution.expectations if each.timed))
        for solution in problem.solutions
    )
    if margins is None or (span := time_range(problem, timed, results, scorer)) is None:
        return []
    found = []
    if span.above_s <= limit_s < span.above_s * margins.fast:
        found.append(
            f"{span.above_solution} must pass, and takes {show_seconds(span.above_s)}; "
            f"the limit should be {margins.fast:g}× that"
        )
    if span.below_s and not span.open_ended and limit_s < span.below_s < limit_s * margins.slow:
        found.append(
            f"{span.below_solution} must time out, and takes {show_seconds(span.below_s)}; "
            f"it should take {margins.slow:g}× the limit"
        )
    return found
