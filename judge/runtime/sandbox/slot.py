"""One job slot: a long-lived supervisor process, and the judge's end of its socket."""

import os
import resource
import shutil
import socket
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.errors import Cancelled, SandboxError, UsageError
from judge.base.units import MIB
from judge.model.program import Limits
from judge.runtime.cache.store import Cache
from judge.runtime.sandbox import protocol
from judge.runtime.sandbox.backends import SYSTEM_PATHS, Backend, Mode, choose_backend, portable
from judge.runtime.sandbox.compiling import Unbuildable, compiled
from judge.runtime.sandbox.runs import LAUNCHER, Command, Isolation, Run

_ENVIRONMENT = ("PATH=/usr/local/bin:/usr/bin:/bin", "LANG=C.UTF-8")
# Room for the stack to pass the memory limit, so that endless recursion is always an MLE.
_STACK_MARGIN = 16 * MIB
_LIBRARY = [
    Path(__file__).with_name("supervisor") / name
    for name in ("launcher.c", "landlock.c", "protocol.c", "supervisor.h")
]
_LIBRARY_FLAGS = ("-O1", "-shared", "-fPIC", "-Wl,-z,now,-Bsymbolic")


def stack_cap(limits: Limits) -> int | None:
    """The hard `ulimit -s` that runs inherit, if it is less than they should get."""
    hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
    return hard if 0 <= hard < (limits.stack_bytes or limits.memory_bytes) else None


def _lift_stack_cap() -> None:
    soft = resource.getrlimit(resource.RLIMIT_STACK)[0]
    with suppress(ValueError, OSError):  # It takes root, outside a container.
        resource.setrlimit(resource.RLIMIT_STACK, (soft, resource.RLIM_INFINITY))


@lru_cache(32)  # A stress test asks for the same few, thousands of times a second.
def _surroundings(
    env: tuple[str, ...], inherited: tuple[str, ...], home: str, limits: Limits
) -> str:
    own = (*(inherited or _ENVIRONMENT), f"HOME={home}", f"TMPDIR={home}", *env)
    environment = {entry.partition("=")[0]: entry for entry in own}
    fields = (
        *(f"env={entry}" for entry in environment.values()),
        f"cpu={int(limits.time_s * 1e9)}",
        f"wall={int(limits.wall_limit_s * 1e9)}",
        f"memory={limits.memory_bytes}",
        f"stack={limits.stack_bytes or limits.memory_bytes + _STACK_MARGIN}",
        f"output={limits.output_bytes}",
        f"files={max(limits.output_bytes, 16 * MIB)}",
    )
    return "\0".join(fields)


