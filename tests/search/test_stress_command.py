"""`judge stress` and `judge shrink`, as a contestant uses them."""

import shutil
import time

import pytest

TOTAL = "input()\nprint(sum(map(int, input().split())))\n"
# Wrong as soon as two items are above 50.
WRONG = (
    "input()\na = list(map(int, input().split()))\nprint(sum(a) + (sum(x > 50 for x in a) > 1))\n"
)
GENERATOR = """
    import random, sys
    rng = random.Random(int(sys.argv[1]))
    n = rng.randint(1, 20)
    print(n)
    print(*[rng.randint(1, 60) for _ in range(n)])
"""
C_GENERATOR = r"""
    #include <stdio.h>
    #include <stdlib.h>
    int main(int argc, char **argv) {
        srand(atoi(argv[1]));
        int n = 3 + rand() % 10;
        printf("%d\n", n);
        for (int value = 0; n--;) printf("%d ", value += 2 + 2 * (rand() % 9));
    }
"""
ARRAY = "n in 1..20; n ints in 1..60"


@pytest.fixture
def folder(write):
    return write({"sol.py": WRONG, "brute.py": TOTAL, "gen.py": GENERATOR})


@pytest.fixture
def stress(judge, folder):
    return lambda *words: judge("stress", "sol.py", "brute.py", "-j", 1, *words)


def numbers(folder, failure, key="input"):
    return [int(token) for token in (folder / failure[key]).read_text().split()]


def test_a_failure_is_shrunk_saved_and_tried_again(judge, stress, folder, write):
    write({"samples/1.in": "1\n5\n", "samples/1.out": "5\n"})
    found = stress("--gen", "gen.py", "--json")
    failure = found.json["failure"]
    assert (found.status, failure["verdict"], failure["validity"]) == (1, "WA", "generator")
    n, *values = numbers(folder, failure)
    assert n == len(values) == 2 and all(50 < value <= 60 for value in values)
    assert numbers(folder, failure, "answer") == [sum(values)]
    assert len(numbers(folder, failure, "original")) > 3

    assert judge("run", "sol.py", "--all", "--json").verdicts == {
        "stress-1": "WA",
        "samples/1": "AC",
    }
    again = stress("--gen", "gen.py", "--json").json
    assert (again["rounds"], again["failure"]["input"]) == (0, failure["input"])
    write({"sol.py": TOTAL})
    fixed = stress("--gen", "gen.py", "--rounds", 7)
    assert fixed.status == 0 and "7 rounds" in fixed.text and "1 saved test" in fixed.text


def test_the_same_seed_finds_the_same_failure_with_any_jobs(judge, folder, write):
    write({"sol.py": "input()\ns = sum(map(int, input().split()))\nprint(s + (s % 29 == 3))"})
    write({"gen.py": "from random import *\nprint(3)\nprint(*sample(range(999), 3))"})  # Unseeded.
    seen = []
    for jobs in (1, 3):
        words = ("--gen", "gen.py", "--seed", 40, "-j", jobs, "--no-shrink", "--rounds", 999)
        document = judge("stress", "sol.py", "brute.py", *words, "--json").json
        failure = document["failure"]
        seen.append((document["rounds"], failure["seed"], numbers(folder, failure)))
        shutil.rmtree(folder / "saved-tests")
    assert seen[0] == seen[1] and seen[0][1] == 39 + seen[0][0] > 41


def test_another_language_keeps_the_traits_of_its_samples(stress, folder, write):
    write({"gen.c": C_GENERATOR})
    found = stress("--gen", "gen.c", "--json").json["failure"]
    n, *values = numbers(folder, found)
    assert found["validity"] == "inferred" and n == len(values) == 3
    assert values == sorted(set(values)) and all(value % 2 == 0 for value in values)


