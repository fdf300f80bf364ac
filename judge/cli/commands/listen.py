"""`judge listen`: take problems from Competitive Companion."""

from functools import partial
from pathlib import Path

import click

from judge.api.companion import receive
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.listings import show_arrival


@click.command("listen")
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="By default, a usual one.")
@click.option("--once", is_flag=True, help="Stop after one problem, or one whole contest.")
@click.option(
    "--template",
    type=options.INPUT_FILE,
    help="Each problem's source starts as this. By default template.*, here or beside the config.",
)
@options.shared_options(options.JSON)
def command(
    output: Output, /, folder: Path, port: int | None, once: bool, template: Path | None
) -> int:
    """Receive problems from the Competitive Companion extension.

    Each gets a folder in FOLDER, with its samples and limits. Only this machine can connect.

    \b
    Example:
      judge listen round-912 --once
    """
    return output.finish(
        receive(folder, port, once, template, partial(show_arrival, output.console))
    )