class Sandbox:
    """Runs one command at a time. The supervisor starts on first use, and again if it dies."""

    def __init__(self, mode: Mode, cache: Cache) -> None:
        self._mode, self._cache = mode, cache
        self._process: subprocess.Popen[bytes] | None = None
        self._channel: socket.socket | None = None
        self._folder = Path()
        self._isolation = Isolation()
        self._library: str | None = None
        self._closed = False
        self._starting = threading.Lock()

    @property
    def isolation(self) -> Isolation:
        self._connect()
        return self._isolation

    @property
    def folder(self) -> Path:
        """Private room for the files of the task at hand. It goes when the slot does."""
        self._connect()
        return self._folder

    @contextmanager
    def workspace(self) -> Iterator[Path]:
        """An empty folder for runs whose files the judge prepares or collects."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        try:
            yield folder
        finally:
            with suppress(RecursionError):  # The supervisor copes with any depth as it leaves.
                shutil.rmtree(folder, ignore_errors=True)

    def run(
        self,
        command: Command,
        limits: Limits,
        *,
        stdin: Blob | int = b"",
        stdout: int | str = "output",
        folder: Path | None = None,
        on_sent: Callable[[], object] | None = None,  # From then on it has its own descriptors.
    ) -> Run:
        """Run in `folder`, or else in a scratch folder that is thrown away.

        `stdout` is a descriptor to write to, or a name for the file that holds a long output.
        That file lasts until the slot runs something else under the same name.
        """
        channel = self._connect()
        home = str(folder or f"{self._folder}/scratch")
        inherited = tuple(map("=".join, os.environ.items())) if self._mode == "off" else ()
        fields = [f"arg={argument}" for argument in command.argv]
        fields.append(_surroundings(command.env, inherited, home, limits))
        fields += [f"read={path}" for path in command.readable]
        fields += [f"warm={argument}" for argument in self._warm(command)]
        fields.append(f"spill={self._folder}/{stdout}")
        for name, value in (("folder", folder), ("cwd", command.cwd)):
            if value:
                fields.append(f"{name}={value}")
        if command.pretend_chmod:
            fields.append("pretend_chmod=")
        descriptors: list[int] = []
        for name, stream in (("input_fd", stdin), ("output_fd", stdout)):
            if isinstance(stream, int):
                fields.append(f"{name}={len(descriptors)}")
                descriptors.append(stream)
        if isinstance(stdin, Path):
            fields.append(f"input={stdin.absolute()}")
        body = os.fsencode("\0".join(fields) + "\0")
        data = stdin if isinstance(stdin, bytes) else b""
        message = protocol.REQUEST.pack(len(body), len(data)) + body + data
        try:
            sent = socket.send_fds(channel, [message], descriptors) if descriptors else 0
            if sent < len(message):
                channel.sendall(message[sent:])
            if on_sent:
                on_sent()
            return self._read_report(channel, stdout, limits).with_crash_of_thread(command.uncaught)
        except (OSError, EOFError):
            self.reset()
            if self._closed:
                raise Cancelled from None
            raise SandboxError("the sandbox's supervisor was killed") from None

    def cancel(self) -> None:
        """From another thread: end the run under way, which then reports `cancelled`."""
        if channel := self._channel:
            with suppress(OSError):
                channel.sendall(protocol.CANCEL)

    def interrupt(self) -> None:
        """From another thread: end the run under way and refuse further ones."""
        self._closed = True
        if channel := self._channel:
            with suppress(OSError):
                channel.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self.interrupt()
        self.reset()

    def _warm(self, command: Command) -> tuple[str, ...]:
        """Python also needs the launcher, as a library. Without that it starts cold."""
        if not (command.warm and self._isolation.tracing) or command.warm == LAUNCHER:
            return command.warm
        if self._library is None:
            self._library = ""
            with suppress(Unbuildable):
                self._library = compiled("launcher", _LIBRARY, self._cache, *_LIBRARY_FLAGS)
        return (*command.warm, self._library) if self._library else ()

    def _read_report(self, channel: socket.socket, spill: int | str, limits: Limits) -> Run:
        header = protocol.REPORT.unpack(protocol.receive(channel, protocol.REPORT.size))
        status, cpu, wall, memory, stack, ended, output_size, errors_size = header[:8]
        exceeded = fault = error = ""
        if header[8][0] or header[9][0] or header[10][0]:
            exceeded, fault, error = (os.fsdecode(text.partition(b"\0")[0]) for text in header[8:])
        inline = output_size <= protocol.INLINE_OUTPUT
        stdout = protocol.receive(channel, output_size) if inline else self._folder / str(spill)
        stderr = protocol.receive(channel, errors_size)
        if self._closed:
            raise Cancelled
        if error:
            raise SandboxError(error)
        return Run(
            returncode=os.waitstatus_to_exitcode(status),
            cpu_s=cpu / 1e9,
            wall_s=wall / 1e9,
            memory_bytes=memory if memory > 0 else None,
            stack_bytes=stack,
            stack_cap=stack_cap(limits),
            ended_at=ended,
            exceeded=exceeded,
            fault=fault,
            stdout=stdout,
            stderr=stderr,
        )

    def _connect(self) -> socket.socket:
        with self._starting:
            if self._channel is None and not self._closed:
                backend = choose_backend(self._mode, self._cache)
                fallback = self._launch(backend)
                if fallback and not backend.reason:
                    fallback = self._launch(fallback)
                if fallback and not self._closed:
                    raise SandboxError(fallback.reason)
                if self._mode == "strict" and self._isolation.level != "full":
                    self.reset()
                    gaps = "; ".join(self._isolation.gaps)
                    raise UsageError(f"--sandbox strict needs full isolation, but {gaps}")
            if self._closed or self._channel is None:
                raise Cancelled
            return self._channel

    def _launch(self, backend: Backend) -> Backend | None:
        """If the back end cannot be used, returns the portable one, with the reason."""
        _lift_stack_cap()
        self._folder = Path(tempfile.mkdtemp(prefix="judge-")).resolve()
        self._channel, theirs = socket.socketpair()
        try:
            with theirs:
                self._process = subprocess.Popen(
                    [*backend.argv, str(self._folder), *SYSTEM_PATHS],
                    stdin=theirs.fileno(),
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    cwd="/",
                    start_new_session=True,  # It must outlive a signal to our group, to clean up.
                )
            hello = protocol.HELLO.unpack(protocol.receive(self._channel, protocol.HELLO.size))
        except (OSError, EOFError) as error:
            self.reset()
            return portable(
                f"the sandbox's supervisor did not start ({str(error) or 'it ended at once'})",
                "set JUDGE_CACHE_DIR to a folder whose programs may be executed",
            )
        self._isolation = Isolation(
            bool(hello[0]), hello[1], bool(hello[2]), backend.reason, backend.remedy
        )
        if not backend.reason and not self._isolation.tracing:
            self.reset()
            return portable(
                "this system does not allow ptrace",
                "allow ptrace: kernel.yama.ptrace_scope of 0 or 1, and no debugger on the judge",
            )
        return None

    def reset(self) -> None:
        """End the supervisor. The next run starts a new one, in a new folder."""
        channel, process, self._channel, self._process = self._channel, self._process, None, None
        self._library = None
        if channel:
            channel.close()
            if process:
                process.wait()
            shutil.rmtree(self._folder, ignore_errors=True)
