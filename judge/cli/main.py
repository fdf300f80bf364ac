"""The `judge` command. Each subcommand is imported only when it is used, to start quickly."""

import os
import signal
import sys
from importlib import import_module

import click

from judge import __version__
from judge.base.errors import JudgeError, is_users, message_of
from judge.cli.output import INTERRUPTED, OUR_FAULT, WRONG_USAGE
from judge.model.reports.report import ErrorDocument
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say

AUDIENCES = {
    "In a contest": ("run", "add", "stress", "shrink", "describe", "listen"),
    "To break or compare solutions": ("hunt", "scale", "compare"),
    "For problems and libraries": ("verify", "bundle", "init", "gen", "check", "list"),
    "Housekeeping": ("report", "doctor", "cache", "completion"),
}
COMMANDS = tuple(name for names in AUDIENCES.values() for name in names)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return (
            import_module(f"judge.cli.commands.{cmd_name}").command
            if cmd_name in COMMANDS
            else None
        )

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for audience, names in AUDIENCES.items():
            commands = ((name, self.get_command(ctx, name)) for name in names)
            with formatter.section(audience):
                formatter.write_dl(
                    [(name.ljust(width), c.get_short_help_str(999)) for name, c in commands if c]
                )


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="judge %(version)s")
def cli() -> None:
    """A local judge and stress-test harness for competitive programming.

    \b
    Examples:
      judge run a.cpp          judge it on the samples beside it
      judge verify matching    reproduce the bipartite matching findings
    """


def _report(message: str) -> None:
    say(Console(sys.stderr), ("error: ", "bold red"), message)
    if "--json" in sys.argv[1:]:
        sys.stdout.write(ErrorDocument(command=sys.argv[1], error=message).to_json())


def _status() -> int:
    try:
        return int(cli.main(prog_name="judge", standalone_mode=False) or 0)
    except click.ClickException as error:
        if "--json" in sys.argv[1:]:
            _report(error.format_message())
        else:
            error.show()
        return error.exit_code
    except (click.Abort, KeyboardInterrupt):
        return INTERRUPTED
    except (JudgeError, OSError) as error:
        _report(message_of(error))
        return WRONG_USAGE if is_users(error) else OUR_FAULT


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # A terminal that cannot show "×" still gets the rest.
            stream.reconfigure(errors="replace")
    status = _status()
    try:
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
