"""Find the problem that a name, a path or a solution stands for, and load it."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from judge.base.errors import UsageError, suggestion
from judge.base.places import bundled_library
from judge.formats.archives import unpacked
from judge.formats.loose import discovery
from judge.formats.markers import ARCHIVES, FORMATS, format_of, may_verify
from judge.model.problem import Problem
from judge.model.program import Program
from judge.runtime.cache.store import Cache

if TYPE_CHECKING:
    from judge.formats.library.files import FileLoader

_CONTENT_FOLDERS = ("solutions", "generators", "testcases")
_LEVELS_UP = 4


def named_problems() -> dict[str, Path]:
    """The problems of the workspaces around the current folder, then the bundled ones."""
    found: dict[str, Path] = {}
    for workspace in (Path.cwd(), *Path.cwd().parents, bundled_library()):
        for config in sorted((workspace / "testcases").glob("*/problem.toml")):
            found.setdefault(config.parent.name, config.parent)
    return found


def load_path(path: Path, cache: Cache, solution: Path | None = None) -> Problem:
    path = folder = Path(os.path.abspath(path))
    if path.name in FORMATS:
        path = folder = path.parent
    elif path.is_file():
        if path.suffix.lower() not in ARCHIVES:
            raise UsageError(f"{path}: a problem is a folder or a zip; for one input use --tests")
        folder = unpacked(path, cache)
    if name := format_of(folder):
        problem: Problem = import_module(f"judge.formats.{name}").load(folder)
        unnamed = path.is_file() and problem.name == "files"  # A zip with no folder at its top.
        return replace(problem, name=path.stem) if unnamed else problem
    return discovery.load_folder(folder, path.stem if path.is_file() else path.name, solution)


def problem_path(name: str) -> Path:
    path, known = Path(name), named_problems()
    # A folder of one's own tries called `matching` does not hide the problem of that name.
    if path.exists() and (name not in known or format_of(path) or discovery.tests_in(path).tests):
        return path
    if name not in known:
        raise UsageError(f"'{name}' is no problem's name, and no path{suggestion(name, known)}")
    return known[name]


def _homes(folder: Path) -> Iterator[Path]:
    for place in (folder, *folder.parents[:_LEVELS_UP]):
        yield place
        if place.parent.name in _CONTENT_FOLDERS:
            yield place.parents[1] / "testcases" / place.name


def home_of(folder: Path) -> Path | None:
    """The problem that a folder belongs to."""
    return next((home for home in _homes(folder) if format_of(home)), None)


def _loader_for(source: Path, clone: Path | None = None) -> "FileLoader | None":
    """If it is one of a library's verification files."""
    if not (source.is_file() and may_verify(source)):
        return None
    loader: FileLoader = import_module("judge.formats.library.files").FileLoader(clone)
    return loader if loader.takes(source) else None


def program_for(source: Path) -> Program:
    """A verification file has its library's root and first compiler, whatever it is judged on."""
    loader = _loader_for(source)
    return loader.library(source).programs(source)[0] if loader else Program(path=source)


def find_problem(
    name: str | None,
    solution: Path | None,
    cache: Cache,
    *,
    choose: bool = True,
    clone: Path | None = None,
) -> Problem:
    """With no name: the problem that the solution or the current folder belongs to, or names."""
    solution = solution and Path(os.path.abspath(solution))
    if name is not None:
        return load_path(problem_path(name), cache, solution)
    for start in (*([solution.parent] if solution else []), Path.cwd()):
        if home := home_of(start):
            problem = load_path(home, cache)
            beside = discovery.tests_beside(solution, problem) if solution else ()
            return replace(problem, left_out=(*problem.left_out, *beside))
    if solution and (loader := _loader_for(solution, clone)):
        return _named_by(solution, loader, cache, choose)
    return discovery.load_nearby(solution, cache, choose=choose)


def _named_by(solution: Path, loader: "FileLoader", cache: Cache, choose: bool) -> Problem:
    """Samples near the file stand in for tests that are not here."""
    problem = loader.load(solution)
    if problem.tests:
        beside = discovery.tests_beside(solution, problem)
        return replace(problem, left_out=(*problem.left_out, *beside))
    with suppress(UsageError):
        near = discovery.load_nearby(solution, cache, choose=choose)
        # In a library, tests of other names are other files' own.
        are_samples = all(test.name.startswith("sample") for test in near.tests)
        if near.tests and (are_samples or not loader.library(solution).has_tools):
            notes = (f"these are the tests near it, as {gap.message}" for gap in problem.gaps)
            return replace(near, notes=(*near.notes, *notes))
    return problem