def test_a_kit_generator_shrinks_by_its_size_and_its_choices(stress, folder, write):
    source = """
        from typing import Annotated
        from judge.kit import Param, generator, shapes

        @generator
        def triples(rng, n: Annotated[int, Param(low=3, size=True)] = 1000):
            return shapes.lines(n, [3 * x for x in shapes.array(rng, n, 1, 30)])
    """
    write({"kit_gen.py": source})
    found = stress("--gen", "kit_gen.py n=200", "--json").json["failure"]
    n, *values = numbers(folder, found)
    assert numbers(folder, found, "original")[0] == 200
    assert n == len(values) == 3 and all(value % 3 == 0 for value in values)


@pytest.mark.parametrize(
    ("file", "blamed"),
    [("brute.py", "reference solution brute.py"), ("gen.py", "generator gen.py")],
)
def test_a_crashing_helper_is_not_the_solutions_bug(stress, folder, write, file, blamed):
    write({file: "1 / 0"})
    outcome = stress("--gen", "gen.py")
    assert outcome.status == 3 and blamed in outcome.text and "ZeroDivisionError" in outcome.text
    assert not (folder / "saved-tests").exists()


def test_an_invalid_generated_input_is_the_generators_fault(stress, write):
    write({"valid.py": "assert int(input()) > 99, 'n is too small'"})
    outcome = stress("--gen", ARRAY, "--validator", "valid.py")
    assert outcome.status == 3 and "made an invalid input" in outcome.text


def test_a_generator_that_repeats_itself_is_pointed_out(stress, write):
    write({"gen.py": "print('1\\n1')"})
    assert "keeps producing the same input" in stress("--gen", "gen.py", "--rounds", 8).err


def test_with_no_oracle_only_crashes_count_and_the_crash_stays_the_same(judge, folder, write):
    (folder / "brute.py").unlink()  # Or it would be found beside the solution.
    quiet = judge("stress", "sol.py", "--gen", ARRAY, "--rounds", 5)
    assert quiet.status == 0 and "answers were not checked" in quiet.text and not quiet.err
    write({"sol.py": "n = int(input())\nif n == 1: raise KeyError\nif n > 3: raise IndexError"})
    write({"big.txt": "9\n1 2 3 4 5 6 7 8 9\n"})
    failure = judge("shrink", "sol.py", "--input", "big.txt", "--json").json["failure"]
    assert "IndexError" in failure["message"] and numbers(folder, failure)[0] == 4
    assert failure["original"] == "big.txt"


def test_a_flaky_solution_is_called_flaky(stress, write):
    write({"sol.py": f"import os\nif os.urandom(1)[0] % 2: exit()\n{TOTAL}"})
    # Half of all runs pass, so a busy machine's few confirming runs may all fail: ask again.
    assert any("flaky" in stress("--gen", "1; 1..9").out for _ in range(30))


def test_a_flaky_reference_is_not_held_against_the_solution(stress, write):
    write({"brute.py": "import os\nprint(os.urandom(8).hex())"})
    outcome = stress("--gen", ARRAY)
    assert outcome.status == 3 and "brute.py is flaky" in outcome.text


def test_what_fails_only_when_forked_is_no_failure(stress, write):
    write({"sol.py": f"import sys\nassert 'ctypes' not in sys.modules\n{TOTAL}"})
    outcome = stress("--gen", ARRAY, "--rounds", 3)
    assert outcome.status == 0 and "no longer forking" in outcome.text


def test_an_endless_loop_is_shrunk(judge, write):
    loop = '#include <stdio.h>\nint main() { int n; scanf("%d", &n); while (n > 2); }'
    folder = write({"a.c": loop, "big.txt": "6\n1 1 1 1 1 1\n"})
    failure = judge("shrink", "a.c", "--input", "big.txt", "-t", 0.1, "--json").json["failure"]
    assert failure["verdict"] == "TLE" and numbers(folder, failure) == [3, 1, 1, 1]


def test_a_slow_reference_caps_the_sizes_that_the_judge_chooses(judge, write):
    echo = '#include <stdio.h>\nint main() { int n; scanf("%%d", &n); while (%s); puts("1"); }'
    write({"a.c": echo % "0", "slow.c": echo % "n > 11"})
    words = ("--gen", "n in 1..30; n ints in 1..9", "--rounds", 50, "-t", 0.1, "-j", 1)
    outcome = judge("stress", "a.c", "slow.c", *words)
    assert outcome.status == 0 and "the reference is slow" in outcome.text


