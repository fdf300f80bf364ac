"""What `hunt` and `scale` have in common."""

from collections.abc import Sequence
from functools import partial

import click

from judge.base.errors import CompileError, UsageError
from judge.base.units import parse_count
from judge.cli.options import Quantity
from judge.model.problem import Problem, Program
from judge.runtime.executor import Executor, perform_all
from judge.search.meter import Meter, meter_for
from judge.views.terminal.lines import warn

COUNT = Quantity("n", parse_count)
SEED = click.option(
    "--seed", type=click.IntRange(0, 2**63), default=1, metavar="N", help="By default 1."
)
BY_TIME = click.option(
    "--by-time", is_flag=True, help="Measure CPU time, not work: it also sees library calls."
)


def meters_of(
    executor: Executor, programs: Sequence[Program], problem: Problem, by_time: bool
) -> list[Meter]:
    tasks = (partial(meter_for, each, problem.rules, by_time) for each in programs)
    meters = []
    try:
        for meter in perform_all(executor, tasks):
            meters.append(meter)
            if meter.note:
                warn(meter.note)
    except CompileError as error:
        raise UsageError(f"{programs[len(meters)].name} does not compile:\n{error}") from None
    return meters
