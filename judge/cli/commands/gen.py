"""`judge gen`: one input, the whole suite, or the list of generators."""

from pathlib import Path
from typing import Any

import click

from judge import api
from judge.base.outputs import STDOUT
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.generators import show_generators, show_suite


@click.command("gen")
@click.argument("words", nargs=-1, metavar="[SOURCE [ARGUMENT]...]")
@click.option("--seed", type=click.IntRange(0, 2**63), default=0, metavar="N", help="By default 0.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="The input's file, or the suite's folder.",
)
@click.option("--list", is_flag=True, help="Show the generators and their parameters.")
@click.option("--save-hashes", is_flag=True, help="Record the suite's hashes in hashes.json.")
@options.shared_options(options.PROBLEM, options.SELECTION, options.EXECUTION, options.FORCE)
def command(output: Output, /, words: tuple[str, ...], **given: Any) -> int:
    """Print one input, or build the whole suite.

    SOURCE is whatever --gen takes: a generator of the problem's, a program, or a description.

    \b
    Examples:
      judge gen "n in 1..8; n ints in 1..100" --seed 17
      judge gen -p matching --list
      judge gen -p matching random left=5 right=5 edges=8 --seed 3
      judge gen -p matching -o tests/
    """
    report = output.call(api.gen, *words, **given)
    if report.generators is not None:
        show_generators(output.console, report.generators)
    elif report.tests is not None:
        show_suite(output.console, report)
    elif given["output"] == STDOUT or not (given["output"] or output.json):
        output.write(STDOUT, report.data)
    return output.finish(report)