def test_an_interactive_solution(judge, write):
    interactor = """
        import sys
        secret = int(open(sys.argv[1]).read())
        print(secret, flush=True)
        sys.exit(0 if int(input()) == secret else 1)
    """
    folder = write({"talk.py": interactor, "a.py": "print(min(int(input()), 9))"})
    words = ("--interactor", "testlib:talk.py", "--gen", "x in 1..1000", "--json")
    failure = judge("stress", "a.py", *words).json["failure"]
    assert numbers(folder, failure) == [10] and failure["detail"]["transcript"]


def test_a_bundled_problem_needs_nothing_else(judge, tmp_path):
    failure = judge("stress", "greedy", "-p", "matching", "--json").json["failure"]
    assert failure["input"] == "saved-tests/matching/stress-1.in"
    assert numbers(tmp_path, failure)[:3] == [2, 2, 3] and failure["witness"]
    assert judge("run", "greedy", "-p", "matching", "--tests", "local", "--json").verdicts == {
        "stress-1": "WA"
    }


def test_shrink_obeys_a_validator_and_refuses_an_invalid_input(judge, folder, write):
    write({"valid.py": "assert int(input()) % 5 == 0", "big.txt": "10\r\n" + "60 " * 10})
    words = ("shrink", "sol.py", "brute.py", "--validator", "valid.py", "--input", "big.txt")
    failure = judge(*words, "--json").json["failure"]
    assert failure["validity"] == "validator" and numbers(folder, failure)[0] == 5
    write({"big.txt": "2\n60 60\n"})
    assert judge(*words).status == 2
    write({"big.txt": "5\n1 1 1 1 1\n"})
    assert "nothing to shrink" in judge(*words).text


def test_saved_tests_stay_with_their_problem_and_overwrite_nothing(judge, write):
    folder = write(
        {"a.py": "1 / 0", "b.py": "", "in.txt": "1\n", "saved-tests/a-stress-1.ans": "x"}
    )
    failure = judge("shrink", "a.py", "--input", "in.txt", "--json").json["failure"]
    assert failure["input"] == "saved-tests/a-stress-2.in"
    assert (folder / "saved-tests/a-stress-1.ans").read_text() == "x"
    assert "a-stress-2" in judge("run", "a.py", "--json").verdicts
    assert "a-stress-2" not in judge("run", "b.py", "--json").verdicts


def test_ones_own_problem_takes_the_test_into_its_folder(judge, folder, write):
    write({"problem.toml": 'reference = "brute.py"\ngenerators = ["gen.py"]'})
    assert (
        judge("stress", "sol.py", "--no-shrink", "--json").json["failure"]["input"] == "stress-1.in"
    )
    assert judge("run", "sol.py", "--json").verdicts == {"stress-1": "WA"}


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (("apart/sol.py",), 2, "--gen gen.py"),
        (("sol.py", "--gen", "gem.py"), 2, "did you mean 'gen.py'"),
        (("sol.py", "--gen", "n in 1..5; m ints in 1..5"), 2, "'m' is unknown"),
        (("greedy", "-p", "matching", "--gen", "path n=0"), 2, "n must be"),
        (("bad.py", "--gen", "gen.py"), 1, "CE"),
        (("sol.py", "bad.py", "--gen", "gen.py"), 3, "bad.py does not compile"),
    ],
)
def test_mistakes_are_named(judge, folder, write, words, status, message):
    write({"bad.py": "def", "apart/sol.py": TOTAL})
    outcome = judge("stress", *words)
    assert outcome.status == status and message in outcome.text


def test_an_interrupt_still_tells_how_far_it_got(judge, folder):
    process = judge.start("stress", "brute.py", "brute.py", "--gen", ARRAY, "--seconds", "1h")
    assert "for 3600 s" in process.stdout.readline()
    time.sleep(0.2)
    process.terminate()  # Not SIGINT, which a shell has background jobs ignore.
    outcome = judge.finish(process)
    assert outcome.status == 130 and "no failure in" in outcome.text
