"""`judge stress`: random tests until one fails, which is then shrunk."""

from functools import partial
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import FAILED, Output
from judge.views.terminal.stress import show_search, show_search_event


@click.command("stress")
@click.argument("solution", type=click.Path())
@click.argument("reference", required=False, type=click.Path())
@click.option(
    "--gen",
    multiple=True,
    metavar="PROGRAM_OR_NAME",
    help="A program that takes a seed as its first argument, a generator of the problem's, or a "
    "description of the input. Repeatable. By default the problem's generators, a gen.py "
    "beside the solution, or else a description that is inferred from the samples.",
)
@click.option("--rounds", type=click.IntRange(1), metavar="N", help="Stop after so many inputs.")
@click.option(
    "--seconds", type=options.TIME, metavar="S", help="Stop after 30, 5m or 1h. With neither, 10 s."
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**63),
    metavar="N",
    help="The first round's seed, by default 1. Each round adds 1.",
)
@click.option("--no-shrink", is_flag=True, help="Keep the failing input as it is.")
@click.option(
    "--plain", is_flag=True, help="No leaned draws, no larger values and no added sanitizers."
)
@options.shared_options(options.STATEMENT, options.JUDGING, options.CLUSTER)
def command(output: Output, /, solution: str, reference: str | None, **given: Any) -> int:
    """Try random inputs until the solution fails, then shrink that input.

    With no REFERENCE, it is the problem's own, or a brute.cpp that lies beside the solution.

    \b
    Examples:
      judge stress a.cpp brute.py
      judge stress a.cpp brute.py --statement a.html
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
      t in 1..9; t times (n in 1..2e5; n reals in 0..1) with sum of n <= 2e5
    """
    show = partial(show_search_event, output.console)
    report = output.call(api.stress, solution, reference, show=show, **given)
    show_search(output.console, report)
    return output.finish(report, FAILED if report.failure else 0)
