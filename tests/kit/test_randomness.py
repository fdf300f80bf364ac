import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

from judge.kit import Random

BOUNDS = [1, 2, 3, 1000, 2**32 - 1, 2**32, 2**32 + 1, 10**18, 2**63 - 1]


class Replay(Random):
    """Answers with the given choices, then with zeros."""

    def __init__(self, choices=()):  # No seed: any use of the real stream fails.
        self.choices = iter(choices)

    def below(self, bound):
        return next(self.choices, 0)

    def below_each(self, bounds):
        return np.array([self.below(bound) for bound in bounds], np.int64)


class Record(Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.choices = []

    def below(self, bound):
        self.choices.append(super().below(bound))
        return self.choices[-1]

    def below_each(self, bounds):
        draws = super().below_each(bounds)
        self.choices += draws.tolist()
        return draws


def use_everything(rng, count):
    items = list(range(count))
    rng.shuffle(items)
    singles = [rng.integer(-5, 5), rng.choice("abc"), rng.real(2, 3)]
    return (
        singles,
        items,
        rng.integers(7, 99, count),
        rng.sample(10**30, 3),
        rng.sample(9999, count),
    )


def test_the_stream_is_splitmix64():
    rng = Random(1234567)
    assert [rng.below(2**64) for _ in range(3)] == [
        6457827717110365317,
        3203168211198807973,
        9817491932198370423,
    ]


@pytest.mark.parametrize("seed", [0, 1, -1, 2**64 - 1, 10**30])
def test_below_each_equals_below_and_leaves_the_same_state(seed):
    bulk, single = Random(seed), Random(seed)
    assert bulk.below_each(BOUNDS * 50).tolist() == [single.below(b) for b in BOUNDS * 50]
    assert bulk.below_each([]).tolist() == []
    assert bulk.below(2**64) == single.below(2**64)


def test_a_long_draw_equals_many_short_ones():
    rng = Random(3)
    assert Random(3).integers(-9, 9, 5000) == [rng.integer(-9, 9) for _ in range(5000)]
    assert Random(3).permutation(5000)[:10] == Random(3).sample(5000, 10)
    assert Random(3).permutation(5000) == Random(3).sample(5000, 5000)


def test_huge_bounds_use_all_their_bits():
    draws = Random(0).integers(0, 2**200 - 1, 100)
    assert 2**199 < max(draws) < 2**200
    assert {draw % 4 for draw in draws} == {0, 1, 2, 3}


def test_permutations_are_uniform():
    rng = Random(0)
    counts = Counter(tuple(rng.permutation(3)) for _ in range(6000))
    assert len(counts) == 6
    assert all(900 < count < 1100 for count in counts.values())


def test_numpy_arguments_give_python_integers():
    values = Random(0).integers(np.int64(0), np.int64(2**62), 3)
    assert values == Random(0).integers(0, 2**62, 3)
    assert {type(value) for value in values} == {int}


def test_shuffle_keeps_the_rows_of_an_array():
    rows = np.arange(20).reshape(10, 2)
    Random(0).shuffle(rows)
    assert rows.tolist() == [[2 * i, 2 * i + 1] for i in Random(0).permutation(10)]


@pytest.mark.parametrize("count", [0, 5, 3000])
def test_recorded_choices_replay(count):
    rng = Record(5)
    assert use_everything(rng, count) == use_everything(Replay(rng.choices), count)


@pytest.mark.parametrize("count", [5, 3000])
def test_zero_is_the_simplest_choice(count):
    identity = list(range(count))
    simplest = [-5, "a", 2.0], identity, [7] * count, [0, 1, 2], identity
    assert use_everything(Replay(), count) == simplest


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("below", [0]),
        ("below_each", [[3, 0]]),
        ("below_each", [[2**63]]),
        ("below_each", [[2.5]]),
        ("integer", [2, 1]),
        ("integers", [1, 2, -1]),
        ("choice", [[]]),
        ("permutation", [-1]),
        ("sample", [3, 4]),
    ],
)
def test_impossible_requests(method, arguments):
    with pytest.raises(ValueError):
        getattr(Random(0), method)(*arguments)


def test_small_uses_load_neither_numpy_nor_the_engine():
    script = """
import sys
from judge.kit import Random, Reader
Random(0).permutation(100)
Reader(b"1 2 3", name="input", strict=False).array("a", 3, 0, 9)
print([m for m in sys.modules if m.startswith(("numpy", "judge.")) and "judge.kit" not in m])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
