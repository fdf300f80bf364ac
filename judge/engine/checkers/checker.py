"""Check one output, with a stock comparison or the problem's own checker."""

import json
from contextlib import nullcontext
from pathlib import Path

from judge.base.blobs import Blob, read_all, size_of
from judge.base.errors import JudgeError
from judge.engine.checkers.comparison import compare
from judge.engine.checkers.conventions import checker_arguments, ruling_of
from judge.model.problem import Rules
from judge.model.program import Limits, Tool
from judge.model.results import Ruling, Verdict
from judge.model.test import Comparison
from judge.runtime.sandbox.runs import Run
from judge.runtime.worker import Worker

_NO_ANSWER = Ruling(verdict=Verdict.RAN, message="there is no answer to check it against")
_BLANK_BYTES = 100


def check_output(
    worker: Worker,
    rules: Rules,
    files: tuple[Blob, Blob, Blob | None],
    *,
    evidence: bool = False,
    feedback: Path | None = None,
) -> Ruling:
    """`files` are the input, the output and the answer. Raises if a checker itself fails.

    `feedback` is a folder that the checker keeps between the passes of one test.
    """
    ruling = _NO_ANSWER
    for checker in rules.checkers:
        if isinstance(checker, Comparison):
            ruling = _NO_ANSWER if files[2] is None else compare(files[1], files[2], checker)
        elif checker.convention == "kit":
            ruling = _ask_kit(worker, checker, _paths(worker, files), rules.tool_limits, evidence)
        else:
            with nullcontext(feedback) if feedback else worker.sandbox.workspace() as folder:
                ruling = _ask_program(
                    worker, checker, _paths(worker, files), rules.tool_limits, folder
                )
        if ruling.verdict is not Verdict.AC:
            break
    return ruling


def _paths(worker: Worker, files: tuple[Blob, Blob, Blob | None]) -> list[Path]:
    named = zip(("input", "output", "answer"), files, strict=True)
    return [worker.as_file(blob, name) for name, blob in named if blob is not None]


def _ask_kit(worker: Worker, tool: Tool, paths: list[Path], limits: Limits, proof: bool) -> Ruling:
    command = worker.kit_command(tool.program, "checker")
    run = worker.sandbox.run(
        command.given("check", "yes" if proof else "no", *paths), limits, stdout="ruling"
    )
    if not run.succeeded or not run.stdout:
        raise worker.tool_failure(tool.program, "checker", run, limits)
    reply = json.loads(read_all(run.stdout))
    if reply.get("needs_answer"):
        return _NO_ANSWER
    if reply.get("source") in ("input", "answer"):
        raise JudgeError(f"the checker cannot read the {reply['source']}: {reply['message']}")
    return Ruling(
        verdict=Verdict.AC if reply["accepted"] else Verdict.WA,
        message=reply["message"][:4000] or ("" if reply["accepted"] else "rejected"),
        evidence=reply.get("evidence"),
    )


def _ask_program(
    worker: Worker, tool: Tool, paths: list[Path], limits: Limits, feedback: Path
) -> Ruling:
    test, output, *given = paths

    def ask(answer: Path, folder: Path) -> tuple[Ruling | None, Run]:
        arguments = checker_arguments(tool, test, output, answer, folder)
        if tool.convention == "oj" and not given:
            arguments = arguments[:-1]
        command = worker.build_tool(tool.program, "checker").command(limits, warm=True)
        run = worker.sandbox.run(
            command.given(*arguments), limits, stdin=output, stdout="ruling", folder=folder
        )
        return ruling_of(tool, run, folder), run

    ruling, run = ask(given[0] if given else worker.as_file(b"", "answer"), feedback)
    if ruling is None and not given and not run.exceeded and run.returncode > 0:
        reason = run.stderr_text.strip().rpartition("\n")[2][:200]
        message = f"there is no answer, and the checker fails without one: {reason}"
        return Ruling(verdict=Verdict.RAN, message=message)
    if ruling is None:
        raise worker.tool_failure(tool.program, "checker", run, limits)
    is_blank = size_of(output) < _BLANK_BYTES and not read_all(output).strip()
    if given or tool.convention == "oj" or (ruling.verdict is Verdict.AC and not is_blank):
        return ruling
    # It may only have compared the output with the empty stand-in. Then another changes its mind.
    with worker.sandbox.workspace() as folder:
        second, _ = ask(worker.as_file(b"0\n", "answer") if is_blank else output, folder)
    return _NO_ANSWER if second and second.verdict is not ruling.verdict else ruling
