"""Hold a solution's results against what the problem declares of it. Pure steps."""

from collections.abc import Iterable
from dataclasses import dataclass

from judge.problem import Expectation, Solution, matches
from judge.results import Result, Verdict

_TIMED_OUT = frozenset({Verdict.TLE, Verdict.ILE})


@dataclass(frozen=True, kw_only=True)
class Miss:
    solution: str
    tests: str
    message: str
    result: Result | None = None  # The one that should not have happened, if there is one.


@dataclass(frozen=True)
class TimeRange:
    """Any time limit strictly between the two satisfies every expectation."""

    above_s: float
    below_s: float | None  # None: no solution has to time out.
    open_ended: bool  # The slow solutions were stopped, so higher limits may work too.


def _covered(expectation: Expectation, results: Iterable[Result]) -> list[Result]:
    return [
        result
        for result in results
        if result.verdict is not Verdict.SKIP
        and matches(expectation.tests, result.test, result.group)
    ]


def _either(verdicts: frozenset[Verdict]) -> str:
    return " or ".join(verdict for verdict in Verdict if verdict in verdicts)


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
        elif whole_suite and covered and expectation.required and not _met(expectation, covered):
            where = "any test" if expectation.tests == "*" else expectation.tests
            message = f"expected {wanted}, but did not get it on {where}"
            found.append(Miss(solution=name, tests=expectation.tests, message=message))
    return found


def _met(expectation: Expectation, covered: list[Result]) -> bool:
    return any(result.verdict in expectation.required for result in covered)


def is_settled(solution: Solution, group_so_far: list[Result]) -> bool:
    """After a failure: whether the rest of the group can be skipped.

    It can unless the failure was merely allowed, and another one is still required.
    """
    last = group_so_far[-1]
    relevant = [each for each in solution.expectations if _covered(each, [last])]
    if any(last.verdict not in each.allowed for each in relevant):
        return True
    return all(not each.required or _met(each, _covered(each, group_so_far)) for each in relevant)


def time_range(solutions: Iterable[Solution], results: dict[str, list[Result]]) -> TimeRange:
    above = 0.0
    slowest_of_each: list[Result] = []
    for solution in solutions:
        for expectation in solution.expectations:
            covered = _covered(expectation, results.get(solution.program.name, []))
            slowest = max(covered, key=lambda result: result.cpu_s or 0, default=None)
            if slowest is None or slowest.cpu_s is None:
                continue
            if Verdict.TLE not in expectation.allowed:
                above = max(above, slowest.cpu_s)
            others = expectation.required - _TIMED_OUT
            idle = any(result.verdict is Verdict.ILE for result in covered)
            if Verdict.TLE in expectation.required and not idle:  # noqa: SIM102
                if not any(result.verdict in others for result in covered):
                    slowest_of_each.append(slowest)
    bound = min(slowest_of_each, key=lambda result: result.cpu_s or 0, default=None)
    return TimeRange(above, bound.cpu_s if bound else None, bound.stopped if bound else True)
