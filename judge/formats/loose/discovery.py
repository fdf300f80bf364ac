"""Problems with no configuration: sample files somewhere near the solution.

Every file that looks like a test is either used, or listed in `Problem.left_out` with the reason.
"""

import os
import re
import shlex
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import same_bytes
from judge.base.errors import UsageError
from judge.base.filenames import files_named_in
from judge.base.text import source_text
from judge.formats.archives import names_in, unpacked
from judge.formats.loose import editors, owners
from judge.formats.loose.pairs import Found, pair_up
from judge.model.problem import Problem, Rules
from judge.model.test import Doubt, LeftOut, Test
from judge.runtime.cache.store import Cache

_TEST_FOLDER = re.compile(
    r"(?i)(tests?|testcases?|test[-_ ]?(cases|data)|samples?|examples?|cases?|data|secret"
    r"|in|out|ans|(in|out)puts?|answers?|expected)[-_ ]?\d*"
)
SAVED = "saved-tests"  # Read by saved.py, whatever other tests there are.
_NEVER_ENTERED = ("node_modules", "__pycache__", "venv", "target", SAVED)
_OTHER_ARCHIVES = (".tar", ".tgz", ".tar.gz", ".tar.xz", ".tar.bz2", ".7z", ".rar")
_MAX_DEPTH, _MAX_FOLDERS = 6, 20_000

IsWritten = Callable[[Path], bool]


def _entries(folder: Path) -> list[os.DirEntry[str]]:
    with os.scandir(folder) as entries:
        return [e for e in entries if e.name[0] not in ".#" and e.name not in _NEVER_ENTERED]


def _walk(root: Path, enter: Callable[[Path], bool], is_written: IsWritten) -> Found:
    """`enter` decides about the folders directly in `root`."""
    folders, files, broken, unread = [""], [], [], []
    for folder in folders:
        try:
            entries = _entries(root / folder)
        except OSError:
            unread.append(root / folder)
            continue
        for entry in entries:
            name = folder + entry.name
            if entry.is_file():
                files.append(name)
            elif not entry.is_dir():
                broken.append(name)
            elif folder or enter(root / name):
                above = entry.is_symlink() and (root / name).resolve()
                if above and (root / folder).resolve().is_relative_to(above):
                    continue
                if folder.count("/") < _MAX_DEPTH and len(folders) < _MAX_FOLDERS:
                    folders.append(f"{name}/")
                else:
                    unread.append(root / name)
    found = pair_up(root, files, is_written)
    if broken:  # Links to nothing, which matter only if they would have been tests or answers.
        hoped = pair_up(root, files + broken).tests
        parts = {part for test in hoped for part in (test.input, test.answer)}
        unread += [root / n for n in broken if root / n in parts or _TEST_FOLDER.fullmatch(n)]
    return found + Found(left_out=tuple(LeftOut(path, "unreadable") for path in unread))


def tests_in(folder: Path, is_written: IsWritten = lambda path: False) -> Found:
    """Every test in and under a folder that the user has named."""
    return _walk(folder, lambda _: True, is_written)


def written_by(solution: Path | None) -> IsWritten:
    """Tells the files that a solution leaves behind when it is run by hand, or once did."""
    if solution is None or not solution.is_file():
        return lambda path: False
    names = files_named_in(source_text(solution)).writes
    homes = (Path(os.path.abspath(solution)).parent, Path.cwd())
    return lambda path: path.name in names and path.parent in homes


