"""Verify a problem: its tests are sound, its solutions do as declared, its findings hold."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from judge.engine.auditing import fault_in
from judge.engine.executor import Executor, perform_all
from judge.engine.expectations import Miss, TimeRange, is_settled, misses, time_range
from judge.engine.findings import CheckedFinding, check_findings
from judge.engine.judging import Trial
from judge.engine.schedule import CLOSE, judge_all, never
from judge.problem import Problem
from judge.results import Result, Verdict, by_solution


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
    finished: bool = False

    @property
    def passed(self) -> bool:
        refuted = any(finding.holds is False for finding in self.findings)
        return self.finished and not (self.test_faults or self.misses or refuted)


def verify(
    executor: Executor,
    verification: Verification,
    *,
    keep_going: bool = False,
    on_progress: Callable[[str], None] = lambda step: None,
) -> None:
    """`on_progress` is called once for each test, and once for each result."""
    problem = verification.problem
    audits = (partial(fault_in, problem.rules, test) for test in problem.tests)
    for test, fault in zip(problem.tests, perform_all(executor, audits), strict=True):
        on_progress(f"checking test {test.name}")
        if fault:
            verification.test_faults[test.name] = fault

    solutions = {solution.program.name: solution for solution in problem.solutions}
    trials = [
        Trial(solution=each.program, rules=problem.rules, headroom=CLOSE)
        for each in problem.solutions
    ]

    def stop(group: list[Result]) -> bool:
        return is_settled(solutions[group[-1].solution], group)

    for result in judge_all(executor, trials, problem.tests, never if keep_going else stop):
        verification.results.append(result)
        on_progress(f"{result.solution} on {result.test}")

    results = by_solution(verification.results)
    for name, own in results.items():
        verification.misses += misses(solutions[name], own, whole_suite=verification.whole_suite)
        verification.misses += _our_own_faults(name, own, verification.misses)
    if verification.whole_suite:
        verification.findings = check_findings(problem.findings, verification.results)
        if any(result.cpu_s is not None for result in verification.results):
            verification.time_range = time_range(problem.solutions, results)
    verification.finished = True


def _our_own_faults(name: str, results: list[Result], known: list[Miss]) -> list[Miss]:
    """A JE on a test that no expectation covers must not pass unseen."""
    fault = next((result for result in results if result.verdict is Verdict.JE), None)
    if fault is None or any(miss.result is fault for miss in known):
        return []
    return [Miss(solution=name, tests=fault.test, message=f"JE on {fault.test}", result=fault)]
