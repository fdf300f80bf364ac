"""The portable supervisor: limits through rlimits and psutil, and no isolation.

Like the C supervisor it is a process of its own and speaks the same protocol. Having one thread,
it can fork safely, and it can clean up after a judge that was killed.
"""

import os
import resource
import select
import shutil
import signal
import socket
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import BinaryIO, NoReturn

import psutil

from judge.runtime.sandbox import protocol

Fields = dict[str, list[str]]
_TICK_S = 0.01
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


class _Streams:
    """Collects stdout, in memory and then in a file, and both ends of stderr."""

    def __init__(self, spill: Path, limit: int, files: ExitStack) -> None:
        self.output, self.output_size, self.overflowed = b"", 0, False
        self._head, self._tail, self._errors_size = b"", b"", 0
        self._spill_path, self._limit, self._files = spill, limit, files
        self._spill: BinaryIO | None = None

    def add_output(self, chunk: bytes) -> None:
        self.overflowed |= self.output_size + len(chunk) > self._limit
        chunk = chunk[: self._limit - self.output_size]
        self.output_size += len(chunk)
        self.output += chunk
        if self.output_size > protocol.INLINE_OUTPUT:
            if self._spill is None:
                self._spill_path.unlink(missing_ok=True)
                self._spill = self._files.enter_context(self._spill_path.open("xb"))
            self._spill.write(self.output)
            self.output = b""

    def add_errors(self, chunk: bytes) -> None:
        room = protocol.STDERR_HALF - len(self._head)
        self._head += chunk[:room]
        self._tail = (self._tail + chunk[room:])[-protocol.STDERR_HALF :]
        self._errors_size += len(chunk)

    @property
    def errors(self) -> bytes:
        gap = b"\n[...]\n" if self._errors_size > 2 * protocol.STDERR_HALF else b""
        return self._head + gap + self._tail


class _Tree:
    """A run's processes, as far as polling sees them."""

    def __init__(self, pid: int) -> None:
        self.pid, self.memory = pid, 0
        self._cpu: dict[psutil.Process, float] = {psutil.Process(pid): 0.0}

    @property
    def cpu_ns(self) -> int:
        return int(sum(self._cpu.values()) * 1e9)

    def sample(self) -> None:
        with suppress(psutil.Error):
            for child in psutil.Process(self.pid).children(recursive=True):
                self._cpu.setdefault(child, 0.0)
        resident = 0
        for process in self._cpu:
            with suppress(psutil.Error), process.oneshot():
                self._cpu[process] = sum(process.cpu_times()[:2])
                resident += process.memory_info().rss
        self.memory = max(self.memory, resident)

    def kill(self) -> None:
        with suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
        for process in self._cpu:
            with suppress(psutil.Error):
                process.kill()


def _set_limit(which: int, wanted: int) -> None:
    hard = resource.getrlimit(which)[1]
    wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    while wanted:  # macOS refuses some stack sizes that are within its own hard limit.
        with suppress(ValueError, OSError):
            resource.setrlimit(which, (wanted, hard))
            return
        wanted = wanted * 7 // 8 >> 14 << 14


def _become(fields: Fields, folder: str, streams: list[int], failure_pipe: int) -> NoReturn:
    try:
        os.setsid()
        for number in signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}:
            signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, [])
        for target, source in enumerate(streams):
            os.dup2(source, target)
        os.chdir(fields["cwd"][0] if fields["cwd"] else folder)
        _set_limit(resource.RLIMIT_STACK, int(fields["stack"][0]))
        _set_limit(resource.RLIMIT_FSIZE, int(fields["files"][0]))
        _set_limit(resource.RLIMIT_CORE, 1)
        environment = dict(entry.split("=", 1) for entry in fields["env"])
        os.execve(fields["arg"][0], fields["arg"], environment)
    except OSError as error:
        os.write(failure_pipe, os.fsencode(f"cannot start {fields['arg'][0]}: {error.strerror}"))
    finally:
        os._exit(127)


def _start(fields: Fields, folder: str, streams: list[int]) -> int:
    failures, failure_pipe = os.pipe()
    pid = os.fork()
    if pid == 0:
        _become(fields, folder, streams, failure_pipe)
    os.close(failure_pipe)
    with open(failures, "rb") as stream:
        failure = stream.read()
    if failure:
        os.waitpid(pid, 0)
        raise ChildProcessError(os.fsdecode(failure))
    return pid


