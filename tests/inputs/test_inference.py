"""Inferring a description from inputs, and shrinking within it. No program is run."""

import pickle
import random
import zlib

import pytest

from benchmarks.corpus.formats import FORMATS
from judge.inputs.description.draw import draw
from judge.inputs.description.parser import parse_description
from judge.inputs.description.reading import misfit_in, read
from judge.inputs.description.removal import dimensions, without
from judge.inputs.description.values import repaired
from judge.inputs.description.writing import write
from judge.inputs.inference.infer import infer
from judge.runtime.hosted.choices import Tape
from judge.search.shrink.by_choices import shrink_choices
from judge.search.shrink.by_text import shrink_text


def samples_of(text, count=120):
    description = parse_description(text)
    return [draw(description, seed, None) for seed in range(count)]


def shrunk(data, fails, samples=()):
    best = [data]
    account = infer([data, *samples], "generator" if samples else "input")

    def noting(text):
        return fails(text) and not best.append(text)

    if account:
        shrink_text(account.description, data, noting, resize=account.is_understood)
    return best[-1]


@pytest.mark.parametrize("name", FORMATS)
def test_every_input_that_is_tried_is_valid(name):
    samples, tried = samples_of(FORMATS[name].description), []

    def fails_at_random(data):
        tried.append(data)
        return zlib.crc32(data) % 3 == 0

    for data in sorted(samples, key=len)[-40::20]:
        assert len(shrunk(data, fails_at_random, samples)) < len(data)
    assert [data for data in tried if not FORMATS[name].allows(data)] == []


@pytest.mark.parametrize(
    ("data", "smallest"),
    [
        (b"5 3\n9 8 70 6 5\n", b"1 1\n1\n"),
        (b"2\n3\n5 6 7\n2\n9 8\n", b"1\n1\n1\n"),
        (b"6\n4 5\n1 4\n6 4\n2 3\n2 1\n", b"2\n2 1\n"),
        (b"3 4\n.#..\n##.#\n#...\n", b"1 1\n#\n"),
        (b"4\nADD 5 7\nGET 3\nADD 2 9\nGET 8\n", b"1\nADD 1 1\n"),
        (b"6\n(()())\n", b"2\n()\n"),
        (b"hello\n", b"e\n"),
        (b"3\n0.5 2.25 1.5\n", b"1\n0.5\n"),
        (b"5 4 8 15 16 23\n", b"1 1\n"),
        (b"2 3\n1 2 3 4 5 6 7 8 9 10 11 12 13\n", None),  # What sets the length is unknown.
    ],
)
def test_one_input_alone(data, smallest):
    result = shrunk(data, lambda text: True)
    if smallest:
        assert (len(result), result.split()[0]) == (len(smallest), smallest.split()[0])
    else:
        assert result.startswith(b"2 3\n") and len(result.split()) == len(data.split())


def test_removing_a_vertex_contracts_a_tree_and_renumbers_it():
    data = b"5\n10 20 30 40 50\n1 2\n2 3\n5 3\n4 1\n"
    description = pickle.loads(pickle.dumps(infer([data], "input").description))
    row = read(description, data)
    edited = without(description, row, next(dimensions(description, row)), [2])
    assert write(description, edited) == b"4\n10 20 40 50\n1 2\n4 2\n3 1\n"
    assert repaired(description, edited) == edited


@pytest.mark.parametrize("data", [b"\xff\xfe 1\n\x00", b"-1\n", b"9" * 5000, b"3\n1\n\n2"])
def test_any_bytes_have_a_description(data):
    description = infer([data], "input").description
    assert write(description, read(description, data)).split() == data.split()
    assert len(shrunk(data, lambda text: True).split()) <= len(data.split())


def test_choices_shrink_parallel_arrays_inside_test_cases():
    description = parse_description(
        "t in 4..9; t times (n in 1..30; n ints in 0..9; n ints in 0..9)"
    )

    def replay(choices):
        tape = Tape(choices)
        return draw(description, 3, None, tape), tape.made

    def fails(data):
        lines = [line.split() for line in data.splitlines()]
        pairs = (zip(a, b, strict=True) for a, b in zip(lines[2::3], lines[3::3], strict=True))
        return any(x > y > b"0" for each in pairs for x, y in each) and not best.append(data)

    best = []
    assert fails(replay(None)[0])
    shrink_choices(*replay(None), replay, fails)
    assert sorted(map(int, best[-1].split())) == [0] * 6 + [1] * 5 + [2, 4]


def _words(rng, count):
    return " ".join(str(rng.randint(1, 6)) for _ in range(count))


# For each format: a case of size n, and a description that holds every valid input.
CASES = {
    "array": (lambda r, n: [n, _words(r, n)], "n in 1..99; n ints in 0..99"),
    "array and k": (
        lambda r, n: [f"{n} 7", _words(r, n)],
        "n in 1..99, k in 0..99; n ints in 0..99",
    ),
    "two arrays": (
        lambda r, n: [n, _words(r, n), _words(r, n)],
        "n in 1..99; n ints in 0..99; n ints in 0..99",
    ),
    "parents": (lambda r, n: [n + 1, _words(r, n)], "n in 1..99; n-1 ints in 0..99"),
    "string": (lambda r, n: [n, "".join(r.choices("abc", k=n))], "n in 1..99; n chars in a-c"),
    "string and k": (
        lambda r, n: [f"{n} 7", "".join(r.choices("abc", k=n))],
        "n in 1..99, k in 0..99; n chars in a-c",
    ),
    "bits": (lambda r, n: [n, "".join(r.choices("01", k=n))], "n in 1..99; n chars in 01"),
}


@pytest.mark.parametrize("name", CASES)
def test_one_sample_of_a_few_cases_shows_their_format(name):
    case, text = CASES[name]
    valid = parse_description(f"t in 1..99; t times ({text})")
    for rng in map(random.Random, range(8)):
        sizes = rng.sample(range(1, 7), rng.randint(2, 5))
        lines = [len(sizes), *(line for n in sizes for line in case(rng, n))]
        found = infer(["\n".join(map(str, lines)).encode()], "samples").description
        assert not any(misfit_in(valid, draw(found, seed, None)) for seed in range(10)), found.text
