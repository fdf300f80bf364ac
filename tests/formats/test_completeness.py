"""A package is called verified only when all that it declares was checked."""

import pytest

from judge.base.errors import UsageError
from judge.formats.kattis.package import load
from tests.formats.twice import (
    CHECKER,
    CURRENT,
    RIGHT,
    SMALL_ONLY,
    TIMED,
    WRONG,
    cases,
    missed,
    totals,
)

NO_SECRET = dict.fromkeys(cases(secret__a__1=0, secret__b__1=0, secret__b__2=0))
NO_VALIDATOR = {"input_validators/range.sh": None}
SUBTASKS = {
    "problem.yaml": "type: scoring\n" + TIMED,
    "data/testdata.yaml": "range: 0 100\non_reject: continue\ngrader_flags: ignore_sample\n",
    "data/secret/testdata.yaml": "grader_flags: first_error accept_if_any_accepted\n",
    "data/secret/a/testdata.yaml": "accept_score: 30\ngrader_flags: no_errors min\n",
    "data/secret/b/testdata.yaml": "accept_score: 70\ngrader_flags: min\n",
}
GRADED = SUBTASKS | {"data/secret/b/testdata.yaml": "grading: custom\ngrader_flags: times 35\n"}
GRADER = "n=0; while read v s; do [ $v = AC ] && n=$((n + $2)); done; echo AC $n"


@pytest.mark.parametrize(
    ("files", "reason", "said"),
    [
        ({"submissions/accepted/right.sh": None}, "no_solution", "no solutions"),
        (
            {"submissions/accepted/right.sh": None, "submissions/accepted/a.hs": ""},
            "no_solution",
            "could run",
        ),
        (
            NO_SECRET | {"submissions/wrong_answer/small.sh": SMALL_ONLY},
            "missing_tests",
            "data/secret",
        ),
        (NO_VALIDATOR | {"input_validators/a.viva": "<n>;"}, "no_validator", "a.viva"),
        (NO_VALIDATOR | {"input_validators/a.hs": ""}, "no_validator", "haskell"),
        (NO_VALIDATOR | {"input_validator/a.sh": ""}, "no_validator", "mean 'input_validators'"),
        ({"Answer-Validators/a.sh": ""}, "no_validator", "mean 'answer_validators'"),
        ({"submissions/partially_accepted/a.sh": SMALL_ONLY}, "not_evaluated", "has no scores"),
    ],
)
def test_incomplete(verify, files, reason, said):
    outcome = verify(files)
    (gap,) = outcome.json["incomplete"]
    assert (outcome.status, outcome.json["passed"], outcome.json["outcome"]) == (
        2,
        False,
        "incomplete",
    )
    assert gap["reason"] == reason and said in gap["message"]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"data/secret/a/9.ans": "1\n"}, "9.ans has no .in"),
        ({"data/secret/c/testdata.yaml": ""}, "secret/c has no tests"),
        ({"data/secret/a/1.in": "version https://git-lfs.github.com/spec/v1\n"}, "git lfs pull"),
        ({"submissions/submissions.yaml": "accepted/rigth.sh: {}"}, "rigth.sh matches no"),
        ({"submissions/submissions.yaml": "accepted: {secret/z: {score: 1}}"}, "matches no test"),
        (SUBTASKS | {"submissions/rejected/a.sh": "# @EXPECTED_GRADES@ AC"}, "each of 2 groups"),
    ],
)
def test_gaps_that_show_on_loading(package, files, said):
    assert said in load(package(files)).gaps[0].message


def test_only_validated_tests_are_called_sound(judge, package):
    outcome = judge("verify", package(NO_VALIDATOR), "--no-calibrate")
    assert outcome.status == 0
    assert "4 tests not validated" in outcome.text and "sound" not in outcome.text


def test_one_missing_validator_among_others_is_a_note(verify):
    outcome = verify({"input_validators/a.hs": ""})
    assert outcome.status == 0 and "a.hs is not run" in outcome.json["notes"][0]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"output_validator/check.sh": "if then"}, "checker output_validator does not compile"),
        ({"input_validators/range.sh": "if then"}, "validator range.sh does not compile"),
        (GRADED | {"graders/g.sh": "if then"}, "grader g.sh does not compile"),
        ({"output_validator/check.sh": "exit 1"}, "exit status 1"),
        (GRADED | {"graders/g.sh": "echo AC lots"}, "not a verdict and a score"),
        (GRADED | {"graders/g.sh": "echo AC 71"}, "101, outside 0..100"),
    ],
)
def test_the_problems_faults_are_no_solutions(verify, files, said):
    outcome = verify(
        {"problem.yaml": "problem_format_version: 2023-07\n" + TIMED} | files, "--tests", "secret"
    )
    assert outcome.status == 3 or outcome.json["test_faults"]
    assert said in outcome.out and not outcome.json.get("misses")


