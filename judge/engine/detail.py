"""Gather what a person needs to understand a failure."""

import re
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import abridged, size_of
from judge.engine.attempt import Attempt
from judge.model.results import Detail, Ruling, Verdict
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.runs import Run

_STDERR_CHARACTERS = 3000
_REPORT_START = r"(?m)^(?:.*runtime error: |==\d+==ERROR: |Error: attempt)"


def stderr_of(executable: Executable, run: Run) -> str:
    """Less the lines that report counters."""
    return executable.in_users_terms(re.sub(r"(?m)^#stat[ \t].*\n?", "", run.stderr_text))


def explain(attempt: Attempt, run: Run, ruling: Ruling) -> Detail:
    executable, answer = attempt.executable, attempt.answer
    stderr = stderr_of(executable, run)
    # A sanitizer says what matters first, and then much more.
    report = re.search(_REPORT_START, stderr)
    shown = stderr[-_STDERR_CHARACTERS:]
    if report:
        shown = "\n".join(stderr[report.start() :].splitlines()[:8])[:_STDERR_CHARACTERS]
    return replace(
        ruling.detail,
        input=abridged(attempt.data),
        output_bytes=size_of(run.stdout),
        output=abridged(run.stdout),
        expected="" if answer is None else abridged(answer),
        stderr=shown,
        hint=_hint(attempt, run, ruling, stderr),
        source=_offending_line(stderr, executable) if ruling.verdict is Verdict.RE else None,
    )


def _hint(attempt: Attempt, run: Run, ruling: Ruling, stderr: str) -> str:
    executable, rules = attempt.executable, attempt.rules
    if ruling.verdict is Verdict.WA and rules.output_file and not run.stdout:
        return f"nothing was written to {rules.output_file}"
    if ruling.verdict is Verdict.RE:
        if "RecursionError" in stderr:
            return "Python limits recursion, here as on a real judge: see sys.setrecursionlimit"
        if "ModuleNotFoundError" in stderr:
            return (
                f"the interpreter was {executable.base.argv[0]}; `tool` under [languages.python] "
                "in the config file names another, and -I a folder of modules"
            )
        if re.search("Permission denied|Operation not permitted", stderr):
            return "the sandbox hides your files and the network; --sandbox off shows them"
        if executable.language.debug and run.returncode < 0 and "Sanitizer" not in stderr:
            return "--debug may show the line that went wrong, and what was printed before"
    return ruling.detail.hint


def _offending_line(stderr: str, executable: Executable) -> tuple[str, int, str] | None:
    places = re.findall(r'File "([^"]+)", line (\d+)', stderr)[::-1]
    places += re.findall(r"([^\s:()]+):(\d+)", stderr)
    places += [(executable.main.name, line) for line in _lines_of(executable.main, stderr)]
    for name, number in places[:200]:
        for folder in (executable.main.parent, executable.entry):
            try:
                file = (folder / name).resolve()
                if file.is_relative_to(executable.entry.resolve()) and int(number) > 0:
                    text = file.read_text(errors="replace").split("\n")[int(number) - 1]
                    return name.removeprefix("./"), int(number), text.strip()[:200]
            except (OSError, ValueError, IndexError):
                continue
    return None


def _lines_of(main: Path, stderr: str) -> list[str]:
    """For a file whose name has spaces, which the general pattern cuts short."""
    return re.findall(rf"{re.escape(main.name)}:(\d+)", stderr)
