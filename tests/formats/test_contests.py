"""What real contests use, and what their setters look for."""

import os

import pytest

from judge.engine.judge import Submission
from judge.engine.suite import judge_all
from judge.formats.kattis.package import load
from judge.model.harness import harnessed
from judge.model.program import Program
from tests.formats.twice import CURRENT, RIGHT, SMALL_ONLY, TIMED, totals

GRAMMAR = "INT(1, 20) NEWLINE EOF"
SOLVE = "int solve(int n) { return 2 * n; }"
GRADER = """
    #include <stdio.h>
    int solve(int);
    int main() { int n; scanf("%d", &n); printf("%d\\\\n", solve(n)); }
"""


def test_checktestdata_scripts_validate_inputs_and_answers(verify):
    files = {
        "input_validators/shape.ctd": GRAMMAR,
        "answer_validators/shape.ctd": "INT(1, 7) NEWLINE EOF",
        "data/secret/test_group.yaml": "input_validator_args: [99]",
    }
    faults = verify(files).json["test_faults"]
    assert list(faults) == ["secret/b/1", "secret/b/2"]
    assert faults["secret/b/1"].startswith("invalid input: shape.ctd: 1:1 integer 30 outside")
    assert faults["secret/b/2"].startswith("invalid answer: shape.ctd: 1:1 integer 8 outside")
    broken = verify(files | {"input_validators/shape.ctd": "INT(1,"})
    assert broken.status == 3 and "shape.ctd does not compile" in broken.json["error"]


@pytest.mark.parametrize(
    ("added", "solution", "verdict"),
    [
        ({"c/grader.c": GRADER + "oops"}, {"a.c": SOLVE}, "JE"),
        ({"c/lib.h": "int x = y;"}, {"a.c": '#include "lib.h"\nint main() {}'}, "JE"),
        ({"python3/main.py": "import a\nprint(("}, {"a.py": ""}, "JE"),
        ({"c/grader.c": GRADER}, {"a.c": "int misnamed;"}, "CE"),
        ({"c/main.c": '#include "a.c"\nint main() { return N; }'}, {"a.c": ""}, "CE"),
        ({"c/lib.h": "int x;"}, {"a.c": '#define x 1\n#include "lib.h"'}, "CE"),
    ],
)
def test_who_is_blamed_for_a_compile_error(executor, package, write, added, solution, verdict):
    problem = load(package({f"include/{name}": text for name, text in added.items()}))
    program = harnessed(Program(path=write(solution) / next(iter(solution))), problem.harnesses)
    submission = Submission(solution=program, rules=problem.rules)
    assert next(judge_all(executor, [submission], problem.tests)).verdict == verdict


def test_a_broken_harness_breaks_the_problem(verify):
    outcome = verify({"include/c/grader.c": GRADER + "oops", "submissions/accepted/a.c": SOLVE})
    assert outcome.status == 3 and "own grader.c does not compile" in outcome.json["error"]


def test_a_case_that_groups_share_runs_once_and_scores_in_each(judge, package):
    files = {
        "problem.yaml": "type: scoring\n" + TIMED,
        "data/testdata.yaml": "grader_flags: ignore_sample always_accept\non_reject: continue",
        "data/secret/b/testdata.yaml": "accept_score: 10",
        "data/secret/c/testdata.yaml": "accept_score: 100",
        "submissions/wrong_answer/small.sh": SMALL_ONLY,
    }
    folder = package(files)
    for name in ("1.in", "1.ans", "2.in"):
        os.symlink(f"../b/{name}", folder / "data/secret/c" / name)
    (folder / "data/secret/c/2.ans").write_text("9\n")
    outcome = judge("verify", folder, "--json", "--no-calibrate")
    right = {r["test"]: r for r in outcome.json["results"] if "right" in r["solution"]}
    assert right["secret/c/1"]["wall_s"] == right["secret/b/1"]["wall_s"]
    assert right["secret/c/2"]["verdict"] == "WA"
    assert totals(outcome) == {"right.sh": 121, "small.sh": 11}


def test_the_deciding_tests_and_the_ends_of_the_range_are_named(judge, package, tmp_path):
    spin = "submissions/time_limit_exceeded/spin.sh"
    files = {
        "problem.yaml": CURRENT + "limits: {time_limit: 0.4}",
        "submissions/wrong_answer/small.sh": SMALL_ONLY,
        spin: "read n; while [ $n = 4 ]; do :; done; echo $((2 * n))",
    }
    words = ("verify", package(files), "--no-calibrate")
    report = judge(*words, "--json").json
    span, decided = report["time_limit_range"], report["deciding_tests"]
    assert decided["wrong_answer/small.sh"] == "secret/b/1"
    assert (span["below_solution"], span["below_test"]) == (spin[12:], "secret/b/2")
    shown = judge(*words, "--resume", "--html", "page.html").text
    assert "wrong_answer/ small.sh WA secret/b/1" in shown
    for text in (shown, (tmp_path / "page.html").read_text()):
        assert f"must time out: {spin[12:]}, ≥" in text and "must finish: " in text
        assert " results kept, and 5 checks of tests" in text


def test_a_contest_closes_with_a_table_in_its_own_order(judge, package, write, tmp_path):
    package({"problem.yaml": CURRENT}, "contest/a")
    package({"submissions/wrong_answer/fine.sh": RIGHT}, "contest/b")
    write({"contest/problems.yaml": "[{id: b}, {id: lost}, {id: a, time_limit: 7}]"})
    outcome = judge("verify", "contest", "--no-calibrate", "--html", "page.html")
    table = outcome.text.partition("limits that work ")[2]
    assert table.startswith("b FAILED 4 1/2 5 s - lost BROKEN - - - - a verified 4 1/1 7 s above ")
    assert outcome.status == 2
    assert '<td class="name"><a href="#part2">lost</a>' in (tmp_path / "page.html").read_text()
