import hashlib
import json
import tomllib
from collections import Counter
from importlib import import_module
from itertools import product
from pathlib import Path

import pytest

from checkers.matching import validate
from judge.kit import Generator, Random, Reader, Rejected

ROOT = Path(__file__).parents[2]
TESTCASES = ROOT / "testcases/matching"
HASHES = json.loads((TESTCASES / "hashes.json").read_text())
GENERATORS = {
    value.name: value
    for path in sorted((ROOT / "generators/matching").glob("[!_]*.py"))
    for value in vars(import_module(f"generators.matching.{path.stem}")).values()
    if isinstance(value, Generator)
}


def generated_tests():
    """Map each generated test's name to its generator, arguments and seed."""
    tests, numbered = {}, Counter()
    for entry in tomllib.loads((TESTCASES / "problem.toml").read_text(encoding="utf-8"))["tests"]:
        if "generator" in entry:
            generator, *words = entry["generator"].split()
            arguments = GENERATORS[generator].parse(dict(word.split("=") for word in words))
            name = entry["name"]
            first_seed = entry.get("seed", numbered[name])
            for seed in range(first_seed, first_seed + entry.get("count", 1)):
                tests[f"{name}_{numbered[name]:02}"] = generator, arguments, seed
                numbered[name] += 1
    return tests


def valid_input(generator, seed=0, /, **arguments):
    data = GENERATORS[generator](Random(seed), **arguments).encode()
    validate(Reader(data, name="input", strict=True))
    return data


def edges(generator, **arguments):
    lines = valid_input(generator, **arguments).splitlines()
    return [tuple(map(int, line.split())) for line in lines[1:]]


def test_there_is_one_hash_for_each_generated_test():
    assert HASHES.keys() == generated_tests().keys()


@pytest.mark.parametrize(("name", "recipe"), generated_tests().items(), ids=generated_tests())
def test_the_suite_is_valid_and_reproducible(name, recipe):
    generator, arguments, seed = recipe
    assert hashlib.sha256(valid_input(generator, seed, **arguments)).hexdigest() == HASHES[name]


@pytest.mark.parametrize("name", GENERATORS)
def test_every_small_size_is_valid_with_extreme_parameters(name):
    parameters = GENERATORS[name].describe()["parameters"]
    sizes = [p["name"] for p in parameters if p["size"]]
    others = {
        p["name"]: [False, True] if p["type"] == "bool" else [p["low"], p["default"], p["high"]]
        for p in parameters
        if not p["size"]
    }
    assert sizes
    for size, values in product([*range(1, 10), 30, 100], product(*others.values())):
        arguments = dict.fromkeys(sizes, size) | dict(zip(others, values, strict=True))
        valid_input(name, size, **arguments)


@pytest.mark.parametrize("name", GENERATORS)
def test_everything_is_documented(name):
    description = GENERATORS[name].describe()
    assert description["doc"]
    assert all(parameter["doc"] for parameter in description["parameters"])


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
