"""The course of a hunt: search where runs are cheap, and take what promises most up a ladder.

Each rung has a share of the time, and keeps searching on its own: the best setting at one size can
be harmless at the next. Only a validated input of full size, timed with nothing else running, is a
result.
"""

import re
import time
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from judge.base.text import source_text
from judge.engine.suite import CLOSE
from judge.engine.work import UNLIMITED
from judge.inputs.description.resizing import extent
from judge.inputs.recipes.program import script_of
from judge.inputs.recipes.rules import Recipe, entries
from judge.inputs.sources import Source
from judge.model import events
from judge.model.events import Listener
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker
from judge.search.hunt.breeding import known_attacks, mutant, openings
from judge.search.hunt.explanation import growth_of, hottest_line
from judge.search.hunt.ladder import level_at, ratios_below
from judge.search.hunt.rung import Rung
from judge.search.hunt.samples import Start
from judge.search.hunt.standing import Standing, rank_of, seconds_of
from judge.search.hunt.trials import Candidate, Draw, Find, Level, Outcome, cost_of, trials
from judge.search.hunt.variants import variants_of
from judge.search.meter import CRASHES, Meter

_CHEAP_VALUES, _CHEAP_WORK = 8000, {"block": 2e6, "line": 2e4}
_BATCH_S = 0.008  # What a cheap run is taken to cost.
_URGENT, _WORTHY = 4.0, 1.4  # Claims to go up a rung: at once, or in turn.
_OPENINGS = 40  # So many tries are blind, before any is bred.
_GLANCE_S = 1.5


