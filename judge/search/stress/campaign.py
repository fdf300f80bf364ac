"""From a solution and its sources to a confirmed failure, blaming the right program on the way."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from judge.base.blobs import abridged, read_all
from judge.base.errors import JudgeError, UsageError
from judge.base.units import counted
from judge.engine.checkers.checker import check_output
from judge.engine.judge import Trial
from judge.engine.testdata import tidy_file
from judge.inputs.sources import Recipe
from judge.model.problem import Generated, Rules, Test
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input, objection_to
from judge.search.stress.confirmation import confirmed
from judge.search.stress.reduction import Failure
from judge.search.stress.rounds import Plan, Stop, Tally, capped, play


@dataclass(kw_only=True)
class Campaign:
    """Filled in as it goes, so that an interrupted one still has something to show."""

    plan: Plan
    warn: Callable[[str], None]
    tally: Tally = field(default_factory=Tally)
    saved_passed: int = 0
    failure: Failure | None = None
    seconds: float = 0.0
    _warned_of_repeats: bool = False

    @property
    def rounds(self) -> int:
        return self.tally.passed + bool(self.failure and self.failure.recipe)

    def try_saved(self, executor: Executor, tests: Sequence[Test]) -> None:
        cold = replace(self.plan.trial, warm=False)
        for test in tests:
            self.failure = failure_on_file(executor, cold, test)
            if self.failure:
                return
            self.saved_passed += 1

    def search(
        self,
        executor: Executor,
        *,
        rounds: int | None,
        seconds: float | None,
        on_progress: Callable[[], None],
    ) -> None:
        started = time.monotonic()
        deadline = started + seconds if seconds else None

        def progressed() -> None:
            self.seconds = time.monotonic() - started
            if self.tally.is_watched_out:
                self._warn_of_repeats()
            on_progress()

        while self.failure is None:
            stop = play(
                executor,
                self.plan,
                self.tally,
                rounds=rounds,
                deadline=deadline,
                on_progress=progressed,
            )
            progressed()
            if stop is None:
                self._warn_of_repeats()
                return
            self._examine(executor, stop)

    def _examine(self, executor: Executor, stop: Stop) -> None:
        """Ends in a failure, an error, or a plan with which to play the round again."""
        plan, source = self.plan, self.plan.source(stop.index)
        if stop.case is None or stop.recipe is None:
            if isinstance(stop.error, UsageError):
                raise stop.error
            raise JudgeError(_indented(f"with seed {plan.seed + stop.index}, {stop.error}"))
        made_by = origin_of(stop.recipe)
        if objection := perform(executor, partial(objection_to, plan.trial.rules, stop.case.data)):
            raise _blamed(f"the generator made an invalid input: {objection}", stop.case, made_by)
        if stop.outgrown:
            self.plan = capped(plan, stop)
            self.warn(f"the reference is slow: sizes are now kept below {self.plan.largest + 1}")
            return
        if stop.case.reference_timed_out:
            raise _blamed(stop.case.result.message, stop.case, made_by)
        found = perform(executor, partial(confirmed, plan.trial, stop.case))
        if found is None:
            self.plan = replace(plan, trial=replace(plan.trial, warm=False))
            self.warn("a failure did not happen again in a new interpreter: no longer forking one")
        elif found.case.failed:
            self.failure = Failure(
                original=found.case,
                best=found.case,
                runs=found.runs,
                failures=found.failures,
                source=source,
                recipe=stop.recipe,
            )
        else:
            raise _blamed(found.case.result.message, found.case, made_by)

    def _warn_of_repeats(self) -> None:
        if self._warned_of_repeats:
            return
        self._warned_of_repeats = True
        rounds, different = len(self.tally.checksums), len(set(self.tally.checksums))
        if rounds >= 5 and different <= max(1, rounds // 10):
            is_program = any(each.is_program for each in self.plan.sources)
            advice = "; seed it from its first argument" if is_program else ""
            self.warn(
                f"the generator keeps producing the same input: {different} different in "
                f"{counted(rounds, 'round')}{advice}"
            )


def origin_of(recipe: Recipe) -> str:
    """The call that made an input, as the user would write it."""
    if not isinstance(recipe, Generated):
        return f"seed {recipe.seed}"
    call = " ".join((recipe.function or recipe.program.name, *recipe.arguments))
    return f"{call} --seed {recipe.seed}" if recipe.function else call


def _indented(message: str) -> str:
    """So that another program's traceback is not taken for the judge's."""
    return message.replace("\n", "\n  ")


def _blamed(message: str, case: Case, made_by: str) -> JudgeError:
    lines = abridged(case.data, 400).splitlines()
    shown = [f"  {line}" for line in (lines if len(lines) <= 10 else [*lines[:9], "[...]"])]
    return JudgeError("\n".join([_indented(message), f"on this input, from {made_by}:", *shown]))


def _build(trial: Trial, role: str, worker: Worker) -> None:
    if role == "solution":
        worker.build(trial.solution)
    elif trial.rules.reference:
        worker.build_tool(trial.rules.reference, role)


def build(executor: Executor, trial: Trial) -> None:
    """Before the clock starts. Only the solution raises a CompileError."""
    roles = ("solution", "reference solution")
    list(perform_all(executor, (partial(_build, trial, role) for role in roles)))


def _judge_file(trial: Trial, test: Test, worker: Worker) -> Case:
    assert isinstance(test.input, Path)
    rules = trial.rules

    def contents(blob: bytes | Path) -> bytes:
        return read_all(tidy_file(worker, blob) if rules.tidy else blob)

    data = contents(test.input)
    if objection := objection_to(rules, data, worker):
        raise UsageError(f"{test.input} is not a valid input: {objection}")
    answer = contents(test.answer) if test.answer and not rules.reference else None
    return judge_input(trial, data, worker, answer=answer)


def failure_on_file(executor: Executor, trial: Trial, test: Test) -> Failure | None:
    assert isinstance(test.input, Path)
    case = perform(executor, partial(_judge_file, trial, test))
    if case.result.verdict is Verdict.JE:
        raise _blamed(case.result.message, case, test.input.name)
    found = perform(executor, partial(confirmed, trial, case)) if case.failed else None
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
    if detail.output.endswith("bytes in all]"):
        return None
    files = (case.data, detail.output.encode(), case.answer)
    return check_output(worker, rules.checkers, files, rules.tool_limits, evidence=True).evidence
