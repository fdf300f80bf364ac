"""Finished work, written down as it arrives, so that a run that was cut short can be resumed."""

import json
import os
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from judge import __version__
from judge.base.errors import JudgeError
from judge.base.tables import Table
from judge.engine.judge import Submission
from judge.model.problem import Problem
from judge.model.reports.saved import record_in
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.build.languages import config_file
from judge.runtime.cache.store import Cache, key_of, stamp_of
from judge.runtime.parcels import Packer

_START_AFRESH_AT = 16 << 20


class Journal:
    """One file of JSON lines for each problem. Work is known by a fingerprint of all its inputs."""

    def __init__(self, cache: Cache, problem: Problem, *, resume: bool) -> None:
        self.recalled = 0
        self._file = (
            cache.root
            / "journal"
            / key_of(str(problem.root), __version__, stamp_of(config_file()))
            / "lines"
        )
        self._packer = Packer()
        self._fingerprints: dict[object, str] = {}
        self._known: dict[str, Any] = {}
        with suppress(OSError):
            if resume:
                self._read()
            elif self._file.stat().st_size > _START_AFRESH_AT:
                self._file.unlink()

    def _read(self) -> None:
        with self._file.open("rb") as lines:
            for line in lines:
                with suppress(ValueError, TypeError):  # A kill can leave half a line.
                    key, value = json.loads(line)
                    self._known[key] = value

    def _key(self, *work: object) -> str:
        for part in work:
            if part not in self._fingerprints:
                self._fingerprints[part] = self._packer.fingerprint(part)
        return key_of(*(self._fingerprints[part] for part in work))

    def recall(self, *work: object) -> Any:
        """What was recorded for this work, or None."""
        try:
            return self._known.get(self._key(*work)) if self._known else None
        except (OSError, JudgeError):  # Doing the work will report what is wrong with it.
            return None

    def record(self, value: object, *work: object) -> None:
        # Losing the journal only costs time later, so it must never stop the run.
        with suppress(OSError, JudgeError):
            line = "\n" + json.dumps([self._key(*work), value])
            self._file.parent.mkdir(parents=True, exist_ok=True)
            with self._file.open("ab", buffering=0) as file:
                file.write(line.encode())
            os.utime(self._file.parent)

    def begin(self, *work: object) -> None:
        """Take the fingerprints now, before an edit can make them those of other work."""
        with suppress(OSError, JudgeError):
            self._key(*work)

    def recall_results(
        self, submission: Submission, tests: list[Test]
    ) -> dict[int, tuple[Result, bool]]:
        """By the test's place, as a lane has its results."""
        found = {}
        for index, test in enumerate(tests):
            self.begin(submission, test)
            with suppress(JudgeError):
                if isinstance(entry := self.recall(submission, test), dict):
                    found[index] = record_in(Result, Table(entry, self._file)), True
        self.recalled += len(found)
        return found

    def record_result(self, result: Result, *work: object) -> None:
        if result.verdict is not Verdict.JE:  # Whatever caused it may have passed.
            self.record(asdict(result), *work)
