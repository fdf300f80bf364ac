"""`judge shrink`: make a failing input that the user already has as small as it goes."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import FAILED, Output
from judge.views.terminal.stress import show_search, show_search_event


@click.command("shrink")
@click.argument("solution", type=click.Path())
@click.argument("reference", required=False, type=click.Path())
@click.option(
    "--input",
    required=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The input on which the solution fails.",
)
@click.option(
    "--gen",
    metavar="PROGRAM_OR_NAME",
    help="A generator or a description, whose inputs show what a valid one is like.",
)
@click.option(
    "--seconds",
    type=options.TIME,
    metavar="S",
    help="Settle for the smallest so far after this long, by default 30 s.",
)
@options.shared_options(options.STATEMENT, options.JUDGING, options.CLUSTER)
def command(output: Output, /, solution: str, reference: str | None, **given: Any) -> int:
    """Shrink a failing input to a small one that fails in the same way.

    \b
    Examples:
      judge shrink a.cpp brute.py --input big.txt
      judge shrink a.cpp brute.py --input big.txt --validator validator.cpp
      judge shrink my.cpp -p matching --input big.txt
    """
    show = partial(show_search_event, output.console)
    report = output.call(api.shrink, solution, reference, show=show, **given)
    show_search(output.console, report)
    return output.finish(report, FAILED if report.failure else 0)
