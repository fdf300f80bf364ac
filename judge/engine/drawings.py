"""Ask a problem's checker file for its drawing of a small failure."""

import json
import re
from pathlib import Path

from judge.base.blobs import read_all, size_of
from judge.base.errors import JudgeError
from judge.base.tables import Table
from judge.model.drawing import Drawing, drawing_from
from judge.model.program import Limits, Program, Tool
from judge.model.test import Checker
from judge.runtime.worker import Worker

SMALL_BYTES = 1500  # Short enough for a failure's detail to hold whole.
_LARGEST_REPLY = 1 << 20


def illustrator_among(checkers: tuple[Checker, ...]) -> Program | None:
    """By the look of its text, so that a problem with no drawing pays for no interpreter."""
    kits = (each for each in checkers if isinstance(each, Tool) and each.convention == "kit")
    drawers = (each for each in kits if re.search(rb"\bdraw\b", each.program.path.read_bytes()))
    return next((each.program for each in drawers), None)


def drawing_of(
    program: Program, limits: Limits, data: bytes, output: bytes, worker: Worker
) -> Drawing | None:
    """None if the problem declines."""
    files = worker.as_file(data, "input"), worker.as_file(output, "output")
    command = worker.kit_command(program, "checker").given("draw", *files)
    run = worker.sandbox.run(command, limits, stdout="ruling")
    if not run.succeeded or not run.stdout:
        raise worker.tool_failure(program, "checker", run, limits)
    if size_of(run.stdout) > _LARGEST_REPLY:
        raise JudgeError(f"{program.name}: draw: the drawing is larger than 1 MiB")
    try:
        reply = json.loads(read_all(run.stdout))
    except (ValueError, RecursionError):
        raise JudgeError(f"{program.name}: draw: the drawing is not plain data") from None
    drawing = Table({"draw": reply}, Path(program.name))
    return None if reply is None else drawing_from(drawing.table("draw"))
