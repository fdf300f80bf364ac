"""`judge compare`: a table of solutions by tests."""

from dataclasses import asdict, replace
from pathlib import Path

import click

from judge.base.errors import UsageError
from judge.cli import options
from judge.cli.arguments import chosen_tests, open_problem, solutions_named
from judge.cli.counting import count_work
from judge.cli.main import OUR_FAULT
from judge.cli.options import OUTPUT_FILE, Shared, shared_options
from judge.cli.session import Session, save
from judge.engine.baseline import changes_since
from judge.engine.judge import Trial
from judge.engine.repeats import is_repeated, repeat_all
from judge.engine.selecting import in_order
from judge.engine.suite import CLOSE, judge_all, stop_rule
from judge.formats.documents import read_saved
from judge.model.problem import Problem, Program
from judge.model.results import Result, Verdict, by_solution
from judge.runtime.executor import Executor
from judge.verify.graders import scorer_for
from judge.views.documents import results_body
from judge.views.exports import as_csv, as_markdown
from judge.views.matrix import columns_of, matrix_of
from judge.views.terminal.changes import show_changes
from judge.views.terminal.lines import one_line, progress, warn
from judge.views.terminal.scores import show_scores
from judge.views.terminal.table import show_matrix, show_obstacles


@click.command("compare")
@click.argument("solutions", nargs=-1, type=click.Path(), metavar="[SOLUTION]...")
@click.option("--by", type=click.Choice(["group", "test"]), help="What the columns are.")
@click.option("--counters", is_flag=True, help="Also show the solutions' #stat counters.")
@click.option("--counter", multiple=True, metavar="NAME", help="Only this one. Repeatable.")
@click.option("--work", is_flag=True, help="Also count the blocks or lines that each run executes.")
@click.option(
    "--repeat",
    type=click.IntRange(1, 1000),
    default=1,
    metavar="N",
    help="Run what passes N times, taking turns; show the median and the spread.",
)
@click.option(
    "--baseline",
    type=click.Path(path_type=Path),
    metavar="RESULTS.json",
    help="Show what changed since these results, saved with --json.",
)
@click.option("--markdown", type=OUTPUT_FILE, help="Write the table as Markdown; - for stdout.")
@click.option("--csv", type=OUTPUT_FILE, help="Write the table as CSV; - for stdout.")
@shared_options(
    *(options.PROBLEM, options.TESTS, options.LIMITS, options.RULES, options.BUILD),
    *(options.EXECUTION, options.CLUSTER, options.RESUME, options.REPORT),
)
def command(
    shared: Shared,
    solutions: tuple[str, ...],
    by: str | None,
    counters: bool,
    counter: tuple[str, ...],
    work: bool,
    repeat: int,
    baseline: Path | None,
    markdown: Path | None,
    csv: Path | None,
) -> int:
    """Compare solutions in a table. By default, the problem's own.

    \b
    Examples:
      judge compare a.cpp b.cpp c.py
      judge compare -p matching --tests classic --counter phases
      judge compare a.cpp --repeat 5 --baseline before.json
    """
    session = Session(shared)
    exports = [(path, draw) for path, draw in ((markdown, as_markdown), (csv, as_csv)) if path]
    for path, _ in exports:
        session.claim(path)
    problem = open_problem(shared, next(iter(solutions), None))
    programs = solutions_named(solutions, problem, shared)
    if not programs:
        raise UsageError("nothing to compare: name some solutions, or a problem with -p")
    problem = replace(problem, tests=chosen_tests(problem, shared, programs[0].path))
    earlier = _baseline_for(baseline, problem, programs) if baseline else []

    results: list[Result] = []
    points = {}
    with session.executor() as executor:
        problem = session.prepared(executor, problem)
        trials = [Trial(solution=each, rules=problem.rules, headroom=CLOSE) for each in programs]
        stop = stop_rule(problem, shared.keep_going)
        total = len(trials) * len(problem.tests)
        with session.journal(problem) as journal, progress(session.console, total) as advance:
            for result in judge_all(executor, trials, problem.tests, stop, journal):
                results.append(result)
                advance(f"{result.solution} on {result.test}")
        scorer = scorer_for(executor, problem)
        points = {name: scorer.scores(own) for name, own in by_solution(results).items()}
        if repeat > 1:
            _repeat(session, executor, trials, problem, results, repeat)
        if work:
            count_work(session, executor, programs, problem, results)

    results = in_order(results, programs, problem.tests)
    by_test = None if by is None else by == "test"
    matrix = matrix_of(results, by_test=by_test)
    reported = list(dict.fromkeys(name for result in results for name in result.counters))
    shown = [*(["work"] if work else []), *(counter or (reported if counters else []))]
    show_matrix(session.console, matrix, shown)
    show_scores(session.console, problem, points)
    show_obstacles(session.console, results)
    for path, draw in exports:
        save(path, draw(matrix, shown).encode(), shared)
    body = results_body(problem, session.isolation, results, points) | {
        "calibration": session.slowdown,
        "resumed": session.resumed,
    }
    if baseline:
        changes = changes_since(earlier, columns_of(results, by_test=by_test))
        show_changes(session.console, changes, str(baseline))
        body["changes"] = list(map(asdict, changes))
    broken = any(result.verdict is Verdict.JE for result in results)
    return session.finish("compare", body, OUR_FAULT if broken else 0)


def _repeat(
    session: Session,
    executor: Executor,
    trials: list[Trial],
    problem: Problem,
    results: list[Result],
    rounds: int,
) -> None:
    """Updates `results` in place, so that an interrupt keeps the runs so far."""
    places = {(result.solution, result.test): index for index, result in enumerate(results)}
    with progress(session.console, sum(map(is_repeated, results)) * (rounds - 1)) as advance:
        for result in repeat_all(executor, trials, problem.tests, results, rounds):
            results[places[result.solution, result.test]] = result
            advance(f"again: {result.solution} on {result.test}")


def _baseline_for(path: Path, problem: Problem, programs: list[Program]) -> list[Result]:
    documents = read_saved(path)
    saved = next((each for each in documents if each.problem == problem.name), documents[0])
    if not saved.results:
        raise UsageError(f"{path} has no results; save some with: judge compare --json")
    for noun, ours, theirs in (
        ("solution", [each.name for each in programs], [each.solution for each in saved.results]),
        ("test", [each.name for each in problem.tests], [each.test for each in saved.results]),
    ):
        if set(ours).isdisjoint(theirs):
            names = one_line(", ".join(dict.fromkeys(theirs)))
            raise UsageError(f"{path} has no {noun} in common with this run; it has {names}")
    known = {result.solution for result in saved.results}
    if new := [each.name for each in programs if each.name not in known]:
        warn(f"{path} has no results of {', '.join(new)}")
    if saved.problem not in ("", problem.name):
        warn(f"{path} is of the problem {saved.problem}, not {problem.name}")
    if not problem.derivation and saved.time_limit_s not in (None, problem.rules.limits.time_s):
        warn(f"{path} was judged with another time limit, {saved.time_limit_s:.4g} s")
    return saved.results
