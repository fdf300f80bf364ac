"""Find the problems below a folder, or in a zip of a whole contest."""

import posixpath
from collections.abc import Iterator
from pathlib import Path

from judge.base.text import natural_key
from judge.formats.archives import names_in, unpacked
from judge.formats.markers import ARCHIVES, FORMATS, format_of
from judge.runtime.cache.store import Cache

_LEVELS_DOWN = 6


def problems_below(path: Path, cache: Cache) -> list[Path]:
    """Empty if the path is one problem itself, or has none below it."""
    if path.is_file() and path.suffix.lower() in ARCHIVES:
        path = unpacked(path, cache)
    return [] if format_of(path) else list(_walk(path, _LEVELS_DOWN))


def _walk(folder: Path, levels: int) -> Iterator[Path]:
    try:
        entries = sorted(folder.iterdir(), key=lambda path: natural_key(path.name))
    except OSError:
        return
    for path in entries:
        if path.name.startswith("."):
            continue
        if format_of(path) or _is_packed_problem(path):
            yield path
        elif levels > 1 and not path.is_symlink():
            yield from _walk(path, levels - 1)


def _is_packed_problem(path: Path) -> bool:
    if path.suffix.lower() not in ARCHIVES or not path.is_file():
        return False
    names = names_in(path)
    if names is None:
        return True  # Loading it will say what is wrong, which is better than leaving it out.
    return any(posixpath.basename(name) in FORMATS and name.count("/") < 2 for name in names)
