"""`judge report`: saved results as one self-contained page."""

from pathlib import Path

import click

from judge.base.errors import UsageError
from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, save
from judge.formats.documents import read_saved
from judge.views.html.page import render_page
from judge.views.terminal.lines import say, shown_path


@click.command("report")
@click.argument(
    "documents", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="RESULTS.json..."
)
@click.option(
    "-o",
    "--output",
    type=options.OUTPUT_FILE,
    help="The page to write; - for stdout. By default, the first RESULTS with .html.",
)
@shared_options(options.FORCE, options.JSON)
def command(shared: Shared, documents: tuple[Path, ...], output: Path | None) -> int:
    """Render results that --json saved as an HTML page.

    \b
    Examples:
      judge compare a.cpp b.cpp --json > results.json
      judge report results.json -o report.html
      judge report verify.json scale.json -o report.html
    """
    page = render_page([saved for path in documents for saved in read_saved(path)])
    output = output or documents[0].with_suffix(".html")
    if output.exists() and any(map(output.samefile, documents)):
        raise UsageError(f"{output} holds the results; give the page another name with -o")
    session = Session(shared)
    session.claim(output, page)
    save(output, page, shared)
    say(session.console, ("report: ", "dim"), shown_path(output))
    return session.finish("report", {"page": shown_path(output)}, 0)
