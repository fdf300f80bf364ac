import pytest

from judge.kit import Random, Reader, Rejected, bulk
from judge.kit import reader as reader_module

INT64 = (-(2**63), 2**63 - 1)
PAIR = ("a", -99, 99), ("b", -99, 99)


def strict(data):
    return Reader(data, name="input", strict=True)


def lenient(data):
    return Reader(data, name="output", strict=False)


def read_pairs(reader):
    columns = reader.table(reader.int("n", 0, 10**6), *PAIR)
    reader.end()
    return [column.tolist() for column in columns]


def outcome(read, *arguments):
    try:
        return read(*arguments)
    except Rejected as fault:
        return fault.message


@pytest.mark.parametrize("mode", [strict, lenient])
def test_every_shape(mode):
    reader = mode(b"2 -3\n5 6 7\n\nabba\n-0.25\nADD 2 8 9\n" + b"9" * 30 + b"\n")
    assert reader.ints(*PAIR) == (2, -3)
    assert reader.array("x", 3, 0, 9) == [5, 6, 7]
    assert reader.array("empty", 0, 0, 9) == []
    assert reader.word("s", "[ab]+") == "abba"
    assert reader.real("p", -1, 1) == -0.25
    with reader.line():
        assert reader.word("kind") == "ADD"
        assert reader.array("x", reader.int("n", 0, 9), 0, 9) == [8, 9]
    assert not reader.at_end()
    assert reader.int("big", 0, 10**30) == 10**30 - 1
    assert reader.at_end()
    reader.end()
    reader.end()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"1\n3  4\n", "line 2: expected b, found a space"),
        (b"1\n3\t4\n", "line 2: expected b, found a tab"),
        (b"1\n3\n4\n", "line 2: expected b, found the end of the line"),
        (b"1\n 3 4\n", "line 2: expected a, found a space"),
        (b"1\n3 4 \n", "line 2: expected the end of the line, found a space"),
        (b"1\r\n3 4\r\n", "line 1: expected the end of the line, found a carriage return"),
        (b"1\n3 4", "line 2: expected the end of the line, found the end of the file"),
        (b"1\n3 4\n\n", "line 3: expected the end of the file, found the end of the line"),
        (b"1\n03 4\n", "line 2: a must have no leading zero, found '03'"),
        (b"\xef\xbb\xbf1\n3 4\n", "line 1: n must be an integer, found '\\ufeff1'"),
    ],
)
def test_layout_matters_only_when_strict(data, message):
    assert outcome(read_pairs, strict(data)) == message
    assert read_pairs(lenient(data)) == [[3], [4]]


@pytest.mark.parametrize("mode", [strict, lenient])
@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "line 1: expected n, found the end of the file"),
        (b"2\n3 4\n", "line 3: expected a, found the end of the file"),
        (b"1\n3", "line 2: expected b, found the end of the file"),
        (b"1\n3 4\n5\n", "line 3: expected the end of the file, found '5'"),
        (b"1\n3 100\n", "line 2: b must be from -99 to 99, found 100"),
        (b"1\n3 1_0\n", "line 2: b must be an integer, found '1_0'"),
        (b"1\n3 \x1b[2J\n", "line 2: b must be an integer, found '\\x1b[2J'"),
        (b"1\n3 " + b"7" * 9000, f"line 2: b must be from -99 to 99, found {'7' * 24}..."),
    ],
    ids=range(8),
)
def test_faults_name_the_line_and_the_cause(mode, data, message):
    assert outcome(read_pairs, mode(data)) == message


def test_faults_name_their_reader():
    with pytest.raises(Rejected) as caught:
        Reader(b"x", name="answer", strict=False).int("n", 0, 1)
    assert caught.value.source == "answer"


@pytest.mark.parametrize("token", [b"nan", b"inf", b"1e999", b"1_0", b"0x1", b".", b"11"])
def test_bad_reals(token):
    assert outcome(lenient(token).real, "p", 0, 10).startswith("line 1: p must be")


