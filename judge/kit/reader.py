"""One line-shaped way to read a file, for strict validators and lenient checkers alike."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

from judge.kit.cursor import Cursor, abridge

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Field = tuple[str, int, int]  # A name, then the lowest and the highest value allowed.

_INTEGER = re.compile(rb"-?[0-9]+")
_CANONICAL_INTEGER = re.compile(rb"0|-?[1-9][0-9]*")
_REAL = re.compile(rb"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_CANONICAL_REAL = re.compile(rb"(?!-0(\.0+)?$)-?(0|[1-9][0-9]*)(\.[0-9]+)?")
_BULK_TOKENS = 100  # Below this, numpy costs more than it saves.
_CHUNK_TOKENS = 16_384  # Fits the CPU's cache, and bounds what a fault makes us read twice.


class Reader:
    """Reads `data` one line per call, and raises `Rejected("line N: cause")` at the first fault.

    A strict reader wants single spaces, a newline after every line, and numbers in their shortest
    form. A lenient one takes any white space anywhere, and a byte order mark.
    """

    def __init__(self, data: bytes, *, name: str, strict: bool) -> None:
        self._cursor = Cursor(data, name=name, strict=strict)
        self._line_is_shared = False
        self._latest_rows = (0, 0, 0)  # Offset, rows and columns of the latest table or array.

    def ints(self, *fields: Field) -> tuple[int, ...]:
        """Read a line with one integer for each `(name, low, high)`."""
        values = tuple([self._integer(*field) for field in fields])
        self._end_line()
        return values

    def array(self, name: str, count: int, low: int, high: int) -> list[int]:
        """Read a line of `count` integers. They are Python's own, so sums cannot overflow."""
        self._begin_rows(count, 1)
        values: list[int] = []
        for first in range(0, count, _CHUNK_TOKENS):
            size = min(_CHUNK_TOKENS, count - first)
            chunk = self._scan(size, [(f"{name}[{first}]", low, high)], per_line=size)
            if chunk is None:
                values += [self._integer(f"{name}[{first + i}]", low, high) for i in range(size)]
            else:
                values += chunk.ravel().tolist()
        self._end_line()
        return values

    def table(self, rows: int, *fields: Field) -> tuple[NDArray[np.int64], ...]:
        """Read `rows` lines of the shape that `ints` reads; return a numpy array per column."""
        import numpy as np

        if not fields or any(low < -(2**63) or high >= 2**63 for _, low, high in fields):
            raise ValueError("a table needs at least one column, and bounds that fit in an int64")
        self._begin_rows(rows, len(fields))
        chunks = [np.empty((0, len(fields)), np.int64)]
        chunk_rows = max(1, _CHUNK_TOKENS // len(fields))
        for first in range(0, rows, chunk_rows):
            size = min(chunk_rows, rows - first)
            per_line = len(fields) * (size if self._line_is_shared else 1)
            chunk = self._scan(size, fields, per_line=per_line)
            if chunk is None:
                chunk = np.array([self.ints(*fields) for _ in range(size)], np.int64)
            else:
                self._end_line()
            chunks.append(chunk)
        return tuple(np.concatenate([chunk[:, i] for chunk in chunks]) for i in range(len(fields)))

    def word(self, name: str, pattern: str | None = None) -> str:
        """Read a line with one token, all of which must match the regular expression `pattern`."""
        token = self._cursor.token(name)
        try:
            word = token.decode()
        except UnicodeDecodeError:
            self.reject(f"{name} must be UTF-8 text, found '{abridge(token)}'")
        if pattern is not None and not re.fullmatch(pattern, word):
            self.reject(f"{name} must match {pattern}, found '{abridge(token)}'")
        self._end_line()
        return word

    def real(self, name: str, low: float = -math.inf, high: float = math.inf) -> float:
        """Read a line with one finite number. Only a lenient reader allows an exponent."""
        token = self._cursor.token(name)
        if not _REAL.fullmatch(token) or not math.isfinite(value := float(token)):
            self.reject(f"{name} must be a finite number, found '{abridge(token)}'")
        if self._cursor.strict and not _CANONICAL_REAL.fullmatch(token):
            self.reject(f"{name} must be a plain decimal such as 0.25, found '{abridge(token)}'")
        if not low <= value <= high:
            self.reject(f"{name} must be from {low} to {high}, found {abridge(token)}")
        self._end_line()
        return value

    @contextmanager
    def line(self) -> Iterator[None]:
        """Make the calls in a `with` block read from one line, such as `ADD 3 5`."""
        was_shared, self._line_is_shared = self._line_is_shared, True
        try:
            yield
        finally:
            self._line_is_shared = was_shared
        self._end_line()

    def at_end(self) -> bool:
        """Tell whether everything has been read."""
        return self._cursor.surplus() is None

    def end(self) -> None:
        """Require that everything has been read. Calling it again is harmless."""
        self._cursor.end_file()

    def line_of(self, row: int) -> int:
        """Return the line of a row, counted from 0, of the latest table or array."""
        start, rows, columns = self._latest_rows
        if not 0 <= row < rows:
            raise IndexError(f"no row {row}: the latest table or array has {rows}")
        return self._cursor.line_of_token(start, row * columns)

    def reject(
        self, cause: str, witness: Mapping[str, object] | None = None, *, row: int | None = None
    ) -> NoReturn:
        """Raise `Rejected` at the line read last, or at a row of the latest table or array."""
        line = self._cursor.last_line() if row is None else self.line_of(row)
        self._cursor.reject(line, cause, witness)

    def _begin_rows(self, rows: int, columns: int) -> None:
        if rows < 0:
            raise ValueError(f"cannot read {rows} items")
        self._latest_rows = (self._cursor.offset, rows, columns)

    def _end_line(self) -> None:
        if not self._line_is_shared:
            self._cursor.end_line()

    def _integer(self, name: str, low: int, high: int) -> int:
        token = self._cursor.token(name)
        if not _CANONICAL_INTEGER.fullmatch(token):
            if not _INTEGER.fullmatch(token):
                self.reject(f"{name} must be an integer, found '{abridge(token)}'")
            if self._cursor.strict:
                self.reject(f"{name} must have no leading zero, found '{abridge(token)}'")
        try:
            value = int(token)
        except ValueError:  # More digits than Python agrees to convert.
            value = None
        if value is None or not low <= value <= high:
            self.reject(f"{name} must be from {low} to {high}, found {abridge(token)}")
        return value

    def _scan(
        self, rows: int, fields: Sequence[Field], *, per_line: int
    ) -> NDArray[np.int64] | None:
        """Read `rows` rows at once if they are many and faultless; otherwise stay put."""
        count = rows * len(fields)
        if count < _BULK_TOKENS:
            return None
        from judge.kit.bulk import scan_integers

        cursor = self._cursor
        scanned = scan_integers(
            cursor.data,
            cursor.next_start(fields[0][0]),
            count,
            width=max(len(str(bound)) for _, *bounds in fields for bound in bounds),
            per_line=per_line if cursor.strict else None,
        )
        if scanned is None:
            return None
        values, end = scanned
        table = values.reshape(rows, len(fields))
        for column, (_, low, high) in zip(table.T, fields, strict=True):
            if int(column.min()) < low or int(column.max()) > high:
                return None
        cursor.advance(end)
        return table

    # Last, because from here on the name hides the built-in type in annotations.
    def int(self, name: str, low: int, high: int) -> int:
        """Read a line with one integer from `low` to `high`."""
        value = self._integer(name, low, high)
        self._end_line()
        return value
