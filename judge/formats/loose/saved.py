"""Inputs that a search found, kept as ordinary tests where the next `judge run` sees them.

A problem.toml of the user's own takes them into its folder. All others go to `saved-tests/` beside
the solution: in a folder of the problem's name if it has one, or else named for the solution.
"""

import os
import re
from dataclasses import replace
from itertools import count
from pathlib import Path

from judge.base.blobs import Blob, same_bytes, write_blob
from judge.base.places import bundled_library
from judge.formats.loose import discovery, owners
from judge.formats.loose.pairs import pair_up, test_of_file
from judge.formats.markers import format_of
from judge.model.problem import Problem
from judge.model.test import LeftOut, Test
from judge.runtime.cache.store import default_cache_folder

_NAME = re.compile(r"(?:(.+)-)?([a-z]+)-\d+")


def kind_of(test: Test) -> str | None:
    """What `save_test` was told, if it wrote this test."""
    found = _NAME.fullmatch(test.input.stem) if isinstance(test.input, Path) else None
    return found[2] if found else None


def _is_ours(path: Path) -> bool:
    library = bundled_library()
    homes = (default_cache_folder(), library / "testcases", library / "solutions")
    return any(path.is_relative_to(home) for home in homes)


def _folders(problem: Problem, solution: Path, named: bool) -> list[Path]:
    beside = Path(os.path.abspath(solution)).parent
    homes = dict.fromkeys([*([] if _is_ours(beside) else [beside]), Path.cwd()])
    own = problem.name.replace("/", "-") if named or format_of(problem.root) else ""
    return [home / discovery.SAVED / own for home in homes]


def with_saved_tests(problem: Problem, solution: Path, *, named: bool) -> Problem:
    """`named`: the user chose the problem, rather than it being found near the solution."""
    tests = {test.name: test for test in problem.tests}
    group = "local" if any(test.group for test in problem.tests) else ""
    known, saved, left_out = {test.input for test in problem.tests}, {}, list(problem.left_out)
    for folder in filter(Path.is_dir, _folders(problem, solution, named)):
        found = pair_up(folder, os.listdir(folder)).tests
        others = (
            _of_others(found, folder.parent, solution) if folder.name == discovery.SAVED else {}
        )
        left_out += others.values()
        for test in found:
            name = f"{discovery.SAVED}/{test.name}" if test.name in tests else test.name
            if test.input not in known and name not in saved and test.name not in others:
                saved[name] = replace(test, name=name, group=group)
    return replace(problem, tests=(*saved.values(), *problem.tests), left_out=tuple(left_out))


def _of_others(tests: tuple[Test, ...], home: Path, solution: Path) -> dict[str, LeftOut]:
    """One folder may hold the solutions of several problems."""
    names = [(found := _NAME.fullmatch(test.name)) and found[1] for test in tests]
    is_anyones, own = owners.is_anyones(solution.stem), owners.own_stems(solution)
    if is_anyones and len(set(names)) == 1:
        return {}
    sources = {} if is_anyones else owners.sources_in(home)
    return {
        test.name: LeftOut(test.input, "other_problem", name, plain=name in sources)
        for test, name in zip(tests, names, strict=True)
        if name and isinstance(test.input, Path) and not set(own) & set(_stems_of(name))
    }


def _stems_of(owner: str) -> list[str]:
    """What a_slow.cpp failed on is worth trying on a.cpp too."""
    return [owner, re.split(r"[-_. ]", owner)[0]]


def save_test(
    problem: Problem, solution: Path, kind: str, data: Blob, answer: Blob | None, *, named: bool
) -> Path:
    """Write KIND-N.in and KIND-N.ans with the first free N, unless they are there already."""
    folder, prefix = _folders(problem, solution, named)[0], ""
    if format_of(problem.root) == "native" and not _is_ours(problem.root):
        folder = problem.root
    elif folder.name == discovery.SAVED and not owners.is_anyones(solution.stem):
        prefix = f"{solution.stem.lower()}-"
    folder.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        stem = f"{prefix}{kind}-{number}"
        path, answer_path = folder / f"{stem}.in", folder / f"{stem}.ans"
        if answer is not None and _holds(path, data) and not _has_answer(path):
            write_blob(answer, answer_path)
        if _holds(path, data) and (answer is None or _holds(answer_path, answer)):
            break
        if not any(name.startswith(f"{stem}.") for name in os.listdir(folder)):
            try:
                path.touch(exist_ok=False)
            except FileExistsError:  # Another judge was quicker.
                continue
            write_blob(data, path)
            if answer is not None:
                write_blob(answer, answer_path)
            break
    return path


def _holds(path: Path, content: Blob) -> bool:
    return path.is_file() and same_bytes(path, content)


def _has_answer(path: Path) -> bool:
    return os.path.lexists(path.with_suffix(".ans")) or test_of_file(path).answer is not None
