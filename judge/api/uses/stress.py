"""`stress`: random tests until one fails, which is then shrunk."""

import shlex
from dataclasses import replace
from pathlib import Path

from judge.api.beside import GENERATORS, program_beside
from judge.api.descriptions import description_for, no_inputs
from judge.api.failures import SAVED_KIND, SHRINK_S, FailureSearch
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.formats.loose.saved import kind_of
from judge.inputs.inference.infer import Account
from judge.inputs.sources import Source, sources_for
from judge.model.reports.search import StressReport
from judge.runtime.executor import Executor
from judge.search.stress import twists
from judge.search.stress.campaign import Campaign
from judge.search.stress.rounds import Plan

TAKES = f"{JUDGING} gen rounds seconds seed no_shrink statement plain"
_DEFAULT_S = 10.0


def stress(request: Request, solution: str, reference: str | None) -> StressReport:
    options, search, campaign = request.options, FailureSearch(request, solution, reference), None
    seconds = options.seconds or (None if options.rounds else _DEFAULT_S)
    seed = 1 if options.seed is None else options.seed
    with request.executor(pinned=True) as executor:
        sources, account = _sources(request, search, Path(solution), executor)
        assumed = account.assumed if account else None
        bounds = {"rounds": options.rounds, "seconds": seconds, "assumed": assumed}
        if submission := search.begin(executor, **bounds):
            plan = Plan(submission=submission, sources=sources, seed=seed, assumed=assumed)
            campaign = Campaign(
                plan=plan if options.plain else _twisted(plan, account), emit=request.emit
            )
            campaign.try_saved(
                executor, [t for t in search.problem.tests if kind_of(t) == SAVED_KIND]
            )
            campaign.search(executor, options.rounds, seconds)
            if campaign.tested_nothing and (first := campaign.objection):
                cause = f"the validator rejects every input that was guessed: {first.set_aside}"
                raise no_inputs(cause, account)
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
        assumed=campaign.plan.assumed,
        rounds=campaign.rounds,
        twists={str(twist): count for twist, count in sorted(campaign.twisted.items())},
        set_aside=campaign.set_aside,
        objection=(campaign.objection and campaign.objection.set_aside) or "",
        size_cap=campaign.size_cap,
        seconds=campaign.seconds,
        unchecked=campaign.unchecked,
        saved_passed=campaign.saved_passed,
        next_seed=seed + campaign.rounds,
    )


def _twisted(plan: Plan, account: Account | None) -> Plan:
    """Only the samples' ranges are widened: any other bounds were stated."""
    is_guess = plan.assumed and plan.assumed.basis == "samples"
    wide = twists.widened(account.description) if account and is_guess else None
    return replace(plan, twists=twists.ALL, wide=Source(origin=wide) if wide else None)


def _sources(
    request: Request, search: FailureSearch, solution: Path, executor: Executor
) -> tuple[tuple[Source, ...], Account | None]:
    """Those named, the problem's own, a generator beside the solution, or else a description."""
    texts, problem = request.options.gen, search.problem
    is_open = bool(texts) or not request.options.statement  # A named statement comes second.
    if is_open and (sources := sources_for(texts, problem, executor)):
        return tuple(sources), None
    if is_open and (generator := program_beside(solution, GENERATORS)):
        search.beside.append(str(generator))
        return tuple(sources_for([shlex.quote(str(generator))], problem, executor)), None
    account = description_for(request, problem)
    if account is None:
        cause = (
            "which inputs? There are no samples to infer them from. Name a generator, as in --gen "
            'gen.py, or describe them, as in --gen "n in 1..8; n ints in 1..100"'
        )
        raise no_inputs(cause, None)
    if account.assumed and not account.is_understood:
        part = next(each.part for each in account.assumed.unclear if each.kind == "length")
        raise no_inputs(f"the samples are too few to tell what sets the length of: {part}", account)
    return (Source(origin=account.description),), account
