"""Choose how to shrink a failure, feed the shrinkers their verdicts, and confirm the result."""

import hashlib
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from judge.base.errors import JudgeError, UsageError
from judge.engine.judge import Submission
from judge.inputs.description.draw import draw
from judge.inputs.description.loosening import DELIBERATE, high_floors, loosest, with_floors
from judge.inputs.description.reading import misfit_in, read
from judge.inputs.description.removal import dimensions, size_at
from judge.inputs.description.syntax import Description
from judge.inputs.generators import replay
from judge.inputs.inference.infer import Account, infer
from judge.model import events
from judge.model.events import Listener
from judge.model.program import Limits
from judge.model.reports.search import Assumed, Basis, Twist, Validity
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.hosted.choices import Choice
from judge.runtime.worker import Worker
from judge.search.shrink.by_choices import Replay, shrink_choices
from judge.search.shrink.by_text import shrink_text
from judge.search.stress.cases import Case, judge_input, objection_to, tidy
from judge.search.stress.confirmation import RUNS, repeated
from judge.search.stress.rounds import Origin, Plan, input_of_round

_SAMPLES, _SAMPLES_WITH_VALIDATOR, _SAMPLES_PER_TASK = 400, 12, 4
_SAMPLE_BYTES, _SAMPLING_S = 2_000_000, 3.0
_PROBES = 8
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
    assumed: Assumed | None = None  # What that rests on, if on a guess.
    generated: bytes | None = None  # The last that the generator made, if `best` is a guess.
    twists: tuple[Twist, ...] = ()  # Of the round that found it.
    attempts: int = 0
    seconds: float = 0.0
    notes: list[str] = field(default_factory=list)

    @property
    def flaky(self) -> bool:
        return self.failures < self.runs


