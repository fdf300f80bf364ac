"""`hunt`: search for the input that makes a solution slowest."""

from dataclasses import replace

from judge.api.arguments import open_problem, solution_named
from judge.api.descriptions import description_for, no_inputs
from judge.api.options import JUDGING
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.base.outputs import claim, save
from judge.base.places import shown_path
from judge.formats.loose.saved import save_test
from judge.inputs.sources import Source, sources_for
from judge.model.events import Notice
from judge.model.reports.search import HuntReport
from judge.search.hunt.hunt import Hunt
from judge.search.hunt.ledger import Ledger, Standing
from judge.search.meter import meters_of

TAKES = f"{JUDGING} gen seconds seed target by_time output"
_DEFAULT_S = 60.0


def hunt(request: Request, solution: str) -> HuntReport:
    options, standing = request.options, Standing()
    if options.output:
        claim(options.output, options.force)
    problem = open_problem(options, solution, choose=False)
    program = solution_named(solution, problem, options)
    with request.executor() as executor:
        sources = [each.at_full_size() for each in sources_for(options.gen, problem, executor)]
        if not sources:
            account = description_for(request, problem)
            if account is None or account.assumed:  # Samples do not show the largest sizes.
                cause = (
                    f"{problem.name} has no generators. Name one: --gen gen.py, or describe the "
                    "input at its full size: --gen 'n = 200; n ints in 1..1000'"
                )
                raise no_inputs(cause, account)
            sources = [Source(origin=account.description).at_full_size()]
        problem = request.prepared(executor, replace(problem, tests=(), left_out=()), program)
        (meter,) = meters_of(executor, [program], problem, options.by_time, request.emit)
        if options.target and not meter.counter:
            raise UsageError("--target is of work, but this hunt measures CPU time")
        ledger = Ledger(
            executor=executor,
            meter=meter,
            outcome=standing,
            seconds=options.seconds or _DEFAULT_S,
            target=options.target,
            emit=request.emit,
        )
        Hunt(ledger, 1 if options.seed is None else options.seed).run(sources)
    best = standing.best.summary if standing.best else None
    if best:
        for name, fault in standing.faults.items():
            request.emit(Notice("generator", f"some inputs of {name} were passed over: {fault}"))
        named = options.problem is not None
        path = options.output or save_test(
            problem, program.path, "slow", best.data, None, named=named
        )
        save(path, best.data, options.force)
        best = replace(best, input=shown_path(path))
    return request.report(
        HuntReport,
        problem,
        solution=program.name,
        best=best,
        baseline=standing.baseline.summary if standing.baseline else None,
        gain=standing.gain,
        evaluations=standing.generated + standing.mutated,
        mutants=standing.mutated,
        validated=bool(problem.rules.validators),
        repeats=standing.repeats,
        seconds=standing.seconds,
    )
