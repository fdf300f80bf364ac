"""Rounds on inputs of the judge's own choosing: what they find, and what they set aside."""

import pytest

SAMPLES = {"1.in": "3\n5 1 7\n", "1.out": "13\n", "2.in": "4\n2 9 2 4\n", "2.out": "17\n"}
TOTAL = r"""
    #include <assert.h>
    #include <stdio.h>
    int main() {
        long long n, x, last = 0;
        %s total = 0;
        scanf("%%lld", &n);
        while (scanf("%%lld", &x) == 1) { %s; total += last = x; }
        printf("%%lld\n", (long long)total);
    }
"""
WIDE = """
    import random, sys
    random.seed(int(sys.argv[1]))
    n = random.randint(2, 9)
    values = [random.randint(1, 10**9) for _ in range(n)]
    %s
    print(n)
    print(*values)
"""


def total(step="", kind="long long"):
    return TOTAL % (kind, step)


@pytest.fixture
def stress(judge):
    return lambda *words: judge("stress", "a.c", "b.c", "-j", 1, *words)


def test_inputs_that_crash_the_reference_are_set_aside_and_counted(stress, write):
    write(SAMPLES | {"a.c": total(), "b.c": total("assert(x != 3)")})
    outcome = stress("--rounds", 60, "--json")
    assert outcome.status == 0 and 0 < outcome.json["set_aside"] < 60
    assert "b.c" in outcome.json["objection"] and outcome.json["size_cap"] is None
    assert "set aside" in stress("--rounds", 60).text
    # On the user's own inputs it is still the reference's fault.
    assert stress("--gen", "n in 1..5; n ints in 1..5", "--rounds", 60).status == 3


def test_a_reference_that_crashes_on_every_guess_is_no_pass(stress, write):
    write(SAMPLES | {"a.c": total(), "b.c": total("assert(0)")})
    outcome = stress("--rounds", 9)
    assert outcome.status == 3 and "b.c failed" in outcome.text and "the guess" in outcome.text


def test_a_reference_that_crashes_from_some_size_on_caps_the_sizes(stress, write):
    write({"a.c": total(), "b.c": total("assert(n < 30)")})
    report = stress("--gen", "n in 1..1e5; n ints in 1..9", "--rounds", 150, "--json").json
    assert report["rounds"] == 150 and 0 < report["set_aside"] < 5 and report["size_cap"] < 30


def test_a_leaned_generator_finds_a_tie_and_makes_it_again(judge, stress, write):
    folder = write({"a.c": total("total += x == last"), "b.c": total(), "gen.py": WIDE % ""})
    assert stress("--rounds", 60, "--plain").status == 0
    failure = stress("--rounds", 60, "--json").json["failure"]
    assert (failure["generator"], failure["twists"]) == ("gen.py @lean", ["leaned"])
    n, first, second = (folder / failure["input"]).read_text().split()
    assert (n, first, failure["validity"]) == ("2", second, "generator")
    again = judge("gen", failure["generator"], "--seed", failure["seed"]).out
    assert again == (folder / failure["original"]).read_text()
    assert "is for a Python script" in judge("gen", "a.c", "@lean").text


def test_a_leaned_input_that_breaks_the_generator_is_set_aside(stress, write):
    write({"a.c": total(), "b.c": total(), "gen.py": WIDE % "assert len(set(values)) == n"})
    outcome = stress("--rounds", 60, "--json")
    assert outcome.status == 0 and outcome.json["set_aside"] > 0
    assert outcome.json["set_aside"] + outcome.json["twists"]["leaned"] == 10


def test_values_beyond_the_samples_find_an_overflow_and_say_so(stress, write):
    folder = write(SAMPLES | {"a.c": total(kind="unsigned"), "b.c": total()})
    failure = stress("--rounds", 600, "--json").json["failure"]
    assert failure["twists"] == ["widened"] and "1e9" in failure["assumed"]["description"]
    assert sum(map(int, (folder / failure["input"]).read_text().split()[1:])) >= 2**32


def test_a_crash_on_values_beyond_the_samples_is_no_failure(stress, write):
    write(SAMPLES | {"a.c": total("assert(x < 1000)"), "b.c": total()})
    outcome = stress("--rounds", 430, "--json")
    assert outcome.status == 0 and "beyond the samples" in outcome.json["objection"]


def test_sanitizers_find_an_overflow_that_the_reference_shares(stress, write):
    shared = total("volatile int square = (int)x * (int)x")
    write({"a.c": shared, "b.c": shared})
    outcome = stress("--gen", "1; 1 ints in 99998..99999", "--rounds", 210)
    assert outcome.status == 1 and "signed integer overflow" in outcome.text
    assert "add --debug" in outcome.text
