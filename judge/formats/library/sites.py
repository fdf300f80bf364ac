"""Where on this machine the tests of a problem's URL are. Nothing is downloaded."""

import hashlib
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.tables import Table
from judge.formats import library_checker
from judge.model.problem import Problem
from judge.runtime.build.languages import config_file

_CLONE = "library-checker-problems"
_HOW_TO_CLONE = f"git clone https://github.com/yosupo06/{_CLONE}"
_LIBRARY_CHECKER = r"(?:https?://)?(?:judge|old)\.yosupo\.jp/problem/(\w+)"
# competitive-verifier names a download after its own spelling of the URL.
_SPELLINGS = {
    r"u-aizu\.ac\.jp/(?:.*[?&]id=|(?:problems|challenges|courses)/(?:[^?#]*/)?)(\w+)": (
        "http://judge.u-aizu.ac.jp/onlinejudge/description.jsp?id={}"
    ),
    r"yukicoder\.me/problems/(no/|)0*(\d+)": "https://yukicoder.me/problems/{}{}",
}


def library_checker_name(url: str) -> str | None:
    found = re.match(_LIBRARY_CHECKER, url)
    return found[1] if found else None


def downloads_of(url: str, root: Path) -> Path | None:
    """The folder in which either tool keeps the tests that it fetched."""
    own = (
        spelling.format(*found.groups())
        for pattern, spelling in _SPELLINGS.items()
        if (found := re.search(pattern, url))
    )
    names = [hashlib.md5(each.encode(), usedforsecurity=False).hexdigest() for each in (url, *own)]
    caches = (root / ".verify-helper/cache", _verifiers_cache(root) / "problems")
    folders = (cache / name / "test" for cache in caches for name in names)
    return next((each for each in folders if each.is_dir() and any(each.glob("*.in"))), None)


def _verifiers_cache(root: Path) -> Path:
    return (
        root / os.environ.get("COMPETITIVE_VERIFY_CONFIG_PATH", ".competitive-verifier") / "cache"
    )


class Clone:
    """Of Library Checker's problems: the one that is named, or else one that a tool has made."""

    def __init__(self, named: Path | None, root: Path) -> None:
        self._folders: dict[str, Path] = {}
        self._loaded: dict[str, Problem] = {}
        named = named or _configured()
        for place in [named.expanduser().resolve()] if named else _usual_places(root):
            found = sorted(place.glob("*/*/info.toml"), key=lambda file: file.parts[-3] != "test")
            if found:
                self.path: Path | None = place
                self._folders = {file.parts[-2]: file.parent for file in found}
                return
        if named:
            raise UsageError(f"{named} has no Library Checker problems; get them: {_HOW_TO_CLONE}")
        self.path = None

    def why_missing(self) -> str:
        if self.path:
            return "the clone of Library Checker has no such problem; git pull may bring it"
        return (
            f"Library Checker's problems are not here. Get them with {_HOW_TO_CLONE} and name "
            "that folder with --library-checker"
        )

    def problem(self, name: str) -> Problem | None:
        if name in self._folders and name not in self._loaded:
            self._loaded[name] = _with_generated(library_checker.load(self._folders[name]))
        return self._loaded.get(name)


def _configured() -> Path | None:
    file = config_file()
    named = Table.from_toml(file).optional("library_checker", str) if file.exists() else None
    return file.parent / os.path.expanduser(named) if named else None


def _usual_places(root: Path) -> Iterator[Path]:
    caches = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    oj = Path(os.environ.get("XDG_CACHE_HOME") or caches) / "online-judge-tools"
    return (home / _CLONE for home in (root, _verifiers_cache(root), oj))


def _with_generated(problem: Problem) -> Problem:
    """With the files that the clone's own script has made, unless the problem is newer."""
    root = problem.root
    if not (root / "out").is_dir():
        return problem
    pairs = [(root / f"in/{t.name}.in", root / f"out/{t.name}.out") for t in problem.tests]
    try:
        made = min((file.stat().st_mtime for pair in pairs for file in pair), default=0)
        sources = (root / "hash.json", root / "info.toml", root / "sol/correct.cpp")
        if any(file.stat().st_mtime > made for file in (*sources, *root.glob("gen/*"))):
            return problem
    except OSError:
        return problem
    tests = (replace(t, input=i, answer=a) for t, (i, a) in zip(problem.tests, pairs, strict=True))
    return replace(problem, tests=tuple(tests), rules=replace(problem.rules, tidy=False))
