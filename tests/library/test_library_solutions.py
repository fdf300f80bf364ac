"""Every bundled solution, through the command, on inputs small enough for the slow ones."""

from importlib.util import find_spec

import pytest

from judge.kit import Random
from tests.library import brute_force
from tests.library.bundled import PROBLEMS, ROOT, generate, settings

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
    "general_matching": [
        *("random n=9 edges=13", "random n=200 edges=300", "random n=30 edges=200", "cycle n=41"),
        *("nested n=60", "nested n=101 reach=30", "barrier n=80", "odd_chain n=500", "decoy n=50"),
    ],
    "costly_labels": [
        *("random cases=3 n=2 labels=2", "random cases=3 n=7 labels=2 cost=9"),
        *(
            "random cases=2 n=6 labels=3",
            "hubs cases=1 n=5 labels=4",
            "rivals cases=1 n=6 labels=3",
        ),
    ],
}
SEEDS = range(5)
WRONG = {"greedy.cpp", "cycles_only.cpp", "bipartite_search.cpp", "random_search.cpp"}


@pytest.fixture
def results(judge, write):
    """`results(problem, inputs, *arguments)` compares solutions on inputs given by name."""

    def compare(problem, inputs, *arguments, solve=None):
        words = []
        for name, data in inputs.items():
            write({f"{name}.in": data})
            if solve:
                write({f"{name}.ans": "".join(f"{line}\n" for line in solve(data.decode()))})
            words += ["--tests", f"{name}.in"]
        outcome = judge("compare", "-p", problem, *words, *arguments, "--all", "-t", 30, "--json")
        assert outcome.status == 0, outcome.text
        return outcome.json["results"]

    return compare


def drawn(problem, recipes, seeds=SEEDS):
    return {
        f"{recipe} seed={seed}".replace(" ", "_"): generate(problem, recipe, seed)
        for recipe in recipes
        for seed in seeds
    }


def failures(found):
    return [(r["solution"], r["test"], r["message"]) for r in found if r["verdict"] != "AC"]


def verdicts(found):
    return {(r["solution"], r["test"]): r["verdict"] for r in found}


def solutions(problem):
    """Each one's name, and the modules that it requires."""
    files = (ROOT / "solutions" / problem).iterdir()
    declared = {file.name: {} for file in files if file.suffix in (".cpp", ".py")}
    declared |= settings(problem)["solutions"]
    return {name: keys.get("requires", []) for name, keys in declared.items()}


@pytest.mark.parametrize("problem", PROBLEMS)
def test_small_inputs(results, problem):
    names = [name for name, modules in solutions(problem).items() if not modules]
    inputs = drawn(problem, RECIPES[problem])
    found = results(problem, inputs, *names, solve=getattr(brute_force, problem, None))
    assert len(found) == len(names) * len(inputs)
    assert not failures(r for r in found if r["solution"] not in WRONG)
    failed = {(r["solution"], r["verdict"]) for r in found if r["verdict"] != "AC"}
    assert failed == {(name, "WA") for name in WRONG.intersection(names)}


@pytest.mark.skipif(not find_spec("scipy"), reason="scipy is not installed")
def test_scipy(results):
    inputs = drawn("matching", RECIPES["matching"][:2], [0])  # Each run pays for the import.
    assert [r["verdict"] for r in results("matching", inputs, "scipy_matching.py")] == ["AC"] * 2


def test_the_hungarian_solutions_agree_beyond_the_brute_force(results):
    recipes = [f"hubs cases=2 n=40 labels=12 surplus={surplus}" for surplus in (-6, -1, 0)]
    inputs = drawn("costly_labels", [*recipes, "rivals cases=1 n=40 labels=30"], [0])
    found = results("costly_labels", inputs, "hungarian_each.cpp")
    assert [r["verdict"] for r in found] == ["AC"] * len(inputs)


def test_fastest_under_sanitizers_in_every_stage(results):
    rng = Random(0)
    sides = [rng.integers(8, 60, 2) for _ in range(60)]
    recipes = [f"random left={a} right={b} edges={rng.integer(1, 2 * (a + b))}" for a, b in sides]
    recipes += [
        f"funnel edges=9000 exits={n} mirrored={n % 2} shuffled={n > 24}" for n in range(20, 30)
    ]
    recipes += ["augmented_cycle edges=30000", "random left=100000 right=100000 edges=1"]
    inputs = {str(seed): generate("matching", recipe, seed) for seed, recipe in enumerate(recipes)}
    found = results("matching", inputs, "fastest.cpp", "--debug")
    assert not failures(found)
    # The rules alone, push-relabel alone, and both.
    stages = {("forest_edges" in r["counters"], r["counters"]["kernel_edges"] > 0) for r in found}
    assert stages == {(True, False), (False, True), (True, True)}
    assert {r["counters"]["swaps"] > 0 for r in found} == {False, True}


def test_fastest_reads_any_spacing(results, write):
    text = generate("matching", "random left=20000 right=20000 edges=30000")
    spaced = [text.replace(b"\n", b" \r\n"), text.replace(b" ", b" " * 9), text.rstrip()]
    write({"lenient.py": "pass"})
    options = "--raw", "--validator", "lenient.py"
    found = results("matching", dict(enumerate(spaced)), "fastest.cpp", *options)
    assert [r["verdict"] for r in found] == ["AC"] * len(spaced)


def test_a_checked_abmp_notices_a_broken_invariant(results, write):
    folder = ROOT / "solutions/dense_matching"
    source = (folder / "abmp.cpp").read_text()
    assert source.count("resume[a] = 0;") == 1
    write({"broken.cpp": source.replace("resume[a] = 0;", "").encode()})
    inputs = drawn("dense_matching", RECIPES["dense_matching"])
    found = results("dense_matching", inputs, "broken.cpp", "-I", folder, "--flags=-DCHECKED")
    assert "RE" in verdicts(found).values()


def test_what_fools_path_counts(results):
    recipes = {
        "2^63": "diamonds count=64",
        "2^64": "diamonds count=65",
        "one_prime": "bypass paths=2147483629",
        "both_primes": f"bypass paths={2147483629 * 2147483587}",
    }
    inputs = {name: generate("critical_roads", recipe) for name, recipe in recipes.items()}
    found = verdicts(results("critical_roads", inputs, "wrapping_counts.cpp", "path_counts.cpp"))
    assert len(found) == 8
    assert {pair: verdict for pair, verdict in found.items() if verdict != "AC"} == {
        ("wrapping_counts.cpp", "2^64.in"): "WA",
        ("path_counts.cpp", "both_primes.in"): "WA",
    }


def test_a_long_path_on_a_small_stack(results):
    expected = {"recursive_dfs.cpp": "RE", "stack_dfs.cpp": "AC", "union_find.cpp": "AC"}
    inputs = {"path": generate("components", "long_path n=100000")}
    found = results("components", inputs, *expected, "--stack-limit", "1MB")
    assert {r["solution"]: r["verdict"] for r in found} == expected
