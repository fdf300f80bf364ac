"""Mutants keep the size, the layout and the traits of what a generator makes."""

from random import Random

import pytest

from judge.inputs.description.draw import draw
from judge.inputs.description.parser import parse_description
from judge.inputs.description.reading import read
from judge.inputs.description.writing import write
from judge.inputs.inference.infer import infer
from judge.search.hunt.mutations import MUTATIONS, Mutator


def numbers(data):
    return [list(map(int, line.split())) for line in data.splitlines()]


def is_tree(data):
    (n,), *edges = numbers(data)
    reached = {1}
    for _ in edges:
        reached |= {vertex for edge in edges if reached & set(edge) for vertex in edge}
    return reached == set(range(1, n + 1))


VALID = {
    "n = 12; n ints in -5..5": lambda data: max(map(abs, numbers(data)[1])) <= 5,
    "n = 12; n sorted ints in 1..99": lambda data: numbers(data)[1] == sorted(numbers(data)[1]),
    "n = 12; permutation of n": lambda data: sorted(numbers(data)[1]) == list(range(1, 13)),
    "n = 12; tree on n": is_tree,
    "12 chars in abc; 4 chars in abc": lambda data: set(data) <= set(b"abc\n"),
    "n = 5, m = 7; n times (m chars in .#)": lambda data: len(data) == 44,
    "n = 9, q = 12; q times (l in 1..n, r in l..n)": lambda data: all(
        1 <= low <= high <= 9 for low, high in numbers(data)[1:]
    ),
    "q = 12; q times ('add', 1..9, 1..9 | 'get', 1..9)": lambda data: all(
        len(line.split()) == 2 + line.startswith(b"add") for line in data.splitlines()[1:]
    ),
    "t = 3; t times (n in 1..6; n ints in 1..9)": lambda data: all(
        [len(row)] == head
        for head, row in zip(numbers(data)[1::2], numbers(data)[2::2], strict=True)
    ),
}


@pytest.mark.parametrize("description", VALID)
def test_mutants_stay_valid(description):
    samples = [draw(parse_description(description), seed, None) for seed in range(40)]
    inferred, rng = infer(samples, "generator").description, Random(1)
    row = read(inferred, samples[0])
    mutator, seen = Mutator(inferred, row, rng), set()
    for _ in range(600):
        if mutant := mutator.mutate(row, rng.choice(MUTATIONS)):
            row, data = mutant, write(inferred, mutant)
            assert VALID[description](data), data
            assert read(inferred, data) == row, data
            assert data.count(b"\n") == samples[0].count(b"\n")
            seen.add(data)
    assert len(seen) > 100
