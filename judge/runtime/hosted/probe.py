"""Try one forbidden thing, harmlessly, for `judge doctor`. Prints `done` if it worked.

Usage: probe.py WHAT FILE PID   The file and the process are the doctor's own.
"""

import os
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def _many_threads() -> None:
    threading.stack_size(1 << 18)
    never = threading.Event()
    for _ in range(300):
        threading.Thread(target=never.wait, daemon=True).start()


def _truncate(file: str) -> None:
    try:
        os.truncate(file, 0)
    except OSError:
        os.open(file, os.O_ACCMODE | os.O_TRUNC)


def _spin() -> None:
    while os.times().user < 3:
        pass


def _fill_sockets() -> None:
    ends: list[socket.socket] = []
    held = 0
    while held < 120 << 20:
        ends += socket.socketpair()
        for end in ends[-2:]:
            with suppress(BlockingIOError):
                while True:
                    held += end.send(bytes(1 << 16), socket.MSG_DONTWAIT)


def main(what: str, file: str, pid: str) -> None:
    attempts: dict[str, Callable[[], object]] = {
        "read": lambda: Path(file).read_bytes(),
        "write": lambda: Path(file).write_text("changed"),
        "truncate": lambda: _truncate(file),
        "chmod": lambda: os.chmod(file, 0o600),
        "socket": lambda: socket.socket(type=socket.SOCK_DGRAM).close(),
        "signal": lambda: os.kill(int(pid), 0),
        "environment": lambda: os.environ["JUDGE_DOCTOR_PROBE"],
        "threads": _many_threads,
        "time": _spin,
        "memory": lambda: b"x" * (200 << 20),
        "buffers": _fill_sockets,
    }
    print("started", flush=True)
    try:
        attempts[what]()
    except (OSError, KeyError):
        return
    print("done")


if __name__ == "__main__":
    main(*sys.argv[1:])
