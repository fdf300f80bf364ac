"""Split a blob into tokens without holding all of it, and say where a token stands."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice

from judge.base.blobs import CHUNK, Blob, chunks

# What counts as a token under each spacing rule. The CR of a CRLF never does.
_PATTERNS = {
    "any": re.compile(rb"\S+"),
    "lines": re.compile(rb"\n|\S+"),
    "exact": re.compile(rb"\r(?!\n)|[^\S\r]|\S+"),
}
_BLANKS = b" \t\n\v\f"
_CONTINUED = b" ..."  # Ends each piece of a token too long to hold. No real token has a space.


def _pieces(blob: Blob) -> Iterator[tuple[int, bytes, bool]]:
    """Offset, stretch of whole tokens, and whether it is instead a part of one long token."""
    offset, held = 0, b""
    for chunk in chunks(blob):
        if offset == 0 and not held and chunk.startswith(codecs.BOM_UTF8):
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


def _split(piece: bytes, partial: bool, spacing: str) -> list[bytes]:
    if partial:
        return [piece + _CONTINUED]
    return piece.split() if spacing == "any" else _PATTERNS[spacing].findall(piece)


def token_batches(blob: Blob, spacing: str) -> Iterator[list[bytes]]:
    """Non-empty lists of tokens. Under `lines`, the newlines that end the blob are dropped."""
    newlines = 0
    for _, piece, partial in _pieces(blob):
        batch, trailing = _split(piece, partial, spacing), 0
        while spacing == "lines" and batch and batch[-1] == b"\n":
            batch.pop()
            trailing += 1
        if batch:
            for start in range(0, newlines, CHUNK):
                yield [b"\n"] * min(CHUNK, newlines - start)
            newlines = 0
            yield batch
        newlines += trailing


def offset_of(blob: Blob, spacing: str, index: int) -> int:
    """Where the token with this index starts; past the last, where the last one ends."""
    end = 0
    for offset, piece, partial in _pieces(blob):
        count = len(_split(piece, partial, spacing))
        if index < count:
            return offset + next(islice(_PATTERNS[spacing].finditer(piece), index, None)).start()
        index -= count
        if count:
            end = offset + len(piece if spacing == "exact" else piece.rstrip())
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
