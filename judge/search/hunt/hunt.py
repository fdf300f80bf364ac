"""The course of a hunt: survey the generators, tune the best one, then mutate its output.

Every choice follows from the seed and from counted work. The clock only says when to stop, and
which of the runs that passed their budget of work was slowest.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from random import Random

from judge.base.errors import JudgeError
from judge.inputs.description.syntax import Description
from judge.inputs.sources import Source
from judge.runtime.executor import perform, perform_all
from judge.search.hunt.climb import Experience, Step, Stretch, climb, description_to_climb
from judge.search.hunt.forecast import promising
from judge.search.hunt.ledger import Ledger
from judge.search.hunt.samples import sample
from judge.search.hunt.variants import Variant, variants_of

_SAMPLES, _SAMPLE_BYTES = 48, 2_000_000  # The most to learn an input's structure from.
_HEAVY_MISSES = 6
_SHARE_OF_GENERATORS = 0.6  # Of the time, at most, before mutation starts.
_STRETCH_S = 0.1
_PATIENCE, _SLACK = 5, 0.02  # After so many stretches without a gain, steps may lose this share.


class Hunt:
    def __init__(self, ledger: Ledger, seed: int) -> None:
        self._ledger, self._outcome, self._executor = ledger, ledger.outcome, ledger.executor
        self._rng = Random(seed)
        self._samples: dict[str, list[bytes]] = {}

    def run(self, sources: Sequence[Source]) -> None:
        ledger, outcome = self._ledger, self._outcome
        variants = [each for source in sources for each in variants_of(source, self._rng)]
        large = promising([each for each in variants if each.is_large], self._new_seed(), ledger)
        small = [each for each in variants if not each.is_large]
        self._try([*large, *small], _SHARE_OF_GENERATORS)
        if outcome.best is None:
            self._try([Variant(source) for source in sources])
        if outcome.best is None:
            raise next(iter(outcome.faults.values()))
        self._tune()
        while not ledger.is_over():
            self._climb()
        ledger.confirm()

    def _new_seed(self) -> int:
        return self._rng.randrange(1, 10**6)

    def _try(self, variants: Sequence[Variant], share_of_time: float = 1.0) -> None:
        """In waves, so that nothing else is running when an input has to be timed."""
        ledger, slots = self._ledger, self._executor.slots
        for start in range(0, len(variants), slots):
            if self._outcome.best and ledger.is_over(share_of_time):
                return
            wave = variants[start : start + slots]
            ledger.report(f"trying {wave[0].source.name}")
            tasks = [
                partial(sample, ledger.meter, v, self._new_seed(), ledger.budget) for v in wave
            ]
            for variant, find in zip(wave, list(perform_all(self._executor, tasks)), strict=True):
                if not isinstance(find, JudgeError):
                    self._outcome.generated += 1
                    self._remember(variant, find.data)
                    ledger.consider(find)
                elif not variant.settings:  # Those of our own making may well be impossible.
                    self._outcome.faults.setdefault(variant.base.name, find)

    def _remember(self, variant: Variant, data: bytes) -> None:
        samples = self._samples.setdefault(variant.base.name, [])
        if len(samples) < _SAMPLES and sum(map(len, samples)) < _SAMPLE_BYTES:
            samples.append(data)

    def _try_neighbours(self) -> None:
        assert self._outcome.baseline
        variant = self._outcome.baseline.variant
        self._try([variant.neighbour(self._rng) for _ in range(self._executor.slots)])

    def _tune(self) -> None:
        """Other seeds and settings of the best generator, for as long as they bring gains."""
        ledger, misses = self._ledger, 0
        while misses < (_HEAVY_MISSES if ledger.is_heavy else _SAMPLES):
            if ledger.is_over(_SHARE_OF_GENERATORS):
                return
            before = ledger.best.cost.value
            self._try_neighbours()
            gained = ledger.best.cost.value > 1.2 * before
            misses = 0 if gained else misses + self._executor.slots

    def _climb(self) -> None:
        """Until the time is up, or a generator makes something better to start from."""
        ledger = self._ledger
        ledger.count_in_full()
        description, current = self._description(), ledger.best.step
        experience, stalled = Experience(), 0
        while not ledger.is_over():
            ledger.report("mutating")
            before, runs = ledger.best.data, self._outcome.mutated
            if description:
                slack = 0.0 if stalled < _PATIENCE else _SLACK
                current = self._walk(description, current, experience, slack)
            stalled = stalled + 1 if ledger.best.data is before else 0
            barren = self._outcome.mutated == runs
            if stalled and (barren or stalled % (4 if ledger.is_heavy else 20) == 0):
                self._try_neighbours()
                if ledger.best.data is not before:
                    return

    def _description(self) -> Description | None:
        ledger = self._ledger
        if ledger.is_over():
            return None
        ledger.report("learning the input's structure")
        samples = [ledger.best.data, *self._samples[ledger.best.variant.base.name]]
        origin, rules = ledger.best.variant.base.origin, ledger.meter.rules
        own = origin if isinstance(origin, Description) else None
        return perform(self._executor, partial(description_to_climb, samples, own, rules))

    def _walk(
        self, description: Description, start: Step, experience: Experience, slack: float
    ) -> Step:
        """A stretch in every slot, all from one input. Returns where to go on from."""
        ledger = self._ledger
        stretch = Stretch(
            meter=ledger.meter,
            description=description,
            start=start,
            experience=experience,
            effort_s=max(_STRETCH_S, self._executor.batch_s),
            slack=slack,
            budget=ledger.budget,
            seconds_left=ledger.seconds_left,
        )
        seeds = [self._rng.getrandbits(64) for _ in range(self._executor.slots)]
        climbs = list(perform_all(self._executor, (partial(climb, stretch, s) for s in seeds)))
        for each in climbs:
            experience.add(each.experience)
            self._outcome.mutated += each.runs
        top = max((each.best for each in climbs), key=Step.standing)
        if top.data != start.data:
            best = ledger.best
            ledger.consider(replace(best, data=top.data, cost=top.cost, mutated=True, result=None))
            ledger.count_in_full()
        last = max((each.last for each in climbs), key=Step.standing)
        lost = last.cost.stopped or last.cost.value < 0.7 * ledger.best.cost.value
        return ledger.best.step if lost else last
