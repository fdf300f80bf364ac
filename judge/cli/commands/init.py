"""`judge init`: a small working problem to start from."""

from pathlib import Path

import click

from judge.api.problems import init
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.listings import show_scaffold


@click.command("init")
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
@options.shared_options(options.JSON, options.FORCE)
def command(output: Output, /, folder: Path, force: bool) -> int:
    """Start a problem, with a generator, a checker and a brute force.

    \b
    Example:
      judge init segments
    """
    report = init(folder, force)
    show_scaffold(output.console, report, folder)
    return output.finish(report)
