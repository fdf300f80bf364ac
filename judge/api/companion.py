"""`listen`: take problems from Competitive Companion. For the command line only."""

from collections import Counter
from contextlib import suppress
from pathlib import Path
from threading import Event

from judge.base.errors import UsageError
from judge.formats.companion.problems import parsed, save_problem
from judge.formats.companion.server import PORTS, listen
from judge.model import events
from judge.model.events import Listener, Notice
from judge.model.reports.tools import ListenReport, Received
from judge.runtime.build.languages import config_file, languages_in_force


def _usual_template(folder: Path) -> Path | None:
    for home in (folder, Path(), config_file().parent):
        found = [f for f in home.glob("template.*") if languages_in_force().for_suffix(f.suffix)]
        if len(found) > 1:
            names = " and ".join(sorted(map(str, found)))
            raise UsageError(f"there are {names}; choose one with --template")
        if found:
            return found[0]
    return None


def receive(
    folder: Path, port: int | None, once: bool, template: Path | None, emit: Listener
) -> ListenReport:
    received, interrupted = list[Received](), False
    template, arrived, complete = template or _usual_template(folder), Counter[str](), Event()

    def accept(body: bytes) -> None:
        problem = parsed(body)
        batch, size = (
            (table := problem.table("batch")).get("id", str, ""),
            table.get("size", int, 1),
        )
        arrived[batch] += 1  # Even if it is refused: the rest of a contest is still whole.
        try:
            folder.mkdir(parents=True, exist_ok=True)
            received.append(save_problem(problem, folder, template))
            emit(received[-1])
        finally:
            if received and arrived[batch] >= size:
                complete.set()

    def refuse(why: str) -> None:
        emit(Notice("request", f"refused: {why}"))

    with listen(PORTS if port is None else [port], accept, refuse) as server:
        server.timeout = 0.1
        emit(events.Listening(server.server_address[1]))
        try:
            while not (once and complete.is_set()):
                server.handle_request()
        except KeyboardInterrupt:
            interrupted = True
        with suppress(KeyboardInterrupt), server.one_at_a_time:
            pass  # Let a problem that is being written be finished.
    return ListenReport(problems=tuple(received), interrupted=interrupted)
