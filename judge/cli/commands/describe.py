"""`judge describe`: what a problem's inputs look like, in a line that `--gen` takes."""

from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.describe import show_description


@click.command("describe")
@click.argument("solution", required=False, type=click.Path(exists=True, dir_okay=False))
@options.shared_options(options.PROBLEM, options.STATEMENT, options.JSON)
def command(output: Output, /, solution: str | None, **given: Any) -> int:
    """Describe the input, from the statement or from the samples.

    Edit it, and pass it back as --gen or --validator. Where problems share a folder, SOLUTION says
    which is meant.

    \b
    Examples:
      judge describe
      judge describe a.cpp --statement a.html
      judge stress a.cpp brute.py --gen "$(judge describe)"
    """
    report = output.call(api.describe, solution, **given)
    show_description(output.console, report)
    return output.finish(report)
