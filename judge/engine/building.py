"""Build a problem's programs ahead of need, so that no slot waits for another's compiler."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from judge.base.errors import JudgeError
from judge.engine.executor import Executor, perform_all
from judge.model.problem import Generated, Problem, Program, Tool
from judge.worker import Worker


def programs_of(problem: Problem) -> list[Program]:
    """Checkers and validators first: testlib makes them the slowest to build."""
    rules = problem.rules
    tools = [*rules.checkers, *rules.validators, rules.interactor]
    programs = [tool.program for tool in tools if isinstance(tool, Tool)]
    programs += [solution.program for solution in problem.solutions]
    programs += [test.input.program for test in problem.tests if isinstance(test.input, Generated)]
    return list(dict.fromkeys(programs))


def _build(program: Program, worker: Worker) -> str:
    with suppress(JudgeError):  # Whoever needs the program meets the fault again, and reports it.
        worker.build(program)
    return program.name


def build_all(executor: Executor, programs: list[Program]) -> Iterator[str]:
    """Yields the name of each when it is done."""
    return perform_all(executor, (partial(_build, program) for program in programs))
