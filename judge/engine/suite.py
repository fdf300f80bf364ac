"""Judge many solutions on many tests in parallel, with the results that one job would give."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from typing import Protocol

from judge.base.errors import CompileError, JudgeError, Unavailable, UsageError
from judge.engine.judge import Submission, judge_test, unjudged
from judge.engine.scheduler import Lane, run_lanes
from judge.engine.verdicts import with_points
from judge.model.harness import harness_alone, share_an_error
from judge.model.problem import Problem
from judge.model.program import Program
from judge.model.results import Result, Ruling, Verdict
from judge.model.test import Comparison, Test
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

# A time within this fraction of the limit could be on its other side on another run.
CLOSE = 0.15

# Given a solution's results in one group so far, the last a failure: whether to skip the rest.
StopRule = Callable[[list[Result]], bool]


class Memory(Protocol):
    """Of finished work, as in a journal."""

    def attach(self, executor: Executor) -> None: ...

    def recall_results(
        self, submission: Submission, tests: list[Test]
    ) -> dict[int, tuple[Result, bool]]: ...

    def record_result(
        self, result: Result, submission: Submission, test: Test, *, expected: bool
    ) -> None: ...


def stop_rule(problem: Problem, keep_going: bool) -> StopRule | None:
    """At the first failure, unless the rest of the group can still earn points."""
    root = problem.scoring
    return None if keep_going else lambda results: not root or root.is_lost_with(results[-1].test)


def build_key(program: Program, worker: Worker) -> str | None:
    try:
        return worker.build(program).key
    except (CompileError, Unavailable):
        return None


def harness_fault(program: Program, error: CompileError, worker: Worker) -> str | None:
    """If a file that the problem adds to a solution has the same error without the solution."""
    if alone := harness_alone(program, str(error)):
        try:
            worker.build(alone)
        except CompileError as again:
            if share_an_error(alone, str(error), str(again)):
                return f"the problem's own {alone.name} does not compile:\n{error}"
    return None


def _obstacle(program: Program, worker: Worker) -> tuple[Verdict, str] | None:
    try:
        worker.build(program)
    except CompileError as error:
        fault = harness_fault(program, error, worker)
        return (Verdict.JE, fault) if fault else (Verdict.CE, str(error))
    except Unavailable as error:
        return Verdict.SKIP, str(error)
    except UsageError:
        raise
    except (JudgeError, OSError):
        pass  # Judging will meet it again, recover if it can, and report it if not.
    return None


def _failed(result: Result) -> bool:
    return result.verdict.failed


@dataclass
class _Group:
    """One solution on one group."""

    submission: Submission
    results: list[Result] = field(default_factory=list)
    recalled: set[int] = field(default_factory=set)  # What an earlier run had finished.
    settled: int = -1  # The last that was measured again.


def judge_all(
    executor: Executor,
    submissions: Sequence[Submission],
    tests: Sequence[Test],
    stop: StopRule | None = lambda results: True,
    journal: Memory | None = None,
    is_unexpected: Callable[[Result], bool] = lambda result: False,
) -> Iterator[Result]:
    """One result for every submission and test, each as soon as it is final."""
    members: dict[str, list[Test]] = {}
    for test in tests:
        members.setdefault(test.group, []).append(test)
    runnable = []
    obstacles = perform_all(executor, (partial(_obstacle, each.solution) for each in submissions))
    for submission, obstacle in zip(submissions, obstacles, strict=True):
        if obstacle and tests:
            yield unjudged(submission, tests[0], *obstacle)
            yield from (unjudged(submission, test, Verdict.SKIP) for test in tests[1:])
        runnable += [] if obstacle else [submission]
    if journal:
        journal.attach(executor)
    suite = _Suite(executor, stop, journal, is_unexpected)
    # Groups that share tests take turns, so that the later ones find those results there.
    has_twins, groups = any(test.same_as for test in tests), list(members.values())
    for turn in [[group] for group in groups] if has_twins else [groups]:
        yield from suite.judged(runnable, turn)


@dataclass
class _Suite:
    executor: Executor
    stop: StopRule | None
    journal: Memory | None
    is_unexpected: Callable[[Result], bool]
    _too_slow_alone: set[Program] = field(default_factory=set)
    _finished: dict[tuple[Program, str], tuple[Test, Result]] = field(default_factory=dict)

    def judged(self, submissions: list[Submission], turn: list[list[Test]]) -> Iterator[Result]:
        groups: dict[Lane[Test, Result], _Group] = {}
        for submission, tests in product(submissions, turn):
            if tests[0].group in submission.skipped_groups:
                yield from (unjudged(submission, test, Verdict.SKIP) for test in tests)
                continue
            step = partial(judge_test, submission)
            lane = Lane(items=tests, step=step, halts=_failed, runs_ahead=not self.stop)
            lane.arrived = self.journal.recall_results(submission, tests) if self.journal else {}
            for index, test in enumerate(tests):
                if test.same_as and (twin := self._of_twin(submission, test)):
                    lane.arrived[index] = twin, True
            groups[lane] = _Group(submission, recalled=set(lane.arrived))
        while True:
            for lane, result, alone in run_lanes(self.executor, list(groups)):
                yield from self._released(lane, groups[lane], result, alone)
            # Nothing is running now, so a time in doubt can be measured again without company.
            if not (held := next((each for each in groups if each.held), None)):
                return
            self._settle(held, groups[held])

    def _of_twin(self, submission: Submission, test: Test) -> Result | None:
        twin, result = self._finished.get((submission.solution, test.same_as), (None, None))
        if twin is None or result is None or result.verdict is Verdict.JE:
            return None
        result, rules = replace(result, test=test.name, group=test.group), submission.rules.on(test)
        if test.worth == twin.worth:
            return result
        if rules.interactor or not all(isinstance(each, Comparison) for each in rules.checkers):
            return None  # The points may be the checker's.
        points = test.worth and with_points(Ruling(verdict=result.verdict), test.worth)
        return replace(result, score=points.score if points else None)

    def _released(
        self, lane: Lane[Test, Result], group: _Group, result: Result, alone: bool
    ) -> Iterator[Result]:
        index, submission = lane.released, group.submission
        is_new, test = index not in group.recalled, lane.items[index]
        lane.held = is_new and index != group.settled and self._doubts(submission, result, alone)
        if lane.held:
            return
        if self.journal and is_new:
            expected = not (result.verdict.failed and self.is_unexpected(result))
            self.journal.record_result(result, submission, test, expected=expected)
        self._finished[submission.solution, test.same_as or test.name] = test, result
        group.results.append(result)
        yield result
        if result.verdict.failed and self.stop and self.stop(group.results):
            lane.end = index + 1
            yield from (unjudged(submission, each, Verdict.SKIP) for each in lane.items[lane.end :])

    def _doubts(self, submission: Submission, result: Result, alone: bool) -> bool:
        if not result.stopped:
            share = (result.cpu_s or 0) / submission.rules.limits.time_s
            return (
                result.verdict in (Verdict.AC, Verdict.RAN, Verdict.TLE) and abs(share - 1) <= CLOSE
            )
        # Company can double the time of a run that is bound by memory. And without headroom there
        # is no telling how near the end it was.
        is_suspect = self.is_unexpected(result) or (submission.headroom < CLOSE and not alone)
        return is_suspect and submission.solution not in self._too_slow_alone

    def _settle(self, lane: Lane[Test, Result], group: _Group) -> None:
        first, alone = lane.arrived[lane.released]
        lane.held, group.settled = False, lane.released
        if self._doubts(group.submission, first, alone):
            again = perform(self.executor, partial(lane.step, lane.items[lane.released]))
            both_stopped = first.stopped and again.stopped
            if both_stopped:
                self._too_slow_alone.add(group.submission.solution)
            lane.arrived[lane.released] = replace(again, close=not both_stopped), True
