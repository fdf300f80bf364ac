"""What this machine supports, found out by really trying."""

import os
import statistics

from judge.base.blobs import read_all
from judge.base.errors import Unavailable
from judge.base.places import HOSTED
from judge.base.units import MIB
from judge.model.program import Limits, Program
from judge.model.reports.tools import LanguageStatus, Protection, Speed
from judge.runtime.build.languages import Language
from judge.runtime.calibration import REFERENCE_S, workload_seconds
from judge.runtime.sandbox.diagnosis import describe_cap
from judge.runtime.sandbox.slot import stack_cap
from judge.runtime.worker import Worker

PROBE_VARIABLE = "JUDGE_DOCTOR_PROBE"  # The caller sets it; a run must not see it.
_LANDLOCK = "use Linux 5.13 or newer, with landlock among the kernel's lsm= modules"
_SECCOMP = "use a kernel with seccomp filters, and a container that allows them"
_PROBES = {
    "read": ("your files cannot be read", _LANDLOCK),
    "write": ("your files cannot be changed", _LANDLOCK),
    "truncate": ("your files cannot be emptied", _SECCOMP),
    "chmod": ("file modes cannot be changed", _SECCOMP),
    "socket": ("there is no network", _SECCOMP),
    "signal": ("other processes cannot be signalled", _SECCOMP),
    "environment": ("environment variables are hidden", ""),
    "threads": ("processes and threads are capped", ""),
    "time": ("the time limit holds", ""),
    "memory": ("the memory limit holds", ""),
    "buffers": ("pipes and sockets count as memory", _SECCOMP),
}


def protections(worker: Worker) -> list[Protection]:
    probe = worker.build_tool(Program(path=HOSTED / "probe.py"), "probe")
    bait = worker.as_file(b"private", "bait")
    found = []
    for name, (promise, remedy) in _PROBES.items():
        limits = Limits(time_s=0.5 if name == "time" else 10, memory_bytes=100 * MIB)
        command = probe.command(limits).given(name, str(bait), str(os.getpid()))
        run = worker.sandbox.run(command, limits)
        said = read_all(run.stdout).split()
        works = bool(run.exceeded) or (run.succeeded and said == [b"started"])
        cure = "" if works else worker.sandbox.isolation.remedy or remedy
        found.append(Protection(name, promise, works, cure))
    return [*found, _deep_stack()]


def _deep_stack() -> Protection:
    cap = stack_cap(Limits())
    remedy = (
        f"recursion ends at {describe_cap(cap)}; raise it where it is set, such as a "
        "`ulimit -s` in the shell's start-up file, and open a new shell"
        if cap
        else ""
    )
    return Protection("stack", "the stack can grow to the memory limit", not cap, remedy)


def language_status(language: Language, worker: Worker) -> LanguageStatus:
    try:
        version = worker.builder.toolchain(language).version
    except Unavailable as error:
        return LanguageStatus(language.name, language.title, None, str(error))
    return LanguageStatus(language.name, language.title, version, "")


def timing(worker: Worker) -> Speed | None:
    """None without a C compiler for the workload."""
    try:
        times = [workload_seconds(worker) for _ in range(5)]
    except Unavailable:
        return None
    return Speed(min(times) / REFERENCE_S, (max(times) - min(times)) / statistics.median(times))
