"""`judge report`: saved results as one self-contained page."""

from pathlib import Path

import click

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.cli import options
from judge.cli.output import Output
from judge.model.reports.saved import read_report
from judge.model.reports.tools import PageReport
from judge.views.html.page import render_page
from judge.views.terminal.lines import say


@click.command("report")
@click.argument(
    "documents", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="RESULTS.json..."
)
@click.option(
    "-o",
    "--output",
    "target",
    type=options.OUTPUT_FILE,
    help="The page to write; - for stdout. By default, the first RESULTS with .html.",
)
@options.shared_options(options.FORCE, options.JSON)
def command(
    output: Output, /, documents: tuple[Path, ...], target: Path | None, force: bool
) -> int:
    """Render results that --json saved as an HTML page.

    \b
    Examples:
      judge compare a.cpp b.cpp --json > results.json
      judge report results.json -o report.html
      judge report verify.json scale.json -o report.html
    """
    page = render_page(list(map(read_report, documents)))
    target = target or documents[0].with_suffix(".html")
    if target.exists() and any(map(target.samefile, documents)):
        raise UsageError(f"{target} holds the results; give the page another name with -o")
    output.claim(target, page)
    output.write(target, page)
    say(output.console, ("report: ", "dim"), shown_path(target))
    return output.finish(PageReport(page=shown_path(target)))
