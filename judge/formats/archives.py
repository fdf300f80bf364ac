"""Unpack a zip into the cache, within limits, and never outside its folder."""

import os
import posixpath
import shutil
import stat
import zlib
from pathlib import Path

from judge.base import lazy
from judge.base.errors import UsageError
from judge.base.units import show_bytes
from judge.runtime.cache.store import Cache, key_of

MAX_BYTES = 4 << 30
MAX_ENTRIES = 100_000
_DAMAGE = (zlib.error, EOFError, RuntimeError, ValueError)


def unpacked(archive: Path, cache: Cache) -> Path:
    """The folder with the archive's contents; the one folder in it, if that is all it holds."""
    status = archive.stat()
    key = key_of(str(archive.resolve()), status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    try:
        entry = cache.entry("archive", key, lambda draft: _unpack(archive, draft / "files"))
    except (
        lazy.zipfile.BadZipFile,
        *_DAMAGE,
        FileExistsError,
        NotADirectoryError,
        IsADirectoryError,
    ) as error:
        raise UsageError(f"{archive}: cannot be unpacked: {error}") from None
    inside = [path for path in (entry / "files").iterdir() if not path.name.startswith(".")]
    return inside[0] if len(inside) == 1 and inside[0].is_dir() else entry / "files"


def names_in(archive: Path) -> list[str] | None:
    """None if it is no zip, or a damaged one."""
    try:
        with lazy.zipfile.ZipFile(archive) as source:
            return [name for name in source.namelist() if not name.startswith("__MACOSX/")]
    except (OSError, lazy.zipfile.BadZipFile, *_DAMAGE):
        return None


def _inside(archive: Path, name: str) -> str:
    clean = posixpath.normpath(name.replace("\\", "/"))
    if clean.startswith(("/", "../")) or clean == ".." or clean[1:3] == ":/":
        raise UsageError(f"{archive}: the entry '{name}' leads outside the archive")
    return clean


def _unpack(archive: Path, folder: Path) -> None:
    folder.mkdir()
    with lazy.zipfile.ZipFile(archive) as source:
        entries = [each for each in source.infolist() if not each.filename.startswith("__MACOSX/")]
        _check_limits(archive, len(entries), sum(each.file_size for each in entries))
        files = {_inside(archive, each.filename): each for each in entries if not each.is_dir()}
        files = _with_links_resolved(archive, source, files)
        # zipfile never reads past the size that an entry declares, so the sum can be trusted.
        _check_limits(archive, len(files), sum(each.file_size for each in files.values()))
        for name, entry in files.items():
            target = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            with source.open(entry) as packed, target.open("xb") as copy:
                shutil.copyfileobj(packed, copy)
            if entry.external_attr >> 16 & stat.S_IXUSR:
                os.chmod(target, 0o755)


def _check_limits(archive: Path, count: int, size: int) -> None:
    if size > MAX_BYTES:
        limit = show_bytes(MAX_BYTES)
        raise UsageError(f"{archive}: unpacks to {show_bytes(size)}, over the limit of {limit}")
    if count > MAX_ENTRIES:
        raise UsageError(f"{archive}: has {count:,} entries, over the limit of {MAX_ENTRIES:,}")


def _with_links_resolved(
    archive: Path, source: "lazy.zipfile.ZipFile", files: dict[str, "lazy.zipfile.ZipInfo"]
) -> dict[str, "lazy.zipfile.ZipInfo"]:
    """A link becomes a copy of what it names, so that nothing unpacked points anywhere."""
    links = {}
    for name, entry in list(files.items()):
        if stat.S_ISLNK(entry.external_attr >> 16):
            with source.open(files.pop(name)) as link:
                target = link.read(4096).decode(errors="replace")
            links[name] = _inside(archive, posixpath.join(posixpath.dirname(name), target))
    for _ in range(8):  # Links to links.
        for name, target in list(links.items()):
            below = (
                [target] if target in files else [n for n in files if n.startswith(target + "/")]
            )
            files |= {name + each.removeprefix(target): files[each] for each in below}
            _check_limits(archive, len(files), 0)
            if below:
                del links[name]
    for name, target in links.items():
        raise UsageError(f"{archive}: '{name}' links to '{target}', which is not in the archive")
    return files
