"""Choose the supervisor: the C one where it builds and works, else the portable one."""

import os
import sys
from pathlib import Path
from typing import Literal

from judge.base.places import PACKAGE
from judge.base.records import record
from judge.runtime.cache.store import Cache
from judge.runtime.sandbox.compiling import Unbuildable, compiled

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
    remedy: str = ""


def portable(reason: str, remedy: str) -> Backend:
    root = str(PACKAGE.parent)
    module = "judge.runtime.sandbox.portable"
    start = f"import sys; sys.path.append({root!r}); import {module} as p; p.main()"
    return Backend((sys.executable, "-P", "-c", start), reason, remedy)


def choose_backend(mode: Mode, cache: Cache) -> Backend:
    if mode == "off":
        return portable("the sandbox is off", "leave out --sandbox off")
    if sys.platform != "linux" or os.uname().machine not in ("x86_64", "aarch64"):
        return portable(
            "isolation needs Linux on x86-64 or ARM64",
            "run the judge on Linux, in a virtual machine if need be",
        )
    try:
        return Backend((compiled("supervisor", sorted(_SOURCES.glob("*.[ch]")), cache, "-O1"),))
    except Unbuildable as error:
        return portable(
            str(error), "install a C compiler and the kernel's headers: sudo apt install g++"
        )
