"""`scale`: how a solution's cost grows with the size of its input."""

from dataclasses import replace

from judge.api.arguments import open_problem, solutions_named
from judge.api.descriptions import description_for, no_inputs, stated_account
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.inputs.inference.infer import Account
from judge.inputs.sizes import Sizing, by_description, by_parameters, sizing_of
from judge.inputs.sources import sources_for
from judge.model import events
from judge.model.events import Notice
from judge.model.problem import Problem
from judge.model.reports.search import Growth, ScaleReport
from judge.runtime.executor import Executor
from judge.search.meter import meters_of
from judge.search.scale.ladder import Climb, Ladder

TAKES = f"{JUDGING} gen statement seed by_time max_size"


def scale(request: Request, *solutions: str) -> ScaleReport:
    if not solutions:
        raise UsageError("which solution? For example: judge scale a.cpp --gen 'gen.py {size}'")
    options, fits = request.options, list[Growth]()
    stated: Account | None = None
    problem = open_problem(options, solutions[0], choose=False)
    programs = solutions_named(solutions, problem, options)
    with request.executor() as executor:
        sizings, stated = _sizings(request, problem, executor)
        problem = request.prepared(executor, replace(problem, tests=(), left_out=()), *programs)
        meters = meters_of(executor, programs, problem, options.by_time, request.emit)
        for sizing in sizings:
            for meter in meters:
                climb = Climb(meter, sizing)
                Ladder(
                    executor, climb, 1 if options.seed is None else options.seed, request.emit
                ).climb()
                fits.append(climb.growth)
            request.emit(events.Fitted(tuple(fits[-len(meters) :])))
    return request.report(ScaleReport, problem, fits=tuple(fits), assumed=stated and stated.assumed)


def _sizings(
    request: Request, problem: Problem, executor: Executor
) -> tuple[list[Sizing], Account | None]:
    """With the stated bounds, if they give the inputs or the largest size."""
    options, sizings = request.options, list[Sizing]()
    if not (options.gen or options.statement):
        sources = sources_for((), problem, executor)
        sizings = list(filter(None, (by_parameters(each, options.max_size) for each in sources)))
    is_asked = options.statement or not (options.gen or sizings)
    stated = stated_account(request, problem) if is_asked else None
    described = by_description(stated.description, options.max_size) if stated else None
    maximum = described.maximum if described else options.max_size
    sizings += [sizing_of(text, maximum, problem, executor) for text in dict.fromkeys(options.gen)]
    if described and not sizings:
        sizings = [described]
    if not sizings:
        cause = (
            f"{problem.name} has no generator with a size parameter. Name one, with {{size}} "
            "where the size goes: --gen 'gen.py {seed} {size}'"
        )
        raise no_inputs(cause, description_for(request, problem))
    for sizing in sizings:
        if sizing.guessed:
            guess = f"{sizing.name}: taking {sizing.maximum:,} as the largest size; see --max-size"
            request.emit(Notice("size", guess))
    return sizings, stated if described else None
