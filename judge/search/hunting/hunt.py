"""The course of a hunt: survey the generators, tune the best one, then mutate its output.

Every choice follows from the seed and from counted work. The clock only says when to stop, and
whether a run that passed its budget of work was too slow.
"""

import math
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random

from judge.engine.executor import Executor, perform, perform_all
from judge.engine.schedule import CLOSE
from judge.engine.work import UNLIMITED
from judge.errors import JudgeError
from judge.search.hunting.climbing import Experience, Step, Stretch, climb, effort_of, shape_of
from judge.search.hunting.sampling import Find, sample
from judge.search.hunting.variants import Variant, forecast, variants_of
from judge.search.metering import Meter
from judge.search.sources import Source
from judge.search.structure.shape import Shape

# Less than any solution does in a second, so only a run with more work can be too slow.
_WORK_A_SECOND = {"block": 1e8, "line": 3e6}
_PROBES = ((32, 12), (8, 6))  # The fraction of full size, and how many variants go on from there.
_MOST_OF_A_FAMILY = 3
_HEAVY_S = 0.05  # An input that takes longer to try is tried sparingly.
_SAMPLES, _SAMPLE_BYTES = 64, 2_000_000
_STRETCH_S = 0.1


@dataclass(kw_only=True)
class Outcome:
    """Filled in as the hunt goes, so that an interrupted one still has something to show."""

    best: Find | None = None
    baseline: Find | None = None  # The slowest that a generator made.
    generated: int = 0
    mutated: int = 0
    seconds: float = 0.0
    stage: str = ""
    faults: dict[str, JudgeError] = field(default_factory=dict)  # By generator.


