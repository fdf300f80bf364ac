"""`judge run`: one solution on a problem's tests."""

import sys
from functools import partial
from typing import Any

import click

from judge import api
from judge.api.options import OF_SESSIONS
from judge.api.uses.run import files_of
from judge.base.errors import NoTests, UsageError
from judge.base.outputs import STDOUT
from judge.cli import options
from judge.cli.output import Output, status_of
from judge.cli.stdin import has_input, prompt_for
from judge.cli.watch import until_interrupted
from judge.views.terminal.lines import warn
from judge.views.terminal.next_steps import Typed
from judge.views.terminal.run import result_lines, show_run

_FIRST = ("time_limit", "tests", "tolerance", "debug", "watch")
_PATIENCE_S = 3.0  # For a generator that is piped in to print something.


@click.command("run", cls=options.leading_with(*_FIRST))
@click.argument("solution", required=False, type=click.Path())
@click.option("-c", "--command", metavar="COMMAND", help="Run this instead of SOLUTION.")
@click.option("--watch", is_flag=True, help="Run again whenever a source or a test is saved.")
@click.option("--local", is_flag=True, help="Define LOCAL, not ONLINE_JUDGE, and show all stderr.")
@click.option("-o", "--output", type=options.OUTPUT_FILE, help="Keep the output of the one test.")
@options.shared_options(options.PROBLEM, options.TESTS, options.JUDGING, options.CLUSTER)
def command(output: Output, /, solution: str | None, watch: bool, **given: Any) -> int:
    """Judge one solution: a source file or an executable.

    \b
    Examples:
      judge run a.cpp                  on the samples beside it
      judge run a.cpp --tests -        on what you type, or pipe to it
      judge run my.cpp -p matching     on a bundled problem
      judge run a.py -t 1 -e 1e-6      with a time limit and a tolerance
    """

    if given["output"]:
        output.claim(given["output"])

    def judge() -> int:
        if "-" in given["tests"]:
            prompt_for("input")
        try:
            report = output.call(api.run, solution, show=result_lines(output.console), **given)
        except NoTests:
            if watch or not has_input(_PATIENCE_S):
                raise
            given["tests"] = ("-",)
            return judge()
        if not given["tests"] and has_input():
            warn("stdin was not read, as there are tests; --tests - runs on it")
        words = tuple(sys.argv[sys.argv.index("run") + 1 :])
        typed = Typed(words, solution, given["problem"], is_whole=not given["tests"])
        show_run(output.console, report, typed, all_stderr=given["local"])
        if given["output"] == STDOUT:
            output.write(STDOUT, report.data)
        return output.finish(report, status_of(report.verdict))

    if not watch:
        return judge()
    if output.json:
        raise UsageError("--watch never ends, so it cannot print one JSON document")
    output.force = given["force"] = True  # Each round replaces the files of the round before.
    own = {name: value for name, value in given.items() if name not in OF_SESSIONS}
    return until_interrupted(partial(files_of, solution, own), judge)