class _Search:
    """The tests for one solution in one folder."""

    def __init__(self, folder: Path, solution: Path | None, cache: Cache, choose: bool) -> None:
        self.folder, self._solution, self._cache, self._choose = folder, solution, cache, choose
        self._stems, self._is_written = owners.own_stems(solution), written_by(solution)
        self.found = self._chosen(_walk(folder, self._is_usual, self._is_written))
        self.rivals: list[str] = []  # Places with tests, of which none is plainly meant.

    def _chosen(self, found: Found) -> Found:
        if not (self._choose and found.tests):
            return found
        return owners.of_this_problem(found, self.folder, self._solution)

    def _is_own(self, name: str) -> bool:
        return any(owners.starts_with(name, stem) for stem in self._stems)

    def _is_usual(self, sub: Path) -> bool:
        if self._is_own(sub.name) or _TEST_FOLDER.fullmatch(sub.name):
            return True
        return sub.name.isdigit() and not owners.sources_in(sub)

    def look_further(self) -> None:
        """In zips and in folders of any other name, which are used if there is no doubt."""
        entries = _entries(self.folder) if os.access(self.folder, os.R_OK) else []
        places = {e.name: found for e in entries if (found := self._tests_at(Path(e.path)))}
        meant = [n for n in places if self._is_own(n) or _TEST_FOLDER.fullmatch(Path(n).stem)]
        sources = owners.sources_in(self.folder)
        neighbours = {
            name: stem
            for name in places
            for stem in sources
            if name not in meant and owners.starts_with(name, stem) and not owners.is_anyones(stem)
        }
        self.rivals = sorted(places.keys() - {*meant, *neighbours})
        if len(self.rivals) == 1 and not (meant or self.found.has_answers):
            meant, self.rivals = self.rivals, []
        # a.zip beside b.zip and b.cpp is as plain as a1.in beside b1.in.
        is_plain = any(
            self._is_own(e.name) and not owners.SOURCE.fullmatch(e.name) for e in entries
        )
        for name in sorted(places):
            if name in meant:
                self._add(name, places[name]())
            elif name in neighbours:
                self._leave(
                    LeftOut(self.folder / name, "other_problem", neighbours[name], is_plain)
                )
            else:
                self._leave(LeftOut(self.folder / name, "elsewhere"))

    def _leave(self, account: LeftOut) -> None:
        self.found += Found(left_out=(account,))

    def _tests_at(self, path: Path) -> Callable[[], Found] | None:
        """How to get the tests of a zip or a folder that seems to hold some."""
        if path.is_dir():
            if self._is_usual(path):
                return None
            if any(map(owners.is_solution, owners.sources_in(path).values())):
                if _walk(path, self._is_usual, self._is_written).has_answers:
                    self._leave(LeftOut(path, "other_problem", path.name, plain=True))
                return None
            found = _walk(path, self._is_usual, self._is_written)
            return (lambda: found) if found.tests else None
        name = path.name.lower()
        is_meant = self._is_own(name) or _TEST_FOLDER.match(name)
        if name.endswith(".zip") and (names := names_in(path)) is not None:
            holds_tests = pair_up(path, names).tests
            return (lambda: tests_in(unpacked(path, self._cache))) if holds_tests else None
        if is_meant and name.endswith((".zip", *_OTHER_ARCHIVES)):
            self._leave(LeftOut(path, "unreadable"))
        return None

    def _add(self, place: str, more: Found) -> None:
        """Less the tests that were unpacked from it, and are there already."""
        more, known = self._chosen(more), {test.name: test for test in self.found.tests}
        new = []
        for test in more.tests:
            twin = known.get(test.name)
            if twin is None:
                new.append(test)
            elif not _are_alike(test, twin):
                new.append(replace(test, name=f"{place}/{test.name}"))
        self.found += Found(tuple(new), more.left_out)


def _are_alike(test: Test, twin: Test) -> bool:
    parts = ((test.input, twin.input), (test.answer, twin.answer))
    return all(
        a is None or (isinstance(a, Path) and isinstance(b, Path) and same_bytes(a, b))
        for a, b in parts
    )


def _with_doubts(test: Test, folder: Path) -> Test:
    """An answer is in doubt if it is empty, or if a neighbouring program writes that file."""
    answer = test.answer
    if test.doubt or not isinstance(answer, Path):
        return test
    if answer.parent == folder and not any(map(str.isdigit, answer.name)):
        for source in filter(Path.is_file, owners.sources_in(folder).values()):
            if answer.name in files_named_in(source_text(source)).writes:
                return replace(test, doubt=Doubt(answer, "may_be_output"))
    return test if answer.stat().st_size else replace(test, doubt=Doubt(answer, "empty_answer"))


def _problem(name: str, folder: Path, found: Found) -> Problem:
    return Problem(
        name=name,
        root=folder,
        rules=Rules(guess_files=True),
        tests=tuple(_with_doubts(test, folder) for test in found.tests),
        left_out=tuple(dict.fromkeys(found.left_out)),
    )


def load_folder(folder: Path, name: str, solution: Path | None) -> Problem:
    zips = [LeftOut(path, "elsewhere") for path in sorted(folder.glob("*.zip"))]
    return _problem(name, folder, tests_in(folder, written_by(solution)) + Found((), tuple(zips)))


def tests_beside(solution: Path, problem: Problem) -> tuple[LeftOut, ...]:
    """The loose tests next to a solution that is judged on a package instead."""
    found = _walk(solution.parent, lambda _: False, written_by(solution))
    used = {test.input for test in problem.tests}
    paths = (*(t.input for t in found.tests if t.input not in used), *editors.stores_of(solution))
    return tuple(LeftOut(path, "elsewhere") for path in paths if isinstance(path, Path))


def load_nearby(solution: Path | None, cache: Cache, *, choose: bool) -> Problem:
    """`choose` keeps only this solution's tests, where several problems share a folder."""
    folders = dict.fromkeys([*([solution.parent] if solution else []), Path.cwd()])
    searches = [_Search(folder, solution, cache, choose) for folder in folders]
    for search in searches:
        search.look_further()
        if search.found.has_answers:
            break
    home = max(searches, key=lambda each: (each.found.has_answers, bool(each.found.tests)))
    if stores := editors.stores_of(solution) if solution else []:
        home = searches[0]
    if choose and not (home.found.tests or stores):
        for search in searches:
            if search.rivals:
                names, first = ", ".join(search.rivals[:8]), shlex.quote(search.rivals[0])
                raise UsageError(f"there are tests in {names}; choose with -p {first}")
            if error := owners.none_is_ours(search.found, search.folder, solution):
                raise error
    used = {test.input for test in home.found.tests}
    unused = (t.input for search in searches for t in search.found.tests if t.input not in used)
    elsewhere = tuple(LeftOut(path, "elsewhere") for path in unused if isinstance(path, Path))
    problem = _problem(home.folder.name, home.folder, home.found + Found((), elsewhere))
    return editors.with_stored_tests(problem, stores, cache)
