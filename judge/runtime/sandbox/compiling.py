"""Build the judge's own C, on first use, so that the wheel stays pure Python."""

import os
import shutil
import subprocess
from pathlib import Path

from judge.runtime.cache.store import Cache, key_of


class Unbuildable(Exception):
    pass


def compiled(name: str, sources: list[Path], cache: Cache, *flags: str) -> str:
    """The path of `judge-NAME`."""

    def fill(folder: Path) -> None:
        compilers = filter(None, map(shutil.which, ("cc", "gcc", "clang", "g++", "clang++")))
        compiler = next(compilers, None)
        if compiler is None:
            raise Unbuildable(f"there is no C compiler to build the {name} with")
        files = [str(source) for source in sources if source.suffix == ".c"]
        command = [compiler, "-x", "c", *flags, "-pipe", "-o", f"judge-{name}", *files]
        environment = os.environ | {"TMPDIR": str(folder), "LC_ALL": "C"}
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        if "No space left on device" in done.stderr:
            raise OSError(28, os.strerror(28), str(folder))
        if done.returncode:
            cause = next(
                (line for line in done.stderr.splitlines() if "error" in line), done.stderr
            )
            raise Unbuildable(f"the {name} did not compile ({cause.strip()})")

    key = key_of(os.uname().machine, flags, [source.read_bytes() for source in sources])
    return str(cache.entry(name, key, fill) / f"judge-{name}")
