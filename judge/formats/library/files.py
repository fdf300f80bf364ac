"""A verification file as a `Problem`: the tests that it names, and itself as the solution."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from judge.base.errors import UsageError, did_you_mean
from judge.base.places import shown_path
from judge.base.units import parse_bytes, parse_seconds
from judge.formats import packages, tools
from judge.formats.library import sites
from judge.formats.library.attributes import Attributes
from judge.formats.library.repository import Library, is_cpp, roots_of, sources_below
from judge.formats.loose.discovery import tests_in
from judge.formats.markers import may_verify
from judge.model.problem import Gap, Problem, Rules, Solution
from judge.model.program import Limits, Program
from judge.model.test import Comparison, Test

_UNSTATED = Limits(time_s=60)  # What oj-verify allows.
_PATIENCE = 10
_NOT_DOWNLOADED = "the tests are not here; oj-verify or competitive-verifier can download them"
_BY_LINES = Comparison(spacing="lines", approximate_integers=True)
_SUPPORTED = (*packages.CPP, ".c", ".py")
_SLOW_FLAGS = ("-fsanitize", "-D_GLIBCXX_DEBUG")
# No checker has a say, so to end with status 0 is to pass.
_STANDALONE = Test(name="standalone", input=b"", answer=b"", checkers=(), validators=())


def verification_files(top: Path) -> list[Path]:
    """Those that name a check. Beside them, also what is named like one or cannot be read."""
    found: dict[Path, bool] = {}
    for path in [top] if top.is_file() else sources_below(top):
        try:
            attributes = Attributes(path) if may_verify(path) else None
            if attributes and attributes.names_a_check:
                found[path] = True
            elif ".test." in path.name or (attributes and _strays(attributes)):
                found[path] = False
        except OSError:
            found[path] = False
    return list(found) if any(found.values()) else []


def _strays(attributes: Attributes) -> list[str]:
    """Notes on keys that look misspelt."""
    known = ("PROBLEM", "LOCALCASE", "STANDALONE", "ERROR", "TLE", "MLE", "IGNORE")
    hints = ((key, did_you_mean(key.upper(), known)) for key in attributes.strangers)
    return [f"the attribute {key} is ignored{hint}" for key, hint in hints if hint]


def _is_ignored(attributes: Attributes, program: Program) -> bool:
    compiler = "CLANG" if program.language == "clang" else "GCC"
    return "IGNORE" in attributes or f"IGNORE_IF_{compiler}" in attributes


class FileLoader:
    """Reads each config and each problem once, so it is good for one command."""

    def __init__(self, clone: Path | None) -> None:
        self._named_clone = clone
        self._attributes = cache(Attributes)
        self._libraries: dict[tuple[Path, ...], Library] = {}
        self._clones: dict[Path, sites.Clone] = {}

    def library(self, path: Path, top: Path | None = None) -> Library:
        roots = roots_of(path.parent, top)
        if roots not in self._libraries:
            self._libraries[roots] = Library(roots)
        return self._libraries[roots]

    def clone(self, library: Library) -> sites.Clone:
        if library.root not in self._clones:
            self._clones[library.root] = sites.Clone(self._named_clone, library.root)
        return self._clones[library.root]

    def takes(self, path: Path) -> bool:
        """A solution may define STANDALONE for its own ends, so that alone needs a library."""
        attributes = self._attributes(path)
        is_plain = "PROBLEM" in attributes or attributes.has_comments
        return attributes.names_a_check and (is_plain or self.library(path).has_tools)

    def load(self, path: Path, top: Path | None = None) -> Problem:
        """Its title is what the file names. It has no solutions if the file is to be ignored."""
        attributes, library = self._attributes(path), self.library(path, top)
        title = attributes["PROBLEM"] or attributes["LOCALCASE"]
        bare = Problem(name=path.name, root=path.parent, rules=Rules(limits=_UNSTATED))
        programs = [each for each in library.programs(path) if not _is_ignored(attributes, each)]
        try:
            problem = self._with_tests(bare, attributes, library)
        except UsageError:
            if programs:
                raise
            problem = bare
        limits = problem.rules.limits
        if any(flag.startswith(_SLOW_FLAGS) for each in programs for flag in each.flags):
            limits = replace(_UNSTATED, memory_bytes=4 * limits.memory_bytes)
        if programs and "TLE" in attributes:
            limits = replace(limits, time_s=attributes.parsed("TLE", parse_seconds))
        if programs and "MLE" in attributes:
            limits = replace(limits, memory_bytes=attributes.parsed("MLE", parse_bytes))
        notes = [*library.notes * is_cpp(path), *_strays(attributes)]
        if 0 < len(programs) < len(library.programs(path)):
            notes.append("one of the compilers is left out, as the file asks")
        return replace(
            problem,
            title=title,
            rules=replace(problem.rules, limits=limits),
            solutions=tuple(map(Solution, programs)),
            harnesses=(),
            notes=(*problem.notes, *notes),
            gaps=(*problem.gaps, *_unsupported(attributes)),
        )

    def patient(self, problem: Problem, path: Path) -> Problem:
        """The tools ignore a problem's time limit, and libraries verify slow structures too."""
        if "TLE" in self._attributes(path):
            return problem
        limits = problem.rules.limits
        time_s = max(limits.time_s, min(_PATIENCE * limits.time_s, _UNSTATED.time_s))
        return replace(problem, rules=replace(problem.rules, limits=replace(limits, time_s=time_s)))

    def _with_tests(self, bare: Problem, attributes: Attributes, library: Library) -> Problem:
        problem = self._named(bare, attributes, library) if "PROBLEM" in attributes else bare
        if "LOCALCASE" in attributes:
            folder = attributes.parsed("LOCALCASE", lambda name: _local(name, bare.root, library))
            local = _in_folder(bare, folder, attributes)
            own = (
                replace(t, name=f"local/{t.name}", checkers=local.rules.checkers, validators=())
                for t in local.tests
            )
            both = replace(problem, tests=(*own, *problem.tests)) if problem.tests else local
            problem = replace(both, gaps=(*problem.gaps, *local.gaps), left_out=local.left_out)
        if "STANDALONE" in attributes:
            problem = replace(problem, tests=(_STANDALONE, *problem.tests))
        return problem

    def _named(self, bare: Problem, attributes: Attributes, library: Library) -> Problem:
        url = attributes.parsed("PROBLEM", _url)
        name, why = sites.library_checker_name(url), _NOT_DOWNLOADED
        if name:
            if problem := self.clone(library).problem(name):
                return replace(problem, notes=())  # They are for the problem's setter.
            why = self.clone(library).why_missing()
        folder = sites.downloads_of(url, library.root)
        if folder is None:
            return replace(bare, gaps=(Gap("missing_tests", url, why),))
        notes = ("without a clone of Library Checker, its checker is not used",) * bool(name)
        return replace(_in_folder(bare, folder, attributes), notes=notes)


