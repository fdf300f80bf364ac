"""From a solution's results to its score. Pure steps, but for a problem's own grader."""

import math
from collections.abc import Callable, Iterable

from judge.base.records import record
from judge.model.grading import ScoreGroup
from judge.model.problem import Problem
from judge.model.program import Tool
from judge.model.reports.suite import Miss, Points
from judge.model.results import Result, Verdict
from judge.model.test import matches

_COMBINE: dict[str, Callable[[list[float]], float]] = {
    "sum": math.fsum,
    "min": min,
    "max": max,
    "avg": lambda points: math.fsum(points) / len(points),
}
_WORST_FIRST = (Verdict.RE, Verdict.MLE, Verdict.TLE, Verdict.ILE, Verdict.OLE, Verdict.WA)


@record
class Score:
    points: float
    verdict: Verdict
    fault: str = ""  # With JE: what the problem did wrong.

    @property
    def accepted(self) -> bool:
        return self.verdict is Verdict.AC


Grade = Callable[
    [Tool, tuple[Score, ...]], Score
]  # Runs a grader on the scores of a group's parts.


class Scorer:
    def __init__(self, problem: Problem, grade: Grade) -> None:
        self._root, self._grade = problem.scoring, grade
        self._worth = {test.name: test.worth.accepted for test in problem.tests if test.worth}

    def scores(self, results: Iterable[Result]) -> dict[str, Score]:
        """Of one solution, by group. A group is left out unless all of its tests were judged."""
        by_test = {result.test: result for result in results}
        scores: dict[str, Score] = {}
        barred: set[str] = set()  # Not run, on a real judge, so they bar others in turn.

        def of_test(name: str) -> Score | None:
            result = by_test.get(name)
            if result is None or result.verdict in (Verdict.JE, Verdict.RAN):
                return None
            return Score(result.score or 0.0, result.verdict)

        def of_group(group: ScoreGroup) -> Score | None:
            parts = [of_test(p) if isinstance(p, str) else of_group(p) for p in group.parts]
            needed = [
                [r.verdict is Verdict.AC for r in by_test.values() if matches(name, "", r.group)]
                for name in group.needs
            ]
            known = [part for part in parts if part]
            if len(known) < len(parts) or not all(needed):
                return None
            if not all(map(all, needed)) or barred.intersection(group.needs):
                barred.add(group.name)
            is_barred = group.name in barred
            scores[group.name] = Score(0.0, Verdict.SKIP) if is_barred else self._of(group, known)
            return scores[group.name]

        if self._root and any(result.verdict is not Verdict.SKIP for result in by_test.values()):
            of_group(self._root)
        return scores

    def _of(self, group: ScoreGroup, parts: list[Score]) -> Score:
        passes = [part.accepted for part in parts]
        if group.stops and not all(passes):
            parts = parts[: passes.index(False) + 1]
        if fault := next((part for part in parts if part.verdict is Verdict.JE), None):
            return fault
        is_graded = group.grader and parts and parts[-1].verdict not in (Verdict.SKIP, Verdict.CE)
        if group.grader and is_graded:
            score = self._grade(group.grader, tuple(parts))
        else:
            score = self._combined(group, parts)
        low, high = group.bounds
        if score.accepted and not low - 1e-6 <= score.points <= high + 1e-6:
            name = f"the group {group.name}" if group.name else "the total"
            return Score(
                0.0, Verdict.JE, f"{name} scores {score.points:g}, outside {low:g}..{high:g}"
            )
        return score

    def _combined(self, group: ScoreGroup, parts: list[Score]) -> Score:
        failures = [part.verdict for part in parts if not part.accepted]
        accepts = {"all": not failures, "any": len(failures) < len(parts), "always": True}
        if not accepts[group.accepts] or (group.grader and failures):
            worst = (each for each in _WORST_FIRST if each in failures and not group.first_error)
            return Score(0.0, next(worst, failures[0]))
        if group.combine == "best":  # Less what the checker withheld from the weakest test.
            worths = (self._worth.get(each) if isinstance(each, str) else 0 for each in group.parts)
            shares = (part.points / full for part, full in zip(parts, worths, strict=False) if full)
            points = (group.best or 0.0) * min(shares, default=1)
        else:
            points = _COMBINE[group.combine]([part.points for part in parts] or [0.0])
        return Score(round(points, 9), Verdict.AC)  # So that three thirds of 100 are 100.


def points_of(root: ScoreGroup, scores: dict[str, Score]) -> Points:
    points = {name: None if score.fault else score.points for name, score in scores.items()}
    with_tests = (
        g for g in root.walk() if g is not root and any(isinstance(p, str) for p in g.parts)
    )
    return Points(
        total=points.pop(root.name, None),
        best=root.best,
        groups=points,
        out_of={g.name: g.best for g in with_tests},
    )


def judge_errors(solution: str, results: list[Result], scores: dict[str, Score]) -> list[Miss]:
    """The first fault of the problem's that a solution met, if any."""
    faults = [(each.test, each.message) for each in results if each.verdict is Verdict.JE]
    faults += [(group, score.fault) for group, score in scores.items() if score.fault]
    return [Miss(solution=solution, tests=tests, message=message) for tests, message in faults[:1]]
