"""`compare`: several solutions on a problem's tests."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from judge.api.arguments import chosen_tests, open_problem, solutions_named
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.engine.baseline import changes_since
from judge.engine.journal import Journal
from judge.engine.judge import Submission
from judge.engine.repeats import is_repeated, repeat_all
from judge.engine.suite import CLOSE, judge_all, stop_rule
from judge.engine.work import work_of
from judge.model.events import Notice
from judge.model.problem import Problem
from judge.model.program import Program
from judge.model.reports.saved import read_report
from judge.model.reports.suite import CompareReport, ContestReport, SuiteReport
from judge.model.results import Result, columns_of
from judge.runtime.cache.store import Cache
from judge.runtime.executor import Executor

TAKES = f"{JUDGING} tests all calibrate resume by work repeat baseline"


def compare(request: Request, *solutions: str) -> CompareReport:
    options = request.options
    problem = open_problem(options, next(iter(solutions), None))
    programs = solutions_named(solutions, problem, options)
    if not programs:
        raise UsageError("nothing to compare: name some solutions, or a problem with -p")
    problem = replace(problem, tests=chosen_tests(problem, options, programs[0].path))
    earlier = _baseline(request, options.baseline, problem, programs) if options.baseline else None
    journal = Journal(Cache(), problem, resume=options.resume)
    results: dict[tuple[str, str], Result] = {}  # Updated in place, for an interrupt to keep.

    def keep(stage: str, total: int, arriving: Iterable[Result]) -> None:
        advance = request.progress(total)
        for result in arriving:
            results[result.solution, result.test] = result
            request.emit(result)
            advance(stage, f"{result.solution} on {result.test}")

    with request.executor() as executor, request.resumable(journal):
        problem = request.prepared(executor, problem, *programs)
        rules, tests, stop = problem.rules, problem.tests, stop_rule(problem, options.all)
        submissions = [Submission(solution=each, rules=rules, headroom=CLOSE) for each in programs]
        keep(
            "judging",
            len(programs) * len(tests),
            judge_all(executor, submissions, tests, stop, journal),
        )
        first = list(results.values())
        again = repeat_all(executor, submissions, tests, first, options.repeat)
        keep("repeating", sum(map(is_repeated, first)) * (options.repeat - 1), again)
        if options.work:
            passed = list(filter(is_repeated, results.values()))
            keep("counting", len(passed), _counted(request, executor, problem, programs, passed))
    report = request.suite_report(
        CompareReport, problem, programs, list(results.values()), resumed=journal.recalled
    )
    if earlier is None:
        return report
    columns = columns_of(report.results, by=options.by)
    return replace(report, changes=tuple(changes_since(earlier, columns)))


def _counted(
    request: Request,
    executor: Executor,
    problem: Problem,
    programs: list[Program],
    passed: list[Result],
) -> Iterator[Result]:
    obstacles = {}
    for result, work in zip(passed, work_of(executor, problem, programs, passed), strict=True):
        if isinstance(work, str):
            obstacles[result.solution] = work
        else:
            yield replace(result, work=work)
    for solution, reason in obstacles.items():
        request.emit(
            Notice("measure", f"{solution}: {reason}; compare its CPU time, with --repeat")
        )


def _baseline(
    request: Request, path: Path, problem: Problem, programs: list[Program]
) -> tuple[Result, ...]:
    whole = read_report(path)
    parts = whole.problems if isinstance(whole, ContestReport) else (whole,)
    suites = [each for each in parts if isinstance(each, SuiteReport) and each.results]
    if not suites:
        raise UsageError(f"{path} has no results; save some with: judge compare --json")
    saved = next((each for each in suites if each.problem == problem.name), suites[0])
    for noun, ours, theirs in (
        ("solution", [each.name for each in programs], [each.solution for each in saved.results]),
        ("test", [each.name for each in problem.tests], [each.test for each in saved.results]),
    ):
        if set(ours).isdisjoint(theirs):
            names = ", ".join(dict.fromkeys(theirs))[:200]
            raise UsageError(f"{path} has no {noun} in common with this run; it has {names}")
    known, time_s = {result.solution for result in saved.results}, saved.limits.time_s
    if new := [each.name for each in programs if each.name not in known]:
        request.emit(Notice("baseline", f"{path} has no results of {', '.join(new)}"))
    if saved.problem not in ("", problem.name):
        request.emit(
            Notice("baseline", f"{path} is of the problem {saved.problem}, not {problem.name}")
        )
    if not problem.derivation and time_s not in (None, problem.rules.limits.time_s):
        request.emit(
            Notice("baseline", f"{path} was judged with another time limit, {time_s:.4g} s")
        )
    return saved.results
