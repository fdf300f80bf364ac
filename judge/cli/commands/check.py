"""`judge check`: the checker alone, on an output that the user already has."""

from pathlib import Path
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import Output, status_of
from judge.views.terminal.evidence import show_check


@click.command("check")
@click.argument("input", type=options.INPUT_FILE)
@click.argument("output", type=options.INPUT_FILE)
@click.argument("answer", type=options.INPUT_FILE, required=False)
@click.option(
    "-o",
    "--certificate",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the whole certificate or witness here, as JSON.",
)
@options.shared_options(
    options.PROBLEM, options.CHECKER, options.INCLUDE, options.EXECUTION, options.FORCE
)
def command(output: Output, /, **given: Any) -> int:
    """Run the checker alone, and show its certificate or witness.

    \b
    Examples:
      judge check graph.in mine.out -p matching -o proof.json
      judge check 1.in mine.out 1.ans --tolerance 1e-6
    """
    files = [given.pop(name) for name in ("input", "output", "answer")]
    report = output.call(api.check, *files, **given)
    show_check(output.console, report)
    return output.finish(report, status_of(report.verdict))
