"""Run rounds in parallel until one fails. The earliest failure wins, with any number of jobs."""

import heapq
import time
import zlib
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from functools import partial

from judge.base.errors import JudgeError, UsageError
from judge.base.records import keyword_record
from judge.engine.judge import Trial
from judge.inputs.sources import Recipe, Source, make
from judge.kit import Random
from judge.model.results import Verdict
from judge.runtime.executor import Executor
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input, tidy

SMALL = 10  # Most rounds stay at about this size: they are quick, and find most bugs.
_WATCHED = 100  # The first rounds, whose inputs are compared.
_DRAWS = 24
_LARGEST = 10**7


@keyword_record
class Plan:
    """Fixes the input of every round. Round i has the seed `seed + i`."""

    trial: Trial
    sources: tuple[Source, ...]
    seed: int
    largest: int = _LARGEST

    def source(self, index: int) -> Source:
        return self.sources[index % len(self.sources)]

    def size(self, index: int) -> int:
        """Tiny at first. Later, one round in about s/10 is of size s or more."""
        turn = index // len(self.sources)
        if turn < 4 * SMALL:
            return 2 + turn // 4
        tail = SMALL / (1 - Random(self.seed + index + 2**63).real()) ** 1.1
        return min(int(tail), turn**2 // SMALL, self.largest)


def input_of(plan: Plan, index: int, worker: Worker) -> tuple[Recipe, bytes]:
    source, rules, size = plan.source(index), plan.trial.rules, plan.size(index)
    for draws_left in reversed(range(_DRAWS if source.free else 1)):
        recipe = source.recipe(plan.seed + index, size)
        try:
            return recipe, tidy(make(recipe, rules.tool_limits, worker), rules)
        except UsageError:  # The parameters that were drawn may not go together.
            if not draws_left:
                raise
        size += 1 if draws_left > _DRAWS - 4 else size
    raise AssertionError


@keyword_record
class Stop:
    """A round that did not pass: it has a case, unless the generator failed."""

    index: int
    recipe: Recipe | None = None
    case: Case | None = None
    error: Exception | None = None
    outgrown: bool = False  # The reference was too slow for a size that the judge chose.


@dataclass(kw_only=True)
class _Batch:
    passed: int = 0
    unchecked: int = 0
    checksums: list[int] = field(default_factory=list)
    seconds: float = 0.0
    stop: Stop | None = None


def _play(plan: Plan, rounds: range, budget_s: float, worker: Worker) -> _Batch:
    batch, started = _Batch(), time.monotonic()
    for index in rounds:
        try:
            recipe, data = worker.recovering(partial(input_of, plan, index, worker))
        except JudgeError as error:
            batch.stop = Stop(index=index, error=error)
            break
        grown = plan.source(index).is_resizable and plan.size(index) > SMALL + 1
        patience = max(2 * plan.trial.rules.limits.time_s, 1) if grown else None
        case = judge_input(plan.trial, data, worker, reference_s=patience)
        if case.result.verdict.failed:
            outgrown = grown and case.reference_timed_out
            batch.stop = Stop(index=index, recipe=recipe, case=case, outgrown=outgrown)
            break
        batch.passed += 1
        batch.unchecked += case.result.verdict is Verdict.RAN
        if index < _WATCHED:
            batch.checksums.append(zlib.crc32(data))
        if time.monotonic() - started > budget_s:
            break
    batch.seconds = time.monotonic() - started
    return batch


@dataclass(kw_only=True)
class Tally:
    """Counts only rounds with no gap before them."""

    passed: int = 0
    unchecked: int = 0  # Of those passed: there was nothing to check the output against.
    checksums: list[int] = field(default_factory=list)

    @property
    def is_watched_out(self) -> bool:
        return self.passed >= _WATCHED


def play(
    executor: Executor,
    plan: Plan,
    tally: Tally,
    *,
    rounds: int | None,
    deadline: float | None,
    on_progress: Callable[[], None],
) -> Stop | None:
    """Goes on from round `tally.passed`, to round `rounds` or the monotonic time `deadline`."""
    end = 2**62 if rounds is None else rounds
    waiting = [(tally.passed, end)]
    running: dict[Future[_Batch], range] = {}
    arrived: dict[int, _Batch] = {}
    size = 1
    try:
        while True:
            # Once time is up, only the gaps before finished rounds are filled.
            is_late = deadline is not None and time.monotonic() > deadline
            horizon = max(arrived, default=0) if is_late else end
            while waiting and waiting[0][0] < horizon and len(running) <= executor.slots:
                first, stop = heapq.heappop(waiting)
                if taken := range(first, min(first + size, stop, end)):
                    task = partial(_play, plan, taken, 4 * executor.batch_s)
                    running[executor.submit(task)] = taken
                    heapq.heappush(waiting, (taken.stop, stop))
            if not running:
                return None
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                taken, batch = running.pop(future), future.result()
                arrived[taken.start] = batch
                if batch.stop:
                    end = min(end, batch.stop.index)
                else:
                    heapq.heappush(waiting, (taken.start + batch.passed, taken.stop))
                    fitting = int(executor.batch_s * batch.passed / max(batch.seconds, 1e-6))
                    size = max(1, min(fitting, 4 * size))
            while next_batch := arrived.pop(tally.passed, None):
                tally.passed += next_batch.passed
                tally.unchecked += next_batch.unchecked
                tally.checksums += next_batch.checksums
                if next_batch.stop:
                    return next_batch.stop
            on_progress()
    finally:
        for future in running:
            future.cancel()


def capped(plan: Plan, stop: Stop) -> Plan:
    """With sizes kept well below the one that the reference could not handle."""
    return replace(plan, largest=max(SMALL, plan.size(stop.index) // 4))
