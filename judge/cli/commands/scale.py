"""`judge scale`: how a solution's cost grows with the size of its input."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import click

from judge.base.errors import UsageError
from judge.cli import options
from judge.cli.arguments import open_problem, solutions_named
from judge.cli.measuring import BY_TIME, COUNT, SEED, meters_of
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session
from judge.inputs.sizes import Sizing, by_parameters, sizing_of
from judge.inputs.sources import families
from judge.model.problem import Problem
from judge.runtime.executor import Executor
from judge.search.scale.ladder import Growth, Ladder
from judge.views.documents import problem_body
from judge.views.terminal.lines import status_line, warn
from judge.views.terminal.scale import fit_entry, show_growth, show_legend


@click.command("scale")
@click.argument("solutions", nargs=-1, required=True, type=click.Path(), metavar="SOLUTION...")
@click.option(
    "--gen",
    multiple=True,
    metavar="GENERATOR",
    help="A generator of the problem's, or a program or description with {size} in it. "
    "Repeatable. By default, all the problem's.",
)
@click.option(
    "--max-size",
    type=COUNT,
    help="The size to predict for. By default the generator's full size, or else 100000.",
)
@SEED
@BY_TIME
@shared_options(
    *(options.PROBLEM, options.LIMITS, options.RULES, options.BUILD, options.EXECUTION),
    options.REPORT,
)
def command(
    shared: Shared,
    solutions: tuple[str, ...],
    gen: tuple[str, ...],
    max_size: int | None,
    seed: int,
    by_time: bool,
) -> int:
    """Measure growth with input size, and predict the time at the largest.

    \b
    Examples:
      judge scale a.cpp --gen "gen.py {seed} {size}" --max-size 2e5
      judge scale a.py --gen "n = {size}; n ints in 1..1e9"
      judge scale -p matching blocking_kuhn random_kuhn --gen dacin21
    """
    session = Session(shared)
    problem = open_problem(shared, solutions[0], choose=False)
    programs = solutions_named(solutions, problem, shared)
    growths: list[Growth] = []
    with session.executor() as executor:
        sizings = _sizings(gen, max_size, problem, executor)
        problem = session.prepared(executor, replace(problem, tests=()))
        meters = meters_of(executor, programs, problem, by_time)
        for sizing in sizings:
            with status_line(session.console) as show:
                for meter in meters:
                    growth = Growth(meter, sizing)
                    step = f"{meter.solution.name} on {sizing.name}, size"
                    Ladder(executor, growth, seed, partial(_show_size, show, step)).climb()
                    growths.append(growth)
            show_growth(session.console, growths[-len(meters) :])
        show_legend(session.console)
    body = problem_body(problem, session.isolation) | {"fits": list(map(fit_entry, growths))}
    return session.finish("scale", body, 0)


def _show_size(show: Callable[[str], None], step: str, size: int) -> None:
    show(f"{step} {size:,}")


def _sizings(
    texts: tuple[str, ...], maximum: int | None, problem: Problem, executor: Executor
) -> list[Sizing]:
    sizings = [sizing_of(text, maximum, problem, executor) for text in dict.fromkeys(texts)]
    if not texts:
        own = (by_parameters(source, maximum) for source in families(problem, executor))
        sizings = [sizing for sizing in own if sizing]
    if not sizings:
        raise UsageError(
            f"{problem.name} has no generator with a size parameter. Name one, with {{size}} "
            "where the size goes: --gen 'gen.py {seed} {size}'"
        )
    for sizing in sizings:
        if sizing.guessed:
            warn(f"{sizing.name}: taking {sizing.maximum:,} as the largest size; see --max-size")
    return sizings
