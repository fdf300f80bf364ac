"""The stock comparisons. They stream, so their memory does not grow with the output.

The rules are here. On long outputs, C first skips what surely agrees, or counts the items.
"""

import codecs
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, repeat, takewhile

from judge.base.blobs import CHUNK, Blob, read_part, same_bytes, size_of
from judge.engine import checkers
from judge.engine.checkers.tokens import line_and_start, offset_of, token_batches
from judge.model.results import Detail, Ruling, Verdict
from judge.model.test import Comparison

_ACCEPTED = Ruling(verdict=Verdict.AC)
_BUCKETS = 4093
_LONG = 2 * CHUNK  # Of output and answer together. Below it, loading the C would not pay.
_NAMES = {b"\n": "the end of the line", b" ": "a space", b"\t": "a tab", b"\r": "a carriage return"}
Starts = tuple[int, int]  # Offsets in the output and the answer, before which they agree.
Mismatch = tuple[Starts, int, bytes | None, bytes | None]  # So many tokens on; found; expected.


def _scan(function: str, pair: tuple[Blob, Blob], starts: Starts, rule: Comparison) -> list[int]:
    is_long = sum(map(size_of, pair)) >= _LONG
    return checkers.scanning.scan(function, pair, starts, rule) if is_long else []


def compare(output: Blob, answer: Blob, comparison: Comparison) -> Ruling:
    if same_bytes(output, answer):
        return _ACCEPTED
    if comparison.unordered:
        return _compare_unordered(output, answer, comparison)
    mismatch = _first_mismatch(output, answer, comparison)
    if mismatch is None:
        return _ACCEPTED
    starts, index, found, expected = mismatch
    offsets = (
        offset_of(output, comparison, starts[0], index),
        offset_of(answer, comparison, starts[1], index),
    )
    line, start = _line_and_start(output, offsets[0], comparison)
    message = (
        f"line {line}, column {offsets[0] - start + 1}: "
        f"expected {_quoted(expected)}, found {_quoted(found)}"
    )
    ours, theirs = map(partial(_place, comparison=comparison), (output, answer), offsets)
    diff = checkers.diff.diff_at(ours, theirs, partial(_same_line, comparison=comparison))
    hint = _hint(output, answer, comparison, mismatch)
    hint = hint or _disguise_hint(output, answer, comparison, offsets)
    return Ruling(verdict=Verdict.WA, message=message, detail=replace(diff, hint=hint or diff.hint))


def _line_and_start(blob: Blob, offset: int, comparison: Comparison) -> Sequence[int]:
    scanned = _scan("line_and_start", (blob, blob), (offset, offset), comparison)
    return scanned[:2] or line_and_start(blob, offset)


def _place(blob: Blob, offset: int, comparison: Comparison) -> "checkers.diff.Position":
    start = max(0, size_of(blob) - CHUNK)
    end = start + len(read_part(blob, start, CHUNK).rstrip())
    line, last = (_line_and_start(blob, each, comparison)[0] for each in (offset, end))
    return checkers.diff.Position(blob, offset, line, last if end else 0)


def _same_line(found: bytes, expected: bytes, comparison: Comparison) -> bool:
    ending = b"" if comparison.bytewise else b"\r"
    lines = (each.rstrip(ending) for each in (found, expected))
    ours, theirs = ([*chain.from_iterable(token_batches(each, comparison))] for each in lines)
    return len(ours) == len(theirs) and all(map(_equal, ours, theirs, repeat(comparison)))


def _quoted(token: bytes | None) -> str:
    if token is None:
        return "the end of the output"
    text = token[:40].decode(errors="backslashreplace")
    return _NAMES.get(token) or f"'{text}{'...' if len(token) > 40 else ''}'"


def _equal(found: bytes, expected: bytes, comparison: Comparison) -> bool:
    if found == expected or (comparison.ignore_case and found.lower() == expected.lower()):
        return True
    if comparison.absolute is None and comparison.relative is None:
        return False
    return checkers.numbers.within_tolerance(found, expected, comparison)


def _first_mismatch(
    output: Blob, answer: Blob, comparison: Comparison, starts: Starts = (0, 0)
) -> Mismatch | None:
    if ends := _scan("agreed_ends", (output, answer), starts, comparison):
        starts = (ends[0], ends[1])
    outputs, answers = map(token_batches, (output, answer), repeat(comparison), starts)
    found: list[bytes] = []
    expected: list[bytes] = []
    index = 0
    while True:
        found, expected = found or next(outputs, []), expected or next(answers, [])
        count = min(len(found), len(expected))
        if not count:
            ended = (next(iter(found), None), next(iter(expected), None))
            return (starts, index, *ended) if found or expected else None
        if found[:count] != expected[:count]:
            for step, (ours, theirs) in enumerate(zip(found, expected, strict=False)):
                if not _equal(ours, theirs, comparison):
                    return starts, index + step, ours, theirs
        found, expected, index = found[count:], expected[count:], index + count


