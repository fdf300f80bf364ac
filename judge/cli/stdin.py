"""What is on the judge's own stdin."""

import fcntl
import os
import select
import stat
import sys
import termios

from judge.views.terminal.console import Console
from judge.views.terminal.lines import say


def prompt_for(what: str) -> None:
    if os.isatty(0):
        say(Console(sys.stderr), (f"Type the {what}, then Ctrl-D on a line of its own.", "dim"))


def has_input(wait_s: float = 0) -> bool:
    """Whether something is piped or redirected to it. An editor may leave a silent pipe open."""
    try:
        mode = os.fstat(0).st_mode
    except OSError:
        return False
    is_ready = (stat.S_ISFIFO(mode) or stat.S_ISREG(mode)) and select.select([0], [], [], wait_s)[0]
    if not is_ready:
        return False
    if stat.S_ISREG(mode):
        return os.lseek(0, 0, os.SEEK_CUR) < os.fstat(0).st_size
    waiting = fcntl.ioctl(0, termios.FIONREAD, bytes(4))  # Reads nothing away.
    return any(waiting)
