"""`judge listen`: take problems from Competitive Companion."""

import sys
from contextlib import suppress
from pathlib import Path

import click

from judge.base.units import counted
from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session
from judge.formats.companion.problems import Saved, save_problem
from judge.formats.companion.server import PORTS, listen
from judge.views.terminal.console import Console
from judge.views.terminal.lines import one_line, say, shown_path, warn


@click.command("listen")
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="By default, a usual one.")
@click.option("--once", is_flag=True, help="Stop after one problem, or one whole contest.")
@shared_options(options.JSON)
def command(shared: Shared, folder: Path, port: int | None, once: bool) -> int:
    """Receive problems from the Competitive Companion browser extension.

    Each gets a folder in FOLDER, with its samples and limits. Only this machine can connect.

    \b
    Example:
      judge listen round-912 --once
    """
    session = Session(shared)
    received: list[Saved] = []

    def accept(body: bytes) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        saved = save_problem(body, folder)
        received.append(saved)
        state = counted(saved.samples, "sample") if saved.is_new else "already there"
        place = (f"{shown_path(saved.folder)}/", "bold")
        say(session.console, place, f"  {one_line(saved.title, 40)}, {state}")

    ports = PORTS if port is None else [port]
    with listen(ports, accept, lambda why: warn(f"refused: {why}")) as server:
        server.timeout = 0.1
        address = f"127.0.0.1:{server.server_address[1]}"
        say(Console(sys.stderr), f"Listening on {address}. Click the extension's button.")
        try:
            while not (once and received and len(received) >= received[0].batch_size):
                server.handle_request()
        except KeyboardInterrupt:
            session.interrupted = True
        with suppress(KeyboardInterrupt), server.one_at_a_time:
            pass  # Let a problem that is being written be finished.
    problems = [
        {"title": each.title, "path": shown_path(each.folder), "samples": each.samples}
        for each in received
    ]
    return session.finish("listen", {"problems": problems}, 0)
