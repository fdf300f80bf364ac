from pathlib import Path

import pytest

from judge.model.problem import Expectation, Solution
from judge.model.program import Program
from judge.model.results import Verdict
from judge.verify.strength import strength_of


@pytest.fixture
def echo(write):
    write({f"echo/{test}.{kind}": test + "\n" for test in "1234" for kind in ("in", "out")})
    tests = "".join(f'[[tests]]\nfile = "{test}.in"\n' for test in "1234")
    wrong = "".join(f'[solutions."{name}.py"]\nexpect = "WA"\n' for name in ("once", "twice"))
    write(
        {
            "echo/problem.toml": f"format = 1\n{tests}{wrong}",
            "echo/solutions/right.py": "print(input())",
            "echo/solutions/once.py": "print(input().replace('2', '0'))",
            "echo/solutions/twice.py": "print(input().replace('2', '0').replace('3', '0'))",
        }
    )


def test_with_every_run_the_remarks_are_certain(judge, echo):
    outcome = judge("verify", "echo", "-t", 60, "--all", "--html", "page.html")
    remarks = "2 tests that no wrong solution fails: 1, 4.", "Only 2 catches once.py."
    assert outcome.status == 0
    assert " ".join(remarks) in outcome.text
    assert "catches twice.py" not in outcome.text
    assert all(remark in (judge.folder / "page.html").read_text() for remark in remarks)


def test_skipped_runs_are_unknown(judge, echo):
    outcome = judge("verify", "echo", "-t", 60)
    assert (
        "1 test that no wrong solution fails: 1. Runs were skipped, so only --all" in outcome.text
    )
    assert "Only 2" not in outcome.text
    assert judge("verify", "echo", "-t", 60, "--json").json["strength"] == {
        "harmless_tests": ["1"],
        "undecided_tests": ["3", "4"],
        "single_catches": [
            {"solution": "once.py", "test": "2", "skipped": 2},
            {"solution": "twice.py", "test": "2", "skipped": 2},
        ],
    }


def declared(name, *required):
    allowed = frozenset({Verdict.AC, Verdict.TLE})
    expectation = Expectation(allowed=allowed, required=frozenset(required))
    return Solution(Program(path=Path(name)), (expectation,))


def test_only_solutions_that_must_fail_and_ran_count(result):
    solutions = [declared("borderline"), declared("unbuilt", Verdict.TLE)]
    results = [result("borderline", "1", "TLE"), result("unbuilt", "1", "CE")]
    assert strength_of(solutions, results) is None


def test_a_part_of_the_suite_cannot_show_a_single_catch(result):
    solutions, results = [declared("slow", Verdict.TLE)], [result("slow", "1", "TLE")]
    assert strength_of(solutions, results).single_catches
    assert not strength_of(solutions, results, whole_suite=False).single_catches
