"""Other tools to measure against. They are installed on demand, and are no dependencies."""

import subprocess
import sys
import venv
from pathlib import Path

from judge.runtime.cache.store import default_cache_folder

# Fixed at import: benchmarks go on to point the judge at an empty cache.
_HOME = default_cache_folder().with_name("judge-peers")


def peer(package: str, command: str) -> Path:
    """The path of a package's command, in a virtual environment of its own."""
    home = _HOME / package
    if not (home / "bin" / command).exists():
        print(f"installing {package} in {home}", file=sys.stderr)
        venv.create(home, with_pip=True)
        install = [str(home / "bin/pip"), "install", "--quiet", package, "setuptools"]
        subprocess.run(install, check=True, stdout=sys.stderr)
    return home / "bin" / command
