"""Try one forbidden thing, harmlessly, for `judge doctor`. Prints `done` if it worked.

Usage: probe.py WHAT FILE PID   The file and the process are the doctor's own.
"""

import os
import socket
import sys
import threading
from collections.abc import Callable
from pathlib import Path


def _many_threads() -> None:
    threading.stack_size(1 << 18)
    never = threading.Event()
    for _ in range(300):
        threading.Thread(target=never.wait, daemon=True).start()


def _spin() -> None:
    while os.times().user < 3:
        pass


def main(what: str, file: str, pid: str) -> None:
    attempts: dict[str, Callable[[], object]] = {
        "read": lambda: Path(file).read_bytes(),
        "write": lambda: Path(file).write_text("changed"),
        "chmod": lambda: os.chmod(file, 0o600),
        "socket": lambda: socket.socket(type=socket.SOCK_DGRAM).close(),
        "signal": lambda: os.kill(int(pid), 0),
        "environment": lambda: os.environ["JUDGE_DOCTOR_PROBE"],
        "threads": _many_threads,
        "time": _spin,
        "memory": lambda: b"x" * (200 << 20),
    }
    print("started", flush=True)
    try:
        attempts[what]()
    except (OSError, KeyError):
        return
    print("done")


if __name__ == "__main__":
    main(*sys.argv[1:])
