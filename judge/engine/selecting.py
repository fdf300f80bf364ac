"""Choose tests by pattern, and put results back in the order of solutions and tests."""

from collections.abc import Iterable, Sequence

from judge.base.errors import UsageError, suggestion
from judge.model.problem import Problem, Program, Test, matches
from judge.model.results import Result


def tests_matching(problem: Problem, pattern: str) -> list[Test]:
    return [test for test in problem.tests if matches(pattern, test.name, test.group)]


def no_match(problem: Problem, pattern: str) -> UsageError:
    groups = dict.fromkeys(test.group for test in problem.tests if test.group)
    known = suggestion(pattern, [*groups, *(test.name for test in problem.tests)])
    return UsageError(f"'{pattern}' is no file, and no group or test of {problem.name}{known}")


def in_order(
    results: Iterable[Result], programs: Sequence[Program], tests: Sequence[Test]
) -> list[Result]:
    rows = {program.name: index for index, program in enumerate(programs)}
    columns = {test.name: index for index, test in enumerate(tests)}
    return sorted(results, key=lambda result: (rows[result.solution], columns[result.test]))
