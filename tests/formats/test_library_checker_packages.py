"""Library Checker's layout, with a few lines of our own in place of its common headers."""

import hashlib
import json

import pytest

TINYLIB = """
    #include <stdio.h>
    #include <stdlib.h>
    enum { OK, WRONG, MALFORMED, FAIL };
    static void quit(int status, const char *text) { fputs(text, stderr); exit(status); }
    static long long number(FILE *file, int otherwise) {
        long long value;
        if (fscanf(file, "%lld", &value) != 1) quit(otherwise, "no number");
        return value;
    }
"""
INFO = """
    title = "Double"
    timelimit = 5
    [[tests]]
    name = "example.in"
    number = 1
    [[tests]]
    name = "large.cpp"
    number = 2
    [[solutions]]
    name = "function.cpp"
    function = true
    [[solutions]]
    name = "square.py"
    expect = "WA"
    [params]
    N_MAX = 1_000
"""
CASES = {"example_00": 2, "large_00": 1000, "large_01": 999}
HASHES = {
    f"{name}.{kind}": hashlib.sha256(b"%d\n" % (n * factor)).hexdigest()
    for name, n in CASES.items()
    for kind, factor in (("in", 1), ("out", 2))
}
PROBLEM = {
    "info.toml": INFO,
    "hash.json": json.dumps(HASHES),
    "gen/example_00.in": "2\n",
    "gen/large.cpp": """
        #include "tinylib.h"
        #include "../params.h"
        int main(int, char **argv) { printf("%lld\\n", N_MAX - atoi(argv[1])); }
    """,
    "verifier.cpp": """
        #include "tinylib.h"
        #include "params.h"
        int main() { if (number(stdin, FAIL) > N_MAX) quit(FAIL, "FAIL too large"); }
    """,
    "checker.cpp": """
        #include "tinylib.h"
        int main(int, char **argv) {
            if (number(fopen(argv[2], "r"), MALFORMED) != number(fopen(argv[3], "r"), FAIL))
                quit(WRONG, "wrong answer not twice");
        }
    """,
    "grader/solve.hpp": "long long solve(long long);\n",
    "grader/grader.cpp": """
        #include "tinylib.h"
        #include "solve.hpp"
        int main() { printf("%lld\\n", solve(number(stdin, FAIL))); }
    """,
    "sol/correct.cpp": """
        #include "tinylib.h"
        int main() { printf("%lld\\n", 2 * number(stdin, FAIL)); }
    """,
    "sol/function.cpp": "long long solve(long long n) { return n + n; }\n",
    "sol/square.py": "print(int(input()) ** 2)\n",
}


@pytest.fixture
def package(write):
    def make(changes=None, name="double"):
        files = {f"math/{name}/{path}": text for path, text in (PROBLEM | (changes or {})).items()}
        return write(files | {"common/tinylib.h": TINYLIB}) / "math" / name

    return make


def test_a_problem_is_verified_and_left_as_it_was(judge, package):
    folder = package()
    before = sorted(folder.parents[1].rglob("*"))
    outcome = judge("verify", folder, "--json", "-t", 5)
    assert (outcome.status, outcome.json["notes"]) == (0, [])
    assert outcome.json["verdicts"] == {
        "correct.cpp": "AC",
        "function.cpp": "AC",
        "square.py": "WA",
    }
    assert set(outcome.verdicts) == set(CASES)
    assert sorted(folder.parents[1].rglob("*")) == before


def test_problems_with_the_same_sources_do_not_share_a_misplaced_build(judge, package):
    package(name="one"), package(name="two")
    outcome = judge("verify", "math", "--json", "-t", 5, "--tests", "example")
    assert [(each["path"], each["passed"]) for each in outcome.json["problems"]] == [
        ("math/one", True),
        ("math/two", True),
    ]


def test_changed_hashes_and_invalid_inputs_are_faults(judge, package):
    hashes = HASHES | {"large_00.in": "0" * 64, "large_01.out": "0" * 64}
    info = INFO.replace("number = 2", "number = 3")
    changes = {"hash.json": json.dumps(hashes), "gen/example_00.in": "1001\n", "info.toml": info}
    folder = package(changes)
    outcome = judge("verify", folder, "--json", "-t", 5)
    faults = outcome.json["test_faults"]
    assert outcome.status == 2
    assert "too large" in faults["example_00"]
    assert "the input has changed" in faults["large_00"]
    assert "the answer has changed" in faults["large_01"]
    assert faults["large_02"] == "no hash is recorded for the input"


@pytest.mark.parametrize(
    ("declared", "source", "miss"),
    [
        ('expect = "WA"', "print(2 * int(input()))", "expected WA, but did not get it"),
        ('expect = "RE"', "print(0)", "but got WA"),
        ("allow_re = true", "print(2 * int(input()))", None),
        ("allow_re = true", "raise SystemExit(1)", None),
    ],
)
def test_expectations(judge, package, declared, source, miss):
    folder = package(
        {"info.toml": INFO.replace('expect = "WA"', declared), "sol/square.py": source}
    )
    outcome = judge("verify", folder, "-t", 5)
    assert outcome.status == (1 if miss else 0)
    assert (miss or "3/3 solutions as declared") in outcome.text


def test_the_reference_runs_once_for_its_answer_and_its_verdict(judge, package):
    noisy = """
        #include <stdio.h>
        #include <time.h>
        int main() { timespec t; clock_gettime(CLOCK_MONOTONIC, &t); printf("%ld", t.tv_nsec); }
    """
    folder = package({"sol/correct.cpp": noisy})
    outcome = judge("verify", folder, "--json", "-t", 5, "--tests", "example")
    assert outcome.json["verdicts"]["correct.cpp"] == "AC"


def test_a_users_function_gets_the_grader_and_a_whole_program_does_not(judge, package, write):
    folder = package()
    whole = '#include <stdio.h>\nint main() { int n; scanf("%d", &n); printf("%d", 2 * n); }'
    write({"mine/f.cpp": "long long solve(long long n) { return 2 * n; }", "mine/m.cpp": whole})
    outcome = judge("compare", "mine/f.cpp", "mine/m.cpp", "-p", folder, "--json")
    assert outcome.json["verdicts"] == {"f.cpp": "AC", "m.cpp": "AC"}


def test_gen_and_check(judge, package, write):
    folder = package()
    assert judge("gen", "large", "--seed", 7, "-p", folder).out == "993\n"
    write({"in": "5\n", "out": "11\n"})
    assert "not twice" in judge("check", "in", "out", "-p", folder, "--json").json["message"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("large.cpp", "absent.cpp", "tests[2].name"),
        ("large.cpp", "../../../common/tinylib.h", "outside the package"),
        ('"WA"', '"WAA"', "did you mean 'WA'"),
        ("timelimit = 5", "", "timelimit: this key is required"),
        ("1_000", "[1]", "params.N_MAX"),
    ],
)
def test_mistakes_are_named(judge, package, old, new, cause):
    outcome = judge("verify", package({"info.toml": INFO.replace(old, new)}))
    assert outcome.status == 2
    assert "info.toml" in outcome.err and cause in outcome.err
