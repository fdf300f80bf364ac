"""Keep the cache within its size cap. Only what has the shape of an entry is ever deleted."""

import os
import re
import shutil
import time
from contextlib import suppress
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.records import record
from judge.base.units import parse_bytes

_DEFAULT_CAP = "8G"
_LEDGER = ".judge-size"  # An estimate, which saves walking the cache after every run.
_ENTRY = re.compile(r"[0-9a-f]{32}")
_DRAFT = re.compile(r"[0-9a-f]{32}\.([0-9a-f]{8}|lock)")
_ABANDONED_S = 6 * 3600
# A run under way could not make these again, so only a run that has ended trims them.
_IRREPLACEABLE = ("archive", "journal", "shipped")


@record
class Entry:
    path: Path
    size: int
    used_at: float

    @property
    def kind(self) -> str:
        return self.path.parent.name


def size_cap() -> int:
    try:
        return parse_bytes(os.environ.get("JUDGE_CACHE_SIZE") or _DEFAULT_CAP)
    except UsageError as error:
        raise UsageError(f"JUDGE_CACHE_SIZE: {error}") from None


def size_on_disk(folder: Path) -> int:
    total = 4096
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += os.lstat(os.path.join(parent, name)).st_blocks * 512
    return total


def entries_in(root: Path) -> list[Entry]:
    """The longest unused first."""
    found = []
    for path in root.glob("*/*"):
        with suppress(OSError):
            is_ours = (path / ".manifest").exists() or path.parent.name == "journal"
            if _ENTRY.fullmatch(path.name) and is_ours:
                found.append(Entry(path, size_on_disk(path), path.stat().st_mtime))
    return sorted(found, key=lambda entry: entry.used_at)


def note_growth(root: Path, size: int) -> None:
    """After an entry was added. What is in use right now is spared."""
    with suppress(OSError):
        estimate = _estimate(root) + size
        (root / _LEDGER).write_text(str(estimate))
        if estimate > size_cap():
            trim(root, size_cap(), in_mid_run=True)


def settle(root: Path) -> None:
    """After a run: bring the cache under its cap."""
    with suppress(OSError):
        if _estimate(root) > size_cap():
            trim(root, size_cap())


def _estimate(root: Path) -> int:
    try:
        return int((root / _LEDGER).read_text())
    except (OSError, ValueError):
        return sum(entry.size for entry in entries_in(root))


def trim(root: Path, cap: int, *, in_mid_run: bool = False) -> None:
    entries, now = entries_in(root), time.time()
    total = sum(entry.size for entry in entries)
    goal = cap * 0.8 if total > cap else cap  # With room to spare, so that this stays rare.
    for entry in entries:
        busy = in_mid_run and (now - entry.used_at < 60 or entry.kind in _IRREPLACEABLE)
        if total > goal and not busy:
            shutil.rmtree(entry.path, ignore_errors=True)
            total -= entry.size
    for path in root.glob("tmp/*"):
        with suppress(OSError):
            if _DRAFT.fullmatch(path.name) and now - path.stat().st_mtime > _ABANDONED_S:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
    if root.is_dir():
        (root / _LEDGER).write_text(str(total))
