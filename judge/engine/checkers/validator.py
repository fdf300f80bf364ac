"""Ask a problem's validators whether an input is within its constraints."""

import json
import re
from contextlib import nullcontext
from pathlib import Path

from judge import inputs
from judge.base.blobs import Blob, abridged, copy_into, read_all
from judge.engine.checkers.conventions import KATTIS_ACCEPT
from judge.model.problem import Rules
from judge.model.program import Constraints
from judge.runtime.worker import Worker


def why_invalid(
    worker: Worker,
    rules: Rules,
    data: Blob,
    *,
    files: tuple[Path, ...] = (),
    first: Path | None = None,
) -> str | None:
    """The first validator's objection, or None if all of them accept the data.

    They find `files` in their folder, and get `first` before their own arguments.
    """
    for tool in rules.validators:
        if isinstance(tool, Constraints):
            description = inputs.description.parser.parse_description(tool.text)
            if misfit := inputs.description.reading.misfit_in(description, read_all(data)):
                return str(misfit)
            continue
        limits = rules.tool_limits
        if tool.convention == "kit":
            command = worker.kit_command(tool.program, "validator").given("validate")
        else:
            executable = worker.build_tool(tool.program, "validator")
            command = executable.command(limits, warm=True).given(
                *filter(None, [first]), *tool.arguments
            )
        with worker.sandbox.workspace() if files else nullcontext() as folder:
            if folder:
                copy_into(folder, files)
            run = worker.sandbox.run(command, limits, stdin=data, stdout="ruling", folder=folder)
        if run.exceeded or (tool.convention == "kit" and (run.returncode or not run.stdout)):
            raise worker.tool_failure(tool.program, "validator", run, limits)
        if tool.convention == "kit":
            reply = json.loads(read_all(run.stdout))
            if not reply["accepted"]:
                return str(reply["message"] or f"{tool.program.name} rejects it")
        # Validators often reject by a failed assertion, so a crash counts as an objection.
        elif run.returncode != (KATTIS_ACCEPT if tool.convention == "kattis" else 0):
            said = run.stderr_text.strip() or abridged(run.stdout, 300).strip()
            said = re.sub(r"\n.*\n *\^~*$", "", said)  # Checktestdata quotes the line, with a mark.
            last = said.rpartition("\n")[2][:300] or f"exit status {run.returncode}"
            return f"{tool.program.name}: {executable.in_users_terms(last)}"
    return None