def _hint(output: Blob, answer: Blob, comparison: Comparison, mismatch: Mismatch) -> str:
    starts, _, found, expected = mismatch

    def passes(looser: Comparison) -> bool:
        return looser != comparison and _first_mismatch(output, answer, looser, starts) is None

    if size_of(output) == 0:
        return "nothing was printed"
    if passes(replace(comparison, spacing="any")):
        return "only the spacing differs; --checker tokens ignores it"
    if found is None or expected is None:
        return ""
    if found.lower() == expected.lower() and passes(replace(comparison, ignore_case=True)):
        return "only the letter case differs; --checker case-insensitive ignores it"
    if b"." in found + expected or b"e" in (found + expected).lower():
        agreed = (0, 0)  # What agrees within one tolerance is not compared again for a wider one.
        for exponent in (9, 6, 4):
            tolerance = float(f"1e-{exponent}")
            looser = replace(comparison, absolute=tolerance, relative=tolerance)
            if tolerance >= max(comparison.absolute or 0, comparison.relative or 0):
                agreed = max(agreed, starts)
            if _equal(found, expected, looser):
                if not (later := _first_mismatch(output, answer, looser, agreed)):
                    return f"only tiny float errors differ; --tolerance 1e-{exponent} accepts them"
                agreed = later[0]
    return ""


def _disguise_hint(
    output: Blob, answer: Blob, comparison: Comparison, starts: Sequence[int]
) -> str:
    texts = [read_part(output, starts[0], CHUNK), read_part(answer, starts[1], CHUNK)]
    if all(text.isascii() and b"\0" not in text for text in texts):
        return ""
    whole, equal = CHUNK not in map(len, texts), partial(_equal, comparison=comparison)
    return checkers.disguises.hint(texts, whole, comparison.unordered, equal)


def _items(blob: Blob, comparison: Comparison) -> Iterator[bytes]:
    """Tokens, or whole lines if lines matter."""
    tokens: Iterator[bytes] = chain.from_iterable(token_batches(blob, comparison))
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


def _odd_item(output: Blob, answer: Blob, comparison: Comparison) -> tuple[bytes, int, int] | None:
    """An item, or its start, and how often each has it, if that differs."""
    if scanned := _scan("odd_item", (output, answer), (0, 0), comparison):
        ours, theirs, side, offset = scanned
        if ours == theirs:
            return None
        tokens = chain.from_iterable(token_batches((output, answer)[side], comparison, offset))
        words = islice(takewhile(b"\n".__ne__, tokens), 1 if comparison.spacing == "any" else 41)
        item = b" ".join(words)
        return item.lower() if comparison.ignore_case else item, ours, theirs
    # Sums of keyed hashes show which buckets differ; only their items are then held.
    sums = [0] * _BUCKETS
    for blob, sign in ((output, 1), (answer, -1)):
        for item in _items(blob, comparison):
            digest = hash(item + b".")
            sums[digest % _BUCKETS] += sign * digest
    differing = [bucket for bucket, total in enumerate(sums) if total]
    if not differing:
        return None
    kept = set(differing[:64])
    found, expected = (
        Counter(item for item in _items(blob, comparison) if hash(item + b".") % _BUCKETS in kept)
        for blob in (output, answer)
    )
    item = next(each for each in (*found, *expected) if found[each] != expected[each])
    return item, found[item], expected[item]


def _compare_unordered(output: Blob, answer: Blob, comparison: Comparison) -> Ruling:
    odd = _odd_item(output, answer, comparison)
    if odd is None:
        return _ACCEPTED
    message = f"{_quoted(odd[0])} occurs {odd[1]}× in the output, {odd[2]}× in the answer"
    if max(size_of(output), size_of(answer)) < CHUNK:
        marks = (read_part(blob, 0, 3) == codecs.BOM_UTF8 for blob in (output, answer))
        hint = _disguise_hint(output, answer, comparison, [3 * mark for mark in marks])
    else:  # Too long to put in order, so the item must speak for itself.
        sides = ([odd[0]], []) if odd[1] > odd[2] else ([], [odd[0]])
        hint = checkers.disguises.naming(*sides)
    return Ruling(verdict=Verdict.WA, message=message, detail=Detail(hint=hint))
