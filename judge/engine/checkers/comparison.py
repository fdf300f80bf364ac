"""The stock comparisons. They stream, so their memory does not grow with the output."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, zip_longest

from judge.base.blobs import Blob, read_part, same_bytes, size_of
from judge.engine.checkers.tokens import line_and_start, offset_of, token_batches
from judge.model.results import Detail, Ruling, Verdict
from judge.model.test import Comparison

_ACCEPTED = Ruling(verdict=Verdict.AC)
_BUCKETS = 4093
_NAMES = {b"\n": "the end of the line", b" ": "a space", b"\t": "a tab", b"\r": "a carriage return"}
Mismatch = tuple[int, bytes | None, bytes | None]  # The token's index; found; expected.


def compare(output: Blob, answer: Blob, comparison: Comparison) -> Ruling:
    if same_bytes(output, answer):
        return _ACCEPTED
    if comparison.unordered:
        return _compare_unordered(output, answer, comparison)
    mismatch = _first_mismatch(output, answer, comparison)
    if mismatch is None:
        return _ACCEPTED
    index, found, expected = mismatch
    offsets = [offset_of(blob, comparison.spacing, index) for blob in (output, answer)]
    line, start = line_and_start(output, offsets[0])
    message = (
        f"line {line}, column {offsets[0] - start + 1}: "
        f"expected {_quoted(expected)}, found {_quoted(found)}"
    )
    shown = zip_longest(_around(output, offsets[0]), _around(answer, offsets[1]), fillvalue="")
    rows = [(line - 2 + row, *pair) for row, pair in enumerate(shown)]
    diff = tuple(row for row in rows if row[0] == line or (row[0] > 0 and any(row[1:])))
    hint = _hint(output, answer, comparison, mismatch)
    return Ruling(verdict=Verdict.WA, message=message, detail=Detail(hint=hint, diff=diff))


def _quoted(token: bytes | None) -> str:
    if token is None:
        return "the end of the output"
    text = token[:40].decode(errors="backslashreplace")
    return _NAMES.get(token) or f"'{text}{'...' if len(token) > 40 else ''}'"


def _batches(blob: Blob, comparison: Comparison) -> Iterator[list[bytes]]:
    return token_batches(blob, comparison.spacing)


def _equal(found: bytes, expected: bytes, comparison: Comparison) -> bool:
    if found == expected or (comparison.ignore_case and found.lower() == expected.lower()):
        return True
    if comparison.absolute is None and comparison.relative is None:
        return False
    from judge.engine.checkers.numbers import within_tolerance

    return within_tolerance(found, expected, comparison)


def _first_mismatch(output: Blob, answer: Blob, comparison: Comparison) -> Mismatch | None:
    outputs, answers = _batches(output, comparison), _batches(answer, comparison)
    found: list[bytes] = []
    expected: list[bytes] = []
    index = 0
    while True:
        found, expected = found or next(outputs, []), expected or next(answers, [])
        count = min(len(found), len(expected))
        if not count:
            ended = (next(iter(found), None), next(iter(expected), None))
            return (index, *ended) if found or expected else None
        if found[:count] != expected[:count]:
            for step, (ours, theirs) in enumerate(zip(found, expected, strict=False)):
                if not _equal(ours, theirs, comparison):
                    return index + step, ours, theirs
        found, expected, index = found[count:], expected[count:], index + count


def _around(blob: Blob, offset: int) -> list[str]:
    """Five short lines: the one with the offset, cut to show that place, between its neighbours."""
    start = max(0, offset - 2000)
    before = read_part(blob, start, offset - start).split(b"\n")
    after = read_part(blob, offset, 2000).split(b"\n")
    lead = before[-1] if len(before[-1]) <= 20 else b"..." + before[-1][-14:]
    earlier = [b"", b"", *(before[1:-1] if start else before[:-1])][-2:]
    lines = (*earlier, lead + after[0], *after[1:3])
    return [line[:120].rstrip(b"\r").decode(errors="backslashreplace") for line in lines]


def _hint(output: Blob, answer: Blob, comparison: Comparison, mismatch: Mismatch) -> str:
    def passes(looser: Comparison) -> bool:
        return looser != comparison and _first_mismatch(output, answer, looser) is None

    _, found, expected = mismatch
    if size_of(output) == 0:
        return "nothing was printed"
    if passes(replace(comparison, spacing="any")):
        return "only the spacing differs; --checker tokens ignores it"
    if found is None or expected is None:
        return ""
    if found.lower() == expected.lower() and passes(replace(comparison, ignore_case=True)):
        return "only the letter case differs; --checker case-insensitive ignores it"
    if b"." in found + expected or b"e" in (found + expected).lower():
        for exponent in (9, 6, 4):
            tolerance = float(f"1e-{exponent}")
            if passes(replace(comparison, absolute=tolerance, relative=tolerance)):
                return f"only tiny float errors differ; --tolerance 1e-{exponent} accepts them"
    return ""


def _items(blob: Blob, comparison: Comparison) -> Iterator[bytes]:
    """Tokens, or whole lines if lines matter."""
    tokens: Iterator[bytes] = chain.from_iterable(_batches(blob, comparison))
    if comparison.ignore_case:
        tokens = map(bytes.lower, tokens)
    if comparison.spacing == "any":
        yield from tokens
        return
    line: list[bytes] = []
    for token in tokens:
        if token == b"\n":
            yield b" ".join(line)
            line = []
        else:
            line.append(token)
    if line:
        yield b" ".join(line)


def _compare_unordered(output: Blob, answer: Blob, comparison: Comparison) -> Ruling:
    # Sums of keyed hashes show which bucket differs; only that one's items are then held.
    sums = [0] * _BUCKETS
    for blob, sign in ((output, 1), (answer, -1)):
        for item in _items(blob, comparison):
            digest = hash(item + b".")
            sums[digest % _BUCKETS] += sign * digest
    differing = [bucket for bucket, total in enumerate(sums) if total]
    if not differing:
        return _ACCEPTED
    kept = set(differing[:64])
    found, expected = (
        Counter(item for item in _items(blob, comparison) if hash(item + b".") % _BUCKETS in kept)
        for blob in (output, answer)
    )
    item = next(each for each in (*found, *expected) if found[each] != expected[each])
    message = (
        f"{_quoted(item)} occurs {found[item]}× in the output, {expected[item]}× in the answer"
    )
    return Ruling(verdict=Verdict.WA, message=message)
