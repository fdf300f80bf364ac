"""`run`: one solution on a problem's tests."""

import os
import shlex
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from judge.api import tried
from judge.api.arguments import (
    OWN_FILES,
    as_solution,
    chosen_tests,
    open_problem,
    solution_named,
    words_of,
)
from judge.api.options import JUDGING, Options, options_for
from judge.api.request import Request
from judge.base.blobs import Blob, regular_file
from judge.base.errors import Unavailable, UsageError
from judge.base.outputs import STDOUT, claim, save
from judge.base.places import shown_path
from judge.engine.judge import Submission
from judge.engine.suite import judge_all, stop_rule
from judge.formats.loose import editors
from judge.model.events import Notice
from judge.model.problem import Problem
from judge.model.program import Program, Tool
from judge.model.reports.suite import RunReport
from judge.model.results import Result, Verdict, overall
from judge.runtime.build.languages import languages_in_force
from judge.runtime.build.sources import gather

TAKES = f"{JUDGING} tests all calibrate command local output"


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
    (problem, program), target = load(request.options, solution), request.options.output
    first = problem.tests[0]
    if target:
        if problem.tests[1:] or problem.rules.interactor:
            raise UsageError("-o keeps the output of one test; choose it with --tests")
        claim(target, request.options.force)
    if not target and (problem.tests[1:] or first.group != OWN_FILES):
        return _judged(request, problem, program, None)
    with tempfile.TemporaryDirectory(prefix="judge-") as folder:
        report = _judged(request, problem, program, Path(folder, "output"))
        output = regular_file(Path(folder), "output")
        if first.group == OWN_FILES and isinstance(first.input, Blob):
            tried.remember(program.path, input=first.input, answer=first.answer, output=output)
        if target and output:
            save(target, output, request.options.force)
            return replace(report, data=output.read_bytes() if target == STDOUT else b"")
    if target:
        request.emit(Notice("output", f"{target} is not written: no run here ended cleanly"))
    return report


def _judged(request: Request, problem: Problem, program: Program, keep: Path | None) -> RunReport:
    results: list[Result] = []
    with request.executor() as executor:
        problem = request.prepared(executor, problem, program)
        submission = Submission(solution=program, rules=problem.rules, watched=True, keep=keep)
        stop, advance = (
            stop_rule(problem, request.options.all),
            request.progress(len(problem.tests)),
        )
        for result in judge_all(executor, [submission], problem.tests, stop):
            if result.verdict is Verdict.SKIP and not results:
                raise Unavailable(f"{program.name}: {result.message}")
            results.append(_with_file(result, problem))
            request.emit(results[-1])
            advance("judging", result.test)
    report = request.suite_report(RunReport, problem, [program], results)
    verdict = overall(report.results)
    if report.judge_errors and Verdict.JE not in (each.verdict for each in results):
        verdict = Verdict.JE  # A group's score is at fault.
    return replace(report, verdict=verdict if verdict.failed or not request.interrupted else None)


def _with_file(result: Result, problem: Problem) -> Result:
    if not (result.detail and result.verdict.failed):
        return result
    source = next(test.input for test in problem.tests if test.name == result.test)
    file = shown_path(source) if isinstance(source, Path) else None
    return replace(result, detail=replace(result.detail, file=file))


def files_of(solution: str | None, keywords: dict[str, Any]) -> set[Path]:
    """Those whose change could change the report."""
    options = options_for("run", TAKES.split(), keywords)
    if any(map(tried.is_stream, options.tests)):
        raise UsageError("--watch cannot read stdin again; keep that input with judge add")
    problem, own = load(options, solution)
    rules, files = problem.rules, {problem.root / "problem.toml", *editors.stores_of(own.path)}
    helpers = [each for each in (*rules.checkers, rules.interactor) if isinstance(each, Tool)]
    for program in (own, *(tool.program for tool in helpers)):
        if program.command:
            files.update(program.path / word for word in program.command)
        else:
            files |= {program.path, *gather(program, languages_in_force().of(program)).files}
    parts = (each for test in problem.tests for each in (test.input, test.answer))
    return files | {each for each in parts if isinstance(each, Path)}
