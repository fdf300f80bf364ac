"""`judge stress`: random tests until one fails, which is then shrunk."""

import os

import click

from judge.base.errors import UsageError
from judge.base.units import counted
from judge.cli import options, searching
from judge.cli.options import Shared, shared_options
from judge.cli.searching import Search
from judge.formats.loose.saved import kind_of
from judge.inputs.sources import Source, families, resolve
from judge.model.problem import Problem
from judge.runtime.executor import Executor
from judge.search.stress.campaign import Campaign
from judge.search.stress.rounds import Plan
from judge.views.terminal.lines import say, status_line, warn
from judge.views.terminal.stress import rate, show_found, show_no_failure

_DEFAULT_S = 10.0


@click.command("stress")
@click.argument("solution", type=click.Path())
@click.argument("reference", required=False, type=click.Path())
@click.option(
    "--gen",
    "generators",
    multiple=True,
    metavar="PROGRAM_OR_NAME",
    help="A program that takes a seed as its first argument, a generator of the problem's, or a "
    "description of the input. Repeatable. By default, all the problem's generators.",
)
@click.option("--rounds", type=click.IntRange(1), metavar="N", help="Stop after so many inputs.")
@click.option(
    "--seconds", type=options.TIME, metavar="S", help="Stop after 30, 5m or 1h. With neither, 10 s."
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**63),
    default=1,
    metavar="N",
    help="The first round's seed, by default 1. Each round adds 1.",
)
@click.option("--no-shrink", is_flag=True, help="Keep the failing input as it is.")
@shared_options(*searching.OPTIONS)
def command(
    shared: Shared,
    solution: str,
    reference: str | None,
    generators: tuple[str, ...],
    rounds: int | None,
    seconds: float | None,
    seed: int,
    no_shrink: bool,
) -> int:
    """Try random inputs until the solution fails, then shrink that input.

    \b
    Examples:
      judge stress a.cpp brute.py --gen gen.py
      judge stress a.cpp brute.py --gen "n in 1..8; n ints in -100..100"
      judge stress my.cpp -p matching

    \b
    In a description, ";" starts a new line and "," goes on in the same one:
      n in 1..1e5, k in 1..n; n sorted distinct ints in 1..1e9
      n in 1..20; n chars in a-z; permutation of n
      n in 2..9; tree on n with weights in 1..100
      n in 2..9, m in 1..20; connected graph on n with m edges
      t in 1..3; t times (n in 1..9, m in 1..9; n times (m chars in .#))
    """
    search = Search(shared, solution, reference)
    console, campaign = search.session.console, None
    if rounds is None and seconds is None:
        seconds = _DEFAULT_S
    with search.session.executor(pinned=True) as executor:
        sources = _sources(generators, search.problem, executor)
        if trial := search.prepare(executor):
            campaign = Campaign(plan=Plan(trial=trial, sources=sources, seed=seed), warn=warn)
            bounds = [
                *([counted(rounds, "round")] if rounds else []),
                *([f"{seconds:g} s"] if seconds else []),
            ]
            say(
                console,
                (search.solution.name, "bold"),
                f"{search.contest}, for {' or '.join(bounds)}",
            )
            saved = [test for test in search.problem.tests if kind_of(test) == searching.KIND]
            campaign.try_saved(executor, saved)
            with status_line(console) as show:
                campaign.search(
                    executor,
                    rounds=rounds,
                    seconds=seconds,
                    on_progress=lambda: show(rate(campaign)),
                )
            if failure := campaign.failure:
                show_found(console, failure, campaign.rounds)
                if failure.recipe and not no_shrink:
                    plan = campaign.plan
                    search.shrink(executor, plan.trial, failure, plan, searching.SHRINK_S)
                search.explain(executor, failure)

    if campaign is None:
        return search.finish("stress", None, {"rounds": 0, "seconds": 0.0}, is_new=False)
    if campaign.failure is None:
        show_no_failure(console, campaign)
    body = {"rounds": campaign.rounds, "seconds": campaign.seconds}
    body |= {"unchecked": campaign.tally.unchecked}
    return search.finish("stress", campaign.failure, body, is_new=False)


def _sources(named: tuple[str, ...], problem: Problem, executor: Executor) -> tuple[Source, ...]:
    sources = [resolve(text, problem, executor) for text in named] or families(problem, executor)
    if not sources:
        near = sorted(
            name for name in os.listdir() if name.lower().startswith("gen") and "." in name
        )
        raise UsageError(
            f"which inputs? Name a generator, as in --gen {(near or ['gen.py'])[0]}, "
            'or describe them, as in --gen "n in 1..8; n ints in 1..100"'
        )
    return tuple(sources)
