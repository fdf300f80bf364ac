"""The task that a hunt repeats: build an input at one size, measure it, and validate a record."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from judge.base.errors import JudgeError
from judge.base.records import keyword_record
from judge.engine.checkers.validator import why_invalid
from judge.engine.work import UNLIMITED
from judge.inputs.description.reading import misfit_in
from judge.inputs.description.syntax import Description
from judge.inputs.generators import generate_or_fault
from judge.inputs.recipes.program import NoRoom, script_of
from judge.inputs.recipes.rules import Recipe
from judge.inputs.sizes import by_parameters
from judge.model.problem import Rules
from judge.model.results import Result
from judge.runtime.worker import Worker
from judge.search.hunt.variants import Variant
from judge.search.meter import Cost, Meter

Measure = int | str  # "work", "time", or a place in the program.
Bar = dict[Measure, float]  # What it takes to set a record.


class Draw(NamedTuple):
    """What a generator gives."""

    variant: Variant
    seed: int


Candidate = Recipe | Draw


@keyword_record
class Level:
    """One size at which candidates are tried."""

    ratio: float = 1.0  # Of the full size.
    description: Description | None = None  # At this size.
    is_counted: bool = True  # Else runs are only timed.
    time_s: float  # A run is stopped here, or at the budget of work.
    budget: int = UNLIMITED
    is_validated: bool = True  # A validator may know only the full size.
    is_stated: bool = False  # The description's bounds hold even if the validator allows more.


@keyword_record
class Find:
    candidate: Candidate
    cost: Cost
    data: bytes = b""  # Only at full size.
    result: Result | None = None  # Of a normal timed run, once there was one.

    @property
    def is_recipe(self) -> bool:
        return isinstance(self.candidate, Recipe)

    @property
    def measures(self) -> Bar:
        cost = self.cost
        work: Bar = {} if cost.work is None else {"work": cost.work}
        return work | {"time": cost.cpu_s} | dict[Measure, float](cost.places.items())


class Outcome(NamedTuple):
    candidate: Candidate
    find: Find | None = None  # If it is valid, and may set a record.
    runs: int = 0
    fault: JudgeError | None = None  # Why there was no valid input.


def input_of(
    candidate: Candidate, level: Level, rules: Rules, worker: Worker
) -> bytes | JudgeError:
    if isinstance(candidate, Recipe):
        assert level.description
        try:
            return script_of(level.description, candidate).build()
        except NoRoom as cause:
            return JudgeError(f"the recipe leaves no room: {cause}")
    source = candidate.variant.source
    if level.ratio < 1 and (sizing := by_parameters(source)):
        call = sizing.call(max(1, round(sizing.maximum * level.ratio)), candidate.seed)
        return generate_or_fault(call, rules.tool_limits, worker)
    return generate_or_fault(source.call(candidate.seed), rules.tool_limits, worker)


def fault_in(
    data: bytes, candidate: Candidate, level: Level, rules: Rules, worker: Worker
) -> JudgeError | None:
    objection: object = why_invalid(worker, rules, data) if level.is_validated else None
    if isinstance(candidate, Draw):
        maker = f"the generator {candidate.variant.source.name}"
    else:
        maker = "a recipe"
        if level.ratio == 1 and level.description and (level.is_stated or not rules.validators):
            objection = objection or misfit_in(level.description, data)
    return JudgeError(f"{maker} made an invalid input: {objection}") if objection else None


def cost_of(data: bytes, meter: Meter, level: Level, worker: Worker) -> Cost:
    if not (level.is_counted and meter.counter):
        return meter.least_time(data, level.time_s, worker, runs=1)
    cost = meter.cost(data, level.time_s, level.budget, worker)
    if level.ratio == 1 and cost.stopped:  # Perhaps only because counting slowed it.
        timed = meter.least_time(data, level.time_s, worker, runs=1)
        if not timed.stopped:
            cost = meter.cost(data, meter.patience_s, UNLIMITED, worker)
            return replace(cost, stopped=False)
    return cost


def _sets_record(find: Find, bar: Bar) -> bool:
    is_out = find.cost.stopped or find.cost.crashed
    return is_out or any(value >= bar.get(key, 0) for key, value in find.measures.items())


def trial(meter: Meter, level: Level, bar: Bar, candidate: Candidate, worker: Worker) -> Outcome:
    data = input_of(candidate, level, meter.rules, worker)
    if not isinstance(data, bytes):
        return Outcome(candidate, fault=data)
    find, runs = Find(candidate=candidate, cost=cost_of(data, meter, level, worker)), 1
    if find.cost.work is None and not find.cost.stopped and bar and _sets_record(find, bar):
        again = cost_of(data, meter, level, worker)  # Noise only ever adds.
        find = replace(find, cost=min(find.cost, again, key=lambda cost: cost.cpu_s))
    if isinstance(candidate, Recipe) and not _sets_record(find, bar):
        return Outcome(candidate, runs=runs)
    if fault := fault_in(data, candidate, level, meter.rules, worker):
        return Outcome(candidate, runs=runs, fault=fault)
    if level.ratio == 1:
        return Outcome(candidate, replace(find, data=data), runs)
    is_leap = (find.cost.work or 0) > 1.1 * bar.get("work", UNLIMITED)
    if isinstance(candidate, Recipe) and is_leap:
        runs += len(candidate.rules)
        find = _plainer(find, candidate, meter, level, worker)
    return Outcome(candidate, find, runs)


def _plainer(find: Find, recipe: Recipe, meter: Meter, level: Level, worker: Worker) -> Find:
    """Without the rules that do not matter, a recipe says what the weakness is."""
    needed = 0.97 * find.cost.value
    for dropped in recipe.rules:
        shorter = recipe._replace(rules=tuple(each for each in recipe.rules if each != dropped))
        data = input_of(shorter, level, meter.rules, worker)
        if not isinstance(data, bytes):
            continue
        cost = cost_of(data, meter, level, worker)
        if cost.value >= needed and not fault_in(data, shorter, level, meter.rules, worker):
            recipe, find = shorter, Find(candidate=shorter, cost=cost)
    return find


def trials(
    meter: Meter,
    level: Level,
    bar: Bar,
    candidates: Sequence[Candidate],
    seconds: float,
    worker: Worker,
) -> list[Outcome]:
    """One after the other, until the time is up or one of them has to be looked at."""
    deadline, outcomes = time.monotonic() + seconds, []
    for candidate in candidates:
        outcomes.append(trial(meter, level, bar, candidate, worker))
        find = outcomes[-1].find
        if time.monotonic() > deadline or (find and find.cost.stopped):
            break
    return outcomes
