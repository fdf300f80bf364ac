"""Hold a solution's results against what the problem declares of it. Pure steps."""

from collections.abc import Iterable

from judge.model.grading import ScoreGroup
from judge.model.problem import Expectation, Solution
from judge.model.reports.suite import Miss
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.verify.scores import Score

_NO_RULING = (Verdict.SKIP, Verdict.JE, Verdict.RAN)  # These say nothing of the solution.


def _covered(expectation: Expectation, results: Iterable[Result]) -> list[Result]:
    return [
        result
        for result in results
        if result.verdict not in _NO_RULING and expectation.covers(result.test, result.group)
    ]


def _either(verdicts: frozenset[Verdict]) -> str:
    names = [verdict for verdict in Verdict if verdict in verdicts]
    return " or ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def misses(solution: Solution, results: list[Result], *, whole_suite: bool = True) -> list[Miss]:
    """On a part of the suite, a failure that has to occur may be in the part left out."""
    found = []
    name = solution.program.name
    whole_suite = whole_suite and not any(r.verdict in (Verdict.JE, Verdict.RAN) for r in results)
    for expectation in solution.expectations:
        covered = _covered(expectation, results)
        wanted = _either(expectation.required or expectation.allowed)
        wrong = next((each for each in covered if each.verdict not in expectation.allowed), None)
        if wrong:
            message = f"expected {wanted}, but got {wrong.verdict} on {wrong.test}"
            cause = "" if wrong.verdict is Verdict.CE else wrong.message
            found.append(Miss(solution=name, tests=expectation.tests, message=message, cause=cause))
        elif whole_suite and covered and (lacking := _lacking(expectation, covered)):
            where = "any test" if expectation.tests == "*" else expectation.tests
            message = f"expected {lacking}, but did not get it on {where}"
            found.append(Miss(solution=name, tests=expectation.tests, message=message))
    return found


def _lacking(expectation: Expectation, covered: list[Result]) -> str | None:
    """What has to occur on at least one test, and has not."""
    if expectation.required and not any(each.verdict in expectation.required for each in covered):
        return _either(expectation.required)
    if expectation.message and not any(expectation.message in each.message for each in covered):
        return f"the message '{expectation.message}'"
    return None


def is_about_score(expectation: Expectation) -> bool:
    return bool(expectation.partial or expectation.score or expectation.grade)


def score_for(expectation: Expectation, root: ScoreGroup, scores: dict[str, Score]) -> Score | None:
    return scores.get(root.name if expectation.tests == "*" else expectation.tests)


def score_misses(solution: Solution, root: ScoreGroup, scores: dict[str, Score]) -> list[Miss]:
    found = []
    for expectation in filter(is_about_score, solution.expectations):
        score = score_for(expectation, root, scores)
        if score is None or score.verdict is Verdict.JE:
            continue
        if wanted := _other_score(expectation, score, root.best):
            where = "" if expectation.tests == "*" else f" on {expectation.tests}"
            got = score.verdict if expectation.grade else f"{score.points:g}"
            message = f"expected {wanted}{where}, but got {got}"
            found.append(
                Miss(solution=solution.program.name, tests=expectation.tests, message=message)
            )
    return found


def _other_score(expectation: Expectation, score: Score, best: float | None) -> str | None:
    if expectation.partial and (not score.accepted or score.points == best):
        return "a partial score"
    if expectation.grade and score.verdict not in expectation.grade:
        return _either(expectation.grade - {Verdict.OLE, Verdict.ILE, Verdict.MLE})
    low, high = expectation.score or (score.points, score.points)
    if low - 1e-6 <= score.points <= high + 1e-6:
        return None
    return f"a score of {low:g}" if low == high else f"a score from {low:g} to {high:g}"


def is_settled(solution: Solution, group_so_far: list[Result], rest: Iterable[Test] = ()) -> bool:
    """After a failure: whether the rest of the group can be skipped.

    It can unless the failure was merely allowed, and another one is still required.
    """
    last = group_so_far[-1]
    relevant = [each for each in solution.expectations if _covered(each, [last])]
    if any(last.verdict not in each.allowed for each in relevant):
        return True
    relevant += {
        e for test in rest for e in solution.expectations if e.covers(test.name, test.group)
    }
    if any(each.grade and last.verdict not in each.grade for each in relevant):
        return False  # A later failure may be a worse one, and give the group its verdict.
    return not any(_lacking(each, _covered(each, group_so_far)) for each in relevant)
