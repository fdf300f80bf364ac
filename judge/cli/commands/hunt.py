"""`judge hunt`: search for the input that makes a solution slowest."""

from typing import Any

import click

from judge import api
from judge.base.outputs import STDOUT
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.hunt import hunt_lines, show_hunt
from judge.views.terminal.lines import say


@click.command("hunt")
@click.argument("solution", type=click.Path())
@click.option(
    "--gen",
    multiple=True,
    metavar="GENERATOR",
    help='"NAME key=value…" of the problem\'s, a program, or a description. Repeatable. By '
    "default, all the problem's.",
)
@click.option("--seconds", type=options.TIME, help="How long. By default 60.")
@click.option("--target", type=options.COUNT, metavar="WORK", help="Stop at this much work.")
@click.option("-o", "--output", type=options.OUTPUT_FILE, help="Write the input here instead.")
@click.option(
    "--save-generator",
    type=options.OUTPUT_FILE,
    help="Also write a stand-alone Python program that prints the input.",
)
@options.shared_options(options.STATEMENT, options.MEASURING, options.JUDGING, options.CLUSTER)
def command(output: Output, /, solution: str, **given: Any) -> int:
    """Search for the slowest input, and save it as a test.

    It stops early at a TLE or a crash. Ctrl-C keeps the slowest input so far.

    \b
    Examples:
      judge hunt a.cpp --gen gen.py --seconds 20
      judge hunt a.cpp --gen "n in 1..2e5; n ints in 1..1e9"
      judge hunt a.cpp --statement a.md --save-generator hack.py
      judge hunt -p matching blocking_kuhn
    """
    file, program = given["output"], given["save_generator"]
    for path in filter(None, (file, program)):
        output.claim(path)
    report = output.call(api.hunt, solution, show=hunt_lines(output.console), **given)
    show_hunt(output.console, report)
    if best := report.best:
        say(output.console, ("saved: " if file else "saved as a test: ", "dim"), best.input or "")
        if file == STDOUT:
            output.write(file, best.data)
        if best.program:
            say(output.console, ("its generator: ", "dim"), best.program)
        if best.program and program == STDOUT:
            output.write(program, best.source.encode())
    return output.finish(report)
