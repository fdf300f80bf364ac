"""`judge list`: the problems that `-p` knows by name."""

import click

from judge.api.problems import list_problems
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.listings import show_problems
from judge.views.terminal.live import Live


@click.command("list")
@options.shared_options(options.JSON)
def command(
    output: Output,
    /,
) -> int:
    """List the bundled problems, and those of the current workspace.

    \b
    Example:
      judge list
    """
    report = list_problems(Live(output.console))
    show_problems(output.console, report)
    return output.finish(report)