@dataclass(kw_only=True)
class Hunt:
    executor: Executor
    meter: Meter
    outcome: Outcome
    seed: int
    seconds: float
    target: int | None = None  # Of work, at which to stop.
    on_progress: Callable[[], None] = lambda: None

    def __post_init__(self) -> None:
        self._rng, self._started = Random(self.seed), time.monotonic()
        self._limit_s = self.meter.rules.limits.time_s
        unit = self.meter.counter.unit if self.meter.counter else "block"
        self._budget = max(int(_WORK_A_SECOND[unit] * self._limit_s), self.target or 1)
        self._samples: dict[str, list[bytes]] = {}

    def run(self, sources: Sequence[Source]) -> None:
        outcome = self.outcome
        variants = [each for source in sources for each in variants_of(source, self._rng)]
        large = [variant for variant in variants if variant.is_large]
        small = [variant for variant in variants if variant not in large]
        self._try([*self._promising(large), *small], until=0.6)
        if outcome.best is None:
            self._try([Variant(source) for source in sources], until=1)
        if outcome.best is None:
            raise next(iter(outcome.faults.values()))
        misses = 0
        while misses < (6 if self._is_heavy else _SAMPLES) and not self._over(0.6):
            before = outcome.best
            misses += self._try_neighbours()
            misses *= outcome.best is before or not self._is_heavy
        while not self._over():
            self._climb()
        self._confirm()

    @property
    def _best(self) -> Find:
        assert self.outcome.best
        return self.outcome.best

    @property
    def _is_heavy(self) -> bool:
        return effort_of(self.meter, Step(self._best.data, self._best.cost)) > _HEAVY_S

    def _over(self, share: float = 1.0) -> bool:
        """Whether the hunt has what it came for, or has used this share of its time."""
        best = self.outcome.best
        if best and best.result and best.is_tle and best.result.stopped:
            return True
        if best and self.target and (best.cost.work or 0) >= self.target:
            return True
        return time.monotonic() - self._started >= share * self.seconds

    def _report(self, stage: str) -> None:
        self.outcome.stage, self.outcome.seconds = stage, time.monotonic() - self._started
        self.on_progress()

    def _new_seed(self) -> int:
        return self._rng.randrange(1, 10**6)

    def _promising(self, variants: list[Variant]) -> list[Variant]:
        """Those that will cost most at full size, judging by ever larger parts of it."""
        for shrink, places in _PROBES if self.meter.counter else _PROBES[-1:]:
            variants.sort(key=lambda variant: bool(variant.settings))  # In case time runs out.
            seed, budget = self._new_seed(), self._budget // shrink
            tasks = (partial(forecast, self.meter, v, seed, shrink, budget) for v in variants)
            costs = [0.0] * len(variants)
            for at, cost in enumerate(perform_all(self.executor, tasks)):
                costs[at] = cost
                self.outcome.generated += 1
                self._report(f"probing {variants[at].source.name}")
                if self._over(0.4):
                    break
            kept, taken = [], Counter[str]()
            for at in sorted(range(len(variants)), key=lambda at: -costs[at]):
                taken[variants[at].base.name] += 1
                if taken[variants[at].base.name] <= _MOST_OF_A_FAMILY:
                    kept.append(variants[at])
            variants = kept[:places]
        return variants

    def _try(self, variants: Sequence[Variant], until: float) -> None:
        """In waves, so that nothing else is running when an input has to be timed."""
        for start in range(0, len(variants), self.executor.slots):
            if self.outcome.best and self._over(until):
                return
            wave = variants[start : start + self.executor.slots]
            self._report(f"trying {wave[0].source.name}")
            tasks = [partial(sample, self.meter, v, self._new_seed(), self._budget) for v in wave]
            for variant, find in zip(wave, list(perform_all(self.executor, tasks)), strict=True):
                if isinstance(find, JudgeError):
                    if not variant.settings:
                        self.outcome.faults.setdefault(variant.base.name, find)
                    continue
                self.outcome.generated += 1
                samples = self._samples.setdefault(variant.base.name, [])
                if len(samples) < _SAMPLES and sum(map(len, samples)) < _SAMPLE_BYTES:
                    samples.append(find.data)
                self._consider(find)

    def _try_neighbours(self) -> int:
        assert self.outcome.baseline
        variant, count = self.outcome.baseline.variant, self.executor.slots
        self._try([variant.neighbour(self._rng) for _ in range(count)], until=1)
        return count

    def _consider(self, find: Find) -> None:
        outcome = self.outcome
        if find.cost.stopped and not (outcome.best and outcome.best.is_tle and self._over()):
            find = self._timed(find)
        if outcome.best is None or find.rank > outcome.best.rank:
            outcome.best = find
        if not find.mutated and (outcome.baseline is None or find.rank > outcome.baseline.rank):
            outcome.baseline = find

    def _timed(self, find: Find) -> Find:
        if find.result:
            return find
        self._report(f"timing {'a mutant of ' if find.mutated else ''}{find.variant.source.name}")
        task = partial(self.meter.timed, find.data, self._limit_s, CLOSE)
        return replace(find, result=perform(self.executor, task))

    def _recount(self) -> None:
        """The best input passed its budget, yet ran in time: count it all, and allow more."""
        outcome, best = self.outcome, self._timed(self._best)
        assert best.result
        self._report("counting the work")
        task = partial(self.meter.cost, best.data, self.meter.patience_s, UNLIMITED)
        cost = perform(self.executor, task)
        if cost.work:
            room = (1 + 2 * CLOSE) * self._limit_s / max(best.result.cpu_s or 0, 0.001)
            self._budget = math.ceil(cost.work * max(room, 1.05))
        if outcome.baseline is outcome.best:
            outcome.baseline = replace(best, cost=cost)
        outcome.best = replace(best, cost=cost)

    def _climb(self) -> None:
        """Until the time is up, or a generator makes something better to start from."""
        if self._best.cost.stopped:
            self._recount()
        origin, experience, stalled = self._best, Experience(), 0
        shape, current = self._shape(), Step(origin.data, origin.cost)
        while not self._over():
            self._report("mutating")
            before, runs = self._best, 0
            if shape:
                slack = 0.0 if stalled < 5 else 0.02
                stretches = [
                    self._stretch(shape, current, experience, slack)
                    for _ in range(self.executor.slots)
                ]
                climbs = list(perform_all(self.executor, (partial(climb, s) for s in stretches)))
                for each in climbs:
                    experience.add(each.experience)
                    runs += each.runs
                self.outcome.mutated += runs
                current = max((each.last for each in climbs), key=Step.standing)
                top = max((each.best for each in climbs), key=Step.standing)
                if top.data != before.data and Step.standing(top) > (False, before.cost.value):
                    self._consider(
                        replace(origin, data=top.data, cost=top.cost, mutated=True, result=None)
                    )
            if self._best.cost.stopped and self._best is not before and not self._over():
                self._recount()
            if current.cost.stopped:
                current = Step(self._best.data, self._best.cost)
            stalled = stalled + 1 if self._best is before else 0
            if stalled and (not runs or stalled % (4 if self._is_heavy else 20) == 0):
                self._try_neighbours()
                if self._best is not before:
                    return

    def _shape(self) -> Shape | None:
        best = self._best
        self._report("learning the input's structure")
        if self._over():
            return None
        samples = [best.data, *self._samples.get(best.variant.base.name, ())]
        return perform(self.executor, partial(shape_of, samples, self.meter.rules))

    def _stretch(self, shape: Shape, start: Step, experience: Experience, slack: float) -> Stretch:
        return Stretch(
            meter=self.meter,
            shape=shape,
            start=start,
            experience=experience,
            seed=self._rng.getrandbits(64),
            effort_s=max(_STRETCH_S, self.executor.batch_s),
            slack=slack,
            budget=self._budget,
            seconds_left=self._started + self.seconds - time.monotonic(),
        )

    def _confirm(self) -> None:
        outcome = self.outcome
        same = outcome.baseline is outcome.best
        outcome.best = self._timed(self._best)
        outcome.baseline = (
            outcome.best if same else outcome.baseline and self._timed(outcome.baseline)
        )
        self._report("done")
