"""How hard the tests are on the solutions that are meant to fail. Pure steps."""

from collections.abc import Iterable, Sequence

from judge.model.problem import Solution
from judge.model.reports.suite import SingleCatch, Strength
from judge.model.results import Result, Verdict, by_solution

_UNKNOWN = (Verdict.SKIP, Verdict.CE, Verdict.JE)  # The test had no chance to catch it.


def _must_fail(solution: Solution) -> bool:
    """One that is merely allowed to time out is not a wrong solution."""
    return any(
        all(verdict.failed for verdict in each.required or each.allowed)
        for each in solution.expectations
    )


def strength_of(
    solutions: Iterable[Solution], results: Sequence[Result], *, whole_suite: bool = True
) -> Strength | None:
    """None if no wrong solution ran."""
    names = {solution.program.name for solution in solutions if _must_fail(solution)}
    wrong = [
        own
        for name, own in by_solution(results).items()
        if name in names and any(result.verdict not in _UNKNOWN for result in own)
    ]
    if not wrong:
        return None
    catching: set[str] = set()
    unknown: set[str] = set()
    singles = []
    for own in wrong:
        skipped = {result.test for result in own if result.verdict in _UNKNOWN}
        failed = {result.test for result in own if result.verdict.failed} - skipped
        catching |= failed
        unknown |= skipped
        if len(failed) == 1 and whole_suite:
            catch = SingleCatch(solution=own[0].solution, test=min(failed), skipped=len(skipped))
            singles.append(catch)
    quiet = [test for test in dict.fromkeys(each.test for each in results) if test not in catching]
    return Strength(
        harmless_tests=tuple(test for test in quiet if test not in unknown),
        undecided_tests=tuple(test for test in quiet if test in unknown),
        single_catches=tuple(singles),
    )