@pytest.mark.parametrize("token", [b"1e-3", b".5", b"+1", b"01.5", b"-0.0", b"1."])
def test_reals_that_only_a_lenient_reader_takes(token):
    assert lenient(token).real("p") == float(token)
    assert "plain decimal" in outcome(strict(token + b"\n").real, "p")


def test_bad_words():
    assert outcome(lenient(b"abc").word, "s", "[ab]+") == "line 1: s must match [ab]+, found 'abc'"
    assert "UTF-8" in outcome(lenient(b"\xff").word, "s")


def test_rejecting_at_a_row():
    reader = lenient(b"3\n\n1 2\n3 4 5\n6\n")
    read_pairs(reader)
    assert [reader.line_of(row) for row in range(3)] == [3, 4, 4]
    assert outcome(lambda: reader.reject("odd", row=1)) == "line 4: odd"
    assert outcome(reader.reject, "odd") == "line 5: odd"
    with pytest.raises(IndexError):
        reader.line_of(3)


@pytest.mark.parametrize("mode", [strict, lenient])
def test_tables_hold_all_of_int64_and_no_more(mode):
    for value in *INT64, 10**18, -(10**18):
        (column,) = mode(b"%d\n" % value * 200).table(200, ("x", *INT64))
        assert column.tolist() == [value] * 200
    for value in 2**63, -(2**63) - 1, 2**64 + 1:
        reader = mode(b"1\n" * 199 + b"%d\n" % value)
        assert outcome(reader.table, 200, ("x", *INT64)).startswith("line 200: x must be from")
    with pytest.raises(ValueError, match="int64"):
        mode(b"1\n").table(1, ("x", 0, 2**63))


@pytest.mark.parametrize("mode", [strict, lenient])
def test_large_faultless_runs_take_the_fast_path(mode, monkeypatch):
    monkeypatch.delattr(Reader, "_integer")
    values = Random(0).integers(-99, 99, 40_000)
    line = " ".join(map(str, values)).encode() + b"\n"
    reader = mode(b"%d %d\n" * 20_000 % tuple(values) + line + line)
    assert [c.tolist() for c in reader.table(20_000, *PAIR)] == [values[::2], values[1::2]]
    assert reader.array("x", 40_000, -99, 99) == values
    with reader.line():
        assert reader.table(20_000, *PAIR)[1].tolist() == values[1::2]
    reader.end()


def test_the_fast_path_does_not_cut_a_token_short():
    padded = (b" " * padding + b"12345 6" for padding in range(20))
    scans = (bulk.scan_integers(data, 0, 1, width=1, per_line=None) for data in padded)
    assert {scanned and int(scanned[0][0]) for scanned in scans} == {12345, None}


@pytest.mark.parametrize("mode", [strict, lenient])
def test_both_paths_agree_on_damaged_files(mode, monkeypatch):
    def read(data, bulk_tokens):
        monkeypatch.setattr(reader_module, "_BULK_TOKENS", bulk_tokens)
        reader = mode(data)
        return reader.array("x", 9, -99, 99), read_pairs(reader)

    monkeypatch.setattr(reader_module, "_CHUNK_TOKENS", 6)
    insertions = [
        b"",
        b" ",
        b"\n",
        b"\r",
        b"\t",
        b"0",
        b"7",
        b"-",
        b"+",
        b"/",
        b":",
        b"\0",
        b"\xff",
    ]
    rng = Random(0)
    for _ in range(1500):
        data = (b"%d " * 8 + b"%d\n7\n" + b"%d %d\n" * 7) % tuple(rng.integers(-12, 12, 23))
        at = rng.below(len(data) + 1)
        data = data[:at] + rng.choice(insertions) + data[at + rng.below(3) :]
        assert outcome(read, data, 1) == outcome(read, data, 10**9), data
