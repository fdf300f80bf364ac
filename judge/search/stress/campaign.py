"""From a solution and its sources to a confirmed failure, blaming the right program on the way."""

import math
import shlex
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from judge.base.blobs import abridged, read_all
from judge.base.errors import JudgeError, UsageError
from judge.base.units import counted
from judge.engine.checkers.checker import check_output
from judge.engine.judge import Submission, judge_test
from judge.engine.scheduler import Lane, run_lanes
from judge.engine.testdata import as_given
from judge.inputs.sources import LEAN, SMALL
from judge.model import events
from judge.model.events import Listener, Notice
from judge.model.problem import Rules
from judge.model.reports.search import Twist
from judge.model.results import Verdict
from judge.model.test import Described, Test
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input, objection_to
from judge.search.stress.confirmation import confirmed
from judge.search.stress.reduction import Failure
from judge.search.stress.rounds import WATCHED, Origin, Plan, Round, play, stops
from judge.search.stress.twists import with_sanitizers

_PROGRESS_S = 0.05
_HOPELESS = 200  # Rounds, all set aside.


@dataclass(kw_only=True)
class Campaign:
    """Filled in as it goes, so that an interrupted one still has something to show."""

    plan: Plan
    emit: Listener
    passed: int = 0  # Rounds, with no gap before them.
    unchecked: int = 0
    twisted: Counter[Twist] = field(default_factory=Counter)  # Of those that tested something.
    set_aside: int = 0  # Among those passed over.
    objection: Round | None = None  # The first of them.
    size_cap: int | None = None
    saved_passed: int = 0
    failure: Failure | None = None
    seconds: float = 0.0
    _checksums: list[int] = field(default_factory=list)
    _crashes_on_small: bool = False

    @property
    def rounds(self) -> int:
        return self.passed + bool(self.failure and self.failure.origin)

    def try_saved(self, executor: Executor, tests: Sequence[Test]) -> None:
        cold = replace(self.plan.submission, warm=False)
        for test in tests:
            self.failure = failure_on_file(executor, cold, test)
            if self.failure:
                return
            self.saved_passed += 1

    @property
    def tested_nothing(self) -> bool:
        return self.set_aside == self.rounds > 0

    def search(self, executor: Executor, rounds: int | None, seconds: float | None) -> None:
        started = shown = time.monotonic()
        while self.failure is None:
            indices, stop = range(self.passed, rounds or 2**62), None
            lane = Lane(items=indices, step=partial(play, self.plan), halts=stops)
            played = run_lanes(executor, [lane], spare=1, deadline=started + (seconds or math.inf))
            for _, outcome, _ in played:
                self.seconds = time.monotonic() - started
                if stops(outcome):
                    stop, lane.end = outcome, 0
                    continue
                self._count(outcome)
                if self.tested_nothing and self.passed >= _HOPELESS:
                    lane.end = 0
                if started + self.seconds > shown + _PROGRESS_S:
                    shown = time.monotonic()
                    self.emit(events.Rounds(self.passed, self.seconds))
            if stop is None:
                break
            if stop.set_aside is None:
                self._examine(executor, stop)
            else:
                self._hold_back(stop)
                self._count(stop)
        first = self.objection
        if self.tested_nothing and first and first.case and first.origin:
            raise _blamed(first.case.result.message, first.case, self._maker(first.origin))
        if self.failure is None and self.passed < WATCHED:
            self._warn_of_repeats()

    def _count(self, outcome: Round) -> None:
        self.passed += 1
        self.unchecked += outcome.unchecked
        if outcome.set_aside is not None:
            self.set_aside += 1
            self.objection = self.objection or outcome
            self._crashes_on_small |= bool(outcome.case) and not (outcome.twist or stops(outcome))
        elif outcome.twist or outcome.sanitized:
            self.twisted.update(_twists_of(outcome))
        if self.passed <= WATCHED and not outcome.twist:
            self._checksums.append(outcome.checksum)
        if self.passed == WATCHED:
            self._warn_of_repeats()

    def _hold_back(self, stop: Round) -> None:
        """Keep later rounds from whatever made this one slow, or too large for the reference."""
        plan, size = self.plan, self.plan.size(self.passed)
        if stop.twist:
            self.plan = replace(plan, twists=plan.twists - {stop.twist})
            cause = (stop.set_aside or "").partition("\n")[0]
            self.emit(Notice("generator", f"no more inputs are {stop.twist}: on one, {cause}"))
        elif size > 2 and (stop.was_slow or not self._crashes_on_small):
            self.size_cap = max(SMALL, size // 4) if size > SMALL + 1 else size * 3 // 4
            self.plan = replace(plan, largest=self.size_cap)
            fault = "is slow" if stop.was_slow else "crashes on a large input"
            kept = f"the reference {fault}: sizes are now kept below {self.size_cap + 1}"
            self.emit(Notice("reference", kept))

    def _maker(self, origin: Origin) -> str:
        guess = f" of the guess --gen {shlex.quote(origin.source.name)}"
        return call_of(origin) + guess * bool(self.plan.assumed)

    def _examine(self, executor: Executor, stop: Round) -> None:
        """Ends in a failure, an error, or a plan with which to play the round again."""
        plan, case = self.plan, stop.case
        if case is None or stop.origin is None:
            if isinstance(stop.error, UsageError):
                raise stop.error
            raise JudgeError(_indented(f"with seed {plan.seed + self.passed}, {stop.error}"))
        made_by = self._maker(stop.origin)
        if objection := perform(executor, partial(objection_to, plan.submission.rules, case.data)):
            raise _blamed(f"the generator made an invalid input: {objection}", case, made_by)
        if case.reference_fault == "timeout":
            raise _blamed(case.result.message, case, made_by)
        submission = with_sanitizers(plan.submission) if stop.sanitized else plan.submission
        found = perform(executor, partial(confirmed, submission, case))
        if found is None:
            self.plan = replace(plan, submission=replace(plan.submission, warm=False))
            cause = "a failure did not happen again in a new process: no longer forking one"
            self.emit(Notice("fork", cause))
        elif found.case.failed:
            assumed = None if submission.rules.validators else plan.assumed
            if assumed and plan.wide and stop.twist:
                assumed = replace(assumed, description=plan.wide.name)
            self.plan = replace(plan, submission=submission)
            self.failure = Failure(
                original=found.case,
                best=found.case,
                runs=found.runs,
                failures=found.failures,
                origin=stop.origin,
                assumed=assumed,
                twists=_twists_of(stop),
            )
        else:
            raise _blamed(found.case.result.message, found.case, made_by)

    def _warn_of_repeats(self) -> None:
        rounds, different = len(self._checksums), len(set(self._checksums))
        if rounds >= 5 and different <= max(1, rounds // 10):
            is_program = any(each.is_program for each in self.plan.sources)
            advice = "; seed it from its first argument" if is_program else ""
            tally = f"{different} different in {counted(rounds, 'round')}{advice}"
            self.emit(Notice("generator", f"the generator keeps producing the same input: {tally}"))


def _twists_of(outcome: Round) -> tuple[Twist, ...]:
    own = (outcome.twist,) if outcome.twist else ()
    return (*own, "sanitized") if outcome.sanitized else own


def call_of(origin: Origin) -> str:
    """The call that made an input, as the user would write it."""
    call = origin.source.call(origin.seed)
    if isinstance(call, Described):
        return f"seed {origin.seed}"
    words = " ".join((call.function or call.program.name, *call.arguments))
    words += f" {LEAN}" * call.lean
    return f"{words} --seed {origin.seed}" if call.function else words


def _indented(message: str) -> str:
    """So that another program's traceback is not taken for the judge's."""
    return message.replace("\n", "\n  ")


def _blamed(message: str, case: Case, made_by: str) -> JudgeError:
    lines = abridged(case.data, 400).splitlines()
    shown = [f"  {line}" for line in (lines if len(lines) <= 10 else [*lines[:9], "[...]"])]
    return JudgeError("\n".join([_indented(message), f"on this input, from {made_by}:", *shown]))


def _build(submission: Submission, role: str, worker: Worker) -> None:
    if role == "solution":
        worker.build(submission.solution)
    elif submission.rules.reference:
        worker.build_tool(submission.rules.reference, role)


def build(executor: Executor, submission: Submission) -> None:
    """Before the clock starts. Only the solution raises a CompileError."""
    roles = ("solution", "reference solution")
    list(perform_all(executor, (partial(_build, submission, role) for role in roles)))


def _judge_file(submission: Submission, test: Test, worker: Worker) -> Case:
    assert isinstance(test.input, Path)
    rules = submission.rules

    def contents(blob: bytes | Path) -> bytes:
        return read_all(as_given(worker, rules, blob))

    data = contents(test.input)
    if objection := objection_to(rules, data, worker):
        raise UsageError(f"{test.input} is not a valid input: {objection}")
    answer = contents(test.answer) if test.answer and not rules.reference else None
    return judge_input(submission, data, worker, answer=answer)


def fault_of_reference(executor: Executor, rules: Rules, tests: Sequence[Test]) -> str | None:
    """Where it contradicts a given answer. Being slow is no fault in a brute force."""
    assert rules.reference
    submission = Submission(
        solution=rules.reference, rules=replace(rules, reference=None), warm=True
    )
    for test in tests:
        result = perform(executor, partial(judge_test, submission, test))
        if result.verdict is Verdict.WA:
            return f"{test.name}: {result.message}"
    return None


def failure_on_file(executor: Executor, submission: Submission, test: Test) -> Failure | None:
    assert isinstance(test.input, Path)
    case = perform(executor, partial(_judge_file, submission, test))
    if case.result.verdict is Verdict.JE:
        raise _blamed(case.result.message, case, test.input.name)
    found = perform(executor, partial(confirmed, submission, case)) if case.failed else None
    if found is None:
        return None
    shown = found.case if found.case.failed else case
    runs, failures = found.runs, max(found.failures, 1)
    return Failure(original=shown, best=shown, runs=runs, failures=failures, file=test.input)


def witness_of(rules: Rules, case: Case, worker: Worker) -> dict[str, object] | None:
    """What the checker holds against a wrong answer, if the output was kept whole."""
    detail = case.result.detail
    if case.result.verdict is not Verdict.WA or rules.interactor or rules.passes > 1 or not detail:
        return None
    output = detail.output.encode()
    if len(output) != detail.output_bytes:
        return None
    return check_output(worker, rules, (case.data, output, case.answer), evidence=True).evidence
