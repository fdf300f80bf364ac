"""`scale`: how a solution's cost grows with the size of its input."""

from dataclasses import replace

from judge.api.arguments import open_problem, solutions_named
from judge.api.descriptions import description_for, no_inputs
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.inputs.sizes import Sizing, by_parameters, sizing_of
from judge.inputs.sources import sources_for
from judge.model import events
from judge.model.events import Notice
from judge.model.problem import Problem
from judge.model.reports.search import Growth, ScaleReport
from judge.runtime.executor import Executor
from judge.search.meter import meters_of
from judge.search.scale.ladder import Climb, Ladder

TAKES = f"{JUDGING} gen seed by_time max_size"


def scale(request: Request, *solutions: str) -> ScaleReport:
    if not solutions:
        raise UsageError("which solution? For example: judge scale a.cpp --gen 'gen.py {size}'")
    options, fits = request.options, list[Growth]()
    problem = open_problem(options, solutions[0], choose=False)
    programs = solutions_named(solutions, problem, options)
    with request.executor() as executor:
        sizings = _sizings(request, problem, executor)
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
    return request.report(ScaleReport, problem, fits=tuple(fits))


def _sizings(request: Request, problem: Problem, executor: Executor) -> list[Sizing]:
    texts, maximum = request.options.gen, request.options.max_size
    sizings = [sizing_of(text, maximum, problem, executor) for text in dict.fromkeys(texts)]
    if not texts:
        own = (by_parameters(source, maximum) for source in sources_for((), problem, executor))
        sizings = [sizing for sizing in own if sizing]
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
    return sizings
