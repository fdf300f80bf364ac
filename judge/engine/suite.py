"""Judge many solutions on many tests in parallel, with the results that one job would give."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Protocol

from judge.base.errors import CompileError, JudgeError, Unavailable, UsageError
from judge.engine.judge import Submission, judge_test, unjudged
from judge.engine.scheduler import Lane, run_lanes
from judge.model.problem import Problem
from judge.model.program import Program
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

# A time within this fraction of the limit could be on its other side on another run.
CLOSE = 0.15

# Given a solution's results in one group so far, the last a failure: whether to skip the rest.
StopRule = Callable[[list[Result]], bool]


class Memory(Protocol):
    """Of finished work, as in a journal."""

    def recall_results(
        self, submission: Submission, tests: list[Test]
    ) -> dict[int, tuple[Result, bool]]: ...

    def record_result(self, result: Result, *work: object) -> None: ...


def stop_rule(problem: Problem, keep_going: bool) -> StopRule | None:
    """At the first failure, unless the rest of the group can still earn points."""
    root = problem.scoring
    return None if keep_going else lambda results: not root or root.is_lost_with(results[-1].test)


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
    groups: dict[Lane[Test, Result], _Group] = {}
    obstacles = perform_all(executor, (partial(_obstacle, each.solution) for each in submissions))
    for submission, obstacle in zip(submissions, obstacles, strict=True):
        if obstacle and tests:
            yield unjudged(submission, tests[0], *obstacle)
            yield from (unjudged(submission, test, Verdict.SKIP) for test in tests[1:])
        for name, own in () if obstacle else members.items():
            if name in submission.skipped_groups:
                yield from (unjudged(submission, test, Verdict.SKIP) for test in own)
                continue
            lane = Lane(
                items=own, step=partial(judge_test, submission), halts=_failed, runs_ahead=not stop
            )
            lane.arrived = journal.recall_results(submission, own) if journal else {}
            groups[lane] = _Group(submission, recalled=set(lane.arrived))
    too_slow_alone: set[Program] = set()

    def is_doubtful(submission: Submission, result: Result, alone: bool) -> bool:
        if not result.stopped:
            share = (result.cpu_s or 0) / submission.rules.limits.time_s
            return (
                result.verdict in (Verdict.AC, Verdict.RAN, Verdict.TLE) and abs(share - 1) <= CLOSE
            )
        # Company can double the time of a run that is bound by memory. And without headroom there
        # is no telling how near the end it was.
        is_suspect = is_unexpected(result) or (submission.headroom < CLOSE and not alone)
        return is_suspect and submission.solution not in too_slow_alone

    while True:
        for lane, result, alone in run_lanes(executor, list(groups)):
            group, index = groups[lane], lane.released
            is_new = index not in group.recalled
            lane.held = (
                is_new and index != group.settled and is_doubtful(group.submission, result, alone)
            )
            if lane.held:
                continue
            if journal and is_new:
                journal.record_result(result, group.submission, lane.items[index])
            group.results.append(result)
            yield result
            if result.verdict.failed and stop and stop(group.results):
                lane.end = index + 1
                yield from (
                    unjudged(group.submission, t, Verdict.SKIP) for t in lane.items[lane.end :]
                )
        # Nothing is running now, so a time in doubt can be measured again without company.
        if not (held := next((each for each in groups if each.held), None)):
            return
        group, (first, alone) = groups[held], held.arrived[held.released]
        held.held, group.settled = False, held.released
        if is_doubtful(group.submission, first, alone):
            again = perform(executor, partial(held.step, held.items[held.released]))
            if first.stopped and again.stopped:
                too_slow_alone.add(group.submission.solution)
            held.arrived[held.released] = (
                replace(again, close=not (first.stopped and again.stopped)),
                True,
            )
