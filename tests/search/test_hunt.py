"""Hunts end at a target or a TLE here, so the long time they are allowed is never used."""

import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

VICTIMS = Path(__file__).parents[2] / "benchmarks/victims"
QUICKSORT = (VICTIMS / "tuned/first_pivot.c").read_text()
ARRAY = shlex.join([str(VICTIMS / "uniform.py"), "array", "200"])
PATIENT = ("--seconds", "300", "-j1", "--json")
SUM = """
    #include <stdio.h>
    int main(void) {
        int n, value, previous = 0;
        if (scanf("%d", &n) != 1) return 1;
        while (scanf("%d", &value) == 1) {
            for (volatile long i = 0; i < (LOOPS); i++) {}
            previous = value;
        }
    }
"""
FAMILIES = """
    from typing import Annotated
    from judge.kit import Param, generator

    @generator
    def flat(rng, n: Annotated[int, Param(low=1, size=True)] = 8000, step: bool = False):
        return f"{n}\\n" + " ".join(str(1 + i * step) for i in range(n)) + "\\n"
"""


def values_in(path):
    return list(map(int, path.read_text().split()))


def test_it_sorts_the_array_and_the_same_seed_takes_the_same_path(judge, write):
    folder = write({"a.c": QUICKSORT})
    first, second = (
        judge("hunt", "a.c", "--gen", ARRAY, "--target", "35000", *PATIENT).json for _ in range(2)
    )
    assert first["best"]["work"] >= max(35000, 4 * first["baseline"]["work"])
    assert first["best"]["input"] == second["best"]["input"]
    assert first["evaluations"] == second["evaluations"]
    n, *values = values_in(folder / first["best"]["input"])
    assert n == len(values) == 200
    assert 1 <= min(values) <= max(values) <= 10**9
    (result,) = judge("compare", "a.c", "--work", "--json").json["results"]
    assert result["work"] >= 35000


STATEMENT = """
    ## Input
    The first line contains an integer $n$ ($2 \\le n \\le 30000$).

    Each of the next $n - 1$ lines contains two integers $u$ and $v$ ($1 \\le u, v \\le n$).
    It is guaranteed that the edges form a tree.
"""
DEPTHS = """
    #include <stdio.h>
    int n, u, v, above[30001];
    int main(void) {
        if (scanf("%d", &n) != 1) return 1;
        while (scanf("%d %d", &u, &v) == 2) above[u > v ? u : v] = u > v ? v : u;
        for (v = 1; v <= n; v++)
            for (volatile int at = v; at; at = above[at]) {}
    }
"""


def test_a_statement_is_enough_and_the_result_explains_itself(judge, write):
    folder = write({"a.c": DEPTHS, "a.md": STATEMENT, "1.in": "3\n1 2\n1 3\n", "1.out": ""})
    saving = "-o", "slow.txt", "--save-generator", "hack.py", "--html", "page.html"
    found = judge("hunt", "a.c", "--statement", "a.md", "-t", "0.1", *saving, *PATIENT).json
    assert (found["best"]["verdict"], found["assumed"]["basis"]) == ("TLE", "statement")
    assert found["best"]["recipe"].split("(")[0] in (folder / "page.html").read_text()
    assert found["growth"]["exponent"] == pytest.approx(2, abs=0.2)
    assert (found["hottest"]["file"], found["hottest"]["line"]) == ("a.c", 8)
    printed = subprocess.check_output([sys.executable, "-I", "-S", folder / "hack.py"])
    assert printed == (folder / "slow.txt").read_bytes()
    assert len((folder / "hack.py").read_text().splitlines()) < 60
    (fit,) = judge("scale", "a.c", "--statement", "a.md", "--json").json["fits"]
    assert fit["predicted"]["size"] == fit["points"][-1]["size"] == 30000
    assert 0.9 < fit["exponent"] < 2.1


