"""The reader's fast path: parse a run of integers with numpy, or decline.

It never explains a fault. Whatever it declines is read again a token at a time.
"""

import numpy as np
from numpy.typing import NDArray

_MAX_DIGITS = 19  # Any 19 digits fit in a uint64.
_INT64_MAX = np.uint64(2**63 - 1)


def scan_integers(
    data: bytes, start: int, count: int, *, width: int, per_line: int | None
) -> tuple[NDArray[np.int64], int] | None:
    """Return `count` integers from offset `start`, and the offset at which the last one ends.

    `width` is the most bytes that a token is expected to take. With `per_line`, the layout must be
    exact: canonical numbers, that many to a line, single spaces. Without, any white space will do.
    """
    # Looking no further than needed keeps a file of many short runs linear.
    size = min(len(data) - start, (count + 1) * (width + 3))
    text = np.frombuffer(data, np.uint8, size, start)
    in_token = np.zeros(size + 2, np.bool_)
    in_token[1:-1] = (text != ord(" ")) & ((text < ord("\t")) | (text > ord("\r")))
    borders = np.flatnonzero(in_token[1:] != in_token[:-1])[: 2 * count]
    if len(borders) < 2 * count:
        return None
    starts, ends = borders[0::2], borders[1::2]
    end = int(ends[-1])
    if end == size and start + size < len(data):
        return None  # The last token may go on beyond the window.

    negative = text[starts] == ord("-")
    lengths = ends - starts - negative
    digits = text[:end] - np.uint8(ord("0"))  # Anything but a digit wraps round to 10 or more.
    longest = int(lengths.max())
    if lengths.min() < 1 or longest > _MAX_DIGITS or np.count_nonzero(digits < 10) != lengths.sum():
        return None

    if per_line is not None:
        separators = np.full(count - 1, ord(" "), np.uint8)
        separators[per_line - 1 :: per_line] = ord("\n")
        padded = (digits[starts + negative] == 0) & (ends - starts > 1)
        if (
            starts[0] != 0
            or padded.any()
            or (starts[1:] != ends[:-1] + 1).any()
            or (text[ends[:-1]] != separators).any()
        ):
            return None

    magnitudes = np.zeros(count, np.uint64)
    for place in range(longest, 0, -1):
        magnitudes *= np.uint64(10)
        magnitudes += digits.take(ends - place, mode="clip") * (lengths >= place)
    if magnitudes.max() > _INT64_MAX:
        return None
    values = magnitudes.astype(np.int64)
    np.negative(values, out=values, where=negative)
    return values, start + end
