"""`judge scale`: how a solution's cost grows with the size of its input."""

from functools import partial
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.scale import show_growth, show_legend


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
    type=options.COUNT,
    help="The size to predict for. By default the statement's bound, the generator's full size, "
    "or else 100000.",
)
@options.shared_options(options.STATEMENT, options.MEASURING, options.JUDGING)
def command(output: Output, /, solutions: tuple[str, ...], **given: Any) -> int:
    """Measure growth with input size, and predict the time at the largest.

    \b
    Examples:
      judge scale a.cpp --gen "gen.py {seed} {size}" --max-size 2e5
      judge scale a.py --gen "n = {size}; n ints in 1..1e9"
      judge scale a.cpp --statement a.md
      judge scale -p matching blocking_kuhn random_kuhn --gen dacin21
    """
    report = output.call(api.scale, *solutions, show=partial(show_growth, output.console), **given)
    show_legend(output.console, report)
    return output.finish(report)
