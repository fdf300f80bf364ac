"""Files that a problem adds to each solution: a grader, headers, a driver."""

import re
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.records import keyword_record
from judge.model.program import Program


@keyword_record
class Harness:
    suffixes: tuple[str, ...]  # Of the solutions that get it. Empty: of any.
    files: tuple[tuple[str, Blob], ...]  # Put beside the solution, in place of its own.
    entry: str | None = None  # The one that starts the program, where the language must be told.
    search_dirs: tuple[Path, ...] = ()
    optional: bool = False  # A solution with a `main` of its own goes without.

    def around(self, program: Program) -> Program:
        if self.optional and re.search(rb"\bmain\s*\(", program.path.read_bytes()):
            return program
        folder = program.path.parent
        added = {folder / name: content for name, content in self.files}
        main = folder / self.entry if self.entry else program.path
        others = dict.fromkeys((program.path, *program.companions, *added))
        return replace(
            program,
            path=main,
            companions=tuple(path for path in others if path != main),
            overlay=tuple((dict(program.overlay) | added).items()),
            search_dirs=(*program.search_dirs, *self.search_dirs),
        )


def harnessed(program: Program, harnesses: tuple[Harness, ...]) -> Program:
    """With the first harness that is for its language."""
    fitting = (h for h in harnesses if not h.suffixes or program.path.suffix in h.suffixes)
    harness = next(fitting, None)
    return harness.around(program) if harness else program
