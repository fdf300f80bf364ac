"""`judge add`: keep an input as a test."""

from pathlib import Path

import click

from judge.api.add import add
from judge.cli import options
from judge.cli.output import Output
from judge.cli.stdin import prompt_for
from judge.views.terminal.listings import show_added


@click.command("add")
@click.argument("solution", type=click.Path(path_type=Path))
@click.argument("input", required=False, type=click.Path(allow_dash=True))
@click.option("--answer", metavar="TEXT", help="The right output; - reads it from stdin.")
@click.option("--accept", is_flag=True, help="The output of the last run is the right one.")
@options.shared_options(options.PROBLEM, options.JSON)
def command(
    output: Output,
    /,
    solution: Path,
    input: str | None,
    answer: str | None,
    accept: bool,
    problem: str | None,
) -> int:
    """Keep the input that you just tried as a test.

    \b
    Examples:
      judge add a.cpp --answer 42    the last input that a.cpp was tried on
      judge add a.cpp --accept       the same, with its output as the answer
      judge add a.cpp mine.txt       a file
    """
    if "-" in (input, answer):
        prompt_for("input" if input == "-" else "answer")
    report = add(solution, input, answer, accept, problem)
    show_added(output.console, report)
    return output.finish(report)
