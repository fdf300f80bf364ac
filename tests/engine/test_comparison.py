"""The stock comparisons."""

import random
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judge.base.blobs import CHUNK
from judge.engine.checkers import comparison as comparing
from judge.engine.checkers import scanning
from judge.engine.checkers.comparison import compare
from judge.formats.tools import STOCK, with_tolerance
from judge.model.test import Comparison

RULES = STOCK | {name: with_tolerance(STOCK["tokens"], name) for name in ("abs:0.01", "rel:0.01")}
RULES["kattis"] = Comparison(ignore_case=True, approximate_integers=True, bytewise=True)
RULES["kattis spaces"] = replace(RULES["kattis"], spacing="exact")
RULES["kattis floats"] = replace(RULES["kattis"], relative=1e-3)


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
        ("kattis", b"\xef\xbb\xbf1", b"1", False),
        ("kattis", b"yes\r\n", b"YES\n", True),
        ("kattis spaces", b"yes\r\n", b"YES\n", False),
        ("kattis spaces", b"yes\r\n", b"YES\r\n", True),
    ],
    ids=lambda value: str(value)[:20],
)
def test_verdict(rule, output, answer, accepted):
    assert (compare(output, answer, RULES[rule]).verdict == "AC") == accepted


@pytest.mark.parametrize(
    ("rule", "output", "answer", "message", "hint"),
    [
        (
            "tokens",
            b"1 2\n3  5\n",
            b"1 2 3 4",
            "line 2, column 4: expected '4', found '5'",
            "2 lines",
        ),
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
            "line 2 of the output is extra",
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
        ("kattis spaces", b"1\r\n", b"1\n", "found a carriage return", "only the spacing"),
        ("kattis", "\ufeff1".encode(), b"1", "column 1", "output has U+FEFF (byte-order mark)"),
        ("tokens", "1\u00a02".encode(), b"1 2", "", "output has U+00A0 (no-break space)"),
        ("tokens", "1\u00a03".encode(), b"1 2", "", ""),
        ("tokens", b"1 2", "1 2 \u2009".encode(), "", "answer has U+2009 (thin space)"),
        ("tokens", "1\u202f000".encode(), b"1000", "", "U+202F"),
        ("tokens", "1\u200b2".encode(), b"1 2", "", "U+200B"),
        ("lines", "1\n\ufeff2".encode(), b"1\n2", "", "U+FEFF"),
        ("exact", "a\u200bb\u00a0c".encode(), b"ab c", "", "width space), U+00A0"),
        ("floats", "0.5\u00a01".encode(), b"0.50 1", "", "U+00A0"),
        ("unordered", b"2 1", "1\u00a02".encode(), "", "answer has U+00A0"),
        ("unordered", "3\u00a01".encode(), b"1 2", "", ""),
        ("tokens", "1\u00a0".encode() * 30_000, b"1 " * 30_000, "", "U+00A0"),
        ("unordered", "1\u00a0 ".encode() * 30_000, b"1 " * 30_000, "", "U+00A0"),
    ],
    ids=lambda value: str(value)[:20],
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


WORDS = [
    *(b"a", b"A", b"z", b"Z", b"@", b"`", b"[", b"{", b"\xc1", b"\xe1", b"\0", b"a\0", b"\x1f"),
    *(b"1", b"1.0", b"+1.", b"1e0", b"1.0000001", b"1.00001", b"1000", b"1001", b".1E1", b"-0"),
    *(b"0", b".", b"-", b"1e", b"1e+", b"e0", b"1.0.", b"1e000000", b"nan", b"\xef\xbb\xbf"),
    *(b"x" * size + end for size in (14, 15, 16, 62, 63, 64) for end in (b"a", b"A", b"b")),
]
LONG_WORDS = [b"0" * (CHUNK + more) + end for more in (-2, -1, 0) for end in (b"1", b"1.")]
GAPS = [b" ", b" ", b"\n", b"\n", b"\r\n", b"\r", b"\t\v\f", b"\n\n", b" " * 70, b""]


def similar_texts(rng):
    words = WORDS + LONG_WORDS * (rng.random() < 0.03)
    pools = [words, GAPS] * rng.choice((1, 3, 40))
    first = [rng.choice(pool) for pool in pools]
    second = list(first)
    for _ in range(rng.randrange(3)):
        place = rng.randrange(len(second))
        second[place] = rng.choice([rng.choice(pools[place]), second[place].upper()])
    if rng.random() < 0.2:
        second = [*second[-2:], *second[:-2]] if rng.random() < 0.5 else second[:-2]
    return b"".join(first), b"".join(second)


def ruled_in(language, monkeypatch, *arguments):
    monkeypatch.setattr(comparing, "_LONG", {"C": 0, "Python": float("inf")}[language])
    return compare(*arguments)


def test_c_gives_the_rulings_that_python_gives(monkeypatch):
    assert scanning.scan("agreed_ends", (b"1 2 3", b"1  2 4"), (0, 0), Comparison())[:2] == [3, 4]
    rng = random.Random(1)
    for _ in range(250):
        texts = similar_texts(rng)
        for rule in RULES.values():
            ours, theirs = (ruled_in(each, monkeypatch, *texts, rule) for each in ("C", "Python"))
            assert ours == theirs, (texts, rule)


@pytest.mark.parametrize("rule", ["lines", "exact", "floats", "unordered", "unordered-lines"])
def test_and_so_it_does_for_long_files(monkeypatch, tmp_path, rule):
    rng = random.Random(rule)
    lines = [b"%d %s\n" % (rng.randrange(10**9), b"x" * rng.randrange(200)) for _ in range(6000)]
    output, answer = tmp_path / "output", tmp_path / "answer"
    answer.write_bytes(b"".join(lines))
    for verdict in ("AC", "WA"):
        output.write_bytes(b"".join(lines).replace(b"\n", b"\r\n"))
        ruling = ruled_in("C", monkeypatch, output, answer, RULES[rule])
        assert ruling == ruled_in("Python", monkeypatch, output, answer, RULES[rule])
        assert ruling.verdict == verdict
        lines[5000] = lines[17]


def near_the_edge(rng):
    """Two numbers whose difference is just the tolerance, a hair off it, or well off it."""
    absolute, relative = rng.choices((None, 0.0, 1e-9, 1e-6, 0.25, 1 / 3, 5.0, 1e22), k=2)
    absolute = 1e-6 if absolute is None and relative is None else absolute
    rule = Comparison(absolute=absolute, relative=relative, approximate_integers=rng.random() < 0.5)
    digits = rng.choice((0, 1, 7, 8, 9, 16, 19, 20, 29, 31, 45))
    with localcontext(prec=200):
        expected = Decimal(rng.randint(-(10**digits), 10**digits)).scaleb(rng.randint(-30, 9))
        edges = (Decimal(repr(absolute or 0)), Decimal(repr(relative or 0)) * abs(expected))
        hair = rng.choice((-1, 0, 1)) * Decimal(10) ** -rng.randint(0, 40)
        found = expected + rng.choice((-1, 1)) * rng.choice(edges) * (1 + hair)
        texts = [format(each, rng.choice("ffeE")) for each in (found, expected)]
    error, allowed = abs(Fraction(found) - Fraction(expected)), list(map(Fraction, edges))
    if all(text.lstrip("-").isdigit() for text in texts) and not rule.approximate_integers:
        allowed.pop()
    return *(text.encode() for text in texts), rule, error <= max(allowed)


def test_tolerances_are_exact_up_to_their_edge(monkeypatch):
    rng = random.Random(1)
    for _ in range(4000):
        found, expected, rule, close = case = near_the_edge(rng)
        assert (ruled_in("C", monkeypatch, found, expected, rule).verdict == "AC") == close, case
        # And C decides by itself, unless it had to drop digits.
        skipped = scanning.scan("agreed_ends", (found, expected), (0, 0), rule)[0] > 0
        short = all(b"e" not in each.lower() and len(each) < 16 for each in (found, expected))
        assert skipped == close or not short, case


def test_short_outputs_load_nothing_and_long_ones_need_no_compiler(tmp_path):
    script = """if True:
        import sys
        from judge.engine.checkers.comparison import Comparison, compare
        ruling = compare(b"1 2", b"1 3", Comparison())
        print(ruling.verdict, {"ctypes", "decimal"} & set(sys.modules))
        print(compare(b"1 " * 50_000, b"1\\n" * 50_000 + b"2", Comparison()).message)
    """
    bare = {"PATH": str(tmp_path), "JUDGE_CACHE_DIR": str(tmp_path)}
    said = subprocess.check_output([sys.executable, "-c", script], env=bare, text=True)
    assert said == "WA set()\nline 1, column 100000: expected '2', found the end of the output\n"
