"""Derive a time limit from the problem's own solutions, where it states none."""

import math
import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.base.errors import Unavailable
from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, build_key, judge_all
from judge.model.grading import Derivation
from judge.model.problem import Rules
from judge.model.program import Program
from judge.model.results import Result, Verdict
from judge.model.test import Generated, Test
from judge.runtime.cache.store import key_of
from judge.runtime.calibration import workload_seconds
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

_CEILINGS_S = (4.0, 60.0)  # The low one first, so that a solution that hangs costs little.
_KIND, _SURELY_FASTER = "slowest", 0.8


def _stamp(test: Test, builds: dict[Program, str | None]) -> object:
    if isinstance(test.input, Generated):
        return test, builds[test.input.program]
    if not isinstance(test.input, Path):
        return test
    status = test.input.stat()
    return test, status.st_size, status.st_mtime_ns


def _pace(worker: Worker) -> float:
    """How long a fixed piece of work takes just now; 0 if that cannot be measured."""
    try:
        return workload_seconds(worker, 3)
    except Unavailable:
        return 0.0


def _recall(key: str, worker: Worker) -> list[float] | None:
    return worker.cache.value(_KIND, key, list) if worker.cache.find(_KIND, key) else None


def _remember(key: str, figures: list[float], worker: Worker) -> None:
    worker.cache.discard(_KIND, key)
    worker.cache.value(_KIND, key, lambda: figures)


def _timed_out(results: list[Result]) -> bool:
    return results[-1].verdict in (Verdict.TLE, Verdict.ILE)


def _slowest(
    executor: Executor, rules: Rules, programs: list[Program], tests: tuple[Test, ...]
) -> dict[Program, float]:
    """Of each one's runs that came to an end; 0 if none did."""
    slowest, named = dict.fromkeys(programs, 0.0), {each.name: each for each in programs}
    for ceiling_s in _CEILINGS_S:
        roomy = replace(rules, limits=replace(rules.limits, time_s=ceiling_s))
        # With headroom, a run that is stopped is not measured a second time.
        submissions = [Submission(solution=each, rules=roomy, headroom=CLOSE) for each in programs]
        results = list(judge_all(executor, submissions, tests, _timed_out))
        for result in (each for each in results if not _timed_out([each])):
            program = named[result.solution]
            slowest[program] = max(slowest[program], result.cpu_s or 0)
        slow = {result.solution for result in results if result.verdict is Verdict.TLE}
        programs = [each for each in programs if each.name in slow]
    return slowest


def _keys(executor: Executor, rules: Rules, derivation: Derivation) -> dict[Program, str]:
    """For the solutions that build here."""
    suites = {tests for _, tests in derivation.runs}
    calls = {t.input for tests in suites for t in tests if isinstance(t.input, Generated)}
    programs = [*dict(derivation.runs), *{call.program for call in calls}]
    keys = perform_all(executor, (partial(build_key, each) for each in programs))
    builds = dict(zip(programs, keys, strict=True))
    stamps = {tests: key_of(*(_stamp(test, builds) for test in tests)) for tests in suites}
    return {
        program: key_of(os.uname().nodename, rules, builds[program], stamps[tests])
        for program, tests in derivation.runs
        if builds[program]
    }


def derived_limit(executor: Executor, rules: Rules, derivation: Derivation) -> float | None:
    """None if no solution could be timed. Each one's time is kept until it or a test changes."""

    def limit_for(slowest: float) -> float:
        steps = math.ceil(slowest * derivation.factor / derivation.step_s)
        return max(1, steps) * derivation.step_s

    keys = _keys(executor, rules, derivation)
    recalled = perform_all(executor, (partial(_recall, key) for key in keys.values()))
    kept = {program: each for program, each in zip(keys, recalled, strict=True) if each}
    times = {program: seconds for program, (seconds, _) in kept.items()}
    generous = [each for each in times if limit_for(times[each]) > derivation.step_s]
    pace = perform(executor, _pace) if generous or len(kept) < len(keys) else 0.0
    loaded = [each for each in generous if pace < kept[each][1] * _SURELY_FASTER]
    wanted: dict[tuple[Test, ...], list[Program]] = {}
    for program, tests in derivation.runs:
        if program in keys and (program in loaded or program not in kept):
            wanted.setdefault(tests, []).append(program)
    for tests, programs in wanted.items():
        for program, seconds in _slowest(executor, rules, programs, tests).items():
            if program not in times or 0 < seconds < times[program] * _SURELY_FASTER:
                times[program] = seconds
            perform(executor, partial(_remember, keys[program], [times[program], pace]))
    return limit_for(max(times.values())) if any(times.values()) else None
