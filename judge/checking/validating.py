"""Ask a problem's validators whether an input is within its constraints."""

import json

from judge.base.blobs import Blob, abridged, read_all
from judge.checking.conventions import KATTIS_ACCEPT
from judge.model.problem import Limits, Tool
from judge.worker import Worker


def why_invalid(
    worker: Worker, validators: tuple[Tool, ...], data: Blob, limits: Limits
) -> str | None:
    """The first validator's objection, or None if all of them accept the input."""
    for tool in validators:
        if tool.convention == "kit":
            command = worker.kit_command(tool.program, "validator").given("validate")
        else:
            executable = worker.build_tool(tool.program, "validator")
            command = executable.command(limits, warm=True).given(*tool.arguments)
        run = worker.sandbox.run(command, limits, stdin=data, stdout="ruling")
        if run.exceeded or (tool.convention == "kit" and (run.returncode or not run.stdout)):
            raise worker.tool_failure(tool.program, "validator", run, limits)
        if tool.convention == "kit":
            reply = json.loads(read_all(run.stdout))
            if not reply["accepted"]:
                return str(reply["message"] or f"{tool.program.name} rejects it")
        # Validators often reject by a failed assertion, so a crash counts as an objection.
        elif run.returncode != (KATTIS_ACCEPT if tool.convention == "kattis" else 0):
            said = run.stderr_text.strip() or abridged(run.stdout, 300).strip()
            last = said.rpartition("\n")[2][:300] or f"exit status {run.returncode}"
            return f"{tool.program.name}: {executable.in_users_terms(last)}"
    return None
