"""`judge run`: one solution on a problem's tests."""

import shlex
import sys
from functools import partial
from typing import Any

import click

from judge import api
from judge.api.options import OF_SESSIONS
from judge.api.uses.run import files_of
from judge.base.errors import UsageError
from judge.cli import options
from judge.cli.output import Output, status_of
from judge.cli.watch import until_interrupted
from judge.views.terminal.run import result_lines, show_run


@click.command("run")
@click.argument("solution", required=False, type=click.Path())
@click.option("-c", "--command", metavar="COMMAND", help="Run this instead of SOLUTION.")
@click.option("--watch", is_flag=True, help="Run again whenever a source or a test is saved.")
@options.shared_options(options.PROBLEM, options.TESTS, options.JUDGING, options.CLUSTER)
def command(output: Output, /, solution: str | None, watch: bool, **given: Any) -> int:
    """Judge one solution: a source file or an executable.

    \b
    Examples:
      judge run a.cpp                  on the samples beside it
      judge run my.cpp -p matching     on a bundled problem
      judge run a.py -t 1 -e 1e-6      with a time limit and a tolerance
    """

    def judge() -> int:
        report = output.call(api.run, solution, show=result_lines(output.console), **given)
        show_run(output.console, report, replay_command)
        return output.finish(report, status_of(report.verdict))

    if not watch:
        return judge()
    if output.json:
        raise UsageError("--watch never ends, so it cannot print one JSON document")
    output.force = True  # Each round replaces the page of the round before.
    own = {name: value for name, value in given.items() if name not in OF_SESSIONS}
    return until_interrupted(partial(files_of, solution, own), judge)


def replay_command(test: str) -> str:
    """What was typed, narrowed to one test."""
    kept = []
    typed = iter(sys.argv[1:])
    for word in typed:
        if word in ("--tests", "--html"):
            next(typed, None)
        elif not word.startswith(("--tests=", "--html=")) and word not in ("--all", "--watch"):
            kept.append(word)
    end = kept.index("--") if "--" in kept else len(kept)
    return shlex.join(["judge", *kept[:end], "--tests", test, *kept[end:]])
