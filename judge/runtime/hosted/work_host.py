"""Run a Python solution, counting the lines that it executes in its own files.

Usage: work_host.py FILE IMPORT_PATH OWN_FOLDER ARGUMENT...

The counts are in a mapped file, laid out as in work_counter.c. A place is a line of the main file.
"""

import mmap
import os
import random
import sys
import threading
from importlib.machinery import SourceFileLoader
from types import FrameType, ModuleType
from typing import Any

_OUR_FRAMES = 8  # Below the solution, and above it while a line is counted.


def _start_counting(path: str, own_folder: str) -> None:
    with open(".judge-work", "r+b") as file:
        tally = memoryview(mmap.mmap(file.fileno(), 0)).cast("Q")
    budget, leave, places = tally[1], os._exit, len(tally) // 2 - 1

    def count(frame: FrameType, event: str, value: object) -> Any:
        if event == "line":
            tally[0] = done = tally[0] + 1
            if done >= budget:
                leave(0)
        return count

    def count_by_line(frame: FrameType, event: str, value: object) -> Any:
        if event == "line":
            tally[2 + frame.f_lineno % places * 2] += 1
            tally[0] = done = tally[0] + 1
            if done >= budget:
                leave(0)
        return count_by_line

    def enter(frame: FrameType, event: str, value: object) -> Any:
        name = frame.f_code.co_filename
        return count_by_line if name == path else count if name.startswith(own_folder) else None

    threading.settrace(enter)
    sys.settrace(enter)


def main(path: str, import_path: str, own_folder: str, *arguments: str) -> None:
    code = SourceFileLoader("__main__", path).get_code("__main__")
    assert code
    sys.path[:1] = [os.path.dirname(path), *filter(None, import_path.split(os.pathsep))]
    sys.argv = [path, *arguments]
    sys.setrecursionlimit(sys.getrecursionlimit() + _OUR_FRAMES)
    random.seed(0)
    solution = sys.modules["__main__"] = ModuleType("__main__")
    solution.__file__ = path
    _start_counting(path, own_folder)
    exec(code, solution.__dict__)


if __name__ == "__main__":
    main(*sys.argv[1:])
