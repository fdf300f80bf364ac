"""Text files as people really save them: with a BOM, as UTF-16, with CRLF or stray blanks."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from judge.base.errors import UsageError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE = b"\x1a"  # What DOS tools append.
_TYPOGRAPHY = {
    **dict.fromkeys((0xA0, *range(0x2002, 0x200B), 0x202F), " "),
    **dict.fromkeys((0x200B, 0x2060, 0xFEFF), ""),
    0x2212: "-",
}


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if len(start) >= 4 and b"\0" in start[:2]:  # UTF-16 with no mark: every other byte is zero.
        even, odd = start[0:64:2], start[1:64:2]
        if all(even) and not any(odd):
            return "utf-16-le"
        if all(odd) and not any(even):
            return "utf-16-be"
    return None


def as_utf8(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Convert what is marked as another Unicode form. Other bytes pass as they are."""
    rest = iter(chunks)
    first = next(rest, b"")
    if encoding := _wide_encoding(first):
        texts = codecs.iterdecode(chain([first], rest), encoding, errors="replace")
        yield from (text.encode() for text in texts)
    else:
        yield first.removeprefix(codecs.BOM_UTF8)
        yield from rest


def tidied(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """UTF-8 with LF line ends, no blanks at the end of a line, and one final newline."""
    blanks = tail = b""
    for chunk in as_utf8(chunks):
        body = chunk.rstrip(b" \t\r\n" + _END_OF_FILE)
        if body:  # Blanks are held back until it is known whether the line or the file ends.
            tail = _tidy_lines(blanks + body)
            blanks = b""
            yield tail
        blanks += chunk[len(body) :]
    # After a count of zero, an empty last line is the empty list, and `input()` needs it.
    if _tidy_lines(blanks).count(b"\n") > 1 and b"0" in tail[-200:].rpartition(b"\n")[2].split():
        yield b"\n"
    if tail or b"\n" in blanks:
        yield b"\n"


def as_typed(data: bytes) -> bytes:
    """A sample with the blanks and minus signs of a web page made plain, if it is else ASCII."""
    if data.isascii():
        return data
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    plain = text.translate(_TYPOGRAPHY)
    return plain.encode() if plain.isascii() else data


def _tidy_lines(data: bytes) -> bytes:
    if b"\r" in data:
        data = re.sub(rb"\r+\n|\r", b"\n", data)
    if b" \n" in data or b"\t\n" in data:
        data = b"\n".join([*(line.rstrip(b" \t") for line in data.split(b"\n"))])
    return data


def read_text(path: Path) -> str:
    """A configuration file's text, however it was saved."""
    try:
        data = b"".join(as_utf8([path.read_bytes()]))
        return re.sub(r"\r+\n|\r", "\n", data.rstrip(_END_OF_FILE).decode())
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise UsageError(f"{path}: line {line} is not UTF-8; save the file as UTF-8") from None


def source_text(path: Path) -> str:
    """The start of a program's text, for recognising what it is. Empty for a binary."""
    with path.open("rb") as file:
        data = b"".join(as_utf8([file.read(1 << 20)]))
    return "" if b"\0" in data[:1024] else data.decode(errors="replace")


def natural_key(name: str) -> list[tuple[int, int | str]]:
    """Sorts 2 before 10."""
    parts = re.split(r"([0-9]{1,100})", name.lower())
    return [(0, int(part)) if index % 2 else (1, part) for index, part in enumerate(parts)]
