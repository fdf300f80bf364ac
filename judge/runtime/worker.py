"""What a task has to work with: one job slot's sandbox, and the shared builder and cache."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from judge.base.blobs import Blob, write_blob
from judge.base.errors import CompileError, JudgeError, SandboxError, ToolTimeout, Unavailable
from judge.model.program import Limits, Program
from judge.runtime.build.builder import Builder
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.backends import Mode
from judge.runtime.sandbox.diagnosis import describe_end
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.sandbox.slot import Sandbox

T = TypeVar("T")


class Worker:
    def __init__(self, builder: Builder, mode: Mode) -> None:
        self.builder, self.cache = builder, builder.cache
        self.sandbox = Sandbox(mode, self.cache)
        self.partner = Sandbox(mode, self.cache)  # For an interactor; it starts only if used.
        self.name: str | None = None  # On a cluster: which machine this is,
        self.pace = 1.0  # and how many of its seconds make one second of a result.

    def build(self, program: Program) -> Executable:
        return self.builder.build(program, self.sandbox)

    def build_tool(self, program: Program, role: str) -> Executable:
        """Build one of the problem's own programs, whose compile error is not a verdict."""
        try:
            return self.build(program)
        except CompileError as error:
            raise JudgeError(f"the {role} {program.name} does not compile:\n{error}") from None
        except Unavailable as error:
            raise Unavailable(f"the {role} {program.name}: {error}") from None

    def kit_command(self, program: Program, role: str) -> Command:
        return self.build_tool(program, role).hosted_by("kit_host.py", "json", "judge.kit")

    def as_file(self, blob: Blob, name: str) -> Path:
        """Good until the next call with the same name."""
        if isinstance(blob, Path):
            return blob.absolute()
        target = self.sandbox.folder / f"{name}.txt"
        target.unlink(missing_ok=True)  # Overwriting in place makes ext4 flush to disk.
        return write_blob(blob, target)

    def tool_failure(self, program: Program, role: str, run: Run, limits: Limits) -> JudgeError:
        executable = self.build(program)
        if not self.cache.is_intact(executable.entry):
            return SandboxError(f"the build of {program.name} vanished from the cache")
        lines = executable.in_users_terms(run.stderr_text).strip().splitlines()
        lines = _without_host_frames(lines)[-12:]
        summary = f"the {role} {program.name} failed: {describe_end(run, limits)}"
        kind = ToolTimeout if run.exceeded in ("cpu", "wall") else JudgeError
        return kind("\n".join([summary, *(line[:300] for line in lines)]))

    def recovering(self, step: Callable[[], T]) -> T:
        """Take a step, again if a killed supervisor or a deleted cache entry got in its way."""
        for _ in range(2):
            try:
                return step()
            except (SandboxError, FileNotFoundError):
                self.builder.forget_damaged()
                self.sandbox.reset()
                self.partner.reset()
        return step()

    def interrupt(self) -> None:
        self.sandbox.interrupt()
        self.partner.interrupt()

    def close(self) -> None:
        self.sandbox.close()
        self.partner.close()


def _without_host_frames(lines: list[str]) -> list[str]:
    kept, skipping = [], False
    for line in lines:
        if not line.startswith("    "):
            skipping = line.startswith('  File "') and ("/hosted/" in line or "<frozen " in line)
        if not skipping:
            kept.append(line)
    return kept
