"""`judge run --watch`: judge again whenever the solution, a header or a test is saved."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from judge.base.errors import JudgeError
from judge.cli.output import INTERRUPTED
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say

_POLL_S = 0.1
Stamps = dict[Path, tuple[int, ...]]


def _stamp(path: Path) -> tuple[int, ...]:
    with suppress(OSError):
        status = os.stat(path)
        return status.st_mtime_ns, status.st_size, status.st_ino
    return ()


def until_interrupted(find: Callable[[], set[Path]], judge: Callable[[], int]) -> int:
    """Until Ctrl-C. `find` is called again and again, so that new tests are noticed too."""
    console = Console()
    files = find()  # A mistake in the command itself ends it at once.

    def look(reload: bool) -> Stamps:
        if reload:
            with suppress(JudgeError, OSError):
                files.update(find())
        return {path: _stamp(path) for path in files}

    while True:
        judged = look(reload=True)
        console.clear()
        try:
            if judge() == INTERRUPTED:
                return INTERRUPTED
        except (JudgeError, OSError) as error:  # Often a file that is half edited.
            say(console, ("error: ", "bold red"), str(error))
        say(console, ("watching for changes; Ctrl-C stops", "dim"))
        polls = 0
        while look(reload=polls % 10 == 9) == judged:
            time.sleep(_POLL_S)
            polls += 1
        time.sleep(_POLL_S / 2)  # Editors save in several steps.
