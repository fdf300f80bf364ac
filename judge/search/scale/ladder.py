"""Run a solution at growing sizes, until its growth is plain or the largest size is reached."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

from judge.base.errors import JudgeError
from judge.base.records import keyword_record
from judge.engine.checkers.validator import why_invalid
from judge.engine.work import SLOWDOWN, UNLIMITED
from judge.inputs.generators import generate_or_fault
from judge.inputs.sizes import Sizing
from judge.model.events import Listener, Progress
from judge.model.reports.search import Growth, Point, Prediction
from judge.model.results import Result, Verdict
from judge.model.test import Generation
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
class Step:
    size: int
    work: int | None
    cpu_s: float
    result: Result

    @property
    def finished(self) -> bool:
        return not self.result.verdict.failed or self.result.verdict is Verdict.WA


@dataclass
class Climb:
    """One solution on one generator. Filled in as the ladder is climbed."""

    meter: Meter
    sizing: Sizing
    points: list[Step] = field(default_factory=list)  # Of runs that finished, by size.
    failure: Step | None = None  # The run that crashed, or broke a limit of the problem's.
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
            return Prediction()
        if last.size == maximum:
            return Prediction(
                cpu_s=last.cpu_s,
                verdict=last.result.verdict,
                measured=True,
                stopped=last.result.stopped,
            )
        if not fit or (self.failure and last.result.verdict is not Verdict.TLE):
            return Prediction(verdict=last.result.verdict if self.failure else None)
        start_s = min(point.cpu_s for point in self.points)
        cpu_s = max(
            start_s + (each.cpu_s - start_s) * fit.factor(each.size, maximum)
            for each in (last, self.points[-1])
        )
        slow = self.failure or cpu_s > self.meter.rules.limits.time_s
        verdict = Verdict.TLE if slow else last.result.verdict
        return Prediction(cpu_s=cpu_s if cpu_s < _LONGEST_S else None, verdict=verdict)

    @property
    def growth(self) -> Growth:
        fit, notes = self.fit, list(self.notes)
        if self.work_is_hidden:
            notes.append(
                "fitted to CPU time, which outgrows the work: library calls or cache misses"
            )
        if self.points and not fit:
            few = len(self.points) < 3 or self.by_work
            notes.append(
                "too few sizes to fit" if few else "too fast to fit; try a larger --max-size"
            )
        wrong = next((p for p in self.points if p.result.verdict.failed), self.failure)
        if wrong and wrong.result.verdict is not Verdict.TLE:
            notes.append(
                f"{wrong.result.verdict} at size {wrong.size:,}: {wrong.result.message[:200]}"
            )
        return Growth(
            solution=self.meter.solution.name,
            generator=self.sizing.name,
            exponent=round(fit.exponent, 3) if fit else None,
            uncertainty=round(fit.uncertainty, 3) if fit else None,
            exponential=bool(fit and fit.rate),
            base=fit.base if fit else None,
            measure="work" if self.by_work else "cpu_s",
            points=tuple(Point(size=p.size, work=p.work, cpu_s=p.cpu_s) for p in self.points),
            predicted=replace(self.prediction, size=self.sizing.maximum),
            notes=tuple(notes),
        )


def _measure(
    meter: Meter, call: Generation, size: int, time_s: float, worker: Worker
) -> Step | JudgeError:
    """A point, or why there is no input of that size."""
    rules = meter.rules
    data = generate_or_fault(call, rules.tool_limits, worker)
    if not isinstance(data, bytes):
        return data
    if objection := why_invalid(worker, rules, data):
        return JudgeError(f"the generator made an invalid input: {objection}")
    result = meter.timed(data, time_s, 0.0, worker)
    cpu_s, work = result.cpu_s or 0.0, None
    if not result.verdict.failed or result.verdict is Verdict.WA:
        if cpu_s < _ENOUGH_S:
            cpu_s = min(cpu_s, meter.least_time(data, time_s, worker).cpu_s)
        if meter.counter:
            cost = meter.cost(data, 1 + SLOWDOWN * cpu_s, UNLIMITED, worker)
            work = None if cost.stopped else cost.work
    return Step(size=size, work=work, cpu_s=cpu_s, result=result)


def _sizes(maximum: int) -> list[int]:
    """Each twice the one before, or closer where that would give too few."""
    steps = max(int(math.log2(maximum)), 8)
    ratio = min(2.0, maximum ** (1 / steps))
    return sorted({round(maximum / ratio**step) for step in range(steps + 1)})


class Ladder:
    """The runs are made one at a time, so that they do not slow each other."""

    def __init__(self, executor: Executor, climb: Climb, seed: int, emit: Listener) -> None:
        self._executor, self._climb, self._seed, self._emit = executor, climb, seed, emit
        self._limit_s = climb.meter.rules.limits.time_s
        self._refusals: dict[int, JudgeError] = {}

    def climb(self) -> None:
        climb, maximum = self._climb, self._climb.sizing.maximum
        for size in _sizes(maximum):
            point = self._step(size, self._limit_s if size == maximum else self._allowance_s)
            if point and point.result.stopped:
                self._approach(size)
            if point and (not point.finished or self._is_plain(point)):
                break
        if not (climb.points or climb.failure):
            raise self._refusals[max(self._refusals)]
        predicted = climb.prediction
        if not (climb.failure or predicted.measured or maximum in self._refusals):
            hopeless = predicted.cpu_s is None or predicted.cpu_s > _IN_DOUBT * self._limit_s
            if not (hopeless and predicted.verdict is Verdict.TLE):
                self._step(maximum, self._limit_s)
        if maximum in self._refusals:
            climb.notes.append(f"no input of size {maximum:,}: {self._refusals[maximum]}")

    @property
    def _allowance_s(self) -> float:
        points = self._climb.points
        return min(self._limit_s, max(_SURPRISE_S, 5 * points[-1].cpu_s) if points else math.inf)

    def _is_plain(self, point: Step) -> bool:
        points = self._climb.points
        return len(points) >= 5 and point.cpu_s - points[0].cpu_s > _ENOUGH_S

    def _step(self, size: int, time_s: float) -> Step | None:
        climb = self._climb
        self._emit(
            Progress("measuring", f"{climb.meter.solution.name} on {climb.sizing.name} at {size:,}")
        )
        call = climb.sizing.call(size, self._seed)
        point = perform(self._executor, partial(_measure, climb.meter, call, size, time_s))
        if isinstance(point, JudgeError):
            self._refusals[size] = point
            return None
        if point.finished:
            climb.points.append(point)
        elif time_s == self._limit_s or point.result.verdict is not Verdict.TLE:
            climb.failure = point
        return point

    def _approach(self, too_large: int) -> None:
        """After a sudden rise, look for sizes on its slope."""
        points = self._climb.points
        for _ in range(_SMALLER_STEPS if points else 0):
            size = (points[-1].size + too_large) // 2
            if size == points[-1].size or self._is_plain(points[-1]):
                return
            point = self._step(size, self._allowance_s)
            if point is None or not point.finished:
                too_large = size
