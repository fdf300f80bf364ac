"""Files that have passed, remembered by everything that the pass rests on."""

import hashlib
import os
import pickle
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from judge import __version__
from judge.base.errors import JudgeError
from judge.base.tables import Table
from judge.engine.journal import Journal
from judge.model.problem import Problem
from judge.model.program import Program
from judge.model.reports.saved import record_in
from judge.model.results import Result
from judge.runtime.cache.store import Cache, key_of
from judge.runtime.parcels import Packer


class Passes:
    """A solution is known by its builds, whose keys cover its sources, flags and toolchain."""

    def __init__(self, cache: Cache, circumstances: object) -> None:
        self._cache, self._circumstances, self._packer = cache, circumstances, Packer()
        self._journals: dict[Path, Journal] = {}
        self._entries: set[Path] = set()

    def key(self, problem: Problem, builds: Sequence[str]) -> str:
        contents = self._contents((problem.rules, problem.tests))
        self._entries |= {contents, *(self._cache.root / "build" / each for each in builds)}
        names = [each.program.name for each in problem.solutions]
        return key_of((contents / "key").read_text(), names, builds, self._circumstances)

    def _contents(self, value: object) -> Path:
        """An entry with a value's fingerprint, so that unchanged tests need not be read again."""

        def fill(folder: Path) -> Iterator[str]:
            (folder / "key").write_text(self._packer.fingerprint(value))
            for each in self._packer.pack(value).originals:
                if isinstance(each, Program):
                    files = [name for name, _ in self._packer.program(each)[1]]
                    # A new file in one of these folders may hide one that is used now.
                    yield from (*files, *map(os.path.dirname, files), *map(str, each.search_dirs))
                else:
                    yield str(each)

        named = hashlib.sha256(pickle.dumps(value)).digest()
        return self._cache.watching("contents", key_of(__version__, named), fill)

    def _journal(self, problem: Problem) -> Journal:
        if problem.root not in self._journals:
            self._journals[problem.root] = Journal(self._cache, problem, resume=True)
        return self._journals[problem.root]

    def recall(self, problem: Problem, key: str) -> Result | None:
        """The slowest result of the pass."""
        with suppress(JudgeError):
            if isinstance(entry := self._journal(problem).recall(key), dict):
                return record_in(Result, Table(entry, problem.root))
        return None

    def record(self, problem: Problem, key: str, slowest: Result) -> None:
        self._journal(problem).record(asdict(slowest), key)

    def keep(self) -> None:
        """Mark what the keys come from as in use, or a library's tests would crowd it out."""
        for entry in self._entries:
            with suppress(OSError):
                os.utime(entry)
