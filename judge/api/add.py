"""`add`: keep an input as a test. For the command line only."""

import shlex
from pathlib import Path

from judge.api import tried
from judge.api.arguments import open_problem, own_test
from judge.api.options import Options
from judge.base.blobs import Blob, read_all, same_bytes
from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.formats.loose.saved import save_test
from judge.model.program import program_at
from judge.model.reports.tools import AddReport


def add(
    solution: Path, input: str | None, answer: str | None, accept: bool, problem: str | None
) -> AddReport:
    program_at(solution)
    if accept and (input or answer is not None):
        raise UsageError("--accept takes the last run's output, so no INPUT and no --answer")
    if input == answer == tried.STDIN:
        raise UsageError("the input and the answer cannot both come from stdin")
    data, expected = _given(input, solution) if input else _last_tried(solution, accept)
    if answer is not None:
        expected = tried.read_stream(answer) if answer == tried.STDIN else f"{answer}\n".encode()
    home = open_problem(Options(problem=problem), str(solution), choose=False)
    for test in home.tests:
        is_twin = isinstance(test.input, Path) and same_bytes(test.input, data)
        other = test.answer if is_twin and isinstance(test.answer, Path) else None
        if other and expected and read_all(expected).split() != read_all(other).split():
            raise UsageError(f"{shown_path(other)} gives that input another answer")
    path = save_test(home, solution, "added", data, expected, named=problem is not None)
    kept = path.with_suffix(".ans")
    return AddReport(input=shown_path(path), answer=shown_path(kept) if kept.exists() else None)


def _given(name: str, solution: Path) -> tuple[Blob, Blob | None]:
    test = own_test(name, solution)
    if test is None or not isinstance(test.input, Blob):
        raise UsageError(f"{name}: no such file")
    return test.input, test.answer


def _last_tried(solution: Path, accept: bool) -> tuple[Blob, Blob | None]:
    data, output = tried.recalled(solution, "input"), tried.recalled(solution, "output")
    if data is None:
        command = shlex.join(["judge", "run", str(solution), "--tests", "-"])
        raise UsageError(f"which input? Name a file, or first try one with: {command}")
    if accept and output is None:
        raise UsageError("the last run failed, so it has no output to accept; give --answer")
    return data, output if accept else tried.recalled(solution, "answer")
