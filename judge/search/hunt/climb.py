"""Mutate an input again and again, keeping what costs more. One stretch of that is one task."""

import time
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from random import Random

from judge.base.records import keyword_record, record
from judge.engine.checkers.validator import why_invalid
from judge.inputs.description.loosening import loosenings
from judge.inputs.description.reading import misfit_in, read
from judge.inputs.description.syntax import Description
from judge.inputs.description.writing import write
from judge.inputs.inference.infer import infer
from judge.model.problem import Rules
from judge.runtime.worker import Worker
from judge.search.hunt.mutations import MUTATIONS, Mutator
from judge.search.meter import Cost, Meter

_RUN_S, _BYTE_S, _DUD_SHARE = 0.0015, 2e-7, 0.1
_UNIT_S = {"block": 2e-9, "line": 2.5e-7}
_TIMING_NOISE = 1.05
_EXPLORING = 0.15  # About this share of the mutations is drawn whatever their record.
_LARGE_BYTES, _LOOSENING_BYTES = 50_000, 5_000_000
_LOOSENING_TRIES, _LOOSENING_QUESTIONS = 60, 4


@record
class Step:
    data: bytes
    cost: Cost

    def standing(self) -> tuple[bool, float]:
        return self.cost.stopped, self.cost.value


@dataclass
class Experience:
    """How often each of the `MUTATIONS` was tried, and how often it helped."""

    tried: Counter[int] = field(default_factory=Counter)
    helped: Counter[int] = field(default_factory=Counter)

    def add(self, other: "Experience") -> None:
        self.tried += other.tried
        self.helped += other.helped

    def weights(self, input_bytes: int) -> list[float]:
        """A large input allows few runs, so they go to the mutations that change much."""
        large = input_bytes > _LARGE_BYTES
        hope = {"one": 0.01, "some": 0.1, "all": 1} if large else {"one": 4, "some": 1, "all": 1}
        priors = [hope[mutation.reach] for mutation in MUTATIONS]
        merits = [
            prior * ((0.4 + self.helped[at]) / (4 + self.tried[at])) ** 2
            for at, prior in enumerate(priors)
        ]
        floor = _EXPLORING * sum(merits) / sum(priors)
        return [merit + floor * prior for merit, prior in zip(merits, priors, strict=True)]


@keyword_record
class Stretch:
    meter: Meter
    description: Description
    start: Step
    experience: Experience
    effort_s: float  # In estimated time, which unlike the clock is the same on every run.
    slack: float  # The share of its cost that a step may give up, to get off a local peak.
    budget: int  # A run is stopped at this much work, which also ends the stretch.
    seconds_left: float


@record
class Climbed:
    best: Step
    last: Step
    experience: Experience
    runs: int


def effort_of(meter: Meter, step: Step) -> float:
    """About how many seconds it takes to make and measure such an input."""
    cost = step.cost
    running_s = cost.value * _UNIT_S[meter.counter.unit] if meter.counter else 3 * cost.cpu_s
    return _RUN_S + len(step.data) * _BYTE_S + running_s


def climb(stretch: Stretch, seed: int, worker: Worker) -> Climbed:
    meter, description, rng = stretch.meter, stretch.description, Random(seed)
    deadline = time.monotonic() + stretch.seconds_left
    trail, row = [stretch.start], read(description, stretch.start.data)
    experience, runs, effort_s = Experience(), 0, 0.0
    mutator = Mutator(description, row, rng)
    weights = stretch.experience.weights(len(stretch.start.data))
    while effort_s < stretch.effort_s and (left_s := deadline - time.monotonic()) > 0:
        (kind,) = rng.choices(range(len(MUTATIONS)), weights)
        experience.tried[kind] += 1
        mutant = mutator.mutate(row, MUTATIONS[kind])
        if mutant is None:
            effort_s += _DUD_SHARE * _RUN_S + len(stretch.start.data) * _BYTE_S
            continue
        data, current = write(description, mutant), trail[-1].cost.value
        allowed_s = max(meter.suspect_s, 2 * trail[-1].cost.cpu_s)
        time_s = min(left_s + 0.5, allowed_s)
        step = Step(data, meter.cost(data, time_s, stretch.budget, worker))
        runs, effort_s = runs + 1, effort_s + effort_of(meter, step)
        needed = 1 - stretch.slack * rng.random() if meter.counter else _TIMING_NOISE
        if step.cost.value >= current * needed or (step.cost.stopped and time_s == allowed_s):
            experience.helped[kind] += step.cost.value > current
            trail.append(step)
            row = mutant
            if step.cost.stopped:
                break
    trail = _valid_part(trail, meter.rules, worker)
    best = max(trail, key=Step.standing)
    if best not in (trail[0], trail[-1]) and not is_valid(best.data, meter.rules, worker):
        best = trail[-1]
    return Climbed(best, trail[-1], experience, runs)


def is_valid(data: bytes, rules: Rules, worker: Worker) -> bool:
    return why_invalid(worker, rules, data) is None


def _valid_part(trail: list[Step], rules: Rules, worker: Worker) -> list[Step]:
    """Up to a step that the validator accepts: the last, or else one found by bisection."""
    good, bad, probe = 0, len(trail), len(trail) - 1
    while bad - good > 1:
        good, bad = (probe, bad) if is_valid(trail[probe].data, rules, worker) else (good, probe)
        probe = (good + bad) // 2
    return trail[: good + 1]


def description_to_climb(
    samples: list[bytes], own: Description | None, rules: Rules, worker: Worker
) -> Description | None:
    """The generator's `own` if it has one, less the traits that the validator does not ask for."""
    if own is None or misfit_in(own, samples[0]):
        account = infer(samples, "generator")
        own = account.description if account else None
    tries = min(_LOOSENING_TRIES, _LOOSENING_BYTES // (1 + 8 * len(samples[0])))
    while own and rules.validators:
        looser = (
            e for e in loosenings(own) if _is_allowed(e, own, samples[0], tries, rules, worker)
        )
        if not (found := next(looser, None)):
            break
        own = found
    return own


def _is_allowed(
    looser: Description, strict: Description, data: bytes, tries: int, rules: Rules, worker: Worker
) -> bool:
    """Whether the validator accepts one of the first few mutants that only `looser` allows."""
    rng, row = Random(0), read(looser, data)
    mutator = Mutator(looser, row, rng)
    mutants = (mutator.mutate(row, rng.choice(MUTATIONS)) for _ in range(tries))
    texts = (write(looser, mutant) for mutant in mutants if mutant)
    new = islice((text for text in texts if misfit_in(strict, text)), _LOOSENING_QUESTIONS)
    return any(is_valid(text, rules, worker) for text in new)