def _url(text: str) -> str:
    if not re.fullmatch(r"(https?://)?[\w.:-]+/\S+", url := "".join(text.split()[:1])):
        raise UsageError(f"expected a problem's URL, found '{text}'")
    return url


def _local(name: str, beside: Path, library: Library) -> Path:
    homes = (beside, *library.roots) if name.startswith(("./", "../")) else (*library.roots, beside)
    places = (home / name.removeprefix("//") for home in homes)
    if not name or (folder := next(filter(Path.is_dir, places), None)) is None:
        raise UsageError(f"there is no folder '{name}'")
    return folder.resolve()


def _in_folder(bare: Problem, folder: Path, attributes: Attributes) -> Problem:
    checker, found = _BY_LINES, tests_in(folder)
    if "ERROR" in attributes:
        checker = attributes.parsed("ERROR", lambda text: tools.with_tolerance(_BY_LINES, text))
    lost = (f"{shown_path(each.path)} is no whole test" for each in found.left_out)
    causes = lost if found.tests else [f"there are no tests in {shown_path(folder)}"]
    return replace(
        bare,
        rules=replace(bare.rules, checkers=(checker,)),
        tests=found.tests,
        left_out=found.left_out,
        gaps=tuple(Gap("missing_tests", shown_path(folder), cause) for cause in causes),
    )


def _unsupported(attributes: Attributes) -> Iterator[Gap]:
    path = attributes.path
    if not attributes.names_a_check:
        yield Gap("missing_tests", path.name, "it names no PROBLEM, LOCALCASE or STANDALONE")
    elif "UNITTEST" in attributes:
        yield Gap("not_evaluated", path.name, "a UNITTEST is run by the language's own tools")
    elif path.suffix.lower() not in _SUPPORTED:
        yield Gap("no_solution", path.name, "only C, C++ and Python files are run")
