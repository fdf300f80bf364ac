"""What the first release offered still works: surface.json was recorded from it, by `observed`."""

import hashlib
import inspect
import json
from pathlib import Path

import click
import pytest

import judge.kit
from judge.cli.main import cli

FILES = {
    "a.sh": "read n; echo $((n < 3 ? n : 0)); echo '#stat steps=1' >&2",
    "right.sh": "read n; echo $n",
    "any.sh": "exit 1",
    "1.in": "1\n",
    "1.out": "1\n",
    "2.in": "3\n",
    "2.out": "3\n",
    "gen.py": "import random, sys\nrandom.seed(int(sys.argv[1]))\nprint(random.random(), end=' ')",
    "set/k/problem.yaml": "type: scoring\n",
    "set/k/data/secret/1.in": "1\n",
    "set/k/data/secret/1.ans": "1\n",
    "set/k/submissions/accepted/a.sh": "echo 1",
    "set/w/problem.yaml": "",
    "set/w/data/secret/1.in": "1\n",
    "set/w/data/secret/1.ans": "1\n",
    "set/w/submissions/accepted/b.sh": "echo 2",
    "set/k/submissions/wrong_answer/c.sh": "echo 2",
    "set/broken/problem.yaml": "[",
    "graph.in": "1 1 1\n0 0\n",
    "graph.ans": "1\n0 0\n",
    "empty.txt": "0\n",
    "old.json": '{"format": 1, "command": "compare", "results": '
    '[{"solution": "a.sh", "test": "1", "verdict": "WA"}]}',
}
CALLS = {
    "run": "run a.sh --tests ?",
    "run, drawn": "run none.sh -p matching --tests sample_00",
    "compare": "compare a.sh right.sh --tests ? --baseline old.json",
    "verify": "verify set/k -t 9",
    "verify many": "verify set -t 9",
    "stress": "stress a.sh right.sh --gen 1..9",
    "shrink": "shrink a.sh right.sh --input 2.in",
    "hunt": "hunt right.sh --gen 1..9 --seconds 0.1 -o slow.txt",
    "scale": "scale right.sh --gen 1..{size} --max-size 4",
    "check": "check graph.in graph.ans -p matching",
    "check, wrong": "check graph.in empty.txt -p matching",
    "gen": "gen gen.py --seed 4",
    "gen -o": "gen -p matching random left=3 right=3 edges=4 --seed 2 -o made.txt",
    "gen suite": "gen -p matching --tests sample_00",
    "gen --list": "gen -p matching random --list",
    "list": "list",
    "init": "init fresh",
    "report": "report old.json",
    "cache": "cache",
    "error": "run absent.cpp",
}
DESCRIPTIONS = [
    "n in 1..1e5, k in 1..n; n sorted distinct ints in -1e9..1e9",
    "t in 1..3; t times (n in 2..50; n chars in a-z; tree on n with weights in 1..9)",
    "n in 2..9, m in 1..20; connected graph on n with m edges; permutation of n; (1 | 2, 1..n)",
]
KEYED_BY_NAME = ("verdicts", "scores", "groups", "counters", "test_faults", "kinds", "legend")


def keys_in(value, path=""):
    """Every path to a value, with the kind of that value."""
    if isinstance(value, dict):
        for key, inner in value.items():
            name = "*" if path.endswith(KEYED_BY_NAME) else key
            yield from keys_in(inner, f"{path}.{name}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys_in(inner, f"{path}[]")
    kinds = {int: "number", float: "number", type(None): ""}
    yield f"{path} {kinds.get(type(value), type(value).__name__)}".strip()
    yield path


def names_of_commands():
    context = click.Context(cli)
    for name in cli.list_commands(context):
        for each in cli.get_command(context, name).params:
            if isinstance(each, click.Option):
                kind = "flag" if each.is_flag else "values" if each.multiple else "value"
                yield from (f"{name} {word} {kind}" for word in each.opts + each.secondary_opts)


def names_of_the_kit():
    for name in judge.kit.__all__:
        owner = getattr(judge.kit, name)
        for key, member in [("", owner), *vars(owner).items()]:
            is_ours = getattr(member, "__module__", "").startswith("judge.kit")
            if is_ours and callable(member) and not key.startswith("_"):
                parameters = inspect.signature(member).parameters
                yield from (f"{name}.{key} {at} {each}" for at, each in enumerate(parameters))


def observed(part, judge, write):
    folder = write(FILES | {"none.sh": "echo 0"})
    if part == "names":
        return {*names_of_commands(), *names_of_the_kit()}
    if part in CALLS:
        outcome = judge(*CALLS[part].split(), "--json")
        found = {f"status {outcome.status}", outcome.json.get("sha256", ""), *keys_in(outcome.json)}
        return {each for each in found if part != "cache" or not each.startswith(".kinds.")}
    failure = judge("stress", "any.sh", "--gen", part, "--seed", 7, "--no-shrink", "--json").json[
        "failure"
    ]
    return {hashlib.sha256((folder / failure["original"]).read_bytes()).hexdigest()}


@pytest.mark.parametrize("part", ["names", *CALLS, *DESCRIPTIONS])
def test_nothing_released_is_lost(judge, write, part):
    released = json.loads(Path(__file__).with_name("surface.json").read_text())[part]
    assert released and not set(released) - observed(part, judge, write)
