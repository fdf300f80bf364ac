"""What holds for every bundled problem: valid, reproducible inputs, and a true statement."""

import hashlib
import json
from itertools import product

import pytest

from judge.formats import native
from judge.model.test import Generated
from tests.library.bundled import PROBLEMS, ROOT, generate, generators, validate

FAMILIES = [(problem, name) for problem in PROBLEMS for name in generators(problem)]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_suite_is_valid_and_reproducible(problem):
    folder, hashes = ROOT / "testcases" / problem, {}
    for test in native.load(folder).tests:
        if isinstance(call := test.input, Generated):
            data = generate(problem, " ".join([call.function, *call.arguments]), call.seed)
            hashes[test.name] = hashlib.sha256(data).hexdigest()
    assert hashes == json.loads((folder / "hashes.json").read_text())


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
