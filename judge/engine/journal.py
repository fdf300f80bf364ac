"""Finished work, written down as it arrives, so that a later run need not do it again."""

import json
import os
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from judge import __version__
from judge.base.errors import JudgeError
from judge.base.tables import Table
from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, build_key
from judge.model.problem import Problem, Rules
from judge.model.program import Program
from judge.model.reports.saved import record_in
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.build.languages import config_file
from judge.runtime.cache.store import Cache, key_of, stamp_of
from judge.runtime.executor import Executor, perform_all
from judge.runtime.parcels import Packer

_START_AFRESH_AT = 16 << 20


class Journal:
    """One file of JSON lines for each problem. Work is known by a fingerprint of all its inputs."""

    def __init__(self, cache: Cache, problem: Problem, *, resume: bool) -> None:
        self.recalled = self.recalled_checks = 0
        self._file = (
            cache.root
            / "journal"
            / key_of(str(problem.root), __version__, stamp_of(config_file()))
            / "lines"
        )
        self._packer = Packer()
        self._executor: Executor | None = None
        self._isolation = ""
        self._builds: dict[Program, str | None] = {}
        self._fingerprints: dict[object, str] = {}
        self._known: dict[str, Any] = {}
        with suppress(OSError):
            if resume:
                self._read()
            if self._file.stat().st_size > _START_AFRESH_AT:
                self._shorten()

    def _read(self) -> None:
        with self._file.open("rb") as lines:
            for line in lines:
                with suppress(ValueError, TypeError):  # A kill can leave half a line.
                    key, value = json.loads(line)
                    self._known[key] = value

    def _shorten(self) -> None:
        """What was read still serves this run. The next has the newest lines."""
        with self._file.open("rb") as file:
            file.seek(-_START_AFRESH_AT // 2, os.SEEK_END)
            newest = file.read()
        self._file.write_bytes(newest)

    def attach(self, executor: Executor) -> None:
        """From now on a program is also known by its build there, which covers the toolchain."""
        if self._executor is None:
            self._fingerprints, self._isolation = {}, repr(executor.isolation())
        self._executor = executor

    def _fingerprint(self, part: object) -> str:
        contents = self._packer.fingerprint(part)
        if self._executor is None or isinstance(part, str):
            return contents
        programs = [p for p in self._packer.pack(part).originals if isinstance(p, Program)]
        new = [each for each in programs if each not in self._builds]
        keys = perform_all(self._executor, (partial(build_key, each) for each in new))
        self._builds |= zip(new, keys, strict=True)
        return key_of(contents, self._isolation, [self._builds[each] for each in programs])

    def _key(self, *work: object) -> str:
        for part in work:
            if part not in self._fingerprints:
                self._fingerprints[part] = self._fingerprint(part)
        return key_of(*(self._fingerprints[part] for part in work))

    def recall(self, *work: object) -> Any:
        """What was recorded for this work, or None."""
        try:
            return self._known.get(self._key(*work)) if self._known else None
        except (OSError, JudgeError):  # Doing the work will report what is wrong with it.
            return None

    def record(self, value: object, *work: object) -> None:
        """None takes back what was recorded before."""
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
            self.begin(*(work := _judging(submission, test)))
            with suppress(JudgeError):
                if isinstance(entry := self.recall(*work), dict):
                    found[index] = record_in(Result, Table(entry, self._file)), True
        self.recalled += len(found)
        return found

    def record_result(
        self, result: Result, submission: Submission, test: Test, *, expected: bool = True
    ) -> None:
        lasts = _lasts(result, submission.rules.limits.time_s, expected)
        self.record(asdict(result) if lasts else None, *_judging(submission, test))


def _lasts(result: Result, limit_s: float, expected: bool) -> bool:
    """Not if the machine's load may have decided it. The cause of a JE may pass too."""
    if result.verdict is Verdict.JE or result.close:
        return False
    if result.stopped or result.verdict is Verdict.ILE:
        return expected
    return (result.cpu_s or 0) < limit_s * (1 - CLOSE)


def with_own_reference(rules: Rules, test: Test) -> tuple[Rules, Test]:
    """So that an edit to the reference concerns only the tests whose answers it makes."""
    is_used = test.answer is None and not rules.interactor
    needed = (test.reference or rules.reference) if is_used else None
    return replace(rules, reference=None), replace(test, reference=needed)


def _judging(submission: Submission, test: Test) -> tuple[Submission, Test]:
    """Less what only the checks of the test itself use."""
    rules, test = with_own_reference(submission.rules, test)
    return (
        replace(submission, rules=replace(rules, validators=()), skipped_groups=()),
        replace(test, validators=None, answer_validators=(), answer_checkers=(), origin=None),
    )