@dataclass(kw_only=True)
class Hunt:
    executor: Executor
    meter: Meter
    start: Start
    standing: Standing
    seed: int
    ends_at: float  # On the monotonic clock.
    target: int | None = None  # Of work, at which to stop.
    emit: Listener

    def __post_init__(self) -> None:
        start, self._rng, self._started = self.start, Random(self.seed), time.monotonic()
        description = start.account.description if start.account else None
        self._slots = script_of(description, Recipe()).slots if description else ()
        self._values = extent(description)[1] if description else len(start.data) // 5 + 1
        self._top = Level(
            description=description,
            is_counted=bool(self.target) or self._values <= _CHEAP_VALUES,
            time_s=self.meter.rules.limits.time_s,
            is_stated=start.is_stated,
        )
        self._rungs: list[Rung] = []  # From the smallest.
        self._running: dict[Future[list[Outcome]], tuple[Rung, float, float]] = {}

    def run(self, sources: Sequence[Source]) -> None:
        standing, start = self.standing, self.start
        standing.start, standing.faults = start, dict(start.faults)
        cost = perform(self.executor, partial(cost_of, start.data, self.meter, self._top))
        first = Find(candidate=start.candidate, cost=cost, data=start.data)
        standing.generated = standing.at_full_size = 1
        self._consider(first)
        if not self._is_over:
            self._set_up(first, sources)
        while not self._is_over and (self._submit() or self._running):
            if len(self._running) >= self.executor.slots or not self._submit():
                self._collect(wait(self._running, return_when=FIRST_COMPLETED).done)
        self._collect(wait(self._running).done)
        self._conclude()

    @property
    def _is_over(self) -> bool:
        """A TLE that ran past the headroom is no accident. A crash may be, of an invalid input."""
        best = self.standing.best
        result = best.result if best else None
        is_vouched = self.start.is_stated or self.meter.rules.validators
        if best and result and result.verdict in CRASHES and (is_vouched or not best.is_recipe):
            return True
        reached = best and self.target and (best.cost.work or 0) >= self.target
        return bool(reached or (result and result.stopped) or time.monotonic() >= self.ends_at)

    def _set_up(self, first: Find, sources: Sequence[Source]) -> None:
        top, meter, rng = self._top, self.meter, self._rng
        plain = Recipe() if top.description else first.candidate
        is_sized = top.description or self.start.source.sizes
        ratios = ratios_below(top, self._values, first.cost, meter) if is_sized else []
        tasks = (partial(level_at, ratio, top, plain, meter) for ratio in ratios)
        for level, usual in (*filter(None, perform_all(self.executor, tasks)), (top, first.cost)):
            share = 1.5 if level is top else 1
            blind = openings(self._slots, Random(rng.random()))
            self._rungs.append(Rung(level=level, usual=usual, share=share, openings=blind))
        lowest, highest = self._rungs[0], self._rungs[-1]
        highest.enter(first)
        for rung in self._rungs:
            rung.tried.add(first.candidate if rung is highest else Recipe())
        runtime, text = perform(self.executor, partial(_victim, meter))
        for name, entry in entries().items():
            if not entry.RUNTIMES or runtime in entry.RUNTIMES:
                attacks = list(known_attacks(self._slots, name))
                is_likely = bool(re.search(entry.CLUE, text))
                highest.waiting += attacks[:1] * is_likely
                highest.spare += attacks if is_likely else attacks[:1]
                lowest.waiting += attacks * (lowest is not highest)
        for source in sources:
            for variant in (
                variants_of(source, rng)
                if self.start.source.name != source.name or source.free
                else ()
            ):
                rung = lowest if variant.is_large else highest
                rung.waiting.append(Draw(variant, rng.randrange(1, 10**6)))

    def _submit(self) -> bool:
        """One more task, for the rung that is most behind. False if nothing new is left to try."""
        if len(self._running) >= self.executor.slots:
            return True
        for rung in sorted(self._rungs, key=self._precedence):
            if batch := self._batch(rung):
                left_s, expected_s = (
                    self.ends_at - time.monotonic(),
                    rung.spent_s / (rung.tasks or 1),
                )
                task = partial(trials, self.meter, rung.level, dict(rung.bar), batch, left_s)
                self._running[self.executor.submit(task)] = rung, time.monotonic(), expected_s
                rung.spent_s, rung.tasks = rung.spent_s + expected_s, rung.tasks + 1
                return True
        return False

    def _below(self, rung: Rung) -> Rung | None:
        at = self._rungs.index(rung)
        return self._rungs[at - 1] if at else None

    def _precedence(self, rung: Rung) -> float:
        hope = (below := self._below(rung)) and below.most_promising()
        head_start = 0.3 * self._rungs.index(rung)  # The lower ones have news to bring first.
        return rung.spent_s / rung.share / (3 if hope and hope[0] > _URGENT else 1) + head_start * (
            not hope or hope[0] <= _URGENT
        )

    def _batch(self, rung: Rung) -> list[Candidate]:
        counter, batch = self.meter.counter, list[Candidate]()
        is_cheap = counter and rung.usual.work and rung.usual.work < _CHEAP_WORK[counter.unit]
        wanted = (
            round(self.executor.batch_s / _BATCH_S) if is_cheap and not self._below(rung) else 1
        )
        for _ in range(50 * wanted):
            if len(batch) < wanted and (each := self._next(rung)) and each not in rung.tried:
                rung.tried.add(each)
                batch.append(each)
        return batch

    def _next(self, rung: Rung) -> Candidate | None:
        rng, below = self._rng, self._below(rung)
        claim, hope = (below.most_promising() if below else None) or (0, None)
        chance = 0.9 if claim > _URGENT else 0.5 if claim > _WORTHY else 0.15 * (not rung.waiting)
        if hope and rng.random() < chance:
            hope.is_promoted, rung.gains_below[hope.find.candidate] = True, hope.gain
            return hope.find.candidate
        if rung.waiting and (rung.tasks % 4 < 3 or not below):
            return rung.waiting.popleft()
        if rung.spare and rng.random() < 0.3:
            return rung.spare.popleft()
        parent = rung.parent(rng)
        is_blind = rng.random() < (0.9 if len(rung.tried) < _OPENINGS else 0.25)
        is_stale = isinstance(parent, Draw) and not parent.variant.base.free and rng.random() < 0.9
        if rung.level.description and (is_blind or is_stale or parent is None):
            return next(rung.openings)
        if isinstance(parent, Recipe):
            mate = rung.parent(rng)
            return mutant(parent, mate if isinstance(mate, Recipe) else parent, self._slots, rng)
        return parent and Draw(parent.variant.neighbour(rng), rng.randrange(1, 10**6))

    def _collect(self, done: set[Future[list[Outcome]]]) -> None:
        standing, finds = self.standing, []
        for future in [each for each in self._running if each in done]:
            rung, since, expected_s = self._running.pop(future)
            rung.spent_s += time.monotonic() - since - expected_s
            for candidate, find, runs, fault in future.result():
                if isinstance(candidate, Recipe):
                    standing.from_recipes += runs
                    standing.rejected += bool(fault and runs)
                elif fault and not candidate.variant.settings and rung.level.ratio == 1:
                    standing.faults.setdefault(candidate.variant.base.name, fault)
                standing.generated += runs * isinstance(candidate, Draw)
                standing.at_full_size += runs * (rung.level.ratio == 1)
                if find:
                    rung.enter(replace(find, data=b""))
                    finds += [find] * (rung.level.ratio == 1)
            self._report(f"at {rung.level.ratio:.2%} of full size".replace("100.00% of ", ""))
        for find in finds:
            self._consider(find)

    def _consider(self, find: Find) -> None:
        best = self.standing.best
        if best and best.result and best.result.stopped:
            return
        if find.cost.stopped or (find.cost.crashed and not (best and rank_of(best)[0])):
            wait(self._running)
            find = self._timed(find)
        self.standing.enter(find)
        self._report("searching")

    def _timed(self, find: Find) -> Find:
        if find.result:
            return find
        self._report("timing an input alone")
        result = perform(
            self.executor, partial(self.meter.timed, find.data, self._top.time_s, CLOSE)
        )
        cost = find.cost
        if cost.work is None:
            cost = replace(cost, cpu_s=result.cpu_s or 0, stopped=result.stopped)
        return replace(find, result=result, cost=cost)

    def _conclude(self) -> None:
        standing, meter = self.standing, self.meter
        for role in ("best", "baseline"):
            find = getattr(standing, role)
            standing.update(find, self._timed(find))
        self._report("explaining")
        best, baseline = standing.best, standing.baseline
        assert best and baseline
        finds = [best, baseline][: 1 + (best is not baseline)] if meter.counter else []
        recipe = best.candidate if isinstance(best.candidate, Recipe) else None
        growth = recipe and self.executor.submit(partial(growth_of, recipe, self._top, meter))
        counted = perform_all(self.executor, (partial(_counted, each, meter) for each in finds))
        for old, new in zip(finds, counted, strict=True):
            if old.cost.work is not None and not new.cost.stopped:
                standing.repeats &= old.cost.work == new.cost.work
            if old.cost.work is None:
                standing.update(old, new)
        assert standing.best
        standing.growth = growth.result() if growth else None
        gain = standing.gain
        is_hidden = gain and gain[1] == "cpu_s" and not standing.best.cost.stopped
        if not (is_hidden or (standing.growth and standing.growth.measure == "cpu_s")):
            standing.hottest = perform(
                self.executor, partial(hottest_line, standing.best.cost, meter)
            )
        self._report("done")

    def _report(self, stage: str) -> None:
        standing = self.standing
        standing.seconds, gain = time.monotonic() - self._started, standing.gain
        self.emit(
            events.Hunting(
                stage=stage,
                evaluations=standing.generated + standing.from_recipes,
                seconds=standing.seconds,
                best=standing.summary(standing.best),
                gain=gain[0] if gain else None,
            )
        )


def _counted(find: Find, meter: Meter, worker: Worker) -> Find:
    """A TLE only for as long as it takes to see where the work is."""
    is_late = rank_of(find)[0] == 2 or find.cost.stopped
    time_s = min(meter.patience_s, 2 + 4 * (seconds_of(find) or 0))
    time_s = min(meter.suspect_s, _GLANCE_S) if is_late else time_s
    return replace(find, cost=meter.cost(find.data, time_s, UNLIMITED, worker))


def _victim(meter: Meter, worker: Worker) -> tuple[str, str]:
    """The solution's runtime, as the catalogue names it, and its source."""
    built = worker.build(meter.solution)
    program = built.base.argv[0].rpartition("/")[2]
    runtime = next((each for each in ("pypy", "java") if program.startswith(each)), None)
    text = source_text(built.main) if built.language.compile and built.main.is_file() else ""
    return runtime or built.language.imports, text
