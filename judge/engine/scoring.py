"""From a solution's results to its score. Pure steps."""

import math
from collections.abc import Callable, Iterable
from statistics import fmean

from judge.base.records import record
from judge.model.grading import ScoreGroup
from judge.model.problem import Problem, matches
from judge.model.results import Result, Verdict, by_solution

_COMBINE: dict[str, Callable[[list[float]], float]] = {
    "sum": math.fsum,
    "min": min,
    "max": max,
    "avg": fmean,
}


@record
class Score:
    points: float
    accepted: bool


def group_scores(root: ScoreGroup, results: Iterable[Result]) -> dict[str, Score]:
    """By the group's name. A group is left out unless all of its tests were judged."""
    by_test = {result.test: result for result in results}
    scores: dict[str, Score] = {}
    barred: set[str] = set()  # Not run, on a real judge, so they bar others in turn.

    def of_test(name: str) -> Score | None:
        result = by_test.get(name)
        if result is None or result.verdict in (Verdict.JE, Verdict.RAN):
            return None
        return Score(result.score or 0.0, result.verdict is Verdict.AC)

    def of_group(group: ScoreGroup) -> Score | None:
        parts = [of_test(each) if isinstance(each, str) else of_group(each) for each in group.parts]
        needed = [
            [r.verdict is Verdict.AC for r in by_test.values() if matches(name, "", r.group)]
            for name in group.needs
        ]
        known = [part for part in parts if part]
        if len(known) < len(parts) or not all(needed):
            return None
        if not all(map(all, needed)) or barred.intersection(group.needs):
            barred.add(group.name)
        scores[group.name] = Score(0.0, False) if group.name in barred else _combined(group, known)
        return scores[group.name]

    if any(result.verdict is not Verdict.SKIP for result in by_test.values()):
        of_group(root)
    return scores


def _combined(group: ScoreGroup, parts: list[Score]) -> Score:
    passes = [part.accepted for part in parts]
    if group.stops and not all(passes):
        parts = parts[: passes.index(False) + 1]
        passes = passes[: len(parts)]
    if not {"all": all(passes), "any": any(passes), "always": True}[group.accepts]:
        return Score(0.0, False)
    if group.combine == "best":
        return Score(group.best or 0.0, True)
    points = _COMBINE[group.combine]([part.points for part in parts] or [0.0])
    return Score(round(points, 9), True)  # So that three thirds of 100 are 100.


def scores_of(problem: Problem, results: Iterable[Result]) -> dict[str, dict[str, Score]]:
    """By solution, then by group."""
    root = problem.scoring
    return {n: group_scores(root, own) for n, own in by_solution(results).items()} if root else {}


def rest_is_worthless(root: ScoreGroup, group_so_far: list[Result]) -> bool:
    """After a failure: whether the rest of the group can no longer change the score."""
    failed = group_so_far[-1]
    group = next((each for each in root.walk() if failed.test in each.parts), None)
    return group is None or group.stops or group.accepts == "all"
