"""`judge compare`: a table of solutions by tests."""

from pathlib import Path
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import OUR_FAULT, Output
from judge.views.exports import as_csv, as_markdown
from judge.views.matrix import matrix_of
from judge.views.terminal.changes import show_changes
from judge.views.terminal.run import show_problems_faults
from judge.views.terminal.scores import show_scores
from judge.views.terminal.table import show_matrix, show_obstacles, show_resumed


@click.command("compare")
@click.argument("solutions", nargs=-1, type=click.Path(), metavar="[SOLUTION]...")
@click.option("--by", type=click.Choice(["group", "test"]), help="What the columns are.")
@click.option("--counters", is_flag=True, help="Also show the solutions' #stat counters.")
@click.option("--counter", multiple=True, metavar="NAME", help="Only this one. Repeatable.")
@click.option("--work", is_flag=True, help="Also count the blocks or lines that each run executes.")
@click.option(
    "--repeat",
    type=click.IntRange(1, 1000),
    default=1,
    metavar="N",
    help="Run what passes N times, taking turns; show the median and the spread.",
)
@click.option(
    "--baseline",
    type=click.Path(path_type=Path),
    metavar="RESULTS.json",
    help="Show what changed since these results, saved with --json.",
)
@click.option(
    "--markdown", type=options.OUTPUT_FILE, help="Write the table as Markdown; - for stdout."
)
@click.option("--csv", type=options.OUTPUT_FILE, help="Write the table as CSV; - for stdout.")
@options.shared_options(
    options.PROBLEM, options.TESTS, options.JUDGING, options.CLUSTER, options.RESUME
)
def command(
    output: Output,
    /,
    solutions: tuple[str, ...],
    counters: bool,
    counter: tuple[str, ...],
    markdown: Path | None,
    csv: Path | None,
    **given: Any,
) -> int:
    """Compare solutions in a table. By default, the problem's own.

    \b
    Examples:
      judge compare a.cpp b.cpp c.py
      judge compare -p matching --tests classic --counter phases
      judge compare a.cpp --repeat 5 --baseline before.json
    """
    exports = [(path, draw) for path, draw in ((markdown, as_markdown), (csv, as_csv)) if path]
    for path, _ in exports:
        output.claim(path)
    report, console = output.call(api.compare, *solutions, **given), output.console
    matrix = matrix_of(report.results, by=given["by"])
    reported = dict.fromkeys(name for result in report.results for name in result.counters)
    shown = [*["work"] * given["work"], *(counter or (reported if counters else []))]
    show_matrix(console, matrix, shown)
    show_scores(console, report.scores)
    show_obstacles(console, report.results)
    show_problems_faults(console, report)
    for path, draw in exports:
        output.write(path, draw(matrix, shown).encode())
    if report.changes is not None:
        show_changes(console, report.changes, str(given["baseline"]))
    show_resumed(console, report, given["resume"])
    return output.finish(report, OUR_FAULT if report.judge_errors else 0)