class _Link(NamedTuple):
    """An input on the way down, and who vouches for it."""

    case: Case
    validity: Validity | None = None
    assumed: Assumed | None = None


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
        self._history = [_Link(failure.original, None, failure.assumed)]
        self._has_validator = bool(submission.rules.validators)
        self._known: dict[bytes, bool] = {_digest(failure.original.data): True}
        self._started = self._deadline = time.monotonic()
        self._patience_s = submission.rules.tool_time_s

    def run(
        self,
        plan: Plan | None,
        examples: Sequence[bytes],
        stated: Account | None,
        seconds: float,
    ) -> None:
        """`examples` are valid inputs, for want of a generator. `stated` has the true bounds."""
        self._deadline = self._started + seconds
        try:
            self._shrink(plan, examples, stated)
        except _OutOfTime:
            self._failure.notes.append(f"shrinking was stopped after {seconds:g} s")
        self._confirm()
        self._failure.seconds = time.monotonic() - self._started

    def _shrink(self, plan: Plan | None, examples: Sequence[bytes], stated: Account | None) -> None:
        origin, assumed = self._failure.origin, self._failure.assumed
        source = origin.source if origin else plan.sources[0] if plan else None
        own = source.origin if source and isinstance(source.origin, Description) else None
        if stated and stated.assumed and not self._binds(stated, own):
            stated = None
        if stated and self._fits(stated.description):
            validity: Validity = "validator" if self._has_validator else "inferred"
            self._by_text(
                stated.description, validity, None if self._has_validator else stated.assumed
            )
        elif own and self._fits(own) and not self._has_validator:
            copied = Assumed(description=own.text, basis="generator")
            if origin and not assumed:
                self._by_text(own, "generator")
            if assumed or not (origin or high_floors(own)):
                self._by_text(own, "inferred", assumed or copied)
            else:
                self._below_floors(own, copied)
        elif taped := self._taped():
            made, replayed, least = taped
            fails, is_floored = partial(self._fails, "generator", None), _is_large(least)
            made = shrink_choices(*made, replayed, fails, values=not is_floored)
            kept = len(self._history)
            if is_floored or self._has_validator:
                self._by_inference(plan, examples, [least] if least else [])
            if is_floored and not self._has_validator and _cells(self._data) >= _cells(made[0]):
                for link in self._history[kept:]:  # A guess that gained nothing is not worth it.
                    del self._known[_digest(link.case.data)]
                del self._history[kept:]
            if is_floored and len(self._history) == kept:
                shrink_choices(*made, replayed, fails)
        else:
            self._by_inference(plan, examples, [])

    def _binds(self, statement: Account, own: Description | None) -> bool:
        """A statement's bounds serve unless a validator or a generator knows better."""
        assert statement.assumed
        is_whole = not (statement.assumed.unread or statement.assumed.unclear)
        if own == statement.description:
            return True
        return not self._has_validator and (is_whole or not self._failure.origin)

    @property
    def _data(self) -> bytes:
        return self._history[-1].case.data

    def _fits(self, description: Description) -> bool:
        return misfit_in(description, self._data) is None

    def _check_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise _OutOfTime

    def _tried(self, data: bytes, tries: int = 1) -> Case | None:
        self._check_time()
        self._failure.attempts += 1
        return perform(
            self._executor, partial(_attempt, self._quick, data, tries, self._patience_s)
        )

    def _fails(self, validity: Validity, assumed: Assumed | None, data: bytes) -> bool:
        self._check_time()
        failure, data = self._failure, tidy(data, self._submission.rules)
        if (key := _digest(data)) in self._known:
            return self._known[key] and data == self._data
        started = time.monotonic()
        case = self._tried(data, 4 if failure.flaky else 1)
        self._known[key] = case is not None and case.symptom == failure.original.symptom
        if case and self._known[key]:
            self._patience_s = 1 + 5 * (time.monotonic() - started)
            self._history.append(_Link(case, validity, assumed))
            if self._quick == self._submission:
                self._settle(len(self._history) - 1, case)
        self._emit(events.Shrinking(len(failure.best.data.split()), failure.attempts))
        return self._known[key]

    def _settle(self, at: int, case: Case) -> None:
        failure = self._failure
        failure.best, (_, failure.validity, failure.assumed) = case, self._history[at]
        made = [link for link in self._history[: at + 1] if link.assumed is None]
        failure.generated = (
            made[-1].case.data if made and failure.origin and failure.assumed else None
        )

    def _taped(self) -> tuple[tuple[bytes, list[Choice]], Replay, bytes | None] | None:
        """The input's choices, how to replay others, and what the very lowest ones give."""
        failure, rules = self._failure, self._submission.rules
        if failure.origin is None or (self._has_validator and len(self._data) > _LONG_INPUT):
            return None
        task, started = partial(_replay, failure.origin), time.monotonic()
        made = perform(self._executor, partial(task, rules.tool_limits, None))
        if not (made and made[1] and tidy(made[0], rules) == failure.original.data):
            return None
        limits = replace(rules.tool_limits, time_s=1 + 5 * (time.monotonic() - started))

        def replayed(choices: list[Choice]) -> tuple[bytes, list[Choice]] | None:
            self._check_time()
            return perform(self._executor, partial(task, limits, choices))

        least = replayed([(site, low, low, high) for site, _, low, high in made[1]])
        return made, replayed, tidy(least[0], rules) if least else None

    def _by_text(
        self,
        description: Description,
        validity: Validity,
        assumed: Assumed | None = None,
        **how: bool,
    ) -> None:
        if self._fits(description):
            assumed = assumed and replace(assumed, description=description.text)
            shrink_text(description, self._data, partial(self._fails, validity, assumed), **how)

    def _by_inference(
        self, plan: Plan | None, examples: Sequence[bytes], more: list[bytes]
    ) -> None:
        samples = self._sampled(plan, self._has_validator) if plan else []
        basis: Basis = "generator" if samples and not self._has_validator else "input"
        others = [*samples[:6], *more, *samples[6:]] if samples else examples
        account = _account_of(self._data, others, basis)
        if account and self._has_validator:
            self._by_text(account.description, "validator")
            self._by_text(loosest(account.description), "validator", reroll=False)
        elif account and account.assumed and account.is_understood:
            if not self._below_floors(account.description, account.assumed):
                self._by_text(account.description, "inferred", account.assumed)
        else:
            self._failure.notes.append("its layout is unclear; with --validator it could be shrunk")
            if account:
                self._by_text(account.description, "inferred", account.assumed, resize=False)

    def _below_floors(self, description: Description, assumed: Assumed) -> bool:
        """To sizes of 2, and of 1 where some such input passes: else 1 is likely no valid size."""
        floors = dict.fromkeys(high_floors(description), 2)
        if not floors:
            return False
        self._by_text(with_floors(description, floors), "inferred", assumed, reroll=False)
        for position in floors:
            if self._passes_some(with_floors(description, floors | {position: 1})):
                floors[position] = 1
        self._by_text(with_floors(description, floors), "inferred", assumed)
        return True

    def _passes_some(self, description: Description) -> bool:
        for seed in range(_PROBES):
            with suppress(UsageError):
                case = self._tried(draw(description, seed, 1))
                if case and not case.result.verdict.failed:
                    return True
        return False

    def _sampled(self, plan: Plan, has_validator: bool) -> list[bytes]:
        plan = replace(plan, twists=frozenset())
        if (origin := self._failure.origin) and not has_validator:
            plan = replace(plan, sources=(plan.own_source(origin.seed - plan.seed),))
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
        self._settle(0, failure.original)
        good, bad, at = 0, len(history), len(history) - 1
        while at > good:
            again = perform(self._executor, partial(repeated, cold, history[at].case, runs))
            is_clear = again.case.result.stopped or not cold.headroom
            if again.case.symptom == failure.original.symptom and is_clear:
                good = at
                self._settle(at, again.case)
                if again.failures < again.runs or not failure.flaky:
                    failure.runs, failure.failures = again.runs, again.failures
            else:
                bad = at
            at = (good + bad) // 2


def _digest(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=16).digest()


def _cells(data: bytes) -> int:
    """A number is one, and so is each other character."""
    return len(re.findall(rb"-?[0-9]{1,19}|\S", data))


def _is_large(least: bytes | None) -> bool:
    """Whether a generator's smallest input is larger than the problem is likely to require."""
    if least is None or not (account := infer([least], "input")):
        return least is None
    description = account.description
    return any(
        size_at(place) > (1 if place.item.name in description.cases else DELIBERATE)
        for place in dimensions(description, read(description, least))
    )


def _account_of(data: bytes, others: Sequence[bytes], basis: Basis) -> Account | None:
    """From the input alone, if the others turn out to be of another kind."""
    account = infer([*others[:6], data, *others[6:]], basis)
    if others and not (account and account.is_understood):
        alone = infer([data], "input")
        return alone if alone and (alone.is_understood or not account) else account
    return account
