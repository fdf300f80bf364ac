"""What `verbose` shows: the files that were chosen, and how each program is built and run."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.base.errors import JudgeError
from judge.model.events import Built, Chosen
from judge.model.problem import Problem, Rules
from judge.model.program import Program
from judge.runtime.executor import Executor, perform_all
from judge.runtime.sandbox.runs import Command
from judge.runtime.worker import Worker
from judge.verify.programs import programs_of


def files_and_commands(
    executor: Executor, problem: Problem, solutions: Sequence[Program]
) -> Iterator[Chosen | Built]:
    for test in problem.tests:
        given, answer = (
            each if isinstance(each, Path) else None for each in (test.input, test.answer)
        )
        yield Chosen(test.name, given, answer)
    roles = dict.fromkeys(solutions, "solution") | programs_of(replace(problem, solutions=()))
    roles |= dict.fromkeys(filter(None, [problem.rules.reference]), "reference")
    yield from perform_all(
        executor, (partial(_built, *each, problem.rules) for each in roles.items())
    )


def _built(program: Program, role: str, rules: Rules, worker: Worker) -> Built:
    folder, command = program.path.parent, Command(argv=())
    with suppress(JudgeError):  # Whoever needs the program reports it.
        executable = worker.build(program)
        folder = executable.main.parent
        command = executable.command(rules.limits if role == "solution" else rules.tool_limits)
    return Built(
        role=role,
        source=program.path,
        folder=folder,
        compile=worker.builder.commands.get(program, ()),
        run=command.argv,
        env=command.env,
    )
