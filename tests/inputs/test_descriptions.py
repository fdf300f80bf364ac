"""One-line descriptions, and the kit's shapes under them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.corpus.formats import FORMATS
from judge.base.errors import UsageError
from judge.inputs.description.draw import draw
from judge.inputs.description.parser import looks_like_description, parse_description
from judge.kit import Random, Rejected, shapes
from judge.runtime.hosted.choices import Tape


def inputs(text, count=100, size=None):
    description = parse_description(text)
    return [draw(description, seed, size) for seed in range(count)]


@pytest.mark.parametrize("name", FORMATS)
def test_inputs_are_valid_whatever_is_done_to_their_choices(name):
    description, rng = parse_description(FORMATS[name].description), Random(0)
    assert looks_like_description(description.text)
    for seed in range(15):
        tape = Tape()
        data = draw(description, seed, None, tape)
        assert data == draw(description, seed, None) and FORMATS[name].allows(data)
        assert draw(description, seed + 1, None, Tape(tape.made)) == data
        mangled = [(site, rng.integer(-3, 9)) for site, *_ in tape.made if rng.below(4)]
        assert FORMATS[name].allows(draw(description, seed, None, Tape(mangled)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('n = 2, "x y", n*3-1; 2^10, 1e3, min(n, 1), -7/2', "2 x y 5\n1024 1000 1 -4\n"),
        ("3 sorted distinct ints in 4..6", "4 5 6\n"),
        ("0 ints in 1..2; 0 times (1); 2 lines of (7, 8;)", "\n7 8\n7 8\n"),
        ("k = 2, k chars in z\n permutation of 1 from 0", "2 zz\n0\n"),
        ("tree on 1; parents of 2 from 0; 5", "0\n5\n"),
    ],
)
def test_notation(text, expected):
    assert set(inputs(text, 5)) == {expected.encode()}


def test_values_lean_to_the_boundaries():
    arrays = [list(map(int, data.split())) for data in inputs("20 ints in -1e9..1e9", 200)]
    assert any(max(a) < 0 for a in arrays) and any(len(set(a)) == 1 for a in arrays)
    assert {-(10**9), 0, 10**9} <= {value for a in arrays for value in a}
    assert {b"1\n", b"1000000000\n"} <= set(inputs("x in 1..1e9"))


def test_a_size_caps_counts_but_not_values_or_lower_bounds():
    heads = [
        data.split()[:3]
        for data in inputs("n in 1..1e5, k in 7..9, x in 1..99; n+k ints in 1..2", size=3)
    ]
    n, k, x = (max(int(head[at]) for head in heads) for at in range(3))
    assert (n, k, x) == (3, 7, 99)


def test_what_bounds_a_count_from_below_is_capped_too():
    assert max(map(len, inputs("k in 1..999, n in k..999; n chars in a", size=3))) < 10


def test_alternatives_are_all_taken():
    assert set(inputs('("ADD", 1..2 | "GET")')) == {b"ADD 1\n", b"ADD 2\n", b"GET\n"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("n in 1..5; n int 1..5", "expected 'in'"),
        ("n in 5..1", "is empty"),
        ("n in 1..5; permutaton of n", "did you mean 'permutation'"),
        ("2 times (x in 1..2); x", "'x' is unknown"),
        ("4 distinct ints in 1..3", "no 4 distinct"),
        ("3 times (graph on 3 with 4 edges)", "0 to 3 edges"),
        ("0.5 ints in 1..2", "must be an integer"),
        ("1e9 ints in 1..2", "more than"),
        ("9^9^9", "too large"),
        ("(" * 50, "too many brackets"),
    ],
)
def test_faults_are_pointed_at(text, cause):
    with pytest.raises(UsageError, match=cause) as caught:
        inputs(text, 1)
    assert str(caught.value).endswith("^")


WORDS = "n in 1..3 , ; ( ) | ints chars times tree graph on of with edges - 0 2 .. / ab from"


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=9))
def test_any_text_is_an_input_or_a_usage_error(words):
    try:
        assert inputs("n in 0..3; " + " ".join(words), 2)[0].endswith(b"\n")
    except UsageError as error:
        assert str(error).endswith("^")


def test_graph_shapes():
    for seed in range(30):
        rng = Random(seed)
        assert len(set(shapes.graph(rng, 4, 12, directed=True, connected=True))) == 12
        tournament = shapes.graph(rng, 5, 10, acyclic=True, first=0)
        assert sorted(sum(a == v for a, _ in tournament) for v in range(5)) == [0, 1, 2, 3, 4]
    trees = [shapes.tree(Random(seed), 30) for seed in range(40)]
    assert {2, 29} <= {max(sum(v in edge for edge in tree) for v in range(1, 31)) for tree in trees}
    with pytest.raises(Rejected):
        shapes.graph(Random(0), 4, 2, connected=True)
