"""Choose how to shrink a failure, feed the shrinkers their verdicts, and confirm the result."""

import hashlib
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from judge.base.errors import JudgeError
from judge.engine.judge import Submission
from judge.inputs.generators import replay
from judge.inputs.structure.inference import ANYTHING
from judge.inputs.structure.shape import Shape, learn
from judge.model import events
from judge.model.events import Listener
from judge.model.program import Limits
from judge.model.reports.search import Validity
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.hosted.choices import Choice
from judge.runtime.worker import Worker
from judge.search.shrink.by_choices import shrink_choices
from judge.search.shrink.by_text import is_understood, shrink_text
from judge.search.stress.cases import Case, judge_input, objection_to, tidy
from judge.search.stress.confirmation import RUNS, repeated
from judge.search.stress.rounds import Origin, Plan, input_of_round

_SAMPLES, _SAMPLES_WITH_VALIDATOR, _SAMPLES_PER_TASK = 400, 12, 4
_SAMPLE_BYTES, _SAMPLING_S = 2_000_000, 3.0
_LONG_INPUT = 20_000  # Bytes. Editing its text is then quicker than generating it again.


@dataclass(kw_only=True)
class Failure:
    """Kept up to date while it shrinks, so that an interrupt still has the best so far."""

    original: Case
    best: Case
    runs: int  # Of `best`, cold.
    failures: int
    origin: Origin | None = None
    file: Path | None = None  # Where the original came from, if not from a generator.
    validity: Validity | None = None  # Who vouches for `best`, once it has been shrunk.
    attempts: int = 0
    seconds: float = 0.0
    notes: list[str] = field(default_factory=list)

    @property
    def flaky(self) -> bool:
        return self.failures < self.runs


class _OutOfTime(Exception):
    pass


def _attempt(
    submission: Submission, data: bytes, tries: int, patience: float, worker: Worker
) -> Case | None:
    if objection_to(submission.rules, data, worker):
        return None
    case = judge_input(submission, data, worker, reference_s=patience)
    for _ in range(tries - 1):
        if not case.result.verdict.failed:
            case = judge_input(submission, data, worker, answer=case.answer)
    return case


def _samples(plan: Plan, rounds: range, worker: Worker) -> list[bytes]:
    samples = []
    for index in rounds:
        with suppress(JudgeError):
            samples.append(tidy(input_of_round(plan, index, worker).data, plan.submission.rules))
    return samples


def _replay(
    origin: Origin, limits: Limits, given: list[Choice] | None, worker: Worker
) -> tuple[bytes, list[Choice]] | None:
    """A kit generator's size parameters count as its first choices, at negative sites."""
    source, sizes = origin.source, list[Choice]()
    if source.sizes:
        arguments = dict(argument.split("=", 1) for argument in source.arguments)
        chosen = {site: value for site, value, _, _ in (given or [])[: len(source.sizes)]}
        for index, (name, low) in enumerate(source.sizes):
            high = int(float(arguments.get(name, low)))
            sizes.append((~index, max(low, min(chosen.get(~index, high), high)), low, high))
            arguments[name] = str(sizes[-1][1])
        source = replace(source, arguments=tuple(map("=".join, arguments.items())))
    made = replay(source.call(origin.seed), limits, given, worker)
    return made and (made[0], sizes + made[1])


def _impatient(submission: Submission, verdict: Verdict) -> Submission:
    """An endless loop need not be waited out at every step. The result is checked in full."""
    limits = submission.rules.limits
    if verdict is Verdict.TLE:
        limits = replace(limits, time_s=min(limits.time_s, max(0.2, limits.time_s / 10)))
    elif verdict is Verdict.ILE:
        limits = replace(limits, wall_s=0.5)
    return replace(submission, rules=replace(submission.rules, limits=limits))


