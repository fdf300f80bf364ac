"""`shrink`: make a failing input that the user already has as small as it goes."""

import time

from judge.api.failures import SHRINK_S, FailureSearch
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.formats.loose.pairs import test_of_file
from judge.inputs.sources import sources_for
from judge.model.events import Progress
from judge.model.reports.search import StressReport
from judge.model.results import Verdict
from judge.search.stress.campaign import failure_on_file
from judge.search.stress.rounds import Plan

TAKES = f"{JUDGING} gen seconds input statement"


def shrink(request: Request, solution: str, reference: str | None) -> StressReport:
    options, file = request.options, request.options.input
    if file is None or not file.is_file():
        raise UsageError(f"{file}: no such file" if file else "which input? Name it with --input")
    search, failure, started = FailureSearch(request, solution, reference), None, time.monotonic()
    with request.executor() as executor:
        sources = tuple(sources_for(options.gen, search.problem, executor))
        if submission := search.begin(executor):
            request.emit(Progress("judging", str(file)))
            failure = failure_on_file(executor, submission, test_of_file(file))
        if submission and failure:
            search.found(failure, 0)
            if not search.oracles and failure.best.result.verdict is Verdict.WA:
                failure.notes.append("to shrink a wrong answer, give a reference solution")
            else:
                plan = Plan(submission=submission, sources=sources, seed=1) if sources else None
                search.shrink(executor, submission, failure, plan, options.seconds or SHRINK_S)
            search.explain(executor, failure)
    attempts, seconds = failure.attempts if failure else 0, time.monotonic() - started
    return search.report(failure, is_new=True, command="shrink", rounds=attempts, seconds=seconds)
