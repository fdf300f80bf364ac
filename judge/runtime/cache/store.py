"""The content-addressed cache. Entries appear atomically, and damaged ones are made again."""

import fcntl
import hashlib
import json
import os
import shutil
import sys
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from judge.base.blobs import chunks
from judge.runtime.cache.upkeep import note_growth, size_on_disk

_MANIFEST = ".manifest"
_READ_AT_MOST = 32 << 20
_WATCHED, _MOST_REKEYINGS = ".watched", 8
_LAYOUT = 2  # Part of every key: raise it when entries change shape.


def default_cache_folder() -> Path:
    if chosen := os.environ.get("JUDGE_CACHE_DIR"):
        return Path(chosen).expanduser().absolute()
    if sys.platform == "darwin":
        return Path.home() / "Library/Caches/judge"
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "judge"


def key_of(*parts: object) -> str:
    """A key for values whose `repr` says everything about them."""
    return hashlib.sha256(repr((_LAYOUT, parts)).encode(errors="replace")).hexdigest()[:32]


def stamp_of(path: str | Path) -> str:
    """Changes when a file does, or the list of a folder's files."""
    try:
        status = os.stat(path)
    except OSError:
        return ""
    return f"{status.st_size} {status.st_mtime_ns}"


def _checksum(file: Path) -> int:
    status = file.stat()
    if status.st_size > _READ_AT_MOST:  # Reading it would cost more than it saves.
        return status.st_size ^ status.st_mtime_ns
    value = 0
    for chunk in chunks(file):
        value = zlib.crc32(chunk, value)
    return value


def _manifest_of(folder: Path) -> dict[str, int]:
    files = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return {str(file.relative_to(folder)): _checksum(file) for file in files if file.is_file()}


class Cache:
    def __init__(self, root: Path | None = None) -> None:
        self.root = root or default_cache_folder()

    def is_intact(self, entry: Path) -> bool:
        try:
            manifest = json.loads((entry / _MANIFEST).read_bytes())
            return all(_checksum(entry / name) == value for name, value in manifest.items())
        except (OSError, ValueError, AttributeError):
            return False

    def find(self, kind: str, key: str) -> Path | None:
        entry = self.root / kind / key
        if not self.is_intact(entry):
            return None
        with suppress(OSError):
            os.utime(entry)  # Marks it as recently used.
        return entry

    def entry(self, kind: str, key: str, fill: Callable[[Path], object]) -> Path:
        """The folder for a key. If there is none, `fill` is given an empty one to write it."""
        if found := self.find(kind, key):
            return found
        with self.lock(key):
            if found := self.find(kind, key):
                return found
            entry = self.root / kind / key
            with self._draft(key) as draft:
                fill(draft)
                (draft / _MANIFEST).write_text(json.dumps(_manifest_of(draft)))
                entry.parent.mkdir(parents=True, exist_ok=True)
                if not self.is_intact(entry):
                    shutil.rmtree(entry, ignore_errors=True)
                    draft.rename(entry)
            note_growth(self.root, size_on_disk(entry))
            return entry

    def watching(self, kind: str, key: str, fill: Callable[[Path], Iterable[str]]) -> Path:
        """An entry that also depends on the outside paths that `fill` returns.

        Once one of them has changed, the entry has another key, and so does all that is made of it.
        """

        def fill_and_stamp(folder: Path) -> None:
            stamps = {path: stamp_of(path) for path in fill(folder)}
            (folder / _WATCHED).write_text(json.dumps(stamps))

        for _ in range(_MOST_REKEYINGS):
            entry = self.entry(kind, key, fill_and_stamp)
            recorded = json.loads((entry / _WATCHED).read_bytes())
            current = {path: stamp_of(path) for path in recorded}
            if current == recorded:
                break
            key = key_of(key, current)
        return entry

    def value(self, kind: str, key: str, compute: Callable[[], Any]) -> Any:
        """An entry that is one JSON value."""

        def fill(folder: Path) -> None:
            (folder / "value.json").write_text(json.dumps(compute()))

        return json.loads((self.entry(kind, key, fill) / "value.json").read_bytes())

    def discard(self, kind: str, key: str) -> None:
        shutil.rmtree(self.root / kind / key, ignore_errors=True)

    @contextmanager
    def lock(self, key: str) -> Iterator[None]:
        """Spares other threads and judges the same work. Correctness does not depend on it."""
        path = self._work_folder() / f"{key}.lock"
        with path.open("w") as file:
            while True:  # Polled: a blocking lock would not be released to a waiting interrupt.
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                except BlockingIOError:
                    time.sleep(0.005)
                except OSError:  # A file system without locks.
                    break
            try:
                yield
            finally:
                path.unlink(missing_ok=True)

    @contextmanager
    def _draft(self, key: str) -> Iterator[Path]:
        draft = self._work_folder() / f"{key}.{os.urandom(4).hex()}"
        draft.mkdir()
        try:
            yield draft
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def _work_folder(self) -> Path:
        folder = self.root / "tmp"
        folder.mkdir(parents=True, exist_ok=True)
        return folder
