"""Judge many solutions on many tests in parallel, with the results that one job would give."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

from judge.base.errors import CompileError, JudgeError, Unavailable, UsageError
from judge.engine.judge import Trial, judge_test, unjudged
from judge.model.problem import Problem, Program, Test
from judge.model.results import Result, Verdict
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

if TYPE_CHECKING:
    from judge.engine.journal import Journal

# A time within this fraction of the limit could be on its other side on another run.
CLOSE = 0.15
# Given a solution's results in one group so far, the last a failure: whether to skip the rest.
StopRule = Callable[[list[Result]], bool]


def at_first_failure(results: list[Result]) -> bool:
    return True


def never(results: list[Result]) -> bool:
    return False


def stop_rule(problem: Problem, keep_going: bool) -> StopRule:
    """At the first failure, unless the rest of the group can still earn points."""
    if keep_going or not problem.scoring:
        return never if keep_going else at_first_failure
    from judge.verify.scores import rest_is_worthless

    return partial(rest_is_worthless, problem.scoring)


@dataclass(eq=False)
class _Lane:
    """One solution on one group. Its results are released in the order of the tests."""

    trial: Trial
    tests: list[Test]
    waiting: deque[int]
    arrived: dict[int, tuple[Result, bool]] = field(default_factory=dict)  # Whether it ran alone.
    released: list[Result] = field(default_factory=list)
    recalled: set[int] = field(default_factory=set)  # Those that an earlier run had finished.
    running: int = 0
    batch_size: int = 1
    in_doubt: bool = False  # The next result must be measured again first.

    @property
    def finished(self) -> bool:
        return len(self.released) == len(self.tests)


@dataclass
class _Batch:
    lane: _Lane
    indices: list[int]
    alone: bool
    started: float = field(default_factory=time.monotonic)


def _judge_batch(trial: Trial, tests: list[Test], budget_s: float, worker: Worker) -> list[Result]:
    """Stops early at a failure, or when the tests turn out slower than the batch was cut for."""
    deadline = time.monotonic() + budget_s
    results = []
    for test in tests:
        results.append(judge_test(worker, trial, test))
        if results[-1].verdict.failed or time.monotonic() > deadline:
            break
    return results


def _obstacle(program: Program, worker: Worker) -> tuple[Verdict, str] | None:
    try:
        worker.build(program)
    except CompileError as error:
        return Verdict.CE, str(error)
    except Unavailable as error:
        return Verdict.SKIP, str(error)
    except UsageError:
        raise
    except (JudgeError, OSError):
        pass  # Judging will meet it again, recover if it can, and report it if not.
    return None


def judge_all(
    executor: Executor,
    trials: Sequence[Trial],
    tests: Sequence[Test],
    stop: StopRule = at_first_failure,
    journal: "Journal | None" = None,
    is_unexpected: Callable[[Result], bool] = lambda result: False,
) -> Iterator[Result]:
    """One result for every trial and test, each as soon as it is final."""
    groups: dict[str, list[Test]] = {}
    for test in tests:
        groups.setdefault(test.group, []).append(test)
    lanes = []
    obstacles = perform_all(executor, (partial(_obstacle, trial.solution) for trial in trials))
    for trial, obstacle in zip(trials, obstacles, strict=True):
        if obstacle is None:
            for group, members in groups.items():
                if group in trial.skipped_groups:
                    yield from (unjudged(trial, test, Verdict.SKIP) for test in members)
                else:
                    lanes.append(_Lane(trial, members, deque(range(len(members)))))
        elif tests:
            yield unjudged(trial, tests[0], *obstacle)
            yield from (unjudged(trial, test, Verdict.SKIP) for test in tests[1:])
    yield from _Schedule(executor, lanes, stop, journal, is_unexpected).results()


class _Schedule:
    def __init__(
        self,
        executor: Executor,
        lanes: list[_Lane],
        stop: StopRule,
        journal: "Journal | None",
        is_unexpected: Callable[[Result], bool],
    ) -> None:
        self._executor, self._lanes, self._stop, self._journal = executor, lanes, stop, journal
        self._is_unexpected = is_unexpected
        self._batches: dict[Future[list[Result]], _Batch] = {}
        self._too_slow_alone: set[Program] = set()

    def results(self) -> Iterator[Result]:
        for lane in self._lanes if self._journal else ():
            yield from self._recall(lane)
        while lanes := [lane for lane in self._lanes if not lane.finished]:
            self._lanes = lanes
            while len(self._batches) < self._executor.slots and self._dispatch():
                pass
            if self._batches:
                for future in wait(self._batches, return_when=FIRST_COMPLETED).done:
                    yield from self._collect(self._batches.pop(future), future.result())
            else:
                yield from self._measure_again(self._lanes[0])

    def _recall(self, lane: _Lane) -> Iterator[Result]:
        assert self._journal
        for index, test in enumerate(lane.tests):
            self._journal.begin(lane.trial, test)
            if result := self._journal.recall_result(lane.trial, test):
                lane.arrived[index] = result, True
                lane.recalled.add(index)
        lane.waiting = deque(index for index in lane.waiting if index not in lane.recalled)
        yield from self._release(lane)

    def _dispatch(self) -> bool:
        # An idle lane first: running ahead within a lane is wasted if an earlier test fails.
        goes_on = self._stop is never
        ready = (lane for lane in self._lanes if lane.waiting and (goes_on or not lane.in_doubt))
        lane = min(ready, key=lambda each: each.running, default=None)
        if lane is None:
            return False
        size = min(lane.batch_size, -(-len(lane.waiting) // self._executor.slots))
        indices = [lane.waiting.popleft() for _ in range(size)]
        tests = [lane.tests[index] for index in indices]
        for other in self._batches.values():
            other.alone = False
        batch = _Batch(lane, indices, alone=not self._batches)
        task = partial(_judge_batch, lane.trial, tests, 4 * self._executor.batch_s)
        self._batches[self._executor.submit(task)] = batch
        lane.running += 1
        return True

    def _collect(self, batch: _Batch, results: list[Result]) -> Iterator[Result]:
        lane = batch.lane
        lane.running -= 1
        each_s = (time.monotonic() - batch.started) / len(results)
        lane.batch_size = max(1, min(int(self._executor.batch_s / each_s), 4 * len(results)))
        lane.waiting.extendleft(reversed(batch.indices[len(results) :]))
        for index, result in zip(batch.indices, results, strict=False):
            lane.arrived[index] = result, batch.alone
        yield from self._release(lane)

    def _release(self, lane: _Lane) -> Iterator[Result]:
        while not lane.finished and len(lane.released) in lane.arrived:
            index = len(lane.released)
            is_new = index not in lane.recalled
            lane.in_doubt = is_new and self._is_doubtful(lane.trial, *lane.arrived[index])
            if lane.in_doubt:
                return
            yield from self._settle(lane, lane.arrived.pop(index)[0])

    def _settle(self, lane: _Lane, result: Result) -> Iterator[Result]:
        if self._journal and len(lane.released) not in lane.recalled:
            self._journal.record_result(result, lane.trial, lane.tests[len(lane.released)])
        lane.released.append(result)
        yield result
        if result.verdict.failed and self._stop(lane.released):
            lane.waiting.clear()
            for test in lane.tests[len(lane.released) :]:
                lane.released.append(unjudged(lane.trial, test, Verdict.SKIP))
                yield lane.released[-1]

    def _is_doubtful(self, trial: Trial, result: Result, alone: bool) -> bool:
        if not result.stopped:
            return _is_close(trial, result)
        if trial.solution in self._too_slow_alone:
            return False
        # Company can double the time of a run that is bound by memory. And without headroom there
        # is no telling how near the end it was.
        return self._is_unexpected(result) or (trial.headroom < CLOSE and not alone)

    def _measure_again(self, lane: _Lane) -> Iterator[Result]:
        """Only called when nothing is running, and every lane left is in doubt."""
        index = len(lane.released)
        first, alone = lane.arrived.pop(index)
        lane.in_doubt, result = False, first
        if self._is_doubtful(lane.trial, first, alone):
            task = partial(_judge_batch, lane.trial, [lane.tests[index]], 0.0)
            result = perform(self._executor, task)[0]
            if first.stopped and result.stopped:
                self._too_slow_alone.add(lane.trial.solution)
            else:
                result = replace(result, close=True)
        yield from self._settle(lane, result)
        yield from self._release(lane)


def _is_close(trial: Trial, result: Result) -> bool:
    timed = result.verdict in (Verdict.AC, Verdict.RAN, Verdict.TLE)
    return timed and abs((result.cpu_s or 0) / trial.rules.limits.time_s - 1) <= CLOSE
