"""From what was observed of a run to a verdict. Pure steps."""

import math
import re
from dataclasses import replace

from judge.base.units import show_bytes
from judge.model.program import Limits
from judge.model.results import Ruling, Verdict
from judge.model.test import Worth
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.diagnosis import describe_end
from judge.runtime.sandbox.runs import Run

_BY_LIMIT = {
    "cpu": Verdict.TLE,
    "wall": Verdict.ILE,
    "memory": Verdict.MLE,
    "output": Verdict.OLE,
    "files": Verdict.OLE,
    "processes": Verdict.RE,
}
_COUNTER = rb"([A-Za-z_][\w.]{0,39})=(-?\d{1,18}(?:\.\d{1,18})?(?:e[-+]?\d\d?)?)(?!\S)"
_COMPLAINT = (
    r"runtime error: .*|ERROR: AddressSanitizer: [\w-]+|^Error: attempt.*(?:\n[a-z].*)?"
    r"|^(?!Exception i)[\w.]*(?:Error|Exception)\b.*|Assertion .* failed"
    r"|(?<=\" )[\w.$]+(?:Error|Exception)\b.*"
    r"|^panic: .*|(?<=what\(\):  ).*"
)


def failure_of(run: Run, limits: Limits, executable: Executable) -> Ruling | None:
    """The verdict of a run that broke a limit or crashed; None if its output is worth checking."""
    if run.cpu_s > limits.time_s and run.exceeded in ("", "wall"):
        return Ruling(verdict=Verdict.TLE, message=describe_end(run.over("cpu"), limits))
    if run.exceeded:
        verdict = _BY_LIMIT.get(run.exceeded, Verdict.JE)
        return Ruling(verdict=verdict, message=describe_end(run, limits))
    if run.returncode == 0:
        return None
    stderr = run.stderr_text
    if executable.ran_out_of_memory(stderr):
        message = f"out of memory, with a limit of {show_bytes(limits.memory_bytes)}"
        return Ruling(verdict=Verdict.MLE, message=message)
    complaints = re.findall(_COMPLAINT, stderr, re.MULTILINE)
    message, crash = describe_end(run, limits), f"{run.returncode} {run.fault}".strip()
    if complaints:  # Python's last word is the cause; a sanitizer's first is.
        said = " ".join(complaints[-1 if executable.language.imports == "python" else 0].split())
        message = f"{describe_end(run, limits, with_cause=False)}: {said[:200]}"
        crash = f"{run.returncode} {re.sub(r'-?[0-9]+', '', said).partition(': ')[0][:200]}"
    message, crash = map(executable.in_users_terms, (message, crash))
    return Ruling(verdict=Verdict.RE, message=message, crash=crash)


def with_points(ruling: Ruling, worth: Worth) -> Ruling:
    if ruling.verdict is not Verdict.AC:
        return replace(ruling, score=worth.rejected)
    full, given = worth.accepted, ruling.score
    if given is None and full is not None:
        return replace(ruling, score=full * (1 if ruling.share is None else ruling.share))
    if given is None:
        return Ruling(verdict=Verdict.JE, message="the checker accepted, but gave no score")
    top = 100.0 if worth.percent else math.inf if full is None else full
    if worth.capped and not 0 <= given <= (top or math.inf) + 1e-6:
        message = f"the checker gave {given:g} points, outside 0..{top:g}"
        return Ruling(verdict=Verdict.JE, message=message)
    if worth.percent or (worth.capped and full == 0):
        return replace(ruling, score=(full or 0) * given / 100)
    return ruling


def counters_in(stderr: bytes) -> dict[str, int | float]:
    """The values on `#stat name=value ...` lines. The last of a name wins."""
    if b"#stat" not in stderr:
        return {}
    lines = b" ".join(re.findall(rb"(?m)^#stat[ \t](.*)", stderr))
    return {
        name.decode(): int(value) if value.lstrip(b"-").isdigit() else float(value)
        for name, value in re.findall(_COUNTER, lines)[-200:]
    }