class _Run:
    def __init__(self, channel: socket.socket, wakeups: int, fields: Fields) -> None:
        self._channel, self._wakeups, self._fields = channel, wakeups, fields
        self._limits = {name: int(fields[name][0]) for name in ("cpu", "wall", "memory", "output")}
        self._exceeded = ""

    def report(self, folder: str, stdin: int, stdout: int | None, files: ExitStack) -> bytes:
        streams = _Streams(Path(self._fields["spill"][0]), self._limits["output"], files)
        pipes = [os.pipe(), os.pipe()]
        for descriptor in (*pipes[0], *pipes[1]):
            files.callback(os.close, descriptor)
        self._sinks = {pipes[0][0]: streams.add_output, pipes[1][0]: streams.add_errors}
        started = time.monotonic_ns()
        tree = _Tree(_start(self._fields, folder, [stdin, stdout or pipes[0][1], pipes[1][1]]))
        if stdout:  # Let go of the pipe, so that the run can end it by closing stdout.
            os.dup2(2, stdout, inheritable=False)
        try:
            status, usage = self._watch(tree, streams, started)
        finally:
            tree.kill()
        ended = time.monotonic_ns()
        while not streams.overflowed and time.monotonic_ns() < ended + 1e9 and self._pump(0, []):
            pass
        if os.listdir(folder) and not shutil.disk_usage(folder).free:
            raise OSError(f"cannot write to {folder}: No space left on device")
        cpu = max(tree.cpu_ns, int((usage.ru_utime + usage.ru_stime) * 1e9))
        # A child's peak starts at its parent's size, so a smaller one says nothing about it.
        peak = usage.ru_maxrss * _MAXRSS_UNIT
        own = psutil.Process().memory_info().rss + (2 << 20)
        memory = max(tree.memory, peak if peak > own else 0)
        self._check(cpu, 0, memory, streams)
        if os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGXFSZ:
            self._exceeded = self._exceeded or "files"
        figures = (status, cpu, ended - started, memory or protocol.UNMEASURED, 0, ended)
        sizes = (streams.output_size, len(streams.errors))
        header = protocol.REPORT.pack(*figures, *sizes, self._exceeded.encode(), b"", b"")
        return header + streams.output + streams.errors

    def _watch(
        self, tree: _Tree, streams: _Streams, started: int
    ) -> tuple[int, resource.struct_rusage]:
        next_tick = time.monotonic() + _TICK_S
        while True:
            ready = self._pump(_TICK_S, [self._channel.fileno(), self._wakeups])
            if self._wakeups in ready:
                os.read(self._wakeups, 4096)
            if self._channel.fileno() in ready:
                self._exceeded = self._exceeded or "cancelled"
            if time.monotonic() >= next_tick:
                tree.sample()
                next_tick = time.monotonic() + _TICK_S
            self._check(tree.cpu_ns, time.monotonic_ns() - started, tree.memory, streams)
            if self._exceeded:
                tree.kill()
            pid, status, usage = os.wait4(tree.pid, 0 if self._exceeded else os.WNOHANG)
            if pid:
                return status, usage

    def _pump(self, timeout_s: float, others: list[int]) -> list[int]:
        ready: list[int] = select.select([*self._sinks, *others], [], [], timeout_s)[0]
        for descriptor in self._sinks.keys() & ready:
            self._sinks[descriptor](os.read(descriptor, 1 << 16))
        return ready

    def _check(self, cpu: int, wall: int, memory: int, streams: _Streams) -> None:
        used = {"memory": memory, "cpu": cpu, "wall": wall}
        over = [name for name, amount in used.items() if amount > self._limits[name]]
        self._exceeded = self._exceeded or (
            "output" if streams.overflowed else next(iter(over), "")
        )


def _serve(channel: socket.socket, wakeups: int, home: Path) -> None:
    start, descriptors, _, _ = socket.recv_fds(channel, protocol.REQUEST.size, 2)
    header = start + protocol.receive(channel, protocol.REQUEST.size - len(start))
    body, data = (protocol.receive(channel, size) for size in protocol.REQUEST.unpack(header))
    if not body:
        return
    fields: Fields = defaultdict(list)
    for field in os.fsdecode(body[:-1]).split("\0"):
        name, _, value = field.partition("=")
        fields[name].append(value)
    try:
        with ExitStack() as files:
            for descriptor in descriptors:
                os.set_inheritable(descriptor, False)
                files.callback(os.close, descriptor)
            (home / "scratch").mkdir(exist_ok=True)
            files.callback(shutil.rmtree, home / "scratch", ignore_errors=True)
            if fields["input_fd"]:
                stdin = descriptors[int(fields["input_fd"][0])]
            elif fields["input"]:
                stdin = files.enter_context(open(fields["input"][0], "rb")).fileno()
            else:
                file = files.enter_context(tempfile.TemporaryFile(dir=home))
                file.write(data)
                file.seek(0)
                stdin = file.fileno()
            stdout = descriptors[int(fields["output_fd"][0])] if fields["output_fd"] else None
            folder = fields["folder"][0] if fields["folder"] else str(home / "scratch")
            report = _Run(channel, wakeups, fields).report(folder, stdin, stdout, files)
    except OSError as error:
        report = protocol.REPORT.pack(*[0] * 8, b"", b"", os.fsencode(str(error))[:511])
    channel.sendall(report)


def main() -> None:
    home = Path(sys.argv[1])
    channel = socket.socket(fileno=0)
    wakeups, wakeup_pipe = os.pipe()
    os.set_blocking(wakeup_pipe, False)
    signal.set_wakeup_fd(wakeup_pipe, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    with suppress(EOFError, OSError):
        channel.sendall(protocol.HELLO.pack(0, 0, 0))
        while True:
            _serve(channel, wakeups, home)
    shutil.rmtree(home, ignore_errors=True)
