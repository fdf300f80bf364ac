"""`judge shrink`: make a failing input that the user already has as small as it goes."""

import time
from pathlib import Path

import click

from judge.cli import options, searching
from judge.cli.options import Shared, shared_options
from judge.cli.searching import Search
from judge.formats.loose.pairs import test_of_file
from judge.inputs.sources import families, resolve
from judge.model.results import Verdict
from judge.search.stress.campaign import failure_on_file
from judge.search.stress.rounds import Plan
from judge.views.terminal.lines import say, status_line
from judge.views.terminal.stress import show_found


@click.command("shrink")
@click.argument("solution", type=click.Path())
@click.argument("reference", required=False, type=click.Path())
@click.option(
    "--input",
    "file",
    required=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The input on which the solution fails.",
)
@click.option(
    "--gen",
    "generator",
    metavar="PROGRAM_OR_NAME",
    help="A generator or a description, whose inputs show what a valid one is like.",
)
@click.option(
    "--seconds",
    type=options.TIME,
    default=searching.SHRINK_S,
    metavar="S",
    help=f"Settle for the smallest so far after this long, by default {searching.SHRINK_S:g} s.",
)
@shared_options(*searching.OPTIONS)
def command(
    shared: Shared,
    solution: str,
    reference: str | None,
    file: Path,
    generator: str | None,
    seconds: float,
) -> int:
    """Shrink a failing input to a small one that fails in the same way.

    \b
    Examples:
      judge shrink a.cpp brute.py --input big.txt
      judge shrink a.cpp brute.py --input big.txt --validator validator.cpp
      judge shrink my.cpp -p matching --input big.txt
    """
    search = Search(shared, solution, reference)
    console, problem = search.session.console, search.problem
    failure, started = None, time.monotonic()
    with search.session.executor() as executor:
        sources = (
            [resolve(generator, problem, executor)] if generator else families(problem, executor)
        )
        if trial := search.prepare(executor):
            say(console, (search.solution.name, "bold"), search.contest)
            with status_line(console) as show:
                show(f"judging {file}")
                failure = failure_on_file(executor, trial, test_of_file(file))
            if failure is None:
                unjudged = "; give a reference solution or a --checker" * search.has_no_oracle
                say(console, f"it does not fail on {file}, so there is nothing to shrink{unjudged}")
            else:
                show_found(console, failure, 0)
                if search.has_no_oracle and failure.best.result.verdict is Verdict.WA:
                    failure.notes.append("to shrink a wrong answer, give a reference solution")
                else:
                    plan = Plan(trial=trial, sources=tuple(sources), seed=1) if sources else None
                    search.shrink(executor, trial, failure, plan, seconds)
                search.explain(executor, failure)
    body = {"rounds": failure.attempts if failure else 0, "seconds": time.monotonic() - started}
    return search.finish("shrink", failure, body, is_new=True)
