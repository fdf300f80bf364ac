"""Checkers and validators of every convention, and problems that use named files."""

import pytest

# Any two numbers that sum to the input will do.
PROBLEM = {"1.in": "10\n", "1.out": "5 5\n", "right.py": "print(3, 7)", "wrong.py": "print(3, 8)"}
SUMS = "total = lambda file: sum(map(int, file.read().split()))\n"
CHECKERS = {
    "testlib": SUMS
    + """import sys  # With the exit codes of testlib.
given, output, answer = (total(open(path)) for path in sys.argv[1:])
assert given == answer
print("ok" if output == given else f"wrong answer the sum is {output}", file=sys.stderr)
sys.exit(output != given)""",
    "kattis": SUMS
    + """import sys
output = total(sys.stdin)
if output == total(open(sys.argv[1])) == total(open(sys.argv[2])): sys.exit(42)
open(sys.argv[3] + "judgemessage.txt", "w").write(f"the sum is {output}")
sys.exit(43)""",
    "oj": SUMS
    + """import sys
output = total(open(sys.argv[2]))
print(f"the sum is {output}")
sys.exit(0 if output == total(open(sys.argv[1])) else 5)""",
    "kit": """from judge.kit import Rejected
def check(input, output):
    print("debugging is harmless")
    total = sum(output.ints(("a", 0, 99), ("b", 0, 99)))
    if total != input.int("n", 0, 99): raise Rejected(f"the sum is {total}")""",
}
VALIDATORS = {
    "testlib": "import sys\nsys.exit(0 if int(input()) < 5 else 'FAIL too large')",
    "kattis": "import sys\nif int(input()) < 5: sys.exit(42)\nprint('too large'); sys.exit(43)",
    "kit": "def validate(input):\n  if input.ints(('n', 0, 99))[0] > 4: input.reject('too large')",
}


@pytest.mark.parametrize("convention", CHECKERS)
def test_the_convention_is_recognised(judge, write, convention):
    write(PROBLEM | {"check.py": CHECKERS[convention]})
    outcome = judge("compare", "right.py", "wrong.py", "--checker", "check.py", "--json")
    assert outcome.json["verdicts"] == {"right.py": "AC", "wrong.py": "WA"}
    assert "the sum is 11" in outcome.json["results"][1]["message"]


@pytest.mark.parametrize(
    ("convention", "source", "verdict"),
    [
        ("testlib", "exit(2)", "WA"),
        ("testlib", "exit(3)", "JE"),
        ("testlib", "1 / 0", "JE"),  # Status 1, but not a verdict.
        ("oj", "1 / 0", "JE"),
        ("oj", "exit(42)", "JE"),
        ("kattis", "exit(0)", "JE"),
        ("kit", "def check(input, output, answer): answer.int('x', 0, 1)", "JE"),
        ("kit", "def check(input, output): output.int('x', 0, 9)", "WA"),  # It left a 7 unread.
        ("kit", "def check(input, output): return False", "WA"),
        ("oj", "this does not compile", "JE"),
    ],
)
def test_a_checkers_own_failure_is_not_a_verdict(judge, write, convention, source, verdict):
    write(PROBLEM | {"check.py": source})
    outcome = judge("run", "right.py", "--checker", f"{convention}:check.py", "--json")
    assert (outcome.result["verdict"], outcome.status) == (verdict, 3 if verdict == "JE" else 1)


@pytest.mark.parametrize("place", ["tools", "elsewhere"])
def test_the_users_testlib_is_found(judge, write, tmp_path, place):
    source = "#include <testlib.h>\nint main() { return WRONG_ANSWER; }"
    write(PROBLEM | {"tools/check.c": source, f"{place}/testlib.h": "#define WRONG_ANSWER 1"})
    arguments = ("run", "right.py", "--checker", "tools/check.c", "--json")
    assert judge(*arguments, env={"CPATH": tmp_path / "elsewhere"}).result["verdict"] == "WA"


@pytest.mark.parametrize("convention", VALIDATORS)
def test_validators_guard_the_users_own_inputs(judge, write, convention):
    write(PROBLEM | {"v.py": VALIDATORS[convention], "small.txt": "4\n", "large.txt": "5\n"})
    arguments = ("run", "right.py", "--validator", "v.py", "--tests")
    assert judge(*arguments, "small.txt").status == 0
    refused = judge(*arguments, "large.txt")
    assert refused.status == 2
    assert "large.txt is not a valid input" in refused.err
    assert "too large" in refused.err


@pytest.mark.parametrize("checker", ["tokens", "check.py"])
def test_with_no_answer_it_is_ran_and_never_ac(judge, write, checker):
    write({"1.in": "10", "right.py": "print(3, 7)", "check.py": CHECKERS["testlib"]})
    outcome = judge("run", "right.py", "--checker", checker)
    assert outcome.status == 0
    assert "RAN" in outcome.out and "AC" not in outcome.out
    assert "3 7" in outcome.out


COMPARES = (
    "import sys\nsys.exit(open(sys.argv[2]).read().split() != open(sys.argv[3]).read().split())"
)
NEEDS_NONE = "import sys\nsys.exit(open(sys.argv[2]).read().split() != ['3', '7'])"


@pytest.mark.parametrize(
    ("checker", "printed", "verdict"),
    [
        (COMPARES, "3 7", "RAN"),
        (COMPARES, "", "RAN"),
        (NEEDS_NONE, "3 7", "AC"),
        (NEEDS_NONE, "3 8", "WA"),
        (NEEDS_NONE, "", "WA"),
    ],
)
def test_no_ruling_rests_on_a_missing_answer(judge, write, checker, printed, verdict):
    write({"1.in": "10", "a.py": f"print({printed!r})", "check.py": checker})
    found = judge("run", "a.py", "--checker", "testlib:check.py", "--json").json
    assert found["verdict"] == verdict


def test_named_files(judge, write):
    usaco = 'open("cows.out", "w").write(open("cows.in").read())'
    write(
        {"files.py": usaco, "streams.py": "print(input())", "tests/1.in": "7", "tests/1.out": "7"}
    )
    assert judge("run", "files.py").status == 0
    outcome = judge("compare", "files.py", "streams.py", "--files", "cows", "--json")
    assert outcome.json["verdicts"] == {"files.py": "AC", "streams.py": "WA"}
    assert outcome.json["results"][1]["detail"]["hint"] == "nothing was written to cows.out"


def test_an_output_file_that_links_to_the_answer_is_no_output(judge, write, tmp_path):
    write({"a.py": f"import os; os.symlink('{tmp_path}/1.out', 'x.out')", "1.in": "", "1.out": "7"})
    assert (
        judge("run", "a.py", "--files", "x", "--sandbox", "off", "--json").result["verdict"] == "WA"
    )
