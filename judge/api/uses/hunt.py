"""`hunt`: search for the input that makes a solution slowest."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.api.arguments import open_problem, solution_named
from judge.api.descriptions import description_for, no_inputs, stated_account
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.base.outputs import claim, save
from judge.base.places import shown_path
from judge.formats.loose.saved import save_test
from judge.inputs.inference.infer import Account
from judge.inputs.sources import Source, sources_for
from judge.model.events import Notice, Progress
from judge.model.problem import Problem
from judge.model.program import Program
from judge.model.reports.search import HuntReport, SlowInput
from judge.runtime.executor import Executor
from judge.search.hunt.hunt import Hunt
from judge.search.hunt.samples import start_of
from judge.search.hunt.standing import Standing
from judge.search.meter import meters_of

TAKES = f"{JUDGING} gen statement seconds seed target by_time output save_generator"
_DEFAULT_S = 60.0


def hunt(request: Request, solution: str) -> HuntReport:
    options, standing = request.options, Standing()
    for path in filter(None, (options.output, options.save_generator)):
        claim(path, options.force)
    if options.output and options.output == options.save_generator:
        raise UsageError(f"two outputs cannot both go to {options.output}")
    problem = open_problem(options, solution, choose=False)
    program = solution_named(solution, problem, options)
    seed = 1 if options.seed is None else options.seed
    with request.executor() as executor:
        sources, stated = _origins(request, problem, executor)
        problem = request.prepared(executor, replace(problem, tests=(), left_out=()), program)
        starting = executor.submit(partial(start_of, sources, stated, problem.rules, seed))
        (meter,) = meters_of(executor, [program], problem, options.by_time, request.emit)
        if options.target and not meter.counter:
            raise UsageError("--target is of work, but this hunt measures CPU time")
        request.emit(Progress("learning", "the input's format"))
        start = starting.result()
        if start.account is None:
            note = "the input's format could not be inferred, so only generators are tried"
            request.emit(Notice("description", f"{note}; describe it with --gen or --statement"))
        elif start.is_capped:
            request.emit(Notice("size", f"sizes are kept to: {start.account.description.text}"))
        Hunt(
            executor=executor,
            meter=meter,
            start=start,
            standing=standing,
            seed=seed,
            ends_at=time.monotonic() + (options.seconds or _DEFAULT_S),
            target=options.target,
            emit=request.emit,
        ).run(sources)
    account = standing.start.account if standing.start else None
    gain, measure = standing.gain or (None, None)
    best = _saved(request, problem, program, standing)
    return request.report(
        HuntReport,
        problem,
        solution=program.name,
        best=best,
        baseline=standing.summary(standing.baseline),
        gain=gain,
        measure=measure,
        evaluations=standing.generated + standing.from_recipes,
        mutants=standing.from_recipes,
        at_full_size=standing.at_full_size,
        rejected=standing.rejected,
        validated=bool(problem.rules.validators),
        repeats=standing.repeats,
        seconds=standing.seconds,
        description=account.description.text if account else None,
        assumed=account.assumed if account else None,
        growth=standing.growth,
        hottest=standing.hottest,
    )


def _origins(
    request: Request, problem: Problem, executor: Executor
) -> tuple[list[Source], Account | None]:
    """The generators, and the stated bounds unless --gen alone is to set them."""
    options = request.options
    sources = [each.at_full_size() for each in sources_for(options.gen, problem, executor)]
    stated = stated_account(request, problem) if options.statement or not options.gen else None
    if not (sources or stated):  # Samples do not show the largest sizes.
        cause = (
            f"{problem.name} has no generators. Name one: --gen gen.py, give --statement FILE, or "
            "describe the input at its full size: --gen 'n = 2e5; n ints in 1..1e9'"
        )
        raise no_inputs(cause, description_for(request, problem))
    if stated and not sources:
        sources = [Source(origin=stated.description).at_full_size()]
    return sources, stated


def _saved(
    request: Request, problem: Problem, program: Program, standing: Standing
) -> SlowInput | None:
    options, best = request.options, standing.summary(standing.best)
    if not (best and standing.best):
        return None
    for name, fault in standing.faults.items():
        request.emit(Notice("generator", f"some inputs of {name} were passed over: {fault}"))
    named = options.problem is not None
    path = options.output or save_test(problem, program.path, "slow", best.data, None, named=named)
    save(path, best.data, options.force)
    best, script = replace(best, input=shown_path(path)), standing.script(standing.best)
    file: Path | None = options.save_generator
    if file and script:
        text = script.text(f"An input for {program.name}, found by judge hunt.\n{script.summary}")
        save(file, text.encode(), options.force)
        return replace(best, program=shown_path(file), source=text)
    if file:
        note = f"{file} is not written: the input is that of {best.generator} with seed {best.seed}"
        request.emit(Notice("generator", note))
    return best
