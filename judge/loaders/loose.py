"""Problems with no configuration: sample files somewhere near the solution."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.cache.store import Cache
from judge.loaders.pairing import pair_up
from judge.loaders.tools import source_text
from judge.model.problem import Problem, Rules, Test

_TEST_FOLDER = re.compile(
    r"(?i)(tests?|testcases?|test[-_ ]?(cases|data)|samples?|examples?|cases?|data|secret"
    r"|in|out|ans|(in|out)puts?|answers?|expected)[-_ ]?\d*|\d+"
)
_SOURCE = re.compile(r"(?i).*\.(c|cc|cpp|cxx|py|java|kt|rs|go|js)")
# Programs that serve whichever problem is at hand, so that their names are no problem's.
_ANYONES = re.compile(
    r"(main|sol|solution|solve|brute|bf|naive|slow|fast|ref|reference|correct|wrong|gen|generator"
    r"|check|checker|validator|interactor|stress|tests?|samples?|random|in|input|template)(\W|_|\d|$)"
)
SAVED = "saved-tests"  # Read by saved.py, whatever other tests there are.
_NEVER_ENTERED = ("node_modules", "__pycache__", "venv", "target", SAVED)
_MAX_DEPTH = 4
_MAX_FOLDERS = 2000


def _files(root: Path, enter: Callable[[Path], bool]) -> Iterator[str]:
    """Names relative to `root`. `enter` decides about the folders directly in it."""
    folders = [""]
    for folder in folders:
        try:
            entries = list(os.scandir(root / folder))
        except OSError:
            continue
        for entry in entries:
            if entry.name.startswith((".", "#")) or entry.name in _NEVER_ENTERED:
                continue
            if entry.is_file():
                yield folder + entry.name
            elif entry.is_dir() and folder.count("/") < _MAX_DEPTH and len(folders) < _MAX_FOLDERS:  # noqa: SIM102
                if folder or enter(Path(entry.path)):
                    folders.append(f"{folder}{entry.name}/")


def tests_in(folder: Path) -> list[Test]:
    """Every test in and under a folder that the user has named."""
    return pair_up(folder, _files(folder, lambda _: True))


def _has_sources(folder: Path) -> bool:
    return os.access(folder, os.R_OK) and any(map(_SOURCE.fullmatch, os.listdir(folder)))


def _starts_with(name: str, stem: str) -> bool:
    boundary = r"(?!\d)" if stem[-1:].isdigit() else r"(?![^\W\d_])"
    return re.match(re.escape(stem) + boundary, name.lower()) is not None


def is_anyones(solution: Path) -> bool:
    return _ANYONES.match(solution.stem.lower()) is not None


def own_stems(solution: Path | None) -> list[str]:
    """`a_slow.cpp` and `a2.cpp` answer to `a`, unless there are tests of their very name."""
    stem = solution.stem.lower() if solution else ""
    shorter = (re.split(r"[-_. ]", stem)[0], re.split(r"[-_. \d]", stem)[0])
    return [each for each in dict.fromkeys((stem, *shorter)) if each]


def _usual_tests(folder: Path, stems: list[str]) -> list[Test]:
    def usual(sub: Path) -> bool:
        own = any(_starts_with(sub.name, stem) for stem in stems)
        return own or (bool(_TEST_FOLDER.fullmatch(sub.name)) and not _has_sources(sub))

    return pair_up(folder, _files(folder, usual))


def _unusual_tests(folder: Path, stems: list[str], cache: Cache) -> list[Test]:
    """Tests in a zip, or in a folder of any name, if there is no doubt which is meant."""
    places: dict[str, list[Test]] = {}
    for entry in sorted(folder.iterdir()):
        if entry.name.startswith(".") or entry.name in _NEVER_ENTERED:
            continue
        if entry.is_dir() and not _has_sources(entry):
            places[entry.name] = _usual_tests(entry, stems)
        elif entry.suffix.lower() == ".zip" and entry.is_file():
            from judge.loaders.archives import unpacked

            places[entry.name] = tests_in(unpacked(entry, cache))
    names = [name for name, tests in places.items() if tests]
    own = [name for name in names if any(_starts_with(name, stem) for stem in stems)]
    if len(own or names) > 1:
        raise UsageError(f"there are tests in {', '.join(names[:8])}; choose with -p {names[0]}")
    return next((places[name] for name in own or names), [])


def _of_this_problem(tests: list[Test], folder: Path, solution: Path | None) -> list[Test]:
    """Drop the tests that are named for another problem in the same folder."""
    sources = {Path(n).stem.lower() for n in os.listdir(folder) if _SOURCE.fullmatch(n)}
    stems = own_stems(solution)
    problems = {stem for stem in (*sources, *stems) if not _ANYONES.match(stem)}
    if sum(stem.isdigit() for stem in problems) == 1:  # 1.cpp alone does not claim only 1.in.
        problems = {stem for stem in problems if not stem.isdigit()}
    longest_first = sorted(problems, key=len, reverse=True)

    def owner(test: Test) -> str:
        parts = test.name.lower().split("/")
        for stem in longest_first:
            # a2.cpp is a second try at problem a, so a2.in is not its own, but a2_1.in is.
            second_try = stem[-1].isdigit() and stem.rstrip("0123456789") in problems
            if any(_starts_with(p, stem) and not (second_try and p == stem) for p in parts):
                return stem
        letter = re.match(r"(?!i\.\d)([a-m])(?![a-z])", parts[0])
        return letter[1] if letter else ""

    owners = {test.name: owner(test) for test in tests}
    labels = sorted(set(owners.values()) - {""})
    own = next((stem for stem in stems if stem in labels), None)
    is_anyones = not stems or _ANYONES.match(stems[0])
    unclaimed = len(labels) == 1 and labels[0] not in sources and len(stems[0] if stems else "") > 1
    if not labels or (len(labels) == 1 and (own or is_anyones or unclaimed)):
        return tests
    kept = [test for test in tests if owners[test.name] in (own, "")]
    if not kept:
        raise UsageError(
            f"the tests in {folder} are named for {', '.join(labels[:8])}, not for "
            f"{solution.name if solution else 'one problem'}; choose with --tests '{labels[0]}*'"
        )
    return kept


def _named_files(solution: Path | None) -> Rules:
    """A solution that opens `cows.in` and `cows.out` is given them."""
    text = source_text(solution) if solution and solution.is_file() else ""
    reads = re.search(r"""["']([\w-]+\.(?:in|inp)|in(?:put)?\.txt)["']""", text, re.IGNORECASE)
    writes = re.search(r"""["']([\w-]+\.out|out(?:put)?\.txt)["']""", text, re.IGNORECASE)
    usaco = re.search(r"""\bset_?IO\(\s*"(\w+)"\s*\)""", text, re.IGNORECASE)
    if usaco and not reads:
        return Rules(input_file=f"{usaco[1]}.in", output_file=f"{usaco[1]}.out", stdout_too=True)
    return Rules(input_file=reads and reads[1], output_file=writes and writes[1], stdout_too=True)


def load_folder(folder: Path, name: str, solution: Path | None) -> Problem:
    rules = _named_files(solution)
    return Problem(name=name, root=folder, rules=rules, tests=tuple(tests_in(folder)))


def load_nearby(solution: Path | None, cache: Cache, *, choose: bool) -> Problem:
    """`choose` keeps only this solution's tests, where several problems share a folder."""
    folders = list(dict.fromkeys([*([solution.parent] if solution else []), Path.cwd()]))
    stems = own_stems(solution)
    problem = Problem(name=folders[0].name, root=folders[0], rules=_named_files(solution))
    for search in (_usual_tests, lambda folder, stems: _unusual_tests(folder, stems, cache)):
        for folder in folders:
            if tests := search(folder, stems):
                tests = _of_this_problem(tests, folder, solution) if choose else tests
                return replace(problem, name=folder.name, root=folder, tests=tuple(tests))
    return problem
