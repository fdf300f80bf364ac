"""Time passing runs again, with the solutions taking turns on each test.

A machine's speed drifts. Rivals that run back to back in one slot, each round in another order,
feel the same drift.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from judge.engine.judge import Submission, judge_test
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.model.timing import Timing, timing_of
from judge.runtime.executor import Executor, perform_all
from judge.runtime.worker import Worker

Turn = tuple[Submission, Test]
Latest = dict[tuple[str, str], Result]  # By solution and test.


def is_repeated(result: Result) -> bool:
    return result.verdict in (Verdict.AC, Verdict.RAN)


def repeat_all(
    executor: Executor,
    submissions: Sequence[Submission],
    tests: Sequence[Test],
    first_round: Sequence[Result],
    rounds: int,
) -> Iterator[Result]:
    """After each further run, the result that replaces the earlier one of its solution and test."""
    standing = {(result.solution, result.test): result for result in first_round}
    for number in range(2, rounds + 1):
        batches = _batches(submissions, tests, standing, number, executor.batch_s)
        for results in perform_all(executor, [partial(_take_turns, each) for each in batches]):
            for result in results:
                key = result.solution, result.test
                standing[key] = _merged(standing[key], result, f"run {number} of {rounds}")
                yield standing[key]


def _batches(
    submissions: Sequence[Submission],
    tests: Sequence[Test],
    standing: Latest,
    shift: int,
    batch_s: float,
) -> Iterator[list[Turn]]:
    batch: list[Turn] = []
    cost_s = 0.0
    for test in tests:
        rivals = [
            each for each in submissions if is_repeated(standing[each.solution.name, test.name])
        ]
        for place in range(len(rivals)):
            submission = rivals[(place + shift - 1) % len(rivals)]
            batch.append((submission, test))
            cost_s += standing[submission.solution.name, test.name].wall_s or 0
        if cost_s >= batch_s:
            yield batch
            batch, cost_s = [], 0.0
    if batch:
        yield batch


def _take_turns(turns: list[Turn], worker: Worker) -> list[Result]:
    return [judge_test(submission, test, worker) for submission, test in turns]


def _merged(so_far: Result, latest: Result, which_run: str) -> Result:
    if latest.verdict.failed:  # A solution that fails one run in five does not pass.
        close = latest.verdict is Verdict.TLE and not latest.stopped
        return replace(latest, message=f"{which_run}: {latest.message}", close=close)
    samples = (*timing_of(so_far).samples_s, latest.cpu_s or 0.0)
    return replace(
        so_far,
        cpu_s=Timing(samples).median_s,
        cpu_samples_s=samples,
        memory_mib=max(so_far.memory_mib or 0, latest.memory_mib or 0) or None,
    )
