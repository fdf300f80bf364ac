"""The library's generators and checkers, called in this process."""

import tomllib
from functools import cache
from importlib import import_module
from pathlib import Path

from judge.kit import Generator, Random, Reader, Rejected

ROOT = Path(__file__).parents[2]
PROBLEMS = sorted(config.parent.name for config in ROOT.glob("testcases/*/problem.toml"))


def settings(problem):
    return tomllib.loads((ROOT / "testcases" / problem / "problem.toml").read_text("utf-8"))


@cache
def generators(problem):
    return {
        value.name: value
        for path in sorted((ROOT / "generators" / problem).glob("[!_]*.py"))
        for value in vars(import_module(f"generators.{problem}.{path.stem}")).values()
        if isinstance(value, Generator)
    }


def validate(problem, data):
    reader = Reader(data, name="input", strict=True)
    import_module(f"checkers.{problem}").validate(reader)
    reader.end()


def generate(problem, recipe, seed=0):
    """Return the input for a recipe such as "random n=5", once it has been validated."""
    name, *words = recipe.split()
    generator = generators(problem)[name]
    data = generator(Random(seed), **generator.parse(dict(word.split("=") for word in words)))
    data = data.encode() if isinstance(data, str) else data
    validate(problem, data)
    return data


def check(problem, data, tokens):
    """Return what the checker returns or raises for an output of these tokens."""
    output = Reader(" ".join(map(str, tokens)).encode(), name="output", strict=False)
    input = Reader(data, name="input", strict=False)
    try:
        accepted = import_module(f"checkers.{problem}").check(input, output)
        output.end()
    except Rejected as rejection:
        return rejection
    return accepted
