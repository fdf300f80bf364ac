"""A library's root, its verification files, and the compilers that its config names."""

import os
import re
import shutil
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from judge.base.tables import Table
from judge.base.text import natural_key, source_text
from judge.formats import packages
from judge.formats.markers import format_of
from judge.model.program import Program

TOOL_FOLDERS = (".competitive-verifier", ".verify-helper")
_SOURCES = (
    *(*packages.CPP, ".c", ".py", ".java", ".kt", ".rs", ".go", ".js", ".ts", ".sh", ".awk"),
    *(".nim", ".hs", ".rb", ".cs", ".csx", ".d", ".cr", ".jl", ".ml", ".scala", ".swift", ".zig"),
)
_NEVER_ENTERED = ("node_modules", "__pycache__", "site-packages")
_STANDARD = "c++17"  # Both tools', where the config gives no flags.
_OFFLINE = "-UONLINE_JUDGE"  # Neither tool defines it.
_COMPILER = r"(g|clang|c)\+\+(-[\d.]+)?"
_PATH_FLAG = r"(-I|-isystem|-iquote|-idirafter|-include)(.*)"


def is_cpp(path: Path) -> bool:
    return path.suffix in packages.CPP or path.suffix.lower() in packages.CPP


class Library:
    def __init__(self, roots: tuple[Path, ...]) -> None:
        """Several where the root is a guess: the likeliest first."""
        self.roots, self.root = roots, roots[0]
        self.has_tools = any((self.root / name).is_dir() for name in TOOL_FOLDERS)
        self.notes: list[str] = []

    def programs(self, path: Path) -> list[Program]:
        """The file as each of the library's compilers builds it."""
        if not is_cpp(path):
            return [Program(path=path, search_dirs=self.roots)]
        return [replace(each, path=path, name=path.name) for each in self._compilers]

    @cached_property
    def _compilers(self) -> list[Program]:
        plain = Program(path=self.root, search_dirs=self.roots)
        if self.has_tools:
            plain = replace(plain, standard=_STANDARD, flags=(_OFFLINE,))
        configs = (Table.from_toml(file) for file in self._config_files() if file.is_file())
        settings = (config.table("languages").table("cpp") for config in configs)
        entries = next(filter(None, (each.tables("environments") for each in settings)), [])
        return [self._compiler(plain, entry) for entry in entries] or [plain]

    def _config_files(self) -> Iterator[Path]:
        """competitive-verifier has no fixed place for it, and is told in a workflow."""
        for workflow in sorted(self.root.glob(".github/workflows/*.y*ml")):
            told = re.findall(
                r"""(?m)^[^#\n]*config[:= ]+["']?(\S+\.toml)""", source_text(workflow)
            )
            yield from (self.root / name for name in told)
        yield from (self.root / folder / "config.toml" for folder in (*TOOL_FOLDERS, ""))

    def _compiler(self, plain: Program, entry: Table) -> Program:
        self.notes += packages.unknown_keys(entry, ("CXX", "CXXFLAGS"))
        # Only a name on the PATH, since a compiler is asked for its version outside the sandbox.
        stated = entry.required("CXX", str)
        name, family = os.path.basename(stated), "clang++" if "clang" in stated else "g++"
        is_here = re.fullmatch(_COMPILER, name) and shutil.which(name)
        if name != family and not is_here:
            self.notes.append(
                f"'{stated}' is no compiler on the PATH, so {family} stands in for it"
            )
        program = replace(
            plain,
            language="clang" if family == "clang++" else None,
            tool=name if is_here and name != family else None,
        )
        if entry.words("CXXFLAGS"):  # Unless they name one, the compilers' own default.
            program = replace(program, standard="gnu++17")
        flags, words = [_OFFLINE], iter(entry.words("CXXFLAGS"))
        for word in words:
            if found := re.fullmatch(r"--?std=(.+)", word):
                program = replace(program, standard=found[1])
            elif found := re.fullmatch(_PATH_FLAG, word):  # The tools compile from the root.
                named = found[2] or next(words, ".")
                if (place := self.root / os.path.expanduser(named)).exists() and found[
                    1
                ] != "-include":
                    named = os.path.normpath(place)
                flags += [found[1], named]
            else:
                flags.append(word)
        return replace(program, flags=tuple(flags))


def _is_root(folder: Path) -> bool:
    return any(os.path.exists(folder / name) for name in (*TOOL_FOLDERS, ".git"))


def roots_of(folder: Path, top: Path | None = None) -> tuple[Path, ...]:
    """Where the tools' own folder is; else each folder up to the repository's, `top` or ours."""
    chain = (folder, *folder.parents)
    root = next(filter(_is_root, chain), None)
    if root and any(os.path.isdir(root / name) for name in TOOL_FOLDERS):
        return (root,)
    tops = [each for each in chain if each in ((root,) if root else (top, Path.cwd()))]
    return chain[chain.index(tops[-1]) :: -1] if tops else (folder,)


def library_around(path: Path) -> Library:
    return Library(roots_of(path.parent))


def sources_below(top: Path) -> Iterator[Path]:
    """Not those of problem packages, nor of a repository that lies within another.

    A folder that cannot be listed stands for what it may hold.
    """
    return _walk(top, any(map(_is_root, (top, *top.parents))))


def _walk(folder: Path, in_repository: bool) -> Iterator[Path]:
    try:
        with os.scandir(folder) as found:
            entries = sorted(found, key=lambda entry: natural_key(entry.name))
    except OSError:
        yield folder
        return
    for entry in entries:
        if entry.name.startswith(".") or entry.name in _NEVER_ENTERED:
            continue
        if entry.is_dir(follow_symlinks=False):
            path = folder / entry.name
            if not format_of(path) and not (in_repository and os.path.exists(path / ".git")):
                yield from _walk(path, in_repository or _is_root(path))
        elif entry.name.lower().endswith(_SOURCES):
            yield folder / entry.name
