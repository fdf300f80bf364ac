"""Run generators, and learn what the kit ones offer."""

import json
from typing import Any

from judge.base.blobs import Blob, read_all
from judge.base.errors import UsageError
from judge.model.problem import Family, Generated, Limits
from judge.runtime.worker import Worker

_REFUSED = 2  # The kit host's status for arguments that a generator does not take.


def generate(worker: Worker, call: Generated, limits: Limits) -> Blob:
    """One input, uncached. A long one lasts until this slot generates again."""
    if call.function:
        command = worker.kit_command(call.program, "generator")
        command = command.given("generate", call.function, str(call.seed))
    else:
        command = worker.build_tool(call.program, "generator").command(limits, warm=True)
    run = worker.sandbox.run(command.given(*call.arguments), limits, stdout="generated")
    if call.function and run.returncode == _REFUSED:
        reason = run.stderr_text.strip().rpartition("\n")[2]
        raise UsageError(
            reason if reason.startswith(call.function) else f"{call.function}: {reason}"
        )
    if not run.succeeded or (call.function and not run.stdout):
        raise worker.tool_failure(call.program, "generator", run, limits)
    return run.stdout


def describe(family: Family, limits: Limits, worker: Worker) -> dict[str, Any]:
    """The generator's name, documentation and parameters, as `Generator.describe` gives them."""
    program = family.program
    if not family.is_kit:
        return {"name": family.name, "doc": f"The program {program.name}.", "parameters": []}

    def ask() -> Any:
        command = worker.kit_command(program, "generator").given("describe")
        run = worker.sandbox.run(command, limits, stdout="generated")
        if not run.succeeded:
            raise worker.tool_failure(program, "generator", run, limits)
        return json.loads(read_all(run.stdout))

    described = worker.cache.value("families", worker.build_tool(program, "generator").key, ask)
    for each in described:
        if each["name"] == family.name:
            return dict(each)
    raise UsageError(f"{program.path}: {family.name} is not decorated with judge.kit.generator")
