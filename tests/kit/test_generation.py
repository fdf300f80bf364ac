import json
from typing import Annotated, Literal

import pytest

from judge.kit import Param, Random, Rejected, generator


@generator
def tree(
    rng: Random,
    vertices: Annotated[int, Param("how many", low=1, high=10**18, size=True)] = 10,
    bias: Annotated[float, Param(low=0)] = 0.5,
    shape: Literal["star", "path"] = "path",
    rooted=False,
):
    """A tree.

    In detail.
    """
    return f"{vertices} {bias} {shape} {rooted} {rng.below(1000)}"


def test_calling():
    assert tree(Random(1), **tree.parse({"shape": "star"})) == (
        f"10 0.5 star False {Random(1).below(1000)}"
    )
    with pytest.raises(Rejected, match="vertices must be an integer from 1 to"):
        tree(Random(1), vertices=0)


def test_description():
    description = json.loads(json.dumps(tree.describe()))
    assert (description["name"], description["doc"]) == ("tree", "A tree.\n\nIn detail.")
    vertices, _, shape, _ = parameters = description["parameters"]
    assert [p["type"] for p in parameters] == ["int", "float", "choice", "bool"]
    assert shape["choices"] == ["star", "path"]
    assert vertices == {
        "name": "vertices",
        "type": "int",
        "default": 10,
        "doc": "how many",
        "low": 1,
        "high": 10**18,
        "choices": None,
        "size": True,
    }


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("vertices", "1e5", 100_000),
        ("vertices", "2.5E3", 2500),
        ("vertices", "100_000", 100_000),
        ("vertices", "9.99999999999999999e17", 10**18 - 1),
        ("bias", "2", 2.0),
        ("rooted", "True", True),
        ("rooted", "0", False),
    ],
)
def test_parsing(name, text, value):
    parsed = tree.parse({name: text})[name]
    assert (parsed, type(parsed)) == (value, type(value))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        *[
            ("vertices", text, f"vertices must be an integer from 1 to {10**18}, got")
            for text in ["0", "1e19", "1.5", "1e-1", "many", "", "1e999999999", "1/0", "1/0e1"]
        ],
        ("bias", "-1", "bias must be a number of at least 0, got -1.0"),
        ("bias", "nan", "bias must be a number"),
        ("shape", "ring", "shape must be one of star, path, got 'ring'"),
        ("rooted", "maybe", "rooted must be true or false"),
        ("vertice", "1", "(did you mean vertices?); it takes vertices, bias, shape, rooted"),
    ],
)
def test_bad_arguments_name_what_is_allowed(name, text, message):
    with pytest.raises(Rejected) as caught:
        tree.parse({name: text})
    assert message in caught.value.message
    assert caught.value.source is None


def default_out_of_range(rng, n: Annotated[int, Param(high=3)] = 4):
    return ""


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda: "", "first parameter"),
        (lambda n=3: "", "first parameter"),
        (lambda rng, n: "", "n needs a default"),
        (lambda rng, n=(): "", "n must be an int, a float"),
        (default_out_of_range, "the default of n must be an integer of at most 3"),
    ],
)
def test_bad_declarations(function, message):
    with pytest.raises(TypeError, match=message):
        generator(function)
