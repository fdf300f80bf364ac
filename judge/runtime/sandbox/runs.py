"""What is asked of the sandbox, and what it observed. Choosing a verdict is a separate step."""

import re
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.records import keyword_record, record

LAUNCHER = ("/proc/self/exe", "launch")  # As `Command.warm`: the supervisor's, for any program.


@keyword_record
class Command:
    argv: tuple[str, ...]  # The program is given by its absolute path.
    env: tuple[str, ...] = ()  # NAME=value
    readable: tuple[str | Path, ...] = ()  # Beyond the system's libraries.
    warm: tuple[str, ...] = ()  # An interpreter that can fork this run instead of starting it.
    cwd: Path | None = None  # Below the run's folder, to start there instead.
    uncaught: str = ""  # A pattern for what its runtime says of a crash that leaves status 0.
    pretend_chmod: bool = False  # Build tools stop at a failed chmod, so it seems to succeed.

    def given(self, *arguments: str | Path) -> "Command":
        """With more arguments. Those that are paths may be read."""
        argv = (*self.argv, *map(str, arguments))
        readable = (*self.readable, *[each for each in arguments if isinstance(each, Path)])
        return replace(self, argv=argv, readable=readable)


@keyword_record
class Run:
    returncode: int  # Negative: killed by that signal.
    cpu_s: float
    wall_s: float
    memory_bytes: int | None  # None: not measurable, never a guessed 0.
    stack_bytes: int
    stack_cap: int | None = None  # The shell's hard limit, if it gave the run less than it should.
    ended_at: int  # On the monotonic clock, to tell which of two runs ended first.
    exceeded: str  # cpu, wall, memory, output, files, processes or cancelled; else empty.
    fault: str  # Where a segmentation fault struck, if known: null or stack.
    stdout: Blob
    stderr: bytes  # Its start and its end.
    uncaught: bool = False  # A thread crashed. The status was 0, and is given as 1.

    @property
    def succeeded(self) -> bool:
        return self.returncode == 0 and not self.exceeded

    def with_crash_of_thread(self, pattern: str) -> "Run":
        if self.returncode or not (
            pattern and self.stderr and re.search(pattern, self.stderr_text)
        ):
            return self
        return replace(self, returncode=1, uncaught=True)

    def over(self, limit: str) -> "Run":
        return replace(self, exceeded=limit)

    @property
    def stderr_text(self) -> str:
        return self.stderr.decode(errors="backslashreplace")


@record
class Isolation:
    """Which protections are in force."""

    tracing: bool = False
    landlock_abi: int = 0
    seccomp: bool = False
    reason: str = ""  # Why the C supervisor is not in use.
    remedy: str = ""

    @property
    def level(self) -> str:
        if self.landlock_abi and self.seccomp:
            return "full"
        return "partial" if self.tracing else "none"

    @property
    def means(self) -> tuple[str, ...]:
        return (
            *([f"Landlock ABI {self.landlock_abi}"] if self.landlock_abi else []),
            *(["seccomp"] if self.seccomp else []),
            "ptrace" if self.tracing else "the portable back end",
        )

    @property
    def gaps(self) -> list[str]:
        if not self.tracing:
            return [f"{self.reason}: limits hold, but programs are not isolated"]
        gaps = []
        if not self.landlock_abi:
            gaps.append("Landlock is missing: programs can read and write your files")
        if not self.seccomp:
            harms = [
                *(["empty your files"] if 0 < self.landlock_abi < 3 else []),
                *(["signal other processes"] if self.landlock_abi < 6 else []),
                "use the network, change file modes and hold memory that is not counted",
            ]
            gaps.append(f"seccomp is missing: programs can {', '.join(harms)}")
        return gaps
