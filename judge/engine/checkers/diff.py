"""The few lines around a mismatch, side by side: by position, or aligned across a gap."""

from collections.abc import Callable, Sequence

from judge.base.blobs import Blob, read_part, size_of
from judge.base.records import record
from judge.base.units import counted
from judge.model.results import Detail

Line = bytes | None  # None: there is no such line.
_REACH = 4000  # Bytes on each side of the mismatch.
_CONTEXT = 2
_LONGEST_GAP = 10


@record
class Position:
    blob: Blob
    offset: int
    line: int  # The number of the line with the offset.
    lines: int  # Of the whole blob, without the blank ones at its end.


class _Window:
    """The lines near a place. Its own line is cut so as to show the place."""

    def __init__(self, place: Position) -> None:
        start = max(0, place.offset - _REACH)
        *before, lead = read_part(place.blob, start, place.offset - start).split(b"\n")
        rest, *after = read_part(place.blob, place.offset, _REACH).split(b"\n")
        before = before[1:] if start else before
        after = after[:-1] if place.offset + _REACH < size_of(place.blob) else after
        self._place, self._first = place, place.line - len(before)
        self._lines = [*before, lead + rest, *after]
        self._own = (lead if len(lead) <= 20 else b"..." + lead[-14:]) + rest

    def knows(self, number: int) -> bool:
        return 0 <= number - self._first < len(self._lines) or number > self._place.lines

    def __getitem__(self, number: int) -> Line:
        is_there = self.knows(number) and number <= self._place.lines
        return self._lines[number - self._first] if is_there else None

    def shown(self, number: int) -> str:
        line = self._own if number == self._place.line else self[number] or b""
        return line[:120].rstrip(b"\r").decode(errors="backslashreplace")


def diff_at(output: Position, answer: Position, same: Callable[[bytes, bytes], bool]) -> Detail:
    ours, theirs = _Window(output), _Window(answer)
    # Far apart, the two are laid out differently, and only the mismatch itself lines them up.
    shift = answer.line - output.line if abs(answer.line - output.line) > _CONTEXT else 0

    def known(pair: tuple[int, int]) -> bool:
        return ours.knows(pair[0]) and theirs.knows(pair[1])

    def agree(pair: tuple[int, int]) -> bool:
        found, expected = ours[pair[0]], theirs[pair[1]]
        return found is expected if found is None or expected is None else same(found, expected)

    def following(own: int, other: int, count: int) -> list[tuple[int, int]]:
        return [(own + step, other + step) for step in range(count)]

    start = min(output.line, answer.line - shift)
    nearby = following(start, start + shift, _CONTEXT + 1)
    own, other = next((pair for pair in nearby if known(pair) and not agree(pair)), nearby[0])
    earlier = following(own - _CONTEXT, other - _CONTEXT, _CONTEXT)
    gap, later, hint = list[tuple[int, int]](), following(own, other, _CONTEXT + 1), ""
    surplus = output.lines - answer.lines
    for size in range(1, min(abs(surplus), _LONGEST_GAP) + 1):
        skipped = (own + size, other) if surplus > 0 else (own, other + size)
        after = following(*skipped, _CONTEXT + 1)
        if all(known(pair) and agree(pair) for pair in after):
            gap = [(own + step, 0) if surplus > 0 else (0, other + step) for step in range(size)]
            later, hint = after[:_CONTEXT], _describe_gap(gap, surplus > 0)
            break
    if surplus and not hint:
        hint = f"the output has {counted(output.lines, 'line')}, the answer {answer.lines:,}"
    pairs = [*filter(known, earlier), *gap, *filter(known, later)]
    pairs = [pair for pair in pairs if ours[pair[0]] is not None or theirs[pair[1]] is not None]
    side = int(bool(gap) and surplus < 0)  # Rows are numbered as in the longer of the two.
    return Detail(
        diff=tuple((pair[side], ours.shown(pair[0]), theirs.shown(pair[1])) for pair in pairs),
        differing=tuple(pair[side] for pair in pairs if not agree(pair)),
        hint=hint,
    )


def _describe_gap(gap: Sequence[tuple[int, int]], is_extra: bool) -> str:
    first, last = max(gap[0]), max(gap[-1])
    lines, verb = (f"line {first}", "is") if first == last else (f"lines {first} to {last}", "are")
    return (
        f"{lines} of the output {verb} extra"
        if is_extra
        else f"{lines} of the answer {verb} missing"
    )
