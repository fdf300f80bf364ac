"""`judge compare`: a table of solutions by tests."""

from dataclasses import replace
from pathlib import Path

import click

from judge.cli import options
from judge.cli.arguments import chosen_tests, open_problem, solutions_named
from judge.cli.main import OUR_FAULT
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, refuse_to_overwrite, save
from judge.engine.judging import Trial
from judge.engine.schedule import CLOSE, judge_all, stop_rule
from judge.engine.selecting import in_order
from judge.errors import UsageError
from judge.results import Result, Verdict
from judge.views.comparison import show_matrix, show_obstacles
from judge.views.documents import results_body
from judge.views.exports import as_csv, as_markdown
from judge.views.matrix import matrix_of
from judge.views.scores import show_scores
from judge.views.terminal import progress

_FILE = click.Path(path_type=Path, dir_okay=False, allow_dash=True)


@click.command("compare")
@click.argument("solutions", nargs=-1, type=click.Path(), metavar="[SOLUTION]...")
@click.option("--by", type=click.Choice(["group", "test"]), help="What the columns are.")
@click.option("--counters", is_flag=True, help="Also show the solutions' #stat counters.")
@click.option("--counter", multiple=True, metavar="NAME", help="Only this one. Repeatable.")
@click.option("--markdown", type=_FILE, help="Write the table as Markdown; - for stdout.")
@click.option("--csv", type=_FILE, help="Write the table as CSV; - for stdout.")
@shared_options(
    *(options.PROBLEM, options.TESTS, options.LIMITS, options.RULES, options.BUILD),
    *(options.EXECUTION, options.FORCE),
)
def command(
    shared: Shared,
    solutions: tuple[str, ...],
    by: str | None,
    counters: bool,
    counter: tuple[str, ...],
    markdown: Path | None,
    csv: Path | None,
) -> int:
    """Compare solutions in a table. By default, the problem's own.

    \b
    Examples:
      judge compare a.cpp b.cpp c.py
      judge compare -p matching --tests classic --counter phases
    """
    exports = {path: draw for path, draw in ((markdown, as_markdown), (csv, as_csv)) if path}
    for path in exports:
        refuse_to_overwrite(path, shared)
    to_stdout = Path("-") in exports
    if to_stdout and shared.json:
        raise UsageError("--json has stdout to itself; export to a file instead")
    problem = open_problem(shared, next(iter(solutions), None))
    programs = solutions_named(solutions, problem, shared)
    if not programs:
        raise UsageError("nothing to compare: name some solutions, or a problem with -p")
    problem = replace(problem, tests=chosen_tests(problem, shared))

    session = Session(shared)
    session.console.quiet |= to_stdout
    results: list[Result] = []
    with session.executor() as executor:
        problem = session.prepared(executor, problem)
        trials = [Trial(solution=each, rules=problem.rules, headroom=CLOSE) for each in programs]
        stop = stop_rule(problem, shared.keep_going)
        with progress(session.console, len(trials) * len(problem.tests)) as advance:
            for result in judge_all(executor, trials, problem.tests, stop):
                results.append(result)
                advance(f"{result.solution} on {result.test}")

    results = in_order(results, programs, problem.tests)
    matrix = matrix_of(results, by_test=None if by is None else by == "test")
    reported = list(dict.fromkeys(name for result in results for name in result.counters))
    shown = counter or (reported if counters else [])
    show_matrix(session.console, matrix, shown)
    show_scores(session.console, problem, results)
    show_obstacles(session.console, results)
    for path, draw in exports.items():
        save(path, draw(matrix, shown).encode(), shared)
    body = results_body(problem, session.isolation, results) | {"calibration": session.slowdown}
    broken = any(result.verdict is Verdict.JE for result in results)
    return session.finish("compare", body, OUR_FAULT if broken else 0)
