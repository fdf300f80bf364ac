"""Run a generator: the one way in which an input is made, for a suite, a search or `judge gen`."""

import json
import re
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from judge.base.blobs import Blob, read_all, regular_file, write_blob
from judge.base.errors import JudgeError, SandboxError, Unavailable, UsageError
from judge.inputs.description.draw import draw
from judge.inputs.description.parser import parse_description
from judge.model.program import Limits
from judge.model.reports.tools import GeneratorSummary, Setting
from judge.model.test import Described, Family, Generated, Generation
from judge.runtime.build.executables import Executable
from judge.runtime.hosted.choices import Choice, Overrun, Tape
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.worker import Worker

_REFUSED = 2  # The kit host's status for arguments that a generator does not take.


def generate(call: Generation, limits: Limits, worker: Worker, answer: Path | None = None) -> Blob:
    """Uncached. A long input lasts until this slot generates again.

    If the generator also writes an answer, that is saved as `answer`.
    Raises a JudgeError if the generator fails, and a UsageError if it refuses its arguments.
    """
    if isinstance(call, Described):
        return draw(parse_description(call.text), call.seed, call.size)
    for attempt in call.attempts():
        run = _run(attempt, limits, worker, answer)
        if run.exceeded or (run.succeeded and run.stdout):
            break
    if call.function and run.returncode == _REFUSED:
        reason = run.stderr_text.strip().rpartition("\n")[2]
        raise UsageError(
            reason if reason.startswith(call.function) else f"{call.function}: {reason}"
        )
    if not run.succeeded or (call.function and not run.stdout):
        raise worker.tool_failure(call.program, "generator", run, limits)
    if call.stem and not run.stdout:
        raise JudgeError(f"the generator {call.program.name} wrote no input")
    return run.stdout


def _run(call: Generated, limits: Limits, worker: Worker, answer: Path | None) -> Run:
    """The run's `stdout` is the input, wherever it was written."""
    built = worker.build_tool(call.program, "generator")
    if call.function:
        command = _kit_call(call, worker).given(*call.arguments)
    elif _is_python(built):
        command = _hosted(call, "seed", worker)
    else:
        command = built.command(limits, warm=True).given(*call.arguments)
    names = () if call.function else (*built.named_files.reads, *built.named_files.writes)
    names = (f"{call.stem}.in",) if call.stem else names
    with worker.sandbox.workspace() if names else nullcontext() as folder:
        run = worker.sandbox.run(command, limits, stdout="generated", folder=folder)
        if folder and call.stem and run.succeeded:
            _take_extras(call, folder, answer)
        written = [file for name in names if folder and (file := regular_file(folder, name))]
        if written and (call.stem or not run.stdout):
            return replace(run, stdout=read_all(written[0]))
    return run


def _take_extras(call: Generated, folder: Path, answer: Path | None) -> None:
    if answer and (written := regular_file(folder, f"{call.stem}.ans")):
        write_blob(written, answer)
    config = regular_file(folder, f"{call.stem}.yaml")
    if config and re.search(rb"\b(\w+_validator_)?args[\"']?\s*:", read_all(config)):
        raise JudgeError(
            f"the generator {call.program.name} writes arguments to {config.name}, which is not "
            "supported; give them under the case's yaml key, or run: bt generate"
        )


def generate_or_fault(call: Generation, limits: Limits, worker: Worker) -> bytes | JudgeError:
    """For sizes and settings of our own choosing, which a generator need not accept."""
    try:
        return read_all(generate(call, limits, worker))
    except (SandboxError, Unavailable):
        raise
    except JudgeError as error:
        return error


def _is_python(built: Executable) -> bool:
    return built.language.imports == "python" and len(built.base.argv) == 2


def _kit_call(call: Generated, worker: Worker) -> Command:
    command = worker.kit_command(call.program, "generator")
    return command.given("generate", call.function or "", str(call.seed))


def _hosted(call: Generated, mode: Literal["seed", "tape"], worker: Worker) -> Command:
    """A Python generator under hosted/choices.py: repeatable even if it ignores its seed."""
    built = worker.build_tool(call.program, "generator")
    script = _kit_call(call, worker).argv[1:] if call.function else (str(built.main),)
    command = built.hosted_by("choices.py", script[0], "json")
    return command.given(mode + "+lean" * call.lean, str(call.seed), *script, *call.arguments)


def replay(
    call: Generation, limits: Limits, given: list[Choice] | None, worker: Worker
) -> tuple[bytes, list[Choice]] | None:
    """The input and its random choices, which repeat those given. None if they cannot be had."""
    if isinstance(call, Described):
        tape = Tape(given)
        try:
            return draw(parse_description(call.text), call.seed, call.size, tape), tape.made
        except (UsageError, Overrun):
            return None
    if not _is_python(worker.build_tool(call.program, "generator")):
        return None
    command = _hosted(call, "tape", worker)
    run = worker.sandbox.run(command, limits, stdin=json.dumps(given).encode(), stdout="generated")
    parts = read_all(run.stdout).rsplit(b"\0", 2)
    if not run.succeeded or len(parts) < 3 or (call.stem and not parts[0] + parts[2]):
        return None
    try:
        made = [(site, value, low, high) for site, value, low, high in json.loads(parts[1])]
    except (ValueError, TypeError):  # The NULs were the generator's own.
        return None
    return parts[0] + parts[2], made


def summary_of(family: Family, limits: Limits, worker: Worker) -> GeneratorSummary:
    program = family.program
    if not family.is_kit:
        return GeneratorSummary(name=family.name, doc=f"The program {program.name}.")

    def ask() -> Any:
        command = worker.kit_command(program, "generator").given("describe")
        run = worker.sandbox.run(command, limits, stdout="generated")
        if not run.succeeded:
            raise worker.tool_failure(program, "generator", run, limits)
        return json.loads(read_all(run.stdout))

    for each in worker.cache.value("families", worker.build_tool(program, "generator").key, ask):
        if each["name"] == family.name:
            settings = tuple(Setting(**parameter) for parameter in each["parameters"])
            return GeneratorSummary(name=family.name, doc=each["doc"], parameters=settings)
    raise UsageError(f"{program.path}: {family.name} is not decorated with judge.kit.generator")
