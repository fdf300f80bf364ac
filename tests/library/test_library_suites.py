"""What holds for every bundled problem: valid, reproducible inputs, and a true statement."""

import hashlib
import json
from collections import Counter
from itertools import product

import pytest

from tests.library.bundled import PROBLEMS, ROOT, generate, generators, settings, validate

FAMILIES = [(problem, name) for problem in PROBLEMS for name in generators(problem)]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_suite_is_valid_and_reproducible(problem):
    hashes, counts = {}, Counter()
    for test in settings(problem)["tests"]:
        for offset in range(test.get("count", 1) if "generator" in test else 0):
            number = counts[test["name"]]
            counts[test["name"]] += 1
            seed = test["seed"] + offset if "seed" in test else number
            data = generate(problem, test["generator"], seed)
            hashes[f"{test['name']}_{number:02}"] = hashlib.sha256(data).hexdigest()
    assert hashes == json.loads((ROOT / "testcases" / problem / "hashes.json").read_text())


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_statement_shows_the_sample(problem):
    folder = ROOT / "testcases" / problem
    validate(problem, (folder / "sample_00.in").read_bytes())
    for file in folder.glob("sample_00.*"):
        assert f"```\n{file.read_text()}```" in (folder / "statement.md").read_text("utf-8")


@pytest.mark.parametrize(("problem", "name"), FAMILIES)
def test_every_small_size_is_valid_with_extreme_parameters(problem, name):
    parameters = generators(problem)[name].describe()["parameters"]
    sizes = [p for p in parameters if p["size"]]
    others = [
        [
            f"{p['name']}={v}"
            for v in ([0, 1] if p["type"] == "bool" else [p["low"], p["default"], p["high"]])
        ]
        for p in parameters
        if not p["size"]
    ]
    assert sizes
    for size, words in product([*range(10), 30, 100], product(*others)):
        sized = [f"{p['name']}={min(max(size, p['low']), p['high'])}" for p in sizes]
        assert generate(problem, " ".join([name, *sized, *words]), size)


@pytest.mark.parametrize(("problem", "name"), FAMILIES)
def test_everything_is_documented(problem, name):
    description = generators(problem)[name].describe()
    assert description["doc"]
    assert all(parameter["doc"] for parameter in description["parameters"])
