"""Choose a program's Python: the judge's own starts soonest, but the user's has their packages."""

import glob
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from judge.base.errors import Unavailable
from judge.runtime.build.languages import Language, Languages
from judge.runtime.build.sources import SourceFiles, imported_modules
from judge.runtime.build.toolchains import Toolchain

_ASKS_FOR_2 = r"#!.*\b(python2|pypy2)"
_ONLY_IN_2 = r"\b(raw_input|xrange|print +[^ (=])"


def foreign_modules(sources: SourceFiles) -> set[str]:
    """What it imports beyond its own files and the standard library."""
    own = {part.removesuffix(".py") for path in sources.files for part in path.parts[-3:]}
    imported = {module.partition(".")[0] for module in imported_modules(sources)}
    return imported - own - sys.stdlib_module_names - {""}


def installed(module: str, folders: tuple[str, ...]) -> list[str]:
    """The files or folders that make up a module."""
    stems = (os.path.join(glob.escape(folder), glob.escape(module)) for folder in folders)
    return [path for stem in stems for ending in ("", ".*") for path in glob.glob(stem + ending)]


def python_path() -> tuple[str, ...]:
    return tuple(filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)))


def _is_newer(tool: str) -> bool:
    """By its file's name, since asking a shim takes longer than a whole run."""
    version = re.search(r"python3\.(\d+)$", os.path.realpath(shutil.which(tool) or ""))
    return version is not None and int(version[1]) > sys.version_info.minor


def candidates(
    language: Language,
    sources: SourceFiles,
    languages: Languages,
    find: Callable[[Language], Toolchain],
) -> Iterator[Language]:
    """The interpreters to try in turn, until one compiles it."""
    text = sources.text(sources.main)
    if re.match(_ASKS_FOR_2, text):
        with suppress(*(() if re.search(_ONLY_IN_2, text) else (Unavailable,))):
            find(languages["python2"])
            yield languages["python2"]
            return
    others = [replace(language, tool=(tool,)) for tool in language.alternatives]
    ordered = [language, *others]
    if others and _is_newer(others[0].tool[0]):
        ordered[:2] = others[0], language
    modules = foreign_modules(sources)

    def lacking(candidate: Language) -> int:
        try:
            toolchain = find(candidate)
        except Unavailable:
            return len(modules) + 1
        folders = (*toolchain.packages, *toolchain.source_folders, *python_path())
        return sum(not installed(module, folders) for module in modules)

    if modules and others and lacking(ordered[0]):
        ordered.sort(key=lacking)
    yield from ordered
