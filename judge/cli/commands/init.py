"""`judge init`: a small working problem to start from."""

import shlex
from pathlib import Path

import click

from judge.base.errors import UsageError
from judge.base.places import PACKAGE
from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, save
from judge.views.terminal.lines import say, shown_path

_SCAFFOLD = PACKAGE / "scaffold"


@click.command("init")
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
@shared_options(options.JSON, options.FORCE)
def command(shared: Shared, folder: Path) -> int:
    """Start a problem, with a generator, a checker and a brute force.

    \b
    Example:
      judge init segments
    """
    files = {
        folder / source.relative_to(_SCAFFOLD): source
        for source in sorted(_SCAFFOLD.rglob("*"))
        if source.is_file() and "__pycache__" not in source.parts
    }
    for target in files:
        if target.exists() and not shared.force:
            raise UsageError(f"{target} exists, so nothing was written; name a new folder")
    session = Session(shared)
    for target, source in files.items():
        save(target, source, shared)
        say(session.console, "  ", shown_path(target))
    say(session.console, ("Next:", "bold"))
    steps = [] if folder == Path() else [f"cd {shlex.quote(shown_path(folder))}"]
    for step in (*steps, "judge verify", "judge stress solutions/empty_start.cpp"):
        say(session.console, "  ", step)
    return session.finish("init", {"files": list(map(shown_path, files))}, 0)