def test_a_custom_grader_sees_every_test_and_grades_are_held(verify):
    outcome = verify(
        GRADED
        | {
            "graders/times.sh": GRADER,
            "submissions/partially_accepted/small.sh": f"# @EXPECTED_GRADES@ AC AC\n{SMALL_ONLY}",
            "submissions/partially_accepted/liar.sh": f"# @EXPECTED_GRADES@ WA AC\n{SMALL_ONLY}",
            "submissions/partially_accepted/full.sh": RIGHT,
        }
    )
    assert totals(outcome) == {"right.sh": 100, "full.sh": 100, "small.sh": 65, "liar.sh": 65}
    assert missed(outcome) == {
        "partially_accepted/full.sh": "expected a partial score, but got 100",
        "partially_accepted/liar.sh": "expected WA on secret/a, but got AC",
    }


def test_a_negative_score_is_a_judge_error(verify):
    files = {
        "problem.yaml": CURRENT + TIMED + "type: scoring\n",
        "data/secret/test_group.yaml": "max_score: unbounded\n",
        "output_validator/v.sh": "echo -5 > $3score.txt; exit 42",
    }
    outcome = verify(files)
    assert outcome.status == 3 and "-5 points" in outcome.json["judge_errors"][0]["message"]


def test_answer_validators_and_their_own_tests(verify):
    outcome = verify(
        cases(invalid_answer__fine=1, invalid_answer__big=50)
        | {"answer_validators/small.sh": 'read n < "$1" && read a && [ $a -lt 50 ] && exit 42'}
    )
    assert set(outcome.json["test_faults"]) == {"secret/b/1", "invalid_answer/fine"}


def test_a_message_is_found_anywhere_in_any_pass(verify):
    validator = """
        read n < $1
        if [ $n = 50 ]; then echo second >> $3judgemessage.txt; exit 42; fi
        { seq 2000; echo first; } > $3judgemessage.txt; echo 50 > $3nextpass.in; exit 42
    """
    files = {
        "problem.yaml": CURRENT + TIMED + "type: multi-pass\n",
        "output_validator/v.sh": validator,
        "submissions/accepted/other.sh": RIGHT,
        "submissions/submissions.yaml": """
            accepted/right.sh: {message: first}
            accepted/other.sh: {message: third}
        """,
    }
    assert set(missed(verify(files))) == {"accepted/other.sh"}


def test_details_of_the_specification(package, write):
    folder = package(
        cases(secret__big=1)
        | {
            "data/secret/big-2.in": "1",
            "data/secret/big-2.ans": "2",
            "data/secret/-old.in": "1",
            "data/secret/big.yaml": "args: [twice]\ninput_validator_args: ['9']",
            "data/sample/testdata.yaml": "output_validator_flags: {name: check, flags: a b}",
            "problem.yaml": "validation: custom",
            "output_validators/check.sh": CHECKER,
            "submissions/accepted/-draft.sh": WRONG,
        }
    )
    write({"problems.yaml": "- {id: other, time_limit: 9}\n- {id: twice, time_limit: 1.5}"})
    problem = load(folder)
    sample, *_, big, big_2 = problem.tests
    assert (big.name, big_2.name, len(problem.tests)) == ("secret/big", "secret/big-2", 6)
    assert big.validators[0].arguments == ("9", "twice")
    assert sample.checkers[0].arguments == ("a", "b")
    assert (problem.rules.limits.time_s, len(problem.solutions)) == (1.5, 1)


@pytest.mark.parametrize(
    "link", ["data/secret/large", "data/secret/a/2.in", "submissions/accepted/b.py"]
)
def test_a_dangling_link_breaks_the_package(package, link):
    (package({}) / link).symlink_to("gone")
    with pytest.raises(UsageError, match=f"{link} is a link to gone"):
        load(package({}))


def test_a_dangling_link_that_is_never_read_does_not(package):
    folder = package({})
    (folder / "testdata_tools").symlink_to("gone")
    assert load(folder).gaps == ()
