"""Inputs and outputs: small ones are bytes, large ones stay in files and are streamed."""

import hashlib
import io
import os
import shutil
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

Blob = bytes | Path
CHUNK = 1 << 16


def open_blob(blob: Blob) -> BinaryIO:
    return io.BytesIO(blob) if isinstance(blob, bytes) else blob.open("rb")


def chunks(blob: Blob, start: int = 0) -> Iterator[bytes]:
    with open_blob(blob) as stream:
        if start:
            stream.seek(start)
        while chunk := stream.read(CHUNK):
            yield chunk


def size_of(blob: Blob) -> int:
    return len(blob) if isinstance(blob, bytes) else blob.stat().st_size


def read_all(blob: Blob) -> bytes:
    return blob if isinstance(blob, bytes) else blob.read_bytes()


def read_part(blob: Blob, start: int, length: int) -> bytes:
    with open_blob(blob) as stream:
        stream.seek(start)
        return stream.read(length)


def same_bytes(first: Blob, second: Blob) -> bool:
    if isinstance(first, bytes) and isinstance(second, bytes):
        return first == second
    return size_of(first) == size_of(second) and all(
        a == b for a, b in zip(chunks(first), chunks(second), strict=False)
    )


def sha256_of(blob: Blob) -> str:
    digest = hashlib.sha256()
    for chunk in chunks(blob):
        digest.update(chunk)
    return digest.hexdigest()


def write_blob(blob: Blob, target: Path) -> Path:
    with target.open("wb") as stream:
        stream.writelines(chunks(blob))
    return target


def regular_file(folder: Path, name: str) -> Path | None:
    """A file that a run left behind. Never a link, which could point at the answer."""
    try:
        return folder / name if stat.S_ISREG(os.lstat(folder / name).st_mode) else None
    except OSError:
        return None


def copy_into(folder: Path, paths: tuple[Path, ...]) -> None:
    for path in paths:
        if path.is_dir():
            shutil.copytree(path, folder / path.name, copy_function=shutil.copyfile)
        else:
            write_blob(path, folder / path.name)


def abridged(blob: Blob, length: int = 2000) -> str:
    """The start of a blob as text, ending in a note of the whole size if there is more."""
    size = size_of(blob)
    text = read_part(blob, 0, length).decode(errors="backslashreplace")
    return text if size <= length else f"{text}\n[... {size:,} bytes in all]"
