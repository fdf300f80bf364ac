"""Verify a problem: its tests are sound, its solutions do as declared, its findings hold."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from judge.engine.audit import fault_in, fault_in_tools
from judge.engine.journal import Journal
from judge.engine.judge import Trial
from judge.engine.selecting import in_order
from judge.engine.suite import CLOSE, judge_all, never, stop_rule
from judge.model.problem import Gap, Problem, Solution
from judge.model.results import Result, Verdict, by_solution
from judge.runtime.executor import Executor, perform_all
from judge.verify.expectations import (
    Miss,
    is_about_score,
    is_settled,
    misses,
    score_for,
    score_misses,
)
from judge.verify.findings import CheckedFinding, check_findings
from judge.verify.graders import scorer_for
from judge.verify.programs import built, programs_of
from judge.verify.scores import Score, Scorer
from judge.verify.strength import Strength, strength_of
from judge.verify.time_range import TimeRange, narrow_margins, time_range

_SOUND = "sound"


@dataclass(kw_only=True)
class Verification:
    """Filled in as `verify` goes, so that an interrupted one still has something to show."""

    problem: Problem
    whole_suite: bool = True
    test_faults: dict[str, str] = field(default_factory=dict)
    results: list[Result] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    judge_errors: list[Miss] = field(default_factory=list)  # Met with a solution; not its fault.
    gaps: list[Gap] = field(default_factory=list)
    scores: dict[str, dict[str, Score]] = field(default_factory=dict)
    findings: list[CheckedFinding] = field(default_factory=list)
    time_range: TimeRange | None = None
    strength: Strength | None = None
    warnings: list[str] = field(default_factory=list)
    finished: bool = False

    @property
    def outcome(self) -> str:
        refuted = any(finding.holds is False for finding in self.findings)
        if self.test_faults or self.misses or self.judge_errors or refuted:
            return "failed"
        return "verified" if self.finished and not self.gaps else "incomplete"

    @property
    def passed(self) -> bool:
        return self.outcome == "verified"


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
    problem = built(executor, verification.problem, lambda name: on_progress(f"built {name}"))
    verification.problem = problem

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
    _conclude(verification, scorer_for(executor, problem))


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


def _conclude(verification: Verification, scorer: Scorer) -> None:
    problem, programs = verification.problem, [s.program for s in verification.problem.solutions]
    verification.results = in_order(verification.results, programs, problem.tests)
    results = by_solution(verification.results)
    # A failure that has to occur may be on a test that is not here.
    whole = verification.whole_suite and all(gap.reason != "missing_tests" for gap in problem.gaps)
    verification.gaps += problem.gaps
    for solution in problem.solutions:
        name = solution.program.name
        own = results.get(name, [])
        scores = verification.scores[name] = scorer.scores(own)
        verification.misses += misses(solution, own, whole_suite=whole)
        if problem.scoring and not any(gap.reason == "missing_tests" for gap in problem.gaps):
            verification.misses += score_misses(solution, problem.scoring, scores)
            verification.warnings += _short_of_best(problem, solution, scores)
        verification.judge_errors += _judge_errors(name, own, scores)[:1]
        verification.gaps += _unevaluated(problem, solution, own, scores if whole else None)
    if not any(result.cpu_s is not None for result in verification.results):
        cause = "none of its solutions could run" if programs else "it has no solutions"
        verification.gaps += [Gap("no_solution", "", cause)] if problem.tests else []
    elif whole:
        verification.findings = check_findings(problem.findings, verification.results)
        if not verification.judge_errors:
            verification.time_range = time_range(problem, problem.solutions, results, scorer)
            verification.warnings += narrow_margins(problem, results, scorer)
    verification.strength = strength_of(problem.solutions, verification.results, whole_suite=whole)
    verification.finished = True


def _judge_errors(name: str, results: list[Result], scores: dict[str, Score]) -> list[Miss]:
    faults = [(each.test, each.message) for each in results if each.verdict is Verdict.JE]
    faults += [(group, score.fault) for group, score in scores.items() if score.fault]
    return [Miss(solution=name, tests=tests, message=message) for tests, message in faults]


def _short_of_best(problem: Problem, solution: Solution, scores: dict[str, Score]) -> list[str]:
    root = problem.scoring
    must_pass = all(
        e.allowed == {Verdict.AC} and not is_about_score(e) for e in solution.expectations
    )
    total = scores.get(root.name) if root and must_pass else None
    if root and total and total.accepted and root.best not in (None, total.points):
        return [
            f"{solution.program.name} is accepted with {total.points:g} of {root.best:g} points"
        ]
    return []


def _unevaluated(
    problem: Problem, solution: Solution, results: list[Result], scores: dict[str, Score] | None
) -> list[Gap]:
    """What is declared of a solution that ran, and could be neither confirmed nor refuted."""
    name, root = solution.program.name, problem.scoring
    if unchecked := next((each for each in results if each.verdict is Verdict.RAN), None):
        return [Gap("not_evaluated", name, f"{name} on {unchecked.test}: {unchecked.message}")]
    if scores is None or not any(each.cpu_s is not None for each in results):
        return []
    return [
        Gap("not_evaluated", name, f"{name} is declared to score, but {cause}")
        for each in filter(is_about_score, solution.expectations)
        if not (root and score_for(each, root, scores))
        for cause in [f"{each.tests} has no score" if root else "the problem has no scores"]
        if all(result.verdict is not Verdict.JE for result in results)
    ]
