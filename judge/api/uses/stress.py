"""`stress`: random tests until one fails, which is then shrunk."""

import os
import shlex

from judge.api.failures import SAVED_KIND, SHRINK_S, FailureSearch
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.formats.loose.saved import kind_of
from judge.inputs.sources import sources_for
from judge.model.reports.search import StressReport
from judge.search.stress.campaign import Campaign
from judge.search.stress.rounds import Plan

TAKES = f"{JUDGING} gen rounds seconds seed no_shrink"
_DEFAULT_S = 10.0


def stress(request: Request, solution: str, reference: str | None) -> StressReport:
    options, search, campaign = request.options, FailureSearch(request, solution, reference), None
    seconds = options.seconds or (None if options.rounds else _DEFAULT_S)
    seed = 1 if options.seed is None else options.seed
    with request.executor(pinned=True) as executor:
        sources = tuple(sources_for(options.gen, search.problem, executor))
        if not sources:
            near = sorted(n for n in os.listdir() if n.lower().startswith("gen") and "." in n)
            example = shlex.quote((near or ["gen.py"])[0])
            raise UsageError(
                f"which inputs? Name a generator, as in --gen {example}, "
                'or describe them, as in --gen "n in 1..8; n ints in 1..100"'
            )
        if submission := search.begin(executor, rounds=options.rounds, seconds=seconds):
            campaign = Campaign(
                plan=Plan(submission=submission, sources=sources, seed=seed), emit=request.emit
            )
            campaign.try_saved(
                executor, [t for t in search.problem.tests if kind_of(t) == SAVED_KIND]
            )
            campaign.search(executor, options.rounds, seconds)
            if failure := campaign.failure:
                search.found(failure, campaign.rounds)
                if failure.origin and not options.no_shrink:
                    search.shrink(
                        executor, campaign.plan.submission, failure, campaign.plan, SHRINK_S
                    )
                search.explain(executor, failure)
    if campaign is None:
        return search.report(None, is_new=False)
    return search.report(
        campaign.failure,
        is_new=False,
        rounds=campaign.rounds,
        seconds=campaign.seconds,
        unchecked=campaign.unchecked,
        saved_passed=campaign.saved_passed,
        next_seed=seed + campaign.rounds,
    )
