"""A warm interpreter: start once, then fork a fresh `python SCRIPT ARGS...` for each order.

Usage: warm.py SCRIPT [GUEST] MODULE... LAUNCHER   The modules are imported up front.

With the path of a GUEST, the script is a host of ours. It is loaded up front too, and told to
`prepare` for that file. Each child then calls its `main`.

LAUNCHER is the supervisor's launcher.c as a library, which takes the orders and forks. This process
is not confined to the run's files, so it only compiles the script. A child is confined by the time
that it is back in Python, and runs it.

A child spends most of its time copying the pages that it writes to, even for a reference count. So
whatever can be done once is done before the fork.
"""

import atexit
import builtins
import ctypes
import gc
import os
import sys
from types import CodeType, ModuleType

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


def _run(code: CodeType, main: ModuleType, argv: list[str], inherited: set[str]) -> None:
    sys.argv, sys.orig_argv = argv, [sys.orig_argv[0], *argv]
    try:
        os.lseek(0, 0, os.SEEK_CUR)
    except OSError:  # An interactor's pipe.
        _open_stream(0)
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


def _prepared(script: str, guest: str | None, modules: list[str]) -> tuple[CodeType, ModuleType]:
    """What a child is to execute, and where."""
    del sys.path[0]
    sys.path.append(os.path.abspath(os.path.join(__file__, "../../../..")))
    for name in modules:
        try:
            __import__(name)
        except ImportError:  # The script will meet it again, and fail as it would from cold.
            continue
    sys.path.pop()
    with open(script, "rb") as file:
        code = compile(file.read(), script, "exec", dont_inherit=True)
    main = ModuleType("__main__")
    if guest:
        host = {"__name__": "host"}
        exec(code, host)
        exec("prepare(guest)", host, {"guest": guest})
        vars(main).update(main=host["main"], sys=sys)
        code = compile("main(*sys.argv[1:])", script, "exec")
    for name in os.listdir(os.path.dirname(script)):  # The script's own modules come first.
        if name.endswith(".py") and name[:-3] not in _LOADED_AT_START:
            sys.modules.pop(name[:-3], None)
    vars(main).update(__file__=script, __builtins__=builtins, __cached__=None, __annotations__={})
    sys.path.insert(0, os.path.dirname(script))
    return code, main


def _rehearse() -> None:
    """What every child does, so that the interpreter's caches are full before they are shared."""
    for _ in range(10):
        with open(os.devnull, "r+", encoding="utf-8") as stream:
            print(*map(int, f"1 2{stream.readline()}".strip().split()), file=stream, flush=True)
        module = ModuleType("rehearsal")
        _status_of(compile("item = [0]", "", "exec"), module)
        _tear_down(module)
        _flushed()


def _serve(script: str, modules: list[str], launcher: str) -> None:
    guest = modules.pop(0) if modules and os.path.isabs(modules[0]) else None
    code, main = _prepared(script, guest, modules)
    sys.modules["__main__"] = main
    serve_forks = ctypes.PyDLL(launcher).serve_forks
    serve_forks.restype = ctypes.py_object
    seeded = ("numpy.random",) if guest else ("numpy.random", "random")  # A host seeds `random`.
    reseeds = [sys.modules[name].seed for name in seeded if name in sys.modules]
    orders, home = os.dup(0), os.environ["HOME"]
    _open_streams_ahead()
    inherited = set(sys.modules)
    gc.collect()
    _rehearse()
    gc.freeze()  # Or a child's collector would copy every page that it inherited.
    # With one thread, a child needs none of what os.fork() would do.
    argv = serve_forks(orders, ctypes.pythonapi.PyUnicode_DecodeFSDefaultAndSize).split("\0")
    if (folder := argv.pop()) != home:
        os.environ["HOME"] = os.environ["TMPDIR"] = folder
    for reseed in reseeds:
        reseed()
    _run(code, main, argv, inherited)


if __name__ == "__main__":
    _serve(sys.argv[1], sys.argv[2:-1], sys.argv[-1])
