"""The input and output files that a program's text names, as USACO's old rules made them do."""

import re
from typing import NamedTuple

_NAME = r"""["'](?:\./)?([\w-]+\.(?:inp?|out|txt))["']"""
_READ = r"(?i).*\.inp?|(.*[-_\d])?in(putf?)?([-_\d].*)?\.txt"
_WRITTEN = r"(?i)(?!err|debug|log).*\.out|(.*[-_\d])?out(putf?)?([-_\d].*)?\.(txt|in)"
# As in `#define TASK "cows"` or `setIO("cows")`, with `TASK ".in"` somewhere else.
_ENDING = r"""["'}](\.(?:inp?|out))["']"""
_TASK = r"""(?i)(?:define\s+\w+\s+|=\s*|(?:io|open|file|init|setup)\w*\(\s*)["'](\w[\w-]*)["']"""
_MOST_TASKS = 8


class NamedFiles(NamedTuple):
    reads: tuple[str, ...] = ()
    writes: tuple[str, ...] = ()


def files_named_in(text: str) -> NamedFiles:
    """All that it may use. Which of them it does use shows only when it runs."""
    lower = text.lower()
    if not (".in" in lower or ".out" in lower or ".txt" in lower):
        return NamedFiles()
    names = re.findall(f"(?i){_NAME}", text)
    if endings := re.findall(f"(?i){_ENDING}", text) or [".in", ".out"] * ("setio" in lower):
        tasks = list(dict.fromkeys(re.findall(_TASK, text)))[-_MOST_TASKS:]
        names += [task + ending for task in tasks for ending in endings]
    writes = dict.fromkeys(name for name in names if re.fullmatch(_WRITTEN, name))
    reads = dict.fromkeys(n for n in names if re.fullmatch(_READ, n) and n not in writes)
    return NamedFiles(tuple(reads), tuple(writes))
