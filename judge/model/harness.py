"""Files that a problem adds to each solution: a grader, headers, a driver."""

import re
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.records import keyword_record
from judge.model.program import Program

_NOT_THERE = b"#include <the-solution>\n"  # Stops a compiler for which a harness includes it.
_MISSING = r"(?i)cannot find|unresolved|undefined|not be found|does not (exist|contain)"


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
            harness=tuple(map(str, added)),
            search_dirs=(*program.search_dirs, *self.search_dirs),
        )


def harnessed(program: Program, harnesses: tuple[Harness, ...]) -> Program:
    """With the first harness that is for its language."""
    fitting = (h for h in harnesses if not h.suffixes or program.path.suffix in h.suffixes)
    harness = next(fitting, None)
    return harness.around(program) if harness else program


def harness_alone(program: Program, message: str) -> Program | None:
    """The added file that a compiler's message finds fault with, without the solution's files."""
    added = list(map(Path, program.harness))
    blamed = next((path for path in added if _errors(path.name, message)), None)
    if blamed is None:
        return None
    own = dict.fromkeys({program.path, *program.companions} - {*added}, _NOT_THERE)
    is_c = program.path.suffix.lower() in (".c", ".cc", ".cpp", ".cxx", ".c++")
    return replace(
        program,
        path=blamed,
        name=blamed.name,
        language=program.language or ("c" if program.path.suffix == ".c" else "cpp" * is_c) or None,
        companions=tuple(path for path in added if path != blamed),
        overlay=tuple(sorted((dict(program.overlay) | own).items())),
        flags=(*program.flags, *["-fsyntax-only"] * is_c),
    )


def share_an_error(alone: Program, message: str, other: str) -> bool:
    """Other than a missing name, which may be one that the solution has to define."""
    shared = _errors(alone.name, message) & _errors(alone.name, other)
    return any("-fsyntax-only" in alone.flags or not re.search(_MISSING, each) for each in shared)


def _errors(name: str, message: str) -> set[str]:
    """What is said after the file's name. Python and Go do not use the word "error" there."""
    place = rf"(?m)(?<![\w.-]){re.escape(name)}"
    return set(re.findall(rf'{place}(", line \d+|[:(][\d:,)]+ (?!warning|note|  ).*)', message))
