"""How checkers and interactors of each convention are called, and what their ends mean."""

import math
import os
import re
import stat
from pathlib import Path

from judge.model.problem import Tool
from judge.model.results import Ruling, Verdict
from judge.sandbox.runs import Run

KATTIS_ACCEPT, KATTIS_REJECT = 42, 43
TESTLIB_OUTPUT = "tout.txt"  # What a testlib interactor writes for the checker.
_TESTLIB_REJECT = (1, 2, 4, 8)
_TESTLIB_POINTS = 7
_MESSAGE_BYTES = 2000


def regular_file(folder: Path, name: str) -> Path | None:
    """A file that a run left behind. Never a link, which could point at the answer."""
    try:
        return folder / name if stat.S_ISREG(os.lstat(folder / name).st_mode) else None
    except OSError:
        return None


def checker_arguments(
    tool: Tool, test: Path, output: Path, answer: Path, feedback: Path
) -> tuple[str | Path, ...]:
    """A Kattis checker is not told where the output is: it reads it on stdin."""
    if tool.convention == "kattis":
        return (test, answer, f"{feedback}/", *tool.arguments)
    return (*tool.arguments, test, output, answer)


def interactor_arguments(
    tool: Tool, test: Path, answer: Path, feedback: Path
) -> tuple[str | Path, ...]:
    if tool.convention == "kattis":
        return checker_arguments(tool, test, test, answer, feedback)
    return (*tool.arguments, test, str(feedback / TESTLIB_OUTPUT), answer)


def crashed(run: Run) -> bool:
    """An uncaught exception also ends in status 1, which some conventions take for a verdict."""
    trace = rb"(?m)^(Traceback \(most recent call last\)|Exception in thread )"
    return (
        bool(run.exceeded)
        or run.returncode < 0
        or run.uncaught
        or re.search(trace, run.stderr) is not None
    )


def ruling_of(tool: Tool, run: Run, feedback: Path) -> Ruling | None:
    """None if the tool did not end in any of the ways that its convention allows."""
    if run.exceeded or run.returncode < 0:
        return None
    if tool.convention == "kattis":
        return _kattis(run, feedback)
    message = run.stderr[-_MESSAGE_BYTES:].decode(errors="backslashreplace").strip()
    if tool.convention == "oj" and isinstance(run.stdout, bytes) and run.stdout.strip():
        message = run.stdout[:_MESSAGE_BYTES].decode(errors="backslashreplace").strip()
    if run.returncode == 0:
        return Ruling(verdict=Verdict.AC, message=message)
    if crashed(run) or message.startswith("FAIL") or run.returncode in (42, 43, 126, 127):
        return None
    if tool.convention == "testlib" and run.returncode == _TESTLIB_POINTS:
        points = re.match(r"points (\d+(?:\.\d+)?)", message)
        score = float(points[1]) if points else None
        return Ruling(
            verdict=Verdict.WA if score == 0 else Verdict.AC, message=message, score=score
        )
    partial = message.startswith("partially correct")
    if tool.convention == "oj" or partial or run.returncode in _TESTLIB_REJECT:
        return Ruling(verdict=Verdict.WA, message=message or "rejected")
    return None


def _take(feedback: Path, name: str, at_most: int = -1) -> bytes | None:
    file = regular_file(feedback, name)
    if file is None:
        return None
    with file.open("rb") as stream:
        data = stream.read(at_most)
    file.unlink()
    return data


def _kattis(run: Run, feedback: Path) -> Ruling | None:
    if run.returncode not in (KATTIS_ACCEPT, KATTIS_REJECT):
        return None
    notes = [_take(feedback, f"{who}message.txt", _MESSAGE_BYTES) for who in ("judge", "team")]
    said = b"\n".join(filter(None, notes)) or run.stderr[-_MESSAGE_BYTES:]
    message = said.decode(errors="backslashreplace").strip()
    next_input = _take(feedback, "nextpass.in")
    score, share = _number(feedback, "score.txt"), _number(feedback, "score_multiplier.txt")
    if run.returncode == KATTIS_REJECT:
        if next_input is not None:
            return Ruling(verdict=Verdict.JE, message="the checker rejected, yet asked for a pass")
        return Ruling(verdict=Verdict.WA, message=message or "rejected")
    if score is not None and not math.isfinite(score):
        return Ruling(verdict=Verdict.JE, message="the checker's score.txt is not a number")
    if share is not None and (score is not None or not 0 <= share <= 1):
        fault = "the checker's score_multiplier.txt must be from 0 to 1, with no score.txt"
        return Ruling(verdict=Verdict.JE, message=fault)
    return Ruling(
        verdict=Verdict.AC, message=message, score=score, share=share, next_input=next_input
    )


def _number(feedback: Path, name: str) -> float | None:
    text = _take(feedback, name, 100)
    try:
        return None if text is None else float(text)
    except ValueError:
        return math.nan
