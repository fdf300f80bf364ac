"""Run a solution at growing sizes, until its growth is plain or the largest size is reached."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from judge.base.errors import JudgeError
from judge.base.records import keyword_record, record
from judge.engine.checkers.validator import why_invalid
from judge.engine.work import SLOWDOWN, UNLIMITED
from judge.inputs.sizes import Sizing, made_or_fault
from judge.inputs.sources import Recipe
from judge.model.results import Result, Verdict
from judge.runtime.executor import Executor, perform
from judge.runtime.worker import Worker
from judge.search.meter import Meter
from judge.search.scale.fit import Fit, fit_time, fit_work

_ENOUGH_S = 0.25  # A run this long stands clear of noise, and can be extrapolated.
_SURPRISE_S = 1.5  # On the way up, a run this long is stopped, and a smaller step is tried.
_SMALLER_STEPS = 3
_IN_DOUBT = 2.0  # A prediction below this many time limits is settled by a run.
_LONGEST_S = 1e12


@keyword_record
class Point:
    size: int
    work: int | None
    cpu_s: float
    result: Result

    @property
    def finished(self) -> bool:
        return not self.result.verdict.failed or self.result.verdict is Verdict.WA


@record
class Prediction:
    cpu_s: float | None  # None: unknown, or beyond all meaning.
    verdict: Verdict | None
    measured: bool = False  # It was run at that size.
    stopped: bool = False  # At the time limit, so `cpu_s` is a lower bound.


@dataclass
class Growth:
    """One solution on one generator. Filled in as the ladder is climbed."""

    meter: Meter
    sizing: Sizing
    points: list[Point] = field(default_factory=list)  # Of runs that finished, by size.
    failure: Point | None = None  # The run that crashed, or broke a limit of the problem's.
    notes: list[str] = field(default_factory=list)

    @property
    def _time_fit(self) -> Fit | None:
        return fit_time([(point.size, point.cpu_s) for point in self.points])

    @property
    def _work_fit(self) -> Fit | None:
        return fit_work([(point.size, point.work) for point in self.points if point.work])

    @property
    def work_is_hidden(self) -> bool:
        """Whether time grows so much faster than work that the count must be missing most of it."""
        work, time = self._work_fit, self._time_fit
        if not (work and time) or work.rate or self.points[-1].cpu_s < _ENOUGH_S / 2:
            return False
        return time.exponent - time.uncertainty / 2 > work.exponent + 0.5

    @property
    def by_work(self) -> bool:
        return self.meter.counter is not None and not self.work_is_hidden

    @property
    def fit(self) -> Fit | None:
        return self._work_fit if self.by_work else self._time_fit

    @property
    def prediction(self) -> Prediction:
        """For the largest size."""
        maximum, fit = self.sizing.maximum, self.fit
        last = self.failure or (self.points[-1] if self.points else None)
        if last is None:
            return Prediction(None, None)
        if last.size == maximum:
            return Prediction(last.cpu_s, last.result.verdict, True, last.result.stopped)
        if not fit or (self.failure and last.result.verdict is not Verdict.TLE):
            return Prediction(None, last.result.verdict if self.failure else None)
        start_s = min(point.cpu_s for point in self.points)
        cpu_s = max(
            start_s + (each.cpu_s - start_s) * fit.factor(each.size, maximum)
            for each in (last, self.points[-1])
        )
        slow = self.failure or cpu_s > self.meter.rules.limits.time_s
        verdict = Verdict.TLE if slow else last.result.verdict
        return Prediction(cpu_s if cpu_s < _LONGEST_S else None, verdict)


def _measure(
    meter: Meter, recipe: Recipe, size: int, time_s: float, worker: Worker
) -> Point | JudgeError:
    """A point, or why there is no input of that size."""
    rules = meter.rules
    data = made_or_fault(recipe, rules.tool_limits, worker)
    if not isinstance(data, bytes):
        return data
    if objection := why_invalid(worker, rules.validators, data, rules.tool_limits):
        return JudgeError(f"the generator made an invalid input: {objection}")
    result = meter.timed(data, time_s, 0.0, worker)
    cpu_s, work = result.cpu_s or 0.0, None
    if not result.verdict.failed or result.verdict is Verdict.WA:
        if cpu_s < _ENOUGH_S:
            cpu_s = min(cpu_s, meter.least_time(data, time_s, worker).cpu_s)
        if meter.counter:
            cost = meter.cost(data, 1 + SLOWDOWN * cpu_s, UNLIMITED, worker)
            work = None if cost.stopped else cost.work
    return Point(size=size, work=work, cpu_s=cpu_s, result=result)


def _sizes(maximum: int) -> list[int]:
    """Each twice the one before, or closer where that would give too few."""
    steps = max(int(math.log2(maximum)), 8)
    ratio = min(2.0, maximum ** (1 / steps))
    return sorted({round(maximum / ratio**step) for step in range(steps + 1)})


class Ladder:
    """The runs are made one at a time, so that they do not slow each other."""

    def __init__(
        self, executor: Executor, growth: Growth, seed: int, on_size: Callable[[int], None]
    ) -> None:
        self._executor, self._growth, self._seed, self._on_size = executor, growth, seed, on_size
        self._limit_s = growth.meter.rules.limits.time_s
        self._refusals: dict[int, JudgeError] = {}

    def climb(self) -> None:
        growth, maximum = self._growth, self._growth.sizing.maximum
        for size in _sizes(maximum):
            point = self._step(size, self._limit_s if size == maximum else self._allowance_s)
            if point and point.result.stopped:
                self._approach(size)
            if point and (not point.finished or self._is_plain(point)):
                break
        if not (growth.points or growth.failure):
            raise self._refusals[max(self._refusals)]
        predicted = growth.prediction
        if not (growth.failure or predicted.measured or maximum in self._refusals):
            hopeless = predicted.cpu_s is None or predicted.cpu_s > _IN_DOUBT * self._limit_s
            if not (hopeless and predicted.verdict is Verdict.TLE):
                self._step(maximum, self._limit_s)
        if maximum in self._refusals:
            growth.notes.append(f"no input of size {maximum:,}: {self._refusals[maximum]}")

    @property
    def _allowance_s(self) -> float:
        points = self._growth.points
        return min(self._limit_s, max(_SURPRISE_S, 5 * points[-1].cpu_s) if points else math.inf)

    def _is_plain(self, point: Point) -> bool:
        points = self._growth.points
        return len(points) >= 5 and point.cpu_s - points[0].cpu_s > _ENOUGH_S

    def _step(self, size: int, time_s: float) -> Point | None:
        growth = self._growth
        self._on_size(size)
        recipe = growth.sizing.recipe(size, self._seed)
        point = perform(self._executor, partial(_measure, growth.meter, recipe, size, time_s))
        if isinstance(point, JudgeError):
            self._refusals[size] = point
            return None
        if point.finished:
            growth.points.append(point)
        elif time_s == self._limit_s or point.result.verdict is not Verdict.TLE:
            growth.failure = point
        return point

    def _approach(self, too_large: int) -> None:
        """After a sudden rise, look for sizes on its slope."""
        points = self._growth.points
        for _ in range(_SMALLER_STEPS if points else 0):
            size = (points[-1].size + too_large) // 2
            if size == points[-1].size or self._is_plain(points[-1]):
                return
            point = self._step(size, self._allowance_s)
            if point is None or not point.finished:
                too_large = size
