import pytest

from judge.kit import Rejected
from tests.library.bundled import generate


def valid_input(generator, **arguments):
    return generate("matching", " ".join([generator, *(f"{k}={v}" for k, v in arguments.items())]))


def edges(generator, **arguments):
    lines = valid_input(generator, **arguments).splitlines()
    return [tuple(map(int, line.split())) for line in lines[1:]]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("random", {"left": 2, "right": 3, "edges": 7}, "edges must be from 1 to 6"),
        ("unique_dag", {"n": 50_000}, "degree must be from 1 to 4"),
        ("dacin21", {"k": 25_001}, "k must be an integer from 1 to 25000"),
    ],
)
def test_impossible_requests_name_the_range(name, arguments, message):
    with pytest.raises(Rejected, match=message):
        valid_input(name, **arguments)


def test_the_order_of_dacin21():
    assert edges("dacin21", k=2) == [
        *[(0, 0), (1, 1), (1, 0)],
        *[(0, 2), (4, 2), (4, 6), (2, 0), (2, 4), (6, 4)],
        *[(1, 3), (5, 3), (5, 7), (3, 1), (3, 5), (7, 5)],
    ]


def test_the_order_of_paths_and_cycles():
    assert edges("path", n=3) == [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2)]
    assert edges("cycle", n=3) == [(0, 2), *edges("path", n=3)]
    assert len(edges("path", n=50, pieces=7)) == 2 * 50 - 7


@pytest.mark.parametrize(("name", "size"), [("unique_dag", "n"), ("unique_band", "edges")])
def test_the_diagonal_is_the_only_perfect_matching(name, size):
    found = edges(name, shuffled=False, **{size: 200})
    assert all(b <= a for a, b in found)
    assert {(a, a) for a, _ in found} <= set(found)


def test_chords_do_not_wrap_round():
    found = edges("augmented_cycle", edges=300, window=10, shuffled=False)
    assert [(a, b) for a, b in found if not a - 10 <= b <= a + 1] == [(99, 0)]
