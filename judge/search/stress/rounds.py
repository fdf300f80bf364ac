"""The rounds of a stress test: which input each has, and what comes of it."""

import zlib
from functools import partial

from judge.base.blobs import read_all
from judge.base.errors import JudgeError, UsageError
from judge.base.records import keyword_record
from judge.engine.judge import Submission
from judge.inputs.generators import generate
from judge.inputs.sources import FULL, SMALL, Source, size_of_turn
from judge.model.reports.search import Assumed
from judge.model.results import Verdict
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input, objection_to, tidy

WATCHED = 100  # The first rounds, whose inputs are compared.
_DRAWS = 24


@keyword_record
class Plan:
    """Fixes the input of every round. Round i has the seed `seed + i`."""

    submission: Submission
    sources: tuple[Source, ...]
    seed: int
    largest: int = 10 * FULL
    assumed: Assumed | None = None  # If the source is a guess.

    def source(self, index: int) -> Source:
        return self.sources[index % len(self.sources)]

    def size(self, index: int) -> int:
        return min(size_of_turn(index // len(self.sources), self.seed + index), self.largest)


@keyword_record
class Origin:
    """`judge gen` gives `data` for this source and seed."""

    source: Source
    seed: int
    data: bytes


def input_of_round(plan: Plan, index: int, worker: Worker) -> Origin:
    source, seed, size = plan.source(index), plan.seed + index, plan.size(index)
    limits = plan.submission.rules.tool_limits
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
    """One that did not pass has its case, or else the generator's error."""

    unchecked: bool = False  # It passed, with nothing to check the output against.
    set_aside: str | None = None  # Why an input that was a guess is invalid.
    checksum: int = 0
    origin: Origin | None = None
    case: Case | None = None
    error: JudgeError | None = None
    outgrown: bool = False  # The reference was too slow for a size that the judge chose.


def stops(outcome: Round) -> bool:
    return bool(outcome.case or outcome.error)


def play(plan: Plan, index: int, worker: Worker) -> Round:
    rules = plan.submission.rules
    try:
        origin = worker.recovering(partial(input_of_round, plan, index, worker))
    except JudgeError as error:
        return Round(error=error)
    if plan.assumed and (objection := objection_to(rules, origin.data, worker)):
        return Round(set_aside=objection, checksum=zlib.crc32(origin.data))
    grown = plan.source(index).is_resizable and plan.size(index) > SMALL + 1
    patience = max(2 * rules.limits.time_s, 1) if grown else None
    case = judge_input(plan.submission, tidy(origin.data, rules), worker, reference_s=patience)
    if case.result.verdict.failed:
        return Round(origin=origin, case=case, outgrown=grown and case.reference_timed_out)
    checksum = zlib.crc32(case.data) if index < WATCHED else 0
    return Round(unchecked=case.result.verdict is Verdict.RAN, checksum=checksum)
