"""The runs that verify a problem: its tests are audited, and its solutions judged."""

from collections.abc import Iterator
from functools import partial

from judge.engine.audit import fault_in, fault_in_tools
from judge.engine.journal import Journal, with_own_reference
from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, judge_all, stop_rule
from judge.model.problem import Problem, Solution
from judge.model.results import Result
from judge.runtime.executor import Executor, Task, perform_all
from judge.verify.expectations import is_settled, misses
from judge.verify.programs import references_of

_SOUND = "sound"


def step_count(problem: Problem) -> int:
    return len(problem.self_tests) + len(problem.tests) * (1 + len(problem.solutions))


def examine(
    executor: Executor, problem: Problem, journal: Journal, keep_going: bool
) -> Iterator[Result | tuple[str, str | None]]:
    """Yields `step_count` times: a result, or the name of a test with its fault."""
    # The reference has to run on every test for the answers, so it is judged by those runs.
    references = references_of(problem)
    first = [each for each in problem.solutions if each.program in references]
    yield from _judged(executor, problem, first, True, journal)
    yield from _audited(executor, problem, journal)
    others = [each for each in problem.solutions if each not in first]
    yield from _judged(executor, problem, others, keep_going, journal)


def _audited(
    executor: Executor, problem: Problem, journal: Journal
) -> Iterator[tuple[str, str | None]]:
    rules = problem.rules
    audits: dict[tuple[object, ...], tuple[str, Task[str | None]]] = {}
    for test in problem.tests:
        audits[with_own_reference(rules, test)] = test.name, partial(fault_in, rules, test)
    for case in problem.self_tests:
        subject = (*with_own_reference(rules, case.test), case[1:])
        audits[subject] = case.test.name, partial(fault_in_tools, rules, case)
    journal.attach(executor)
    for work in list(audits):
        journal.begin(*work)
        if journal.recall(*work) == _SOUND:
            journal.recalled_checks += 1
            yield audits.pop(work)[0], None
    faults = perform_all(executor, (audit for _, audit in audits.values()))
    for (work, (name, _)), fault in zip(audits.items(), faults, strict=True):
        journal.record(None if fault else _SOUND, *work)
        yield name, fault


def _judged(
    executor: Executor,
    problem: Problem,
    solutions: list[Solution],
    keep_going: bool,
    journal: Journal,
) -> Iterator[Result]:
    by_name = {solution.program.name: solution for solution in solutions}
    # Slow solutions run on to the margin that the problem asks of them.
    headroom = max(CLOSE, problem.margins.slow - 1) if problem.margins else CLOSE
    submissions = [
        Submission(
            solution=each.program,
            rules=problem.rules,
            headroom=headroom,
            skipped_groups=() if keep_going else each.skipped_groups,
        )
        for each in solutions
    ]
    scored = stop_rule(problem, keep_going)

    def stop(group: list[Result]) -> bool:
        rest = [test for test in problem.tests if test.group == group[-1].group][len(group) :]
        return bool(scored and scored(group)) and is_settled(
            by_name[group[-1].solution], group, rest
        )

    def is_unexpected(result: Result) -> bool:
        return bool(misses(by_name[result.solution], [result], whole_suite=False))

    rule = None if keep_going else stop
    return judge_all(executor, submissions, problem.tests, rule, journal, is_unexpected)
