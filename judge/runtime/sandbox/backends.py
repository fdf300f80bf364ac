"""Choose the supervisor: the C one where it builds and works, else the portable one."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Literal

from judge.base.places import PACKAGE
from judge.base.records import record
from judge.runtime.cache.store import Cache, key_of

Mode = Literal["auto", "strict", "off"]
_SOURCES = Path(__file__).with_name("supervisor")

# Not all of /usr: containers keep the user's own files in /usr/src and /usr/local/src.
SYSTEM_PATHS = (
    *(f"/usr/{name}" for name in ("lib", "lib64", "libexec", "bin", "include", "share")),
    *(f"/usr/local/{name}" for name in ("lib", "lib64", "libexec", "bin", "include")),
    *(name for name in ("/lib", "/lib64", "/bin") if not os.path.islink(name)),
    *("/nix/store", "/etc/ld.so.cache", "/dev/zero", "/dev/urandom", "/dev/random"),
    *("/proc/cpuinfo", "/proc/meminfo", "/sys/devices/system/cpu"),
    "/sys/kernel/mm/transparent_hugepage",
)


@record
class Backend:
    argv: tuple[str, ...]  # The slot's folder and the system paths follow.
    reason: str = ""  # Why it is the portable one.


def portable(reason: str) -> Backend:
    root = str(PACKAGE.parent)
    module = "judge.runtime.sandbox.portable"
    start = f"import sys; sys.path.append({root!r}); import {module} as p; p.main()"
    return Backend((sys.executable, "-P", "-c", start), reason)


class _Unbuildable(Exception):
    pass


def choose_backend(mode: Mode, cache: Cache) -> Backend:
    if mode == "off":
        return portable("the sandbox is off")
    if sys.platform != "linux" or os.uname().machine not in ("x86_64", "aarch64"):
        return portable("isolation needs Linux on x86-64 or ARM64")
    sources = sorted(_SOURCES.glob("*.[ch]"))
    key = key_of(os.uname().machine, [source.read_bytes() for source in sources])
    try:
        entry = cache.entry("supervisor", key, lambda folder: _compile(sources, folder))
    except _Unbuildable as error:
        return portable(str(error))
    return Backend((str(entry / "judge-supervisor"),))


def _compile(sources: list[Path], folder: Path) -> None:
    compilers = filter(None, map(shutil.which, ("cc", "gcc", "clang", "g++", "clang++")))
    compiler = next(compilers, None)
    if compiler is None:
        raise _Unbuildable("there is no C compiler to build the sandbox with")
    files = [str(source) for source in sources if source.suffix == ".c"]
    command = [compiler, "-x", "c", "-O1", "-pipe", "-o", "judge-supervisor", *files]
    environment = os.environ | {"TMPDIR": str(folder), "LC_ALL": "C"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if "No space left on device" in done.stderr:
        raise OSError(28, os.strerror(28), str(folder))
    if done.returncode:
        cause = next((line for line in done.stderr.splitlines() if "error" in line), done.stderr)
        raise _Unbuildable(f"the sandbox did not compile ({cause.strip()})")
