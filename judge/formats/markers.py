"""Tell a problem's format by the file that marks it."""

import os
from pathlib import Path

from judge.base.text import source_text

# The file that marks a format, and the module with its `load(folder)`. Imported only when met.
FORMATS = {
    "problem.toml": "native",
    "info.toml": "library_checker",
    "problem.yaml": "kattis.package",
    "domjudge-problem.ini": "kattis.package",
    "problem.xml": "polygon.package",
}
ARCHIVES = (".zip", ".kpp")
ATTRIBUTE_PREFIXES = ("competitive-verifier:", "verification-helper:", "verify-helper:")


def format_of(folder: Path) -> str | None:
    return next((name for mark, name in FORMATS.items() if os.path.isfile(folder / mark)), None)


def may_verify(source: Path) -> bool:
    """A glance that spares most solutions the loading of `formats/library`."""
    text = source_text(source)
    return any(word in text for word in (*ATTRIBUTE_PREFIXES, "PROBLEM", "STANDALONE"))
