"""A warm interpreter: start once, then fork a fresh `python SCRIPT ARGS...` for each order.

Usage: warm.py SCRIPT MODULE...   The modules are imported up front.

Orders come from the supervisor on standard input: the working folder and the command line, with
the three standard streams and a Landlock ruleset as descriptors. This process is not confined to
the run's files, so it only compiles the script. The child confines itself, then runs it.

A child spends most of its time copying the pages that it writes to, even for a reference count. So
whatever can be done once is done before the fork.
"""

import _signal  # type: ignore[import-not-found]
import atexit
import builtins
import ctypes
import gc
import os
import socket
import sys
from types import CodeType, ModuleType
from typing import NoReturn

_LANDLOCK_RESTRICT_SELF = 446
_LOADED_AT_START = ("__main__", "abc", "codecs", "io", "os", "site", "stat", "time")
_STREAMS = (
    ("stdin", "r", -1, "surrogateescape"),
    ("stdout", "w", -1, "surrogateescape"),
    ("stderr", "w", 1, "backslashreplace"),
)


def _open_stream(number: int) -> None:
    name, mode, buffering, errors = _STREAMS[number]
    stream = open(number, mode, buffering, "utf-8", errors, "\n", closefd=False)  # noqa: SIM115
    setattr(sys, name, stream)
    setattr(sys, f"__{name}__", stream)


def _open_streams_ahead() -> None:
    """A stream remembers whether it can seek, so on stand-ins of the usual kinds."""
    unread, pipe = os.pipe()
    null = os.open(os.devnull, os.O_RDONLY)
    for number, stand_in in enumerate((null, pipe, pipe)):
        os.dup2(stand_in, number)
        _open_stream(number)
    for descriptor in (unread, pipe, null):
        os.close(descriptor)


def _enter(folder: str, descriptors: list[int], syscall: "ctypes._NamedFuncPointer") -> None:
    for ruleset in descriptors[3:]:
        if syscall(_LANDLOCK_RESTRICT_SELF, ruleset, 0):
            os.abort()
    for target, source in enumerate(descriptors[:3]):
        os.dup2(source, target)
    os.closerange(3, 1024)
    os.chdir(folder)
    _signal.signal(_signal.SIGCHLD, _signal.SIG_DFL)
    try:
        os.lseek(0, 0, os.SEEK_CUR)
    except OSError:  # An interactor's pipe.
        _open_stream(0)


def _status_of(code: CodeType, main: ModuleType) -> int:
    try:
        exec(code, main.__dict__)
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            return (stop.code or 0) & 0xFF
        print(stop.code, file=sys.stderr)
        return 1
    except BaseException as error:
        below_us = error.__traceback__ and error.__traceback__.tb_next
        sys.excepthook(type(error), error.with_traceback(below_us), below_us)
        return 1
    return 0


def _flushed() -> bool:
    try:
        for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
            if stream is not None and not getattr(stream, "closed", False):
                stream.flush()
    except Exception:
        return False
    return True


def _tear_down(module: ModuleType) -> None:
    """Data first, so that files left open write out their buffers and finalizers still work."""
    for name, value in list(module.__dict__.items()):
        if not isinstance(value, ModuleType) and not callable(value) and name != "__builtins__":
            del module.__dict__[name], value
    module.__dict__.clear()


def _run(code: CodeType, argv: list[str], inherited: set[str]) -> NoReturn:
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__dict__.update(__file__=argv[0], __builtins__=builtins, __cached__=None)
    main.__annotations__ = {}
    sys.argv, sys.orig_argv = argv, [sys.orig_argv[0], *argv]
    if numpy_random := sys.modules.get("numpy.random"):  # The standard one reseeds itself.
        numpy_random.seed()
    sys.path.insert(0, os.path.dirname(argv[0]))
    status = _status_of(code, main)
    # What the interpreter does on its way out, less tearing down the modules we inherited.
    if threading := sys.modules.get("threading"):
        threading._shutdown()
    atexit._run_exitfuncs()
    flushed = _flushed()
    while sys.modules and next(reversed(sys.modules)) not in inherited:
        sys.modules.popitem()
    _tear_down(sys.modules.get("__main__", main))  # A host may have put its guest's there.
    _tear_down(main)
    gc.collect(2 if gc.get_objects(2) else 1)  # A full one is dear even with nothing old to visit.
    os._exit(status if flushed and _flushed() else 120)


def _serve(script: str, modules: list[str]) -> None:
    del sys.path[0]
    package_root = os.path.abspath(os.path.join(__file__, "../../../.."))
    sys.path.append(package_root)
    for name in modules:
        try:
            __import__(name)
        except ImportError:  # The script will meet it again, and fail as it would from cold.
            continue
    sys.path.pop()
    with open(script, "rb") as file:
        code = compile(file.read(), script, "exec", dont_inherit=True)
    for name in os.listdir(os.path.dirname(script)):  # The script's own modules come first.
        if name.endswith(".py") and name[:-3] not in _LOADED_AT_START:
            sys.modules.pop(name[:-3], None)
    syscall = ctypes.CDLL(None).syscall
    orders = socket.socket(fileno=os.dup(0))
    _open_streams_ahead()
    _signal.signal(_signal.SIGCHLD, _signal.SIG_IGN)  # The supervisor collects their status.
    inherited, home = set(sys.modules), ""
    gc.freeze()  # Or a child's collector would copy every page that it inherited.
    while True:
        order, descriptors, _, _ = socket.recv_fds(orders, 1 << 16, 4)
        if not order:
            return
        count, *words = os.fsdecode(order).split("\0")
        argv, folder = words[1 : int(count)], words[int(count)]
        if folder != home:
            os.environ["HOME"] = os.environ["TMPDIR"] = home = folder
        if os.fork() == 0:
            orders.detach()
            _enter(folder, descriptors, syscall)
            _run(code, argv, inherited)
        for descriptor in descriptors:
            os.close(descriptor)


if __name__ == "__main__":
    _serve(sys.argv[1], sys.argv[2:])
