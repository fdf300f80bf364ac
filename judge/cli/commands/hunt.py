"""`judge hunt`: search for the input that makes a solution slowest."""

from dataclasses import replace
from pathlib import Path

import click

from judge.base.errors import UsageError
from judge.cli import options
from judge.cli.arguments import open_problem, solution_named
from judge.cli.measuring import BY_TIME, COUNT, SEED, meters_of
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, save
from judge.formats.loose.saved import save_test
from judge.inputs.sources import families, resolve
from judge.search.hunt.hunt import Hunt
from judge.search.hunt.ledger import Ledger, Outcome
from judge.views.documents import problem_body
from judge.views.terminal.hunt import hunt_body, progress_of, show_hunt
from judge.views.terminal.lines import say, shown_path, status_line, warn


@click.command("hunt")
@click.argument("solution", type=click.Path())
@click.option(
    "--gen",
    multiple=True,
    metavar="GENERATOR",
    help='"NAME key=value…" of the problem\'s, a program, or a description. Repeatable. By '
    "default, all the problem's.",
)
@click.option("--seconds", type=options.TIME, default="60", help="How long. By default 60.")
@click.option("--target", type=COUNT, metavar="WORK", help="Stop at this much work.")
@SEED
@BY_TIME
@click.option("-o", "--output", type=options.OUTPUT_FILE, help="Write the input here instead.")
@shared_options(
    *(options.PROBLEM, options.LIMITS, options.RULES, options.BUILD, options.EXECUTION),
    *(options.CLUSTER, options.REPORT),
)
def command(
    shared: Shared,
    solution: str,
    gen: tuple[str, ...],
    seconds: float,
    target: int | None,
    seed: int,
    by_time: bool,
    output: Path | None,
) -> int:
    """Search for the slowest input, and save it as a test.

    It stops early at a TLE. Ctrl-C keeps the slowest input so far.

    \b
    Examples:
      judge hunt a.cpp --gen gen.py --seconds 20
      judge hunt a.cpp --gen "n = 200; n ints in 1..1000"
      judge hunt -p matching blocking_kuhn
    """
    session = Session(shared)
    if output:
        session.claim(output)
    problem = open_problem(shared, solution, choose=False)
    program = solution_named(solution, problem, shared)
    outcome, saved = Outcome(), None
    with session.executor() as executor:
        sources = [resolve(text, problem, executor) for text in dict.fromkeys(gen)]
        sources = sources or families(problem, executor)
        if not sources:
            raise UsageError(
                f"{problem.name} has no generators. Name one: --gen gen.py, or describe the "
                "input: --gen 'n = 200; n ints in 1..1000'"
            )
        problem = session.prepared(executor, replace(problem, tests=()))
        with status_line(session.console) as show:
            (meter,) = meters_of(executor, [program], problem, by_time)
            if target and not meter.counter:
                raise UsageError("--target is of work, but this hunt measures CPU time")
            ledger = Ledger(
                executor=executor,
                meter=meter,
                outcome=outcome,
                seconds=seconds,
                target=target,
                on_progress=progress_of(outcome, session.console, show),
            )
            Hunt(ledger, seed).run(sources)
    if outcome.best:
        for name, fault in outcome.faults.items():
            warn(f"some inputs of {name} were passed over: {fault}")
        show_hunt(session.console, outcome, meter)
        data, named = outcome.best.data, shared.problem is not None
        saved = output or save_test(problem, program.path, "slow", data, None, named=named)
        if output:
            save(output, data, shared)
        say(
            session.console,
            ("saved: " if output else "saved as a test: ", "dim"),
            shown_path(saved),
        )
    body = problem_body(problem, session.isolation) | {"solution": program.name}
    return session.finish("hunt", body | hunt_body(outcome, saved), 0)
