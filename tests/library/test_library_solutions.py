"""Every bundled solution, through the engine, on inputs small enough for the slow ones."""

from dataclasses import replace
from functools import cache
from importlib.util import find_spec

import pytest

from judge.engine.judge import Submission
from judge.engine.suite import judge_all
from judge.formats import native
from judge.kit import Random
from judge.model.test import Test
from tests.library import brute_force
from tests.library.bundled import PROBLEMS, ROOT, generate

# Each recipe is drawn with several seeds. Those with a brute force stay within its reach.
RECIPES = {
    "matching": [
        *("random left=6 right=7 edges=12", "random left=40 right=30 edges=130"),
        *("random left=200 right=200 edges=900", "many_paths n=300 paths=9"),
        *("cycle n=40 pieces=5 shuffled=true", "unique_band edges=90"),
        *("augmented_cycle edges=120", "augmented_cycle edges=200 band=3"),
        "funnel edges=3000 exits=12 mirrored=true",
    ],
    "dense_matching": [
        *("random left=5 right=4", "random left=130 right=65 sparsity=6"),
        *("random left=64 right=200 sparsity=7", "triangular n=150", "triangular n=200 sparsity=3"),
        *("chains n=100", "crowded n=70"),
    ],
    "max_flow": [
        *("random n=5 edges=12 capacity=4", "random n=6 edges=40", "random n=30 edges=60"),
        *("layered layers=5 width=6 capacity=20", "zadeh k=4 rounds=5"),
    ],
    "assignment": [
        *("random n=1", "random n=5 cost=2", "random n=30", "extremes n=12"),
        "multiplication_table n=20",
    ],
    "matchable_edges": [
        *("random left=4 right=5 edges=6", "random left=6 right=6 edges=11"),
        *("random left=8 right=7 edges=14", "rings n=6 pieces=3", "open_path n=4"),
        "open_path n=3 spare_left=false",
    ],
    "mst_per_edge": [
        *("random n=2 edges=3", "random n=6 edges=10 weight=3", "random n=7 edges=11"),
        *("long_path n=19 edges=20", "long_path n=10 edges=12 ascending=true"),
    ],
    "critical_roads": [
        *("random n=2 edges=4 length=3", "random n=5 edges=12 length=3", "diamonds count=3"),
        *("random n=12 edges=20 length=6 reach=2", "random n=25 edges=40 length=30"),
        *("bypass paths=11", "stale_hub k=5"),
    ],
    "components": ["random n=1", "random n=60 edges=35", "long_path n=50", "star n=30"],
}
SEEDS = range(5)
WRONG = {"greedy.cpp", "cycles_only.cpp"}


@cache
def load(name):
    return native.load(ROOT / "testcases" / name)


def case(name, recipe, seed):
    data = generate(name, recipe, seed)
    solve = getattr(brute_force, name, None)
    answer = solve and "".join(f"{line}\n" for line in solve(data.decode())).encode()
    return Test(name=f"{recipe} #{seed}", group=f"{recipe} #{seed}", input=data, answer=answer)


@cache
def cases(name):
    return [case(name, recipe, seed) for recipe in RECIPES[name] for seed in SEEDS]


def program(name, solution):
    return next(s.program for s in load(name).solutions if s.program.name == solution)


def results(executor, name, solution, tests, **limits):
    rules = load(name).rules
    rules = replace(rules, tidy=False, limits=replace(rules.limits, time_s=30, **limits))
    trial = Submission(solution=solution, rules=rules, warm=True)
    return list(judge_all(executor, [trial], tests))


def verdicts(*arguments, **limits):
    return {result.verdict.value for result in results(*arguments, **limits)}


@pytest.mark.parametrize(
    ("name", "solution"),
    [(name, s.program.name) for name in PROBLEMS for s in load(name).solutions],
)
def test_small_inputs(executor, name, solution):
    built, tests = program(name, solution), cases(name)
    for module in built.requires:
        if not find_spec(module):
            pytest.skip(f"{module} is not installed")
        tests = tests[:2]  # Each run pays for the import.
    found = results(executor, name, built, tests)
    failures = {r.test: (r.verdict.value, r.message) for r in found if r.verdict.value != "AC"}
    assert len(found) == len(tests)
    if solution in WRONG:
        assert {verdict for verdict, _ in failures.values()} == {"WA"}
    else:
        assert not failures


def test_fastest_under_sanitizers_in_every_stage(executor):
    rng = Random(0)
    sides = [rng.integers(8, 60, 2) for _ in range(60)]
    recipes = [f"random left={a} right={b} edges={rng.integer(1, 2 * (a + b))}" for a, b in sides]
    recipes += [
        f"funnel edges=9000 exits={n} mirrored={n % 2} shuffled={n > 24}" for n in range(20, 30)
    ]
    recipes += ["augmented_cycle edges=30000", "random left=100000 right=100000 edges=1"]
    tests = [case("matching", recipe, seed) for seed, recipe in enumerate(recipes)]
    checked = replace(program("matching", "fastest.cpp"), debug=True)
    found = results(executor, "matching", checked, tests)
    assert [(r.test, r.message) for r in found if r.verdict.value != "AC"] == []
    assert {r.counters["kernel_edges"] > 0 for r in found} == {False, True}
    assert {r.counters["swaps"] > 0 for r in found} == {False, True}


def test_fastest_reads_any_spacing(executor):
    text = generate("matching", "random left=20000 right=20000 edges=30000")
    spaced = [text.replace(b"\n", b" \r\n"), text.replace(b" ", b" " * 9), text.rstrip()]
    tests = [Test(name=str(i), input=data, validators=()) for i, data in enumerate(spaced)]
    assert verdicts(executor, "matching", program("matching", "fastest.cpp"), tests) == {"AC"}


def test_a_checked_abmp_notices_a_broken_invariant(executor, tmp_path):
    honest = program("dense_matching", "abmp_checked")
    source = honest.path.read_text()
    assert source.count("resume[a] = 0;") == 1
    (tmp_path / "abmp.cpp").write_text(source.replace("resume[a] = 0;", ""))
    broken = replace(honest, path=tmp_path / "abmp.cpp", search_dirs=(honest.path.parent,))
    assert "RE" in verdicts(executor, "dense_matching", broken, cases("dense_matching"))


@pytest.mark.parametrize(
    ("solution", "recipe", "verdict"),
    [
        ("wrapping_counts.cpp", "diamonds count=64", "AC"),
        ("wrapping_counts.cpp", "diamonds count=65", "WA"),
        ("path_counts.cpp", "diamonds count=65", "AC"),
        ("path_counts.cpp", "bypass paths=2147483629", "AC"),
        ("path_counts.cpp", f"bypass paths={2147483629 * 2147483587}", "WA"),
    ],
)
def test_what_fools_path_counts(executor, solution, recipe, verdict):
    test = Test(name="counts", input=generate("critical_roads", recipe))
    built = program("critical_roads", solution)
    assert verdicts(executor, "critical_roads", built, [test]) == {verdict}


@pytest.mark.parametrize(
    ("solution", "verdict"),
    [("recursive_dfs.cpp", "RE"), ("stack_dfs.cpp", "AC"), ("union_find.cpp", "AC")],
)
def test_a_long_path_on_a_small_stack(executor, solution, verdict):
    test = Test(name="path", input=generate("components", "long_path n=100000"))
    built = program("components", solution)
    assert verdicts(executor, "components", built, [test], stack_bytes=1 << 20) == {verdict}
