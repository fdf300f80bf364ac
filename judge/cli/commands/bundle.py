"""`judge bundle`: one file to submit."""

from pathlib import Path

import click

from judge.api.bundle import bundle
from judge.base.errors import UsageError
from judge.base.outputs import STDOUT
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.live import Live


@click.command("bundle")
@click.argument("source", type=click.Path(path_type=Path))
@click.option("-o", "--output", "target", type=options.OUTPUT_FILE, help="By default, stdout.")
@options.shared_options(options.INCLUDE, options.FORCE, options.JSON)
def command(
    output: Output, /, source: Path, target: Path | None, include: tuple[str, ...], force: bool
) -> int:
    """Print a C or C++ file with its local headers inlined.

    Headers are looked for beside the file, in each -I, and from the root of its library.

    \b
    Examples:
      judge bundle a.cpp -I ~/library > submit.cpp
      judge bundle test/unionfind.test.cpp -o submit.cpp
    """
    report = bundle(source, include, Live(output.console))
    if target and target.exists() and any(map(target.samefile, report.files)):
        raise UsageError(f"{target} is a part of the bundle; give it another name")
    if target or not output.json:
        output.claim(target or STDOUT, report.data)
        output.write(target or STDOUT, report.data)
    return output.finish(report)
