"""What a problem's results come to: its misses, its gaps, its findings, and the outcome."""

from dataclasses import replace

from judge.model.problem import Gap, Problem, Solution
from judge.model.reports.suite import Coverage, Miss, VerifyReport
from judge.model.results import Result, Verdict, by_solution, deciding
from judge.verify.expectations import is_about_score, misses, score_for, score_misses
from judge.verify.findings import check_findings
from judge.verify.scores import Score, Scorer
from judge.verify.strength import strength_of
from judge.verify.time_range import narrow_margins, time_range


def concluded(
    report: VerifyReport, problem: Problem, scorer: Scorer, *, for_findings: bool = False
) -> VerifyReport:
    """`report` has the results and the tests' faults. `problem` has the chosen tests only."""
    results, everything = by_solution(report.results), list(report.results)
    lacks_tests = any(gap.reason == "missing_tests" for gap in problem.gaps)
    # On a part of the suite, a failure that is declared may be on another test.
    whole = not (report.coverage.not_chosen or lacks_tests)
    missed, warnings, gaps = list[Miss](), list[str](), list(problem.gaps)
    for solution in problem.solutions:
        own = results.get(solution.program.name, [])
        scores = scorer.scores(own)
        missed += misses(solution, own, whole_suite=whole)
        if problem.scoring and not lacks_tests:
            missed += score_misses(solution, problem.scoring, scores)
            warnings += _short_of_best(problem, solution, scores)
        gaps += _unevaluated(problem, solution, own, scores if whole else None)
    if not any(result.cpu_s is not None for result in everything):
        cause = "none of its solutions could run" if problem.solutions else "it has no solutions"
        gaps += [Gap("no_solution", "", cause)] if problem.tests else []
    elif whole or for_findings:
        report = replace(report, findings=tuple(check_findings(problem.findings, everything)))
        gaps += [
            Gap("not_evaluated", "", f"{each.claim}: {each.measured}")
            for each in report.findings
            if each.holds is None
        ]
        if not (report.judge_errors or for_findings):
            span = time_range(problem, problem.solutions, results, scorer)
            report = replace(report, time_limit_range=span)
            warnings += narrow_margins(problem, results, scorer)
    refuted = any(finding.holds is False for finding in report.findings)
    failed = report.test_faults or missed or report.judge_errors or refuted
    return replace(
        report,
        passed=not (failed or gaps),
        outcome="failed" if failed else "incomplete" if gaps else "verified",
        incomplete=tuple(gaps),
        misses=tuple(missed),
        deciding_tests={name: r.test for name, own in results.items() if (r := deciding(own))},
        warnings=tuple(warnings),
        strength=None
        if for_findings
        else strength_of(problem.solutions, everything, whole_suite=whole),
    )


def coverage_of(problem: Problem, whole: Problem, faults: dict[str, str]) -> Coverage:
    """`problem` is the part of `whole` that was chosen."""
    validated = [test.name for test in problem.tests if problem.rules.on(test).validators]
    return Coverage(
        tests=len(problem.tests),
        not_chosen=len({each.name for each in whole.tests} - {each.name for each in problem.tests}),
        solutions_not_chosen=len(whole.solutions) - len(problem.solutions),
        validated=len(validated),
        sound=sum(name not in faults for name in validated),
        self_tests=len(problem.self_tests),
        self_tests_passed=sum(case.test.name not in faults for case in problem.self_tests),
    )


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
