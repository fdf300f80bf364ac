"""`judge run`: one solution on a problem's tests."""

import os
import shlex
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from judge.base.errors import JudgeError, Unavailable, UsageError
from judge.cli import options
from judge.cli.arguments import as_solution, chosen_tests, open_problem, solution_named, words_of
from judge.cli.main import FAILED, OUR_FAULT
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, refuse_to_overwrite
from judge.engine.judge import Trial
from judge.engine.selecting import in_order
from judge.engine.suite import judge_all, stop_rule
from judge.model.problem import Problem, Program
from judge.model.results import Result, Verdict, overall
from judge.views.documents import results_body
from judge.views.terminal.lines import progress
from judge.views.terminal.run import line_printer, show_summary


@click.command("run")
@click.argument("solution", required=False, type=click.Path())
@click.option("-c", "--command", "line", metavar="COMMAND", help="Run this instead of SOLUTION.")
@click.option("--watch", is_flag=True, help="Run again whenever a source or a test is saved.")
@shared_options(
    *(options.PROBLEM, options.TESTS, options.LIMITS, options.RULES, options.BUILD),
    *(options.EXECUTION, options.CLUSTER, options.REPORT),
)
def command(shared: Shared, solution: str | None, line: str | None, watch: bool) -> int:
    """Judge one solution: a source file or an executable.

    \b
    Examples:
      judge run a.cpp                  on the samples beside it
      judge run my.cpp -p matching     on a bundled problem
      judge run a.py -t 1 -e 1e-6      with a time limit and a tolerance
    """
    if solution and line:
        raise UsageError("give a SOLUTION or -c COMMAND, not both")
    if not solution and not line and not os.path.isfile(solution := "a.out"):
        raise UsageError("which solution? For example: judge run a.cpp")
    load = partial(_load, shared, solution, line)
    if not watch:
        return _judge(shared, *load())
    if shared.json:
        raise UsageError("--watch never ends, so it cannot print one JSON document")
    from judge.cli import watching

    if shared.html:  # Each round replaces the page of the round before.
        refuse_to_overwrite(shared.html, shared)
    return watching.watch(load, lambda: _judge(replace(shared, force=True), *load()))


def _load(shared: Shared, solution: str | None, line: str | None) -> tuple[Problem, Program]:
    words = tuple(words_of(line or "", "-c"))
    problem = open_problem(shared, solution or next(filter(os.path.isfile, words[::-1]), None))
    if solution:
        program = solution_named(solution, problem, shared)
    elif words:
        typed = Program(path=Path.cwd(), name=shlex.join(words), command=words)
        program = as_solution(typed, problem, shared)
    else:
        raise UsageError("-c: the command is empty")
    return replace(problem, tests=chosen_tests(problem, shared, program.path)), program


def _judge(shared: Shared, problem: Problem, program: Program) -> int:
    session = Session(shared)
    results: list[Result] = []
    points: dict[str, Any] = {}
    with session.executor() as executor:
        problem = session.prepared(executor, problem)
        trials = [Trial(solution=program, rules=problem.rules)]
        show_line = line_printer(session.console, problem.tests)
        stop = stop_rule(problem, shared.keep_going)
        with progress(session.console, len(problem.tests)) as advance:
            for result in judge_all(executor, trials, problem.tests, stop):
                if result.verdict is Verdict.SKIP and result.message:
                    raise Unavailable(f"{program.name}: {result.message}")
                results.append(result)
                show_line(result)
                advance(result.test)
        if problem.scoring:
            from judge.verify.graders import scorer_for

            points = {program.name: scorer_for(executor, problem).scores(results)}
            for fault in filter(None, (score.fault for score in points[program.name].values())):
                raise JudgeError(fault)

    results = in_order(results, [program], problem.tests)
    if not session.interrupted or overall(results).failed:
        show_summary(session.console, results, replay_command)
    if problem.scoring:
        from judge.views.terminal.scores import show_scores

        show_scores(session.console, problem, points)
    verdict = overall(results)
    body = (
        results_body(problem, session.isolation, results, points) if session.wants_document else {}
    )
    known = verdict.failed or not session.interrupted
    body |= {"verdict": verdict if known else None, "calibration": session.slowdown}
    status = OUR_FAULT if verdict is Verdict.JE else FAILED if verdict.failed else 0
    return session.finish("run", body, status)


def replay_command(test: str) -> str:
    """What was typed, narrowed to one test."""
    kept = []
    typed = iter(sys.argv[1:])
    for word in typed:
        if word in ("--tests", "--html"):
            next(typed, None)
        elif not word.startswith(("--tests=", "--html=")) and word not in ("--all", "--watch"):
            kept.append(word)
    end = kept.index("--") if "--" in kept else len(kept)
    return shlex.join(["judge", *kept[:end], "--tests", test, *kept[end:]])
