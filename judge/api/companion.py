"""`listen`: take problems from Competitive Companion. For the command line only."""

from contextlib import suppress
from pathlib import Path

from judge.formats.companion.problems import save_problem
from judge.formats.companion.server import PORTS, listen
from judge.model import events
from judge.model.events import Listener, Notice
from judge.model.reports.tools import ListenReport, Received


def receive(folder: Path, port: int | None, once: bool, emit: Listener) -> ListenReport:
    received, interrupted = list[Received](), False

    def accept(body: bytes) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        received.append(save_problem(body, folder))
        emit(received[-1])

    def refuse(why: str) -> None:
        emit(Notice("request", f"refused: {why}"))

    with listen(PORTS if port is None else [port], accept, refuse) as server:
        server.timeout = 0.1
        emit(events.Listening(server.server_address[1]))
        try:
            while not (once and received and len(received) >= received[0].batch_size):
                server.handle_request()
        except KeyboardInterrupt:
            interrupted = True
        with suppress(KeyboardInterrupt), server.one_at_a_time:
            pass  # Let a problem that is being written be finished.
    return ListenReport(problems=tuple(received), interrupted=interrupted)
