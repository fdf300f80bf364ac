"""The rounds of a stress test: which input each has, and what comes of it."""

import zlib
from dataclasses import replace
from functools import partial

from judge.base.blobs import read_all
from judge.base.errors import JudgeError, SandboxError, ToolTimeout, UsageError
from judge.base.records import keyword_record
from judge.engine.judge import Submission
from judge.inputs.generators import generate, generate_or_fault
from judge.inputs.sources import FULL, SMALL, Source, size_of_turn
from judge.model.problem import roomy_limits
from judge.model.reports.search import Assumed, Twist
from judge.model.results import Verdict
from judge.runtime.worker import Worker
from judge.search.stress import twists
from judge.search.stress.cases import Case, judge_input, objection_to, tidy

WATCHED = 100  # The first rounds, whose inputs are compared.
_DRAWS = 24
_PATIENCE_S = 1.0  # With a reference or a generator, on an input that nobody asked for.


@keyword_record
class Plan:
    """Fixes the input of every round. Round i has the seed `seed + i`."""

    submission: Submission
    sources: tuple[Source, ...]
    seed: int
    largest: int = 10 * FULL
    assumed: Assumed | None = None  # If the source is a guess.
    twists: frozenset[Twist] = frozenset()
    wide: Source | None = None  # The guess, with larger values.

    def own_source(self, index: int) -> Source:
        return self.sources[index % len(self.sources)]

    def twist(self, index: int) -> Twist | None:
        """What is done to the round's input."""
        turn = index // len(self.sources)
        if twists.leans(turn) and "leaned" in self.twists and self.own_source(index).can_lean:
            return "leaned"
        return "widened" if self.wide and "widened" in self.twists and twists.widens(turn) else None

    def source(self, index: int) -> Source:
        source, twist = self.own_source(index), self.twist(index)
        if twist == "leaned":
            return replace(source, lean=True)
        return self.wide if self.wide and twist else source

    def size(self, index: int) -> int:
        return min(size_of_turn(index // len(self.sources), self.seed + index), self.largest)


@keyword_record
class Origin:
    """`judge gen` gives `data` for this source and seed."""

    source: Source
    seed: int
    data: bytes


def input_of_round(plan: Plan, index: int, worker: Worker) -> Origin:
    source, seed = plan.source(index), plan.seed + index
    size = plan.size(index) if source.is_resizable else SMALL
    is_twisted = source is not plan.own_source(index)
    limits = roomy_limits(_PATIENCE_S) if is_twisted else plan.submission.rules.tool_limits
    for draws_left in reversed(range(_DRAWS if source.free else 1)):
        sized = source.at_size(size, seed)
        try:
            return Origin(
                source=sized, seed=seed, data=read_all(generate(sized.call(seed), limits, worker))
            )
        except UsageError:  # The parameters that were drawn may not go together.
            if not draws_left:
                raise
        size += 1 if draws_left > _DRAWS - 4 else size
    raise AssertionError


@keyword_record
class Round:
    """One that neither passed nor was set aside has its case, or else the generator's error."""

    unchecked: bool = False  # It passed, with nothing to check the output against.
    twist: Twist | None = None
    sanitized: bool = False
    set_aside: str | None = None  # Why an input of the judge's choosing tested nothing.
    was_slow: bool = False  # Of one that was set aside, as is the next.
    outgrown: bool = False  # The reference crashed on a size beyond the small ones.
    checksum: int = 0
    origin: Origin | None = None
    case: Case | None = None
    error: JudgeError | None = None


def stops(outcome: Round) -> bool:
    """Whether the rounds after it may be needless, or may get another plan."""
    if outcome.set_aside is None:
        return bool(outcome.case or outcome.error)
    return outcome.was_slow or outcome.outgrown


def play(plan: Plan, index: int, worker: Worker) -> Round:
    rules, twist = plan.submission.rules, plan.twist(index)
    try:
        origin = worker.recovering(partial(input_of_round, plan, index, worker))
    except JudgeError as error:
        if twist and not isinstance(error, SandboxError):
            return Round(twist=twist, set_aside=str(error), was_slow=isinstance(error, ToolTimeout))
        return Round(error=error)
    data = tidy(origin.data, rules)
    checksum = zlib.crc32(data) if index < WATCHED else 0
    if plan.assumed and (objection := objection_to(rules, data, worker)):
        return Round(twist=twist, set_aside=objection, checksum=checksum)
    case = judge_input(plan.submission, data, worker, reference_s=_patience(plan, index))
    if case.result.verdict.failed:
        failed = Round(twist=twist, checksum=checksum, origin=origin, case=case)
        return _excused(plan, index, failed, worker)
    sanitized = None
    if "sanitized" in plan.twists and twist != "widened" and twists.sanitizes(index, data):
        sanitized = twists.under_sanitizers(plan.submission, case, worker)
    if sanitized and sanitized.failed:
        return Round(twist=twist, sanitized=True, origin=origin, case=sanitized)
    unchecked = case.result.verdict is Verdict.RAN
    return Round(unchecked=unchecked, twist=twist, sanitized=bool(sanitized), checksum=checksum)


def _is_grown(plan: Plan, index: int) -> bool:
    return plan.own_source(index).is_resizable and plan.size(index) > SMALL + 1


def _patience(plan: Plan, index: int) -> float | None:
    """For the reference. On the user's own inputs it has as long as any tool."""
    if plan.assumed:
        return _PATIENCE_S
    is_ours = plan.twist(index) or _is_grown(plan, index)
    return max(2 * plan.submission.rules.limits.time_s, _PATIENCE_S) if is_ours else None


def _excused(plan: Plan, index: int, failed: Round, worker: Worker) -> Round:
    """Set aside, if the input was of the judge's choosing and may be to blame."""
    case, rules = failed.case, plan.submission.rules
    assert case
    if case.reference_fault == "timeout" and _patience(plan, index):
        return replace(failed, set_aside=case.result.message, was_slow=True)
    if case.reference_fault == "crash":
        outgrown = not failed.twist and _is_grown(plan, index) and _is_large(plan, index, worker)
        if outgrown or plan.assumed or failed.twist:
            return replace(failed, set_aside=case.result.message, outgrown=outgrown)
    if failed.twist == "leaned" and (objection := objection_to(rules, case.data, worker)):
        return replace(failed, set_aside=objection)
    # A right solution may well count in an array as long as the largest value that is allowed.
    is_doubtful = failed.twist == "widened" and not rules.validators
    if is_doubtful and case.failed and case.result.verdict is not Verdict.WA:
        cause = f"the solution failed on values beyond the samples': {case.result.message}"
        return replace(failed, set_aside=cause, was_slow=case.result.verdict is not Verdict.RE)
    return failed


def _is_large(plan: Plan, index: int, worker: Worker) -> bool:
    """Whether the round's size made a difference: the source's own bounds may be lower."""
    source, seed, limits = plan.source(index), plan.seed + index, plan.submission.rules.tool_limits
    calls = (source.at_size(size, seed).call(seed) for size in (SMALL + 1, plan.size(index)))
    small, large = (generate_or_fault(call, limits, worker) for call in calls)
    return small != large
