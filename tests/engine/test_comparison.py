"""The stock comparisons."""

import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judge.base.blobs import CHUNK
from judge.engine.checkers.comparison import compare
from judge.formats.tools import STOCK, with_tolerance

RULES = STOCK | {name: with_tolerance(STOCK["tokens"], name) for name in ("abs:0.01", "rel:0.01")}


@pytest.mark.parametrize(
    ("rule", "output", "answer", "accepted"),
    [
        ("tokens", b"\xef\xbb\xbf 1\r\n\n2", b"1 2\n", True),
        ("tokens", b"1.0", b"1", False),
        ("tokens", b"yes", b"YES", False),
        ("tokens", b"\xff\xfe1", b"1", False),
        ("exact", b"1 2\r\n", b"1 2\n", True),
        ("exact", b"1  2\n", b"1 2\n", False),
        ("exact", b"1 2", b"1 2\n", False),
        ("lines", b"1  2 \n3\n\n\n", b"1 2\n3", True),
        ("lines", b"1\n2 3\n", b"1 2\n3\n", False),
        ("lines", b"1\n\n2\n", b"1\n2\n", False),
        ("case-insensitive", b"yes", b"YES", True),
        ("unordered", b"3 1\n1", b"1 1 3", True),
        ("unordered", b"3 3 1", b"1 1 3", False),
        ("unordered-lines", b"3 4\n1 2\n", b"1 2\n3 4", True),
        ("unordered-lines", b"4 3\n1 2\n", b"1 2\n3 4", False),
        ("floats", b"0.3333334 x 1e3", b"0.33333333 x 1000.0", True),
        ("floats", b"0.33334", b"0.33333", False),
        ("floats", b"-0.0", b"0", True),
        ("floats", b"nan", b"1.5", False),
        ("floats", b"inf", b"1e400", False),
        ("floats", b"1_0", b"10.0", False),
        ("floats", b"1e99999999999", b"1.0", False),
        ("floats", b"1000000000000000001", b"1000000000000000000", False),
        ("floats", b"9" * 5000, b"9" * 4999 + b"8", False),
        ("abs:0.01", b"1000.1", b"1000.0", False),
        ("abs:0.01", b"0.01", b"0", True),
        ("rel:0.01", b"1000.1", b"1000.0", True),
        ("rel:0.01", b"0.001", b"0", False),
    ],
    ids=lambda value: str(value)[:20],
)
def test_verdict(rule, output, answer, accepted):
    assert (compare(output, answer, RULES[rule]).verdict == "AC") == accepted


@pytest.mark.parametrize(
    ("rule", "output", "answer", "message", "hint"),
    [
        ("tokens", b"1 2\n3  5\n", b"1 2 3 4", "line 2, column 4: expected '4', found '5'", ""),
        (
            "tokens",
            b"1\n",
            b"1 2",
            "line 1, column 2: expected '2', found the end of the output",
            "",
        ),
        (
            "tokens",
            b"1\n2",
            b"1",
            "line 2, column 1: expected the end of the output, found '2'",
            "",
        ),
        ("tokens", b"", b"1", "line 1, column 1", "nothing was printed"),
        ("tokens", b"Yes no", b"YES NO", "expected 'YES'", "only the letter case"),
        ("tokens", b"Yes 1", b"YES 2", "expected 'YES'", ""),
        ("tokens", b"0.1234567", b"0.1234568", "found '0.1234567'", "--tolerance 1e-6"),
        (
            "exact",
            b"1 \n",
            b"1\n",
            "expected the end of the line, found a space",
            "only the spacing",
        ),
        ("unordered", b"1 1", b"1 2", "'1' occurs 2× in the output, 1× in the answer", ""),
    ],
)
def test_explanation(rule, output, answer, message, hint):
    ruling = compare(output, answer, RULES[rule])
    assert message in ruling.message
    assert hint in ruling.detail.hint
    assert bool(hint) == bool(ruling.detail.hint)


# Pieces that put tokens and line ends across the boundaries of the chunks in which blobs are read.
PIECES = st.sampled_from(
    [b"a", b"b", b" ", b"\n", b"\r\n", b"a" * (CHUNK - 1), b" " * (CHUNK - 1), b"b" * (2 * CHUNK)]
)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(PIECES, max_size=6), st.integers(0, 6), PIECES)
def test_streaming_agrees_with_reading_everything(pieces, place, extra):
    output, answer = b"".join(pieces), b"".join([*pieces[:place], extra, *pieces[place:]])
    plain = {
        "tokens": bytes.split,
        "lines": lambda data: [line.split() for line in data.rstrip().split(b"\n")],
        "exact": lambda data: data.replace(b"\r\n", b"\n"),
    }
    for rule, read in plain.items():
        assert (compare(output, answer, RULES[rule]).verdict == "AC") == (
            read(output) == read(answer)
        )


@pytest.mark.parametrize("line", [b"1234567890" * 10 + b"\n", b"x" * 101])
def test_huge_outputs_cost_little_memory_and_give_short_messages(tmp_path, line):
    output, answer = tmp_path / "output", tmp_path / "answer"
    output.write_bytes(line * 100_000 + b"7")
    answer.write_bytes(line * 100_000 + b"8")
    tracemalloc.start()
    ruling = compare(output, answer, STOCK["tokens"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_000_000
    assert ruling.message.startswith("line 100001," if b"\n" in line else "line 1,")
    assert len(repr(ruling)) < 2000
