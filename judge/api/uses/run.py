"""`run`: one solution on a problem's tests."""

import os
import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

from judge.api.arguments import as_solution, chosen_tests, open_problem, solution_named, words_of
from judge.api.options import JUDGING, Options, options_for
from judge.api.request import Request
from judge.base.errors import Unavailable, UsageError
from judge.engine.judge import Submission
from judge.engine.suite import judge_all, stop_rule
from judge.model.problem import Problem
from judge.model.program import Program, Tool
from judge.model.reports.suite import RunReport
from judge.model.results import Result, Verdict, overall
from judge.runtime.build.languages import languages_in_force
from judge.runtime.build.sources import gather

TAKES = f"{JUDGING} tests all calibrate command"


def load(options: Options, solution: str | None) -> tuple[Problem, Program]:
    if solution and options.command:
        raise UsageError("give a SOLUTION or -c COMMAND, not both")
    if not solution and not options.command and not os.path.isfile(solution := "a.out"):
        raise UsageError("which solution? For example: judge run a.cpp")
    words = tuple(words_of(options.command or "", "-c"))
    problem = open_problem(options, solution or next(filter(os.path.isfile, words[::-1]), None))
    if solution:
        program = solution_named(solution, problem, options)
    elif words:
        typed = Program(path=Path.cwd(), name=shlex.join(words), command=words)
        program = as_solution(typed, problem, options)
    else:
        raise UsageError("-c: the command is empty")
    return replace(problem, tests=chosen_tests(problem, options, program.path)), program


def run(request: Request, solution: str | None) -> RunReport:
    (problem, program), results = load(request.options, solution), list[Result]()
    with request.executor() as executor:
        problem = request.prepared(executor, problem, program)
        submission = Submission(solution=program, rules=problem.rules)
        stop, advance = (
            stop_rule(problem, request.options.all),
            request.progress(len(problem.tests)),
        )
        for result in judge_all(executor, [submission], problem.tests, stop):
            if result.verdict is Verdict.SKIP and not results:
                raise Unavailable(f"{program.name}: {result.message}")
            results.append(result)
            request.emit(result)
            advance("judging", result.test)
    report = request.suite_report(RunReport, problem, [program], results)
    verdict = overall(report.results)
    if report.judge_errors and Verdict.JE not in (each.verdict for each in results):
        verdict = Verdict.JE  # A group's score is at fault.
    return replace(report, verdict=verdict if verdict.failed or not request.interrupted else None)


def files_of(solution: str | None, keywords: dict[str, Any]) -> set[Path]:
    """Those whose change could change the report."""
    problem, own = load(options_for("run", TAKES.split(), keywords), solution)
    rules, files = problem.rules, {problem.root / "problem.toml"}
    helpers = [each for each in (*rules.checkers, rules.interactor) if isinstance(each, Tool)]
    for program in (own, *(tool.program for tool in helpers)):
        if program.command:
            files.update(program.path / word for word in program.command)
        else:
            files |= {program.path, *gather(program, languages_in_force().of(program)).files}
    parts = (each for test in problem.tests for each in (test.input, test.answer))
    return files | {each for each in parts if isinstance(each, Path)}
