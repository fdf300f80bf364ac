"""Split a blob into tokens without holding all of it, and say where a token stands."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain, islice

from judge.base.blobs import CHUNK, Blob, chunks, read_part
from judge.model.test import Comparison

# What counts as a token under each spacing rule. Only under the last does the CR of a CRLF.
_PATTERNS = {
    "any": re.compile(rb"\S+"),
    "lines": re.compile(rb"\n|\S+"),
    "exact": re.compile(rb"\r(?!\n)|[^\S\r]|\S+"),
    "bytes": re.compile(rb"\s|\S+"),
}
_BLANKS = b" \t\n\v\f"
_CONTINUED = b" ..."  # Ends each piece of a token too long to hold. No real token has a space.


def _pattern(comparison: Comparison) -> re.Pattern[bytes]:
    spacing = comparison.spacing
    return _PATTERNS["bytes" if spacing == "exact" and comparison.bytewise else spacing]


def _pieces(blob: Blob, comparison: Comparison, offset: int) -> Iterator[tuple[int, bytes, bool]]:
    """Offset, stretch of whole tokens, and whether it is instead a part of one long token."""
    held = b""
    first = read_part(blob, offset, 1024)  # Short, since a difference often comes at once.
    for chunk in chain([first], chunks(blob, offset + 1024) if len(first) == 1024 else ()):
        if not (offset or held or comparison.bytewise) and chunk.startswith(codecs.BOM_UTF8):
            offset, chunk = 3, chunk[3:]
        held += chunk
        while len(held) > CHUNK and not re.search(rb"\s", held[: CHUNK + 1]):
            yield offset, held[:CHUNK], True
            offset, held = offset + CHUNK, held[CHUNK:]
        # A last CR is held back, since its LF may open the next chunk.
        end = max(held.rfind(b"\r", 0, -1), *map(held.rfind, _BLANKS)) + 1
        yield offset, held[:end], False
        offset, held = offset + end, held[end:]
    yield offset, held, False


def _split(piece: bytes, partial: bool, comparison: Comparison) -> list[bytes]:
    if partial:
        return [piece + _CONTINUED]
    return piece.split() if comparison.spacing == "any" else _pattern(comparison).findall(piece)


def token_batches(blob: Blob, comparison: Comparison, start: int = 0) -> Iterator[list[bytes]]:
    """Non-empty lists of tokens. Under `lines`, the newlines that end the blob are dropped."""
    newlines = 0
    for _, piece, partial in _pieces(blob, comparison, start):
        batch, trailing = _split(piece, partial, comparison), 0
        while comparison.spacing == "lines" and batch and batch[-1] == b"\n":
            batch.pop()
            trailing += 1
        if batch:
            for done in range(0, newlines, CHUNK):
                yield [b"\n"] * min(CHUNK, newlines - done)
            newlines = 0
            yield batch
        newlines += trailing


def offset_of(blob: Blob, comparison: Comparison, start: int, index: int) -> int:
    """Where the token so many after `start` begins; past the last, where the last one ends."""
    end = start
    for offset, piece, partial in _pieces(blob, comparison, start):
        count = len(_split(piece, partial, comparison))
        if index < count:
            return offset + next(islice(_pattern(comparison).finditer(piece), index, None)).start()
        index -= count
        if count:
            end = offset + len(piece if comparison.spacing == "exact" else piece.rstrip())
    return end


def line_and_start(blob: Blob, offset: int) -> tuple[int, int]:
    """The number of the line that holds an offset, and the offset at which that line starts."""
    line, start, position = 1, 0, 0
    for chunk in chunks(blob):
        before = chunk[: offset - position]
        if count := before.count(b"\n"):
            line, start = line + count, position + before.rfind(b"\n") + 1
        position += len(chunk)
        if position >= offset:
            break
    return line, start
