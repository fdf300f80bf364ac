"""Derive a time limit from the problem's own solutions, where it states none."""

import math
import os
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.base.errors import CompileError, Unavailable
from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, judge_all
from judge.model.grading import Derivation
from judge.model.problem import Rules
from judge.model.program import Program
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.cache.store import key_of
from judge.runtime.calibration import workload_seconds
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

_CEILINGS_S = (4.0, 60.0)  # The low one first, so that a solution that hangs costs little.
_KIND, _SURELY_FASTER = "slowest", 0.8


def _build_key(program: Program, worker: Worker) -> str | None:
    try:
        return worker.build(program).key
    except (CompileError, Unavailable):
        return None


def _stamp(test: Test) -> object:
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


def _times(
    executor: Executor, rules: Rules, programs: list[Program], tests: tuple[Test, ...]
) -> Iterator[float]:
    """Of the runs that came to an end."""
    for ceiling_s in _CEILINGS_S:
        roomy = replace(rules, limits=replace(rules.limits, time_s=ceiling_s))
        # With headroom, a run that is stopped is not measured a second time.
        submissions = [Submission(solution=each, rules=roomy, headroom=CLOSE) for each in programs]
        results = list(judge_all(executor, submissions, tests, _timed_out))
        yield from (r.cpu_s for r in results if r.cpu_s is not None and not _timed_out([r]))
        slow = {result.solution for result in results if result.verdict is Verdict.TLE}
        programs = [each for each in programs if each.name in slow]


def derived_limit(executor: Executor, rules: Rules, derivation: Derivation) -> float | None:
    """None if no solution could be timed. The measurement is kept until a file changes."""
    builds = perform_all(executor, (partial(_build_key, each) for each, _ in derivation.runs))
    programs: dict[tuple[Test, ...], list[Program]] = {}
    stamps = []
    for (program, tests), build in zip(derivation.runs, builds, strict=True):
        if build:
            programs.setdefault(tests, []).append(program)
            stamps.append((build, key_of(*map(_stamp, tests))))
    key = key_of(os.uname().nodename, rules, stamps)

    def limit_for(slowest: float) -> float:
        steps = math.ceil(slowest * derivation.factor / derivation.step_s)
        return max(1, steps) * derivation.step_s

    earlier, pace_then = perform(executor, partial(_recall, key)) or (math.inf, math.inf)
    if earlier < math.inf and limit_for(earlier) == derivation.step_s:
        return derivation.step_s
    pace = perform(executor, _pace)
    if pace >= pace_then * _SURELY_FASTER:  # Or it was measured under load, and is too generous.
        return limit_for(earlier)
    times = [t for tests, each in programs.items() for t in _times(executor, rules, each, tests)]
    if not times:
        return None
    slowest = max(times) if max(times) < earlier * _SURELY_FASTER else earlier
    perform(executor, partial(_remember, key, [slowest, pace]))
    return limit_for(slowest)
