"""Tell a problem's format by the file that marks it."""

import os
from pathlib import Path

# The file that marks a format, and the module with its `load(folder)`. Imported only when met.
FORMATS = {
    "problem.toml": "native",
    "info.toml": "library_checker",
    "problem.yaml": "kattis.package",
    "domjudge-problem.ini": "kattis.package",
    "problem.xml": "polygon.package",
}
ARCHIVES = (".zip", ".kpp")


def format_of(folder: Path) -> str | None:
    return next((name for mark, name in FORMATS.items() if os.path.isfile(folder / mark)), None)
