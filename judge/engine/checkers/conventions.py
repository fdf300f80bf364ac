"""How checkers and interactors of each convention are called, and what their ends mean."""

import math
import re
from pathlib import Path

from judge.base.blobs import read_part, regular_file
from judge.model.program import Tool
from judge.model.results import Ruling, Verdict
from judge.runtime.sandbox.runs import Run

KATTIS_ACCEPT, KATTIS_REJECT = 42, 43
TESTLIB_OUTPUT = "tout.txt"  # What a testlib interactor writes for the checker.
_TESTLIB_REJECT = (1, 2, 4, 8)
_TESTLIB_POINTS, _MOST_POINTS = 7, 1e6
# What was logged before may lack its newline, but then does not end in a blank.
_TESTLIB_OUTCOME = (
    r"partially correct \((?P<part>\d{1,9})\)|(?<![ \t])points (?P<points>\S+)|(?m:^ok\b)"
)
_MESSAGE_BYTES, _SEARCHED_BYTES = 2000, 64 << 20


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
        return _kattis(tool, run, feedback)
    said, message = run.stderr_text, _message(run.stderr[-_MESSAGE_BYTES:])
    if tool.convention == "oj" and isinstance(run.stdout, bytes) and run.stdout.strip():
        message = _message(run.stdout[:_MESSAGE_BYTES])
    # A partial result's status may be any other's, so the last outcome that it names comes first.
    outcomes = list(re.finditer(_TESTLIB_OUTCOME, said)) if said else []
    last = next((each for each in reversed(outcomes) if _fits(each, run.returncode)), None)
    if last and tool.convention == "testlib":
        message = said[last.start() :][:_MESSAGE_BYTES].strip()
    if last and last["part"]:
        return Ruling(verdict=Verdict.WA, message=message)
    if run.returncode == 0:
        return Ruling(verdict=Verdict.AC, message=message)
    if crashed(run) or message.startswith("FAIL") or run.returncode in (42, 43, 126, 127):
        return None
    if tool.convention == "testlib" and run.returncode == _TESTLIB_POINTS:
        points = _finite(last["points"]) if last else math.nan
        if not 0 <= points <= _MOST_POINTS:
            fault = f"{tool.program.name} ended with points, but gave no number from 0 to 1e6"
            return Ruling(verdict=Verdict.JE, message=f"{fault}: {message}")
        return Ruling(verdict=Verdict.AC if points else Verdict.WA, message=message, score=points)
    if tool.convention == "oj" or run.returncode in _TESTLIB_REJECT:
        return Ruling(verdict=Verdict.WA, message=message or "rejected")
    return None


def _fits(outcome: re.Match[str], status: int) -> bool:
    if outcome["part"]:
        return status in (int(outcome["part"]) % 256, (int(outcome["part"]) + 50) % 256)
    return status == (_TESTLIB_POINTS if outcome["points"] else 0)


def _message(data: bytes) -> str:
    return data.decode(errors="backslashreplace").strip()


def _finite(text: str | bytes) -> float:
    try:
        return float(text) if math.isfinite(float(text)) else math.nan
    except ValueError:
        return math.nan


def _note(feedback: Path, name: str, phrases: tuple[str, ...]) -> bytes:
    """The start of a message, which stays for the next pass, and the `phrases` in its rest."""
    file = regular_file(feedback, name)
    if file is None:
        return b""
    start = read_part(file, 0, _MESSAGE_BYTES)
    missing = [each for each in map(str.encode, phrases) if each not in start]
    whole = read_part(file, 0, _SEARCHED_BYTES) if missing else b""
    return b" [...] ".join([start, *(each for each in missing if each in whole)])


def _take(feedback: Path, name: str, at_most: int = -1) -> bytes | None:
    file = regular_file(feedback, name)
    if file is None:
        return None
    with file.open("rb") as stream:
        data = stream.read(at_most)
    file.unlink()
    return data


def _kattis(tool: Tool, run: Run, feedback: Path) -> Ruling | None:
    if run.returncode not in (KATTIS_ACCEPT, KATTIS_REJECT):
        return None
    notes = (
        _note(feedback, "judgemessage.txt", tool.phrases),
        _note(feedback, "teammessage.txt", ()),
    )
    message = _message(b"\n".join(filter(None, notes)) or run.stderr[-_MESSAGE_BYTES:])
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
    return None if text is None else _finite(text)