class Reduction:
    def __init__(
        self, executor: Executor, submission: Submission, failure: Failure, emit: Listener
    ) -> None:
        self._executor, self._submission, self._failure = executor, submission, failure
        self._emit = emit
        self._quick = _impatient(submission, failure.original.result.verdict)
        self._history = [failure.original]
        self._known: dict[bytes, bool] = {_digest(failure.original.data): True}
        self._started = self._deadline = time.monotonic()
        self._patience_s = submission.rules.tool_time_s

    def run(self, plan: Plan | None, examples: Sequence[bytes], seconds: float) -> None:
        """`examples` are valid inputs, for want of a generator to sample."""
        failure, has_validator = self._failure, bool(self._submission.rules.validators)
        self._deadline = self._started + seconds
        try:
            skip_choices = has_validator and len(failure.best.data) > _LONG_INPUT
            if skip_choices or not self._by_choices() or has_validator:
                self._by_text(plan, examples, has_validator)
        except _OutOfTime:
            failure.notes.append(f"shrinking was stopped after {seconds:g} s")
        self._confirm()
        failure.seconds = time.monotonic() - self._started

    def _check_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise _OutOfTime

    def _fails(self, data: bytes) -> bool:
        self._check_time()
        failure, data = self._failure, tidy(data, self._submission.rules)
        if (key := _digest(data)) in self._known:
            return self._known[key] and data == self._history[-1].data
        started, tries = time.monotonic(), 4 if failure.flaky else 1
        case = perform(
            self._executor, partial(_attempt, self._quick, data, tries, self._patience_s)
        )
        failure.attempts += 1
        self._known[key] = case is not None and case.symptom == failure.original.symptom
        if case and self._known[key]:
            self._patience_s = 1 + 5 * (time.monotonic() - started)
            self._history.append(case)
            if self._quick == self._submission:
                failure.best = case
        self._emit(events.Shrinking(len(failure.best.data.split()), failure.attempts))
        return self._known[key]

    def _by_choices(self) -> bool:
        failure, rules = self._failure, self._submission.rules
        if failure.origin is None:
            return False
        task = partial(_replay, failure.origin)
        started = time.monotonic()
        made = perform(self._executor, partial(task, rules.tool_limits, None))
        if not (made and made[1] and tidy(made[0], rules) == failure.original.data):
            return False
        limits = replace(rules.tool_limits, time_s=1 + 5 * (time.monotonic() - started))

        def replayed(choices: list[Choice]) -> tuple[bytes, list[Choice]] | None:
            self._check_time()
            return perform(self._executor, partial(task, limits, choices))

        failure.validity = "generator"
        shrink_choices(*made, replayed, self._fails)
        return True

    def _by_text(self, plan: Plan | None, examples: Sequence[bytes], has_validator: bool) -> None:
        failure, data = self._failure, self._history[-1].data
        samples = self._sampled(plan, has_validator) if plan else []
        representative = bool(samples) and not has_validator
        shape = _shape_of(data, samples or examples, representative=representative)
        failure.validity = "validator" if has_validator else "inferred"
        if not has_validator and not is_understood(shape, data):
            failure.notes.append("its layout is unclear; with --validator it could be shrunk")
        shrink_text(shape, data, self._fails, checked=has_validator)

    def _sampled(self, plan: Plan, has_validator: bool) -> list[bytes]:
        if (origin := self._failure.origin) and not has_validator:
            plan = replace(plan, sources=(plan.source(origin.seed - plan.seed),))
        count = _SAMPLES_WITH_VALIDATOR if has_validator else _SAMPLES
        first = 8 * len(plan.sources)  # Past the very smallest, whose counts are all alike.
        starts = range(first, first + count, _SAMPLES_PER_TASK)
        tasks = (partial(_samples, plan, range(at, at + _SAMPLES_PER_TASK)) for at in starts)
        samples: list[bytes] = []
        deadline = time.monotonic() + _SAMPLING_S
        for some in perform_all(self._executor, tasks):
            samples += some
            if sum(map(len, samples)) > _SAMPLE_BYTES or time.monotonic() > deadline:
                break
        return samples

    def _confirm(self) -> None:
        """Settle on the smallest input that fails cold too, under the true limits."""
        failure, history = self._failure, self._history
        cold = replace(self._submission, warm=False)
        if failure.original.result.verdict is Verdict.TLE:  # Or it would end up on the edge.
            cold = replace(cold, headroom=0.5)
        runs = 1 if self._quick != self._submission else RUNS
        failure.best = failure.original
        good, bad, at = 0, len(history), len(history) - 1
        while at > good:
            again = perform(self._executor, partial(repeated, cold, history[at], runs))
            is_clear = again.case.result.stopped or not cold.headroom
            if again.case.symptom == failure.original.symptom and is_clear:
                good, failure.best = at, again.case
                if again.failures < again.runs or not failure.flaky:
                    failure.runs, failure.failures = again.runs, again.failures
            else:
                bad = at
            at = (good + bad) // 2
        if failure.best.data == failure.original.data:
            failure.validity = None


def _digest(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=16).digest()


def _shape_of(data: bytes, others: Sequence[bytes], *, representative: bool) -> Shape:
    """From the input alone, if the others turn out to be of another kind."""
    shape = learn([*others[:6], data, *others[6:]], representative=representative)
    return learn([data], representative=False) if others and shape.layout == ANYTHING else shape
