"""Find the problems below a folder, or in a zip of a whole contest."""

import posixpath
from collections.abc import Iterator
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.tables import Table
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


def listed_in(folder: Path) -> dict[str, Table]:
    """The entries of a contest's `problems.yaml`, by their folders' names."""
    file = folder / "problems.yaml"
    entries = Table.from_yaml(file, list_as="problems").tables("problems") if file.is_file() else []
    return {str(each.values["id"]): each for each in entries if "id" in each}


def _promised(folder: Path) -> list[Path]:
    """In the contest's order, and even if they are not there: loading them will say so."""
    try:
        paths = [folder / name for name in listed_in(folder) if "/" not in name]
    except UsageError:  # Each of its problems reports this.
        return []
    paths = [path for path in paths if path.exists() or not Path(f"{path}.zip").exists()]
    return paths if any(map(format_of, paths)) else []


def _walk(folder: Path, levels: int) -> Iterator[Path]:
    try:
        entries = sorted(folder.iterdir(), key=lambda path: natural_key(path.name))
    except OSError:
        return
    yield from (promised := _promised(folder))
    for path in entries:
        if path.name.startswith(".") or path in promised:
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
