"""A hunt's books: the slowest inputs so far, the time left, and how much work a run may do."""

import math
import time
from dataclasses import dataclass, field, replace
from functools import partial

from judge.base.errors import JudgeError
from judge.engine.suite import CLOSE
from judge.engine.work import UNLIMITED
from judge.model import events
from judge.model.events import Listener
from judge.runtime.executor import Executor, perform
from judge.search.hunt.climb import effort_of
from judge.search.hunt.samples import Find
from judge.search.meter import Meter

# A run that has done this much for each second of the time limit is stopped, and timed instead.
_WORK_A_SECOND = {"block": 1e8, "line": 3e6}
_HEAVY_S = 0.05


@dataclass(kw_only=True)
class Standing:
    """Filled in as the hunt goes, so that an interrupted one still has something to show."""

    best: Find | None = None
    baseline: Find | None = None  # The slowest that a generator made.
    generated: int = 0
    mutated: int = 0
    seconds: float = 0.0
    repeats: bool = True  # False if the same input was seen to give two counts.
    faults: dict[str, JudgeError] = field(default_factory=dict)  # By generator.

    @property
    def gain(self) -> float | None:
        best, baseline = self.best, self.baseline
        if best and baseline and best.mutated and baseline.cost.value:
            return best.cost.value / baseline.cost.value
        return None


@dataclass(kw_only=True)
class Ledger:
    """Its methods make timed runs, so they are called when nothing else is running."""

    executor: Executor
    meter: Meter
    outcome: Standing
    seconds: float
    target: int | None = None  # Of work, at which to stop.
    emit: Listener = lambda event: None

    def __post_init__(self) -> None:
        self._started, self._limit_s = time.monotonic(), self.meter.rules.limits.time_s
        unit = self.meter.counter.unit if self.meter.counter else "block"
        self.budget = max(int(_WORK_A_SECOND[unit] * self._limit_s), self.target or 1)

    @property
    def best(self) -> Find:
        assert self.outcome.best
        return self.outcome.best

    @property
    def is_heavy(self) -> bool:
        """Whether inputs like the best take long enough to be tried sparingly."""
        return effort_of(self.meter, self.best.step) > _HEAVY_S

    @property
    def seconds_left(self) -> float:
        return self._started + self.seconds - time.monotonic()

    @property
    def _has_tle(self) -> bool:
        """One that ran past the headroom, so is no accident of timing."""
        best = self.outcome.best
        return bool(best and best.result and best.result.stopped)

    def is_over(self, share: float = 1.0) -> bool:
        """Whether the hunt has what it came for, or has used this share of its time."""
        best = self.outcome.best
        reached = best and self.target and (best.cost.work or 0) >= self.target
        return bool(reached or self._has_tle or self.seconds_left <= (1 - share) * self.seconds)

    def report(self, stage: str) -> None:
        outcome = self.outcome
        outcome.seconds = time.monotonic() - self._started
        best, tried = (
            outcome.best.summary if outcome.best else None,
            outcome.generated + outcome.mutated,
        )
        self.emit(
            events.Hunting(
                stage=stage,
                evaluations=tried,
                seconds=outcome.seconds,
                best=best,
                gain=outcome.gain,
            )
        )

    def consider(self, find: Find) -> None:
        outcome = self.outcome
        if self._has_tle:
            return
        if find.cost.stopped:
            find = self._timed(find)
        if outcome.best is None or self._beats(find, outcome.best):
            outcome.best = find
        if not find.mutated and (outcome.baseline is None or self._beats(find, outcome.baseline)):
            outcome.baseline = find

    def _beats(self, find: Find, holder: Find) -> bool:
        if not (find.cost.stopped or holder.cost.stopped):
            return find.cost.value > holder.cost.value
        if find.result is None:
            return False
        # Only the clock can order runs that were cut short.
        return find.result_s > self._timed(holder).result_s

    def _timed(self, find: Find) -> Find:
        if find.result:
            return find
        self.report(f"timing {'a mutant of ' if find.mutated else ''}{find.variant.source.name}")
        task = partial(self.meter.timed, find.data, self._limit_s, CLOSE)
        return self._updated(find, replace(find, result=perform(self.executor, task)))

    def _updated(self, old: Find, new: Find) -> Find:
        outcome = self.outcome
        outcome.best = new if outcome.best is old else outcome.best
        outcome.baseline = new if outcome.baseline is old else outcome.baseline
        return new

    def count_in_full(self) -> None:
        """If the best input was cut short and yet runs in time: count it all, and allow more."""
        best = self.best
        if not best.cost.stopped or self.is_over():
            return
        self.report("counting the work")
        time_s = min(self.meter.patience_s, self.seconds_left + self._limit_s)
        cost = perform(self.executor, partial(self.meter.cost, best.data, time_s, UNLIMITED))
        if cost.work:
            room = (1 + 2 * CLOSE) * self._limit_s / max(best.result_s, 0.001)
            self.budget = math.ceil(cost.work * max(room, 1.05))
        self._updated(best, replace(best, cost=cost))

    def confirm(self) -> None:
        best = self._timed(self.best)
        if self.outcome.baseline:
            self._timed(self.outcome.baseline)
        if self.meter.counter and not (self.is_heavy or best.cost.stopped):
            task = partial(self.meter.cost, best.data, self.meter.suspect_s, self.budget)
            self.outcome.repeats = perform(self.executor, task).work == best.cost.work
        self.report("done")
