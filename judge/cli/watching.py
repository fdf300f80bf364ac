"""`judge run --watch`: judge again whenever the solution, a header or a test is saved."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from judge.base.errors import JudgeError
from judge.cli.main import INTERRUPTED
from judge.model.problem import Problem, Program, Tool
from judge.runtime.build.languages import Languages
from judge.runtime.build.sources import gather
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say

_POLL_S = 0.1
Stamps = dict[Path, tuple[int, ...]]


def _files_of(problem: Problem, solution: Program) -> set[Path]:
    rules = problem.rules
    tools = [each for each in (*rules.checkers, rules.interactor) if isinstance(each, Tool)]
    files = {problem.root / "problem.toml"}
    for program in (solution, *(tool.program for tool in tools)):
        if program.command:
            files.update(program.path / word for word in program.command)
        else:
            files |= {program.path, *gather(program, Languages().of(program)).files}
    for test in problem.tests:
        files.update(each for each in (test.input, test.answer) if isinstance(each, Path))
    return files


def _stamp(path: Path) -> tuple[int, ...]:
    with suppress(OSError):
        status = os.stat(path)
        return status.st_mtime_ns, status.st_size, status.st_ino
    return ()


def watch(load: Callable[[], tuple[Problem, Program]], judge: Callable[[], int]) -> int:
    """Until Ctrl-C. `load` is called again and again, so that new tests are noticed too."""
    console = Console()
    files = _files_of(*load())  # A mistake in the command itself ends it at once.

    def look(reload: bool) -> Stamps:
        if reload:
            with suppress(JudgeError, OSError):
                files.update(_files_of(*load()))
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
