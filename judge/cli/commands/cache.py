"""`judge cache`: what the cache holds."""

import click

from judge.api.machine import cache_contents
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.listings import show_cache


@click.command("cache")
@click.option("--clear", is_flag=True, help="Delete every entry. All of it can be made again.")
@options.shared_options(options.JSON)
def command(output: Output, /, clear: bool) -> int:
    """Show or clear the cache of builds and generated tests.

    JUDGE_CACHE_DIR says where it is, and JUDGE_CACHE_SIZE how large it may grow.

    \b
    Examples:
      judge cache
      judge cache --clear
    """
    report = cache_contents(clear)
    show_cache(output.console, report)
    return output.finish(report)
