"""Verify a problem: its tests are sound, its solutions do as declared, its findings hold."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from judge.analysis.strength import Strength, strength_of
from judge.engine.auditing import fault_in, fault_in_tools
from judge.engine.building import build_all, programs_of
from judge.engine.executor import Executor, perform_all
from judge.engine.expectations import (
    Miss,
    TimeRange,
    is_settled,
    misses,
    narrow_margins,
    score_misses,
    time_range,
)
from judge.engine.findings import CheckedFinding, check_findings
from judge.engine.journal import Journal
from judge.engine.judging import Trial
from judge.engine.schedule import CLOSE, judge_all, never, stop_rule
from judge.engine.selecting import in_order
from judge.model.problem import Problem, Solution
from judge.model.results import Result, Verdict, by_solution

_SOUND = "sound"


@dataclass(kw_only=True)
class Verification:
    """Filled in as `verify` goes, so that an interrupted one still has something to show."""

    problem: Problem
    whole_suite: bool = True
    test_faults: dict[str, str] = field(default_factory=dict)
    results: list[Result] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    findings: list[CheckedFinding] = field(default_factory=list)
    time_range: TimeRange | None = None
    strength: Strength | None = None
    warnings: list[str] = field(default_factory=list)
    finished: bool = False

    @property
    def passed(self) -> bool:
        refuted = any(finding.holds is False for finding in self.findings)
        return self.finished and not (self.test_faults or self.misses or refuted)


def step_count(problem: Problem) -> int:
    judged = len(problem.tests) * (1 + len(problem.solutions))
    return len(programs_of(problem)) + len(problem.self_tests) + judged


def verify(
    executor: Executor,
    verification: Verification,
    *,
    journal: Journal,
    keep_going: bool = False,
    on_progress: Callable[[str], None] = lambda step: None,
) -> None:
    """`on_progress` is called `step_count` times."""
    problem = verification.problem
    for name in build_all(executor, programs_of(problem)):
        on_progress(f"built {name}")

    def judge(solutions: list[Solution], keep_going: bool) -> None:
        for result in _judged(executor, problem, solutions, keep_going, journal):
            verification.results.append(result)
            on_progress(f"{result.solution} on {result.test}")

    # The reference has to run on every test for the answers, so those runs are its trial too.
    lacks_answers = any(test.answer is None for test in problem.tests)
    first = [s for s in problem.solutions if lacks_answers and s.program == problem.rules.reference]
    judge(first, keep_going=True)
    for name, fault in _audited(executor, problem, journal):
        on_progress(f"checking test {name}")
        if fault:
            verification.test_faults[name] = fault
    judge([each for each in problem.solutions if each not in first], keep_going)
    _conclude(verification)


def _audited(
    executor: Executor, problem: Problem, journal: Journal
) -> Iterator[tuple[str, str | None]]:
    rules = problem.rules
    audits = {test: (test.name, partial(fault_in, rules, test)) for test in problem.tests} | {
        case: (case.test.name, partial(fault_in_tools, rules, case)) for case in problem.self_tests
    }
    for subject in list(audits):
        journal.begin(rules, subject)
        if journal.recall(rules, subject) == _SOUND:
            yield audits.pop(subject)[0], None
    faults = perform_all(executor, (audit for _, audit in audits.values()))
    for (subject, (name, _)), fault in zip(audits.items(), faults, strict=True):
        if fault is None:
            journal.record(_SOUND, rules, subject)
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
    trials = [
        Trial(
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
        return scored(group) and is_settled(by_name[group[-1].solution], group, rest)

    def is_unexpected(result: Result) -> bool:
        return bool(misses(by_name[result.solution], [result], whole_suite=False))

    rule = never if keep_going else stop
    return judge_all(executor, trials, problem.tests, rule, journal, is_unexpected)


def _conclude(verification: Verification) -> None:
    problem, results = verification.problem, by_solution(verification.results)
    for solution in problem.solutions:
        name = solution.program.name
        own = results.get(name, [])
        verification.misses += misses(solution, own, whole_suite=verification.whole_suite)
        verification.misses += _our_own_faults(name, own, verification.misses)
        if problem.scoring:
            verification.misses += score_misses(solution, problem.scoring, own)
    if verification.whole_suite:
        verification.findings = check_findings(problem.findings, verification.results)
        if any(result.cpu_s is not None for result in verification.results):
            verification.time_range = time_range(problem.solutions, results)
            verification.warnings = narrow_margins(problem, results)
    programs = [solution.program for solution in problem.solutions]
    verification.strength = strength_of(
        problem.solutions,
        in_order(verification.results, programs, problem.tests),
        whole_suite=verification.whole_suite,
    )
    verification.finished = True


def _our_own_faults(name: str, results: list[Result], known: list[Miss]) -> list[Miss]:
    """A JE on a test that no expectation covers must not pass unseen."""
    fault = next((result for result in results if result.verdict is Verdict.JE), None)
    if fault is None or any(miss.result is fault for miss in known):
        return []
    return [Miss(solution=name, tests=fault.test, message=f"JE on {fault.test}", result=fault)]
