"""A program, and the limits that it runs under."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Literal

from judge.base.blobs import Blob
from judge.base.errors import UsageError
from judge.base.records import keyword_record, record
from judge.base.units import MIB


@keyword_record
class Limits:
    """What one run may use, summed over all of its processes."""

    time_s: float = 2.0
    memory_bytes: int = 1024 * MIB
    output_bytes: int = 256 * MIB  # Of stdout, and separately of scratch files.
    stack_bytes: int | None = None  # None: the stack may grow to the memory limit.
    wall_s: float | None = None  # None: generous, since it is only there to catch sleepers.

    @property
    def wall_limit_s(self) -> float:
        return self.wall_s or 2 * self.time_s + 1

    def scaled(self, factor: float) -> "Limits":
        return replace(self, time_s=self.time_s * factor)


@keyword_record
class Program:
    """Source code or an executable, and how to build it."""

    path: Path  # Absolute.
    name: str = ""  # As results show it; by default the file's name.
    language: str | None = None  # None: told from the suffix.
    tool: str | None = None  # In place of the language's own compiler.
    companions: tuple[Path, ...] = ()  # More files of the program, such as a grader.
    overlay: tuple[tuple[Path, Blob], ...] = ()  # Files that only the build sees, by their path.
    harness: tuple[str, ...] = ()  # The paths among those that the problem added.
    search_dirs: tuple[Path, ...] = ()  # For includes and imports, after the program's own folder.
    standard: str | None = None
    flags: tuple[str, ...] = ()
    debug: bool = False
    command: tuple[str, ...] = ()  # A ready command line, run as if from the folder `path`.
    requires: tuple[str, ...] = ()  # Python modules without which it is skipped.

    def __post_init__(self) -> None:
        if not self.name:
            object.__setattr__(self, "name", self.path.name)


Convention = Literal["kit", "testlib", "kattis", "oj"]


@record
class Tool:
    """A checker, validator or interactor, and how it is called."""

    program: Program
    convention: Convention
    arguments: tuple[str, ...] = ()
    phrases: tuple[str, ...] = ()  # Kept in its message, however late in a long one they come.


@record
class Constraints:
    """A validator that is no program, but a description."""

    text: str


Validator = Tool | Constraints


def program_at(path: Path, search_dirs: tuple[Path, ...] = ()) -> Program:
    if not path.is_file():
        raise UsageError(f"{path}: {'is a folder' if path.is_dir() else 'no such file'}")
    return Program(path=Path(os.path.abspath(path)), search_dirs=search_dirs)