@pytest.mark.parametrize(
    ("verdict", "use"), [("RE", "assert depths[-1] < 900"), ("MLE", "b'x' * depths[-1] ** 3")]
)
def test_a_crash_on_a_deep_tree_ends_the_hunt(judge, write, verdict, use):
    program = f"""
        input()
        depths = [0, 0]
        for parent in input().split():
            depths.append(depths[int(parent)] + 1)
        {use}
    """
    write({"a.py": program})
    described = "--gen", "n in 2..1000; parents of n", "--memory-limit", "200"
    best = judge("hunt", "a.py", *described, "-t", "20", *PATIENT).json["best"]
    assert (best["verdict"], best["mutated"]) == (verdict, True)


def test_a_sound_solution_keeps_its_verdict_and_the_tries_are_counted(judge, write):
    write({"a.c": SUM.replace("LOOPS", "1")})
    shown = judge("hunt", "a.c", "--gen", "n in 1..9000; n ints in 1..9", "--seconds", "1", "-j1")
    assert "No TLE found" in shown.out
    assert "at full size" in shown.out
    assert max(map(len, shown.out.splitlines())) <= 80


def test_the_validator_decides_what_the_samples_cannot_show(judge, write):
    """No sample has equal neighbours. They are allowed, except in the first two places."""
    validator = """
        import sys
        n, *values = map(int, sys.stdin.read().split())
        sys.exit(len(values) != n or values[0] == values[1])
    """
    folder = write({"a.c": SUM.replace("LOOPS", "100 * (value == previous)"), "v.py": validator})
    arguments = ("--gen", "n = 10; n ints in 1..1e9", "--validator", "v.py", "--target", "800")
    found = judge("hunt", "a.c", *arguments, *PATIENT).json["best"]
    _, *values = values_in(folder / found["input"])
    assert found["work"] >= 800
    assert values[0] != values[1]
    assert len(set(values)) < 10


def test_it_finds_the_setting_that_is_too_slow_and_stops_there(judge, write):
    write({"a.c": SUM.replace("LOOPS", "(value - 1L) * value"), "families.py": FAMILIES})
    found = judge("hunt", "a.c", "--gen", "families.py", "-t", "0.2", *PATIENT)
    best = found.json["best"]
    assert found.status == 0
    assert (best["verdict"], best["mutated"]) == ("TLE", False)
    assert "step=true" in best["generator"]


def test_given_parameters_bound_the_size_and_no_tle_is_said(judge, tmp_path):
    arguments = ("-p", "matching", "kuhn", "--gen", "random left=9 right=7 edges=20", "-j1")
    shown = judge("hunt", *arguments, "--seconds", "2", "-o", "slow.in")
    assert "No TLE found" in shown.out
    assert values_in(tmp_path / "slow.in")[:3] == [9, 7, 20]
    assert judge("run", "-p", "matching", "kuhn", "--tests", "slow.in").status == 0
    assert "use --force" in judge("hunt", *arguments, "-o", "slow.in").text


def test_other_languages_are_hunted_by_time(judge, write):
    write({"a.sh": "read n"})
    found = judge("hunt", "a.sh", "--gen", "n in 1..9", "--seconds", "0.5", "-j1", "--json")
    assert "measured by CPU time" in found.err
    assert found.json["best"]["work"] is None
    assert found.json["best"]["cpu_s"] > 0


def test_an_interrupt_keeps_the_slowest_so_far(judge, write):
    folder = write({"a.c": QUICKSORT})
    hunt = judge.start("hunt", "a.c", "--gen", ARRAY, "--seconds", "300", "-j1")
    next(line for line in hunt.stdout if " work " in line)
    hunt.send_signal(signal.SIGINT)
    assert judge.finish(hunt).status == 130
    assert len(list(folder.glob("saved-tests/*.in"))) == 1


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["a.py"], 2, "has no generators"),
        (["a.py", "--gen", "gen.py"], 3, "generator gen.py failed"),
        (["a.py", "--gen", "n = 1", "--validator", "gen.py"], 3, "made an invalid input"),
        (["a.py", "--gen", "n = 1", "--by-time", "--target", "5"], 2, "--target is of work"),
        (["a.py", "-p", "matching", "--gen", "path pieces=0"], 2, "pieces must be"),
    ],
)
def test_hunt_explains_what_it_cannot_do(judge, write, arguments, status, message):
    write({"a.py": "", "gen.py": "exit(1)"})
    outcome = judge("hunt", *arguments, "-j1")
    assert outcome.status == status
    assert message in outcome.text
