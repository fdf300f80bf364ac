"""What an input costs a solution: its work where that can be counted, else its CPU time."""

from collections.abc import Sequence
from dataclasses import field, replace
from functools import partial

from judge.base.errors import CompileError, JudgeError, UsageError
from judge.base.records import record
from judge.engine.judge import Submission, judge_test
from judge.engine.work import SLOWDOWN, Uncountable, WorkCounter, counter_for
from judge.model.events import Listener, Notice
from judge.model.problem import Problem, Rules
from judge.model.program import Limits, Program
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.executor import Executor, perform_all
from judge.runtime.worker import Worker

_REPEATS, _REPEAT_BELOW_S = 3, 0.2
CRASHES = (Verdict.RE, Verdict.MLE)


@record
class Cost:
    work: int | None
    cpu_s: float  # Longer than a normal run's, if work was counted.
    stopped: bool = False  # It was cut short, so both are lower bounds.
    crashed: bool = False  # Or it ran out of memory.
    places: dict[int, int] = field(default_factory=dict, compare=False)  # Where the work was.

    @property
    def value(self) -> float:
        return self.cpu_s if self.work is None else self.work


@record
class Meter:
    solution: Program
    rules: Rules
    counter: WorkCounter | None = None
    note: str = ""  # Why there is no counter, unless the user asked for time.

    @property
    def suspect_s(self) -> float:
        """Counting only slows a run, so one that is measured in less is surely in time."""
        return self.rules.limits.time_s

    @property
    def patience_s(self) -> float:
        """Enough to measure any run that is in time."""
        return self.rules.limits.time_s * (SLOWDOWN if self.counter else 1.3)

    def cost(self, data: bytes, time_s: float, budget: int, worker: Worker) -> Cost:
        """The output is not checked. `budget` is of work."""
        if self.counter is None:
            return self.least_time(data, time_s, worker)
        (work, places), run = self.counter.count(worker, data, self._limits(time_s), budget)
        stopped = run.exceeded in ("cpu", "wall") or work >= budget
        return Cost(work, run.cpu_s, stopped, not (stopped or run.succeeded), places)

    def least_time(self, data: bytes, time_s: float, worker: Worker, runs: int = _REPEATS) -> Cost:
        """Of several runs, since noise only ever adds."""
        rules = replace(self.rules, checkers=()) if self.rules.passes == 1 else self.rules
        times = []
        for _ in range(runs):
            result = replace(self, rules=rules).timed(data, time_s, 0.0, worker)
            times.append(result.cpu_s or 0.0)
            if result.stopped or times[-1] > _REPEAT_BELOW_S:
                break
        return Cost(None, min(times), result.stopped, result.verdict in CRASHES)

    def timed(self, data: bytes, time_s: float, headroom: float, worker: Worker) -> Result:
        """A normal run. There is no reference answer: a brute force would not finish."""
        rules = replace(self.rules, limits=self._limits(time_s), reference=None)
        submission = Submission(solution=self.solution, rules=rules, headroom=headroom)
        result = judge_test(submission, Test(name="input", input=data), worker)
        if result.verdict is Verdict.JE:
            raise JudgeError(result.message)
        return result

    def _limits(self, time_s: float) -> Limits:
        limits = self.rules.limits
        return limits if time_s == limits.time_s else replace(limits, time_s=time_s, wall_s=None)


def meter_for(solution: Program, rules: Rules, by_time: bool, worker: Worker) -> Meter:
    """Raises `CompileError` if the solution does not build."""
    worker.build(solution)
    try:
        return Meter(solution, rules, None if by_time else counter_for(solution, rules, worker))
    except Uncountable as reason:
        return Meter(solution, rules, note=f"{solution.name} is measured by CPU time: {reason}")


def meters_of(
    executor: Executor, programs: Sequence[Program], problem: Problem, by_time: bool, emit: Listener
) -> list[Meter]:
    tasks = (partial(meter_for, each, problem.rules, by_time) for each in programs)
    meters = []
    try:
        for meter in perform_all(executor, tasks):
            meters.append(meter)
            if meter.note:
                emit(Notice("measure", meter.note))
    except CompileError as error:
        raise UsageError(f"{programs[len(meters)].name} does not compile:\n{error}") from None
    return meters
