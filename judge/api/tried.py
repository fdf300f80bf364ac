"""Inputs of the user's own: read from stdin, and remembered after a run for `judge add`."""

import os
import sys
from pathlib import Path

from judge.base.blobs import Blob, regular_file, size_of, write_blob
from judge.base.errors import UsageError
from judge.runtime.cache.store import Cache, key_of

STDIN = "-"
_MOST_REMEMBERED = 16 << 20


def is_stream(name: str) -> bool:
    """`-`, or what a shell gives for /dev/stdin or `<(command)`."""
    return name in (STDIN, "/dev/stdin") or Path(name).is_fifo()


def read_stream(name: str) -> bytes:
    if name != STDIN:
        return Path(name).read_bytes()
    if sys.stdin is None:
        raise UsageError("stdin is closed")
    return sys.stdin.buffer.read()


def _key(solution: Path) -> str:
    return key_of(os.path.abspath(solution))


def remember(solution: Path, **parts: Blob | None) -> None:
    """In place of what this solution was tried on before."""
    cache, kept = Cache(), {name: part for name, part in parts.items() if part is not None}
    cache.discard("tried", _key(solution))
    if sum(map(size_of, kept.values())) <= _MOST_REMEMBERED:
        cache.entry(
            "tried",
            _key(solution),
            lambda folder: [write_blob(part, folder / name) for name, part in kept.items()],
        )


def recalled(solution: Path, part: str) -> Path | None:
    entry = Cache().find("tried", _key(solution))
    return entry and regular_file(entry, part)
