"""Hold a solution's results against what the problem declares of it. Pure steps."""

from collections.abc import Iterable

from judge.base.records import keyword_record, record
from judge.base.units import show_seconds
from judge.engine.scoring import Score, group_scores
from judge.model.grading import ScoreGroup
from judge.model.problem import Expectation, Problem, Solution, Test
from judge.model.results import Result, Verdict

_TIMED_OUT = frozenset({Verdict.TLE, Verdict.ILE})


@keyword_record
class Miss:
    solution: str
    tests: str
    message: str
    result: Result | None = None  # The one that should not have happened, if there is one.


@record
class TimeRange:
    """Any time limit strictly between the two satisfies every expectation."""

    above_s: float
    below_s: float | None  # None: no solution has to time out.
    open_ended: bool  # The slow solutions were stopped, so higher limits may work too.
    cut_short: bool = False  # One that must pass was stopped, so `above_s` is too low.


def _covered(expectation: Expectation, results: Iterable[Result]) -> list[Result]:
    return [
        result
        for result in results
        if result.verdict is not Verdict.SKIP and expectation.covers(result.test, result.group)
    ]


def _either(verdicts: frozenset[Verdict]) -> str:
    names = [verdict for verdict in Verdict if verdict in verdicts]
    return " or ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def misses(solution: Solution, results: list[Result], *, whole_suite: bool = True) -> list[Miss]:
    """On a part of the suite, a failure that has to occur may be in the part left out."""
    found = []
    name = solution.program.name
    for expectation in solution.expectations:
        covered = _covered(expectation, results)
        wanted = _either(expectation.required or expectation.allowed)
        wrong = next((each for each in covered if each.verdict not in expectation.allowed), None)
        if wrong:
            message = f"expected {wanted}, but got {wrong.verdict} on {wrong.test}"
            found.append(
                Miss(solution=name, tests=expectation.tests, message=message, result=wrong)
            )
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


def score_misses(solution: Solution, root: ScoreGroup, results: list[Result]) -> list[Miss]:
    scores, found = group_scores(root, results), []
    for expectation in solution.expectations:
        whole = expectation.tests == "*"
        score = scores.get(root.name if whole else expectation.tests)
        if score and (wanted := _other_score(expectation, score, root.best)):
            where = "" if whole else f" on {expectation.tests}"
            message = f"expected {wanted}{where}, but got {score.points:g}"
            found.append(
                Miss(solution=solution.program.name, tests=expectation.tests, message=message)
            )
    return found


def _other_score(expectation: Expectation, score: Score, best: float | None) -> str | None:
    if expectation.partial and (not score.accepted or score.points == best):
        return "a partial score"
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
    return not any(_lacking(each, _covered(each, group_so_far)) for each in relevant)


def time_range(solutions: Iterable[Solution], results: dict[str, list[Result]]) -> TimeRange:
    above, cut_short = 0.0, False
    slowest_of_each: list[Result] = []
    for solution in solutions:
        for expectation in solution.expectations:
            covered = _covered(expectation, results.get(solution.program.name, []))
            slowest = max(covered, key=lambda result: result.cpu_s or 0, default=None)
            if slowest is None or slowest.cpu_s is None:
                continue
            if Verdict.TLE not in expectation.allowed:
                above, cut_short = max(above, slowest.cpu_s), cut_short or slowest.stopped
            others = expectation.required - _TIMED_OUT
            idle = any(result.verdict is Verdict.ILE for result in covered)
            if Verdict.TLE in expectation.required and not idle:  # noqa: SIM102
                if not any(result.verdict in others for result in covered):
                    slowest_of_each.append(slowest)
    bound = min(slowest_of_each, key=lambda result: result.cpu_s or 0, default=None)
    below, open_ended = (bound.cpu_s, bound.stopped) if bound else (None, True)
    return TimeRange(above, below, open_ended, cut_short)


def narrow_margins(problem: Problem, results: dict[str, list[Result]]) -> list[str]:
    """Where solutions are on the right side of the limit, but nearer than the problem wants."""
    margins, limit_s = problem.margins, problem.rules.limits.time_s
    if margins is None:
        return []
    timed = (
        Solution(solution.program, tuple(each for each in solution.expectations if each.timed))
        for solution in problem.solutions
    )
    span, found = time_range(timed, results), []
    if span.above_s <= limit_s < span.above_s * margins.fast:
        found.append(
            f"a solution that must pass takes {show_seconds(span.above_s)}; "
            f"the limit should be {margins.fast:g}× that"
        )
    if span.below_s and not span.open_ended and limit_s < span.below_s < limit_s * margins.slow:
        found.append(
            f"a solution that must time out takes {show_seconds(span.below_s)}; "
            f"it should take {margins.slow:g}× the limit"
        )
    return found
