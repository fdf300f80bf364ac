"""What the loaders of other judges' packages share."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError, did_you_mean
from judge.base.tables import Table
from judge.model.program import Program
from judge.model.results import Verdict

# Other judges tell fewer verdicts apart, so each of theirs stands for several of ours.
WRONG = frozenset({Verdict.WA})
TOO_SLOW = frozenset({Verdict.TLE, Verdict.ILE})
CRASHED = frozenset({Verdict.RE, Verdict.MLE})
FAILURES = WRONG | TOO_SLOW | CRASHED | {Verdict.OLE}

CPP = (".cpp", ".cc", ".cxx", ".c++", ".C")
_USUAL_SUFFIXES = {
    "cpp": CPP,
    "c": (".c",),
    "python": (".py", ".py3"),
    "java": (".java",),
    "kotlin": (".kt",),
    "rust": (".rs",),
    "go": (".go",),
    "csharp": (".cs",),
    "javascript": (".js",),
}
_NEVER_READ = (".png", ".jpg", ".svg", ".pdf", ".md", ".desc", ".hint")
TOOL_TIME_S = 120.0  # For formats that set their generators and checkers no limit.


def path_in(folder: Path, name: str) -> Path:
    path = Path(os.path.normpath(folder / name))
    if not path.is_relative_to(folder):
        raise UsageError(f"'{name}' leads outside the package")
    return path


def refuse_dangling(path: Path) -> None:
    if path.is_symlink() and not path.exists():
        raise UsageError(f"{path} is a link to {os.readlink(path)}, which is not there")


def file_in(folder: Path, name: str) -> Path:
    """A file that a package's configuration names."""
    path = path_in(folder, name)
    refuse_dangling(path)
    if not os.path.isfile(path):
        raise UsageError(f"{path}: no such file")
    return path


def entries_of(folder: Path) -> list[Path]:
    """In the order of their names, without hidden or shelved files and editors' leavings."""
    refuse_dangling(folder)
    found = sorted(
        path
        for path in (folder.iterdir() if folder.is_dir() else ())
        if not path.name.startswith((".", "#", "-"))
        and not path.name.endswith(("~", "__pycache__"))
    )
    for path in found:
        if path.suffix not in _NEVER_READ:
            refuse_dangling(path)
    return found


def files_below(folder: Path) -> dict[str, Path]:
    """By their paths from the folder."""
    files = {}
    for path in entries_of(folder):
        if path.is_file():
            files[path.name] = path
        elif not folder.resolve().is_relative_to(path.resolve()):  # A link back up never ends.
            files |= {f"{path.name}/{name}": file for name, file in files_below(path).items()}
    return files


def unknown_keys(table: Table, known: Iterable[str]) -> list[str]:
    """Notes, not errors: tools extend these formats, and the package may not be the user's."""
    names = list(known)
    notes = []
    for key in table:
        if key not in names:
            hint = did_you_mean(key, names)
            notes.append(f"{table.file.name}: the key {table.place}{key} is ignored{hint}")
    return notes


def language_for(path: Path, stated: str) -> str | None:
    """None where the suffix says as much, so that the user's choice of tool for it holds."""
    return None if path.suffix in _USUAL_SUFFIXES.get(stated, ()) else stated or None


def quick_to_build(program: Program) -> Program:
    """For generators, validators and checkers, which spend longer compiling than running."""
    return replace(program, flags=("-O1",)) if program.path.suffix in CPP else program
