"""Kattis packages of both versions. The task is always to print twice the input."""

import shutil
import zipfile

import pytest

from judge.base.errors import UsageError
from judge.formats.kattis.package import load
from judge.model.test import Comparison
from tests.formats.twice import (
    CHECKER,
    CRASH,
    CURRENT,
    RIGHT,
    SMALL_ONLY,
    TIMED,
    WRONG,
    cases,
    missed,
    totals,
)


def test_each_folder_has_its_expectation(verify):
    folders = ("accepted", "wrong_answer", "run_time_error", "rejected", "brute_force")
    sources = {"ac": RIGHT, "wa": WRONG, "rte": CRASH}
    outcome = verify({f"submissions/{f}/{n}.sh": s for f in folders for n, s in sources.items()})
    fitting = set(outcome.json["verdicts"]) - set(missed(outcome))
    assert outcome.status == 1
    assert fitting == {
        *("accepted/right.sh", "accepted/ac.sh", "wrong_answer/wa.sh", "run_time_error/rte.sh"),
        *("rejected/wa.sh", "rejected/rte.sh", "brute_force/rte.sh"),
    }


@pytest.mark.parametrize(("version", "passes"), [("", True), (CURRENT, False)])
def test_only_legacy_lets_a_crashing_solution_be_wrong_too(verify, version, passes):
    both = "read n; [ $n = 1 ] && echo 0 || exit 1"
    outcome = verify({"problem.yaml": version + TIMED, "submissions/run_time_error/x.sh": both})
    assert outcome.json["passed"] is passes


def test_submissions_yaml_and_domjudge_tags(verify):
    outcome = verify(
        {
            "output_validator/check.sh": CHECKER,
            "submissions/submissions.yaml": """
                odd/{small,liar}.sh:
                  message: 0 is not it
                  secret/a: {permitted: [AC]}
                  secret/*/2: {required: [AC]}
                odd/quiet.sh: {message: never said}
                odd/folder: {permitted: [AC], entrypoint: z.sh}
                odd/gone.sh: {permitted: [AC]}
            """,
            "submissions/odd/small.sh": SMALL_ONLY,
            "submissions/odd/liar.sh": WRONG,
            "submissions/odd/quiet.sh": WRONG,
            "submissions/odd/folder/a.sh": WRONG,
            "submissions/odd/folder/z.sh": RIGHT,
            "submissions/mixed/kept.sh": f"# @EXPECTED_RESULTS@: CORRECT, WRONG-ANSWER\n{WRONG}",
            "submissions/mixed/broken.sh": f"# @expected_results@: timelimit\n{CRASH}",
        }
    )
    assert set(missed(outcome)) == {"odd/liar.sh", "odd/quiet.sh", "mixed/broken.sh"}
    assert "the message 'never said'" in missed(outcome)["odd/quiet.sh"]
    assert outcome.json["notes"] == ["submissions.yaml: odd/gone.sh matches no submission"]
    small = [r for r in outcome.json["results"] if r["solution"] == "odd/small.sh"]
    assert small[-1]["verdict"] == "AC"  # Required of it, so not skipped after the failure before.


def test_default_validator_flags_are_inherited_and_overridden(package):
    files = {
        "problem.yaml": "validator_flags: case_sensitive\n",
        "data/secret/testdata.yaml": "output_validator_flags: float_absolute_tolerance 1e-3\n",
        "data/secret/b/2.yaml": "output_validator_args: [float_tolerance, 0.5]\n",
    }
    checkers = {test.name: test.checkers[0] for test in load(package(files)).tests}
    assert checkers["sample/1"] == Comparison(approximate_integers=True, bytewise=True)
    assert (checkers["secret/b/1"].absolute, checkers["secret/b/1"].relative) == (1e-3, None)
    assert (checkers["secret/b/2"].absolute, checkers["secret/b/2"].relative) == (0.5, 0.5)
    assert load(package({})).rules.checkers[0].ignore_case


def test_validators_get_their_arguments_and_their_own_tests(verify):
    outcome = verify(
        cases(
            invalid_input__huge=101, invalid_input__fine=5, invalid_output__x=1, valid_output__x=1
        )
        | {
            "data/secret/b/test_group.yaml": "input_validator_args: {range: ['10']}\n",
            "data/invalid_output/x.out": "3\n",
            "data/valid_output/x.out": "3\n",
        }
    )
    assert outcome.status == 2
    assert set(outcome.json["test_faults"]) == {
        "secret/b/1",
        "invalid_input/fine",
        "valid_output/x",
    }


def test_constants_includes_arguments_and_files(judge, verify, write):
    outcome = verify(
        {
            "problem.yaml": CURRENT + TIMED + "constants: {K: {value: 2, word: two}, TOP: 30}\n",
            "input_validators/range.sh": "read n; [ $n -le {{TOP}} ] && exit 42",
            "include/python3/main.py": "import sys, task\nprint(task.f({{K.value}}, sys.argv[1:]))",
            "submissions/accepted/task.py": """
                def f(k, names):
                    return k * int(open(names[0]).read() if names else input())
            """,
            "submissions/accepted/right.sh": None,
            "data/secret/b/2.in": "0\n",
            "data/secret/b/2.yaml": "args: [n.txt]\n",
            "data/secret/b/2.files/n.txt": "4\n",
        }
    )
    assert (outcome.status, outcome.json["verdicts"]) == (0, {"accepted/task.py": "AC"})
    write({"task.py": "def f(k, names): return k * int(input())"})
    mine = judge("run", "task.py", "-p", "twice", "--json")
    assert list(mine.verdicts.values()) == ["AC", "AC", "AC", "WA"]


def test_a_validator_with_build_and_run_scripts(verify):
    outcome = verify(
        {
            "output_validator/build": "#!/bin/sh\ncc same.c -o same\n",
            "output_validator/run": '#!/bin/sh\nexec "$(dirname "$0")/same" "$@"\n',
            "output_validator/same.c": """
                #include <stdio.h>
                int main(int count, char **words) {
                    int a, b;
                    scanf("%d", &a), fscanf(fopen(words[2], "r"), "%d", &b);
                    return a == b ? 42 : 43;
                }
            """,
            "submissions/wrong_answer/zero.sh": WRONG,
        }
    )
    assert outcome.json["verdicts"] == {"accepted/right.sh": "AC", "wrong_answer/zero.sh": "WA"}


@pytest.mark.parametrize(
    ("config", "validator"),
    [
        (
            "validation: custom interactive\n",
            'read n < $1; echo $n; read got; [ "$got" = $((2 * n)) ] && exit 42; exit 43',
        ),
        (
            CURRENT + "type: multi-pass\n",
            """
            read n < $1; read got; [ "$got" = $((2 * n)) ] || exit 43
            [ $n = 50 ] || echo 50 > $3nextpass.in; exit 42
            """,
        ),
    ],
)
def test_interactive_and_multi_pass(verify, config, validator):
    outcome = verify(
        {
            "problem.yaml": config + TIMED,
            "output_validators/v/v.sh": validator,
            "submissions/wrong_answer/small.sh": SMALL_ONLY,
        }
    )
    assert (outcome.status, outcome.json["verdicts"]["wrong_answer/small.sh"]) == (0, "WA")


def test_legacy_scores(verify):
    group = "accept_score: {}\ngrader_flags: min\n"
    outcome = verify(
        {
            "problem.yaml": "type: scoring\n" + TIMED,
            "data/testdata.yaml": """
                range: 0 100
                on_reject: continue
                grader_flags: ignore_sample
            """,
            "data/secret/testdata.yaml": "grader_flags: accept_if_any_accepted\n",
            "data/secret/a/testdata.yaml": group.format(30),
            "data/secret/b/testdata.yaml": group.format(70),
            "submissions/partially_accepted/small.sh": SMALL_ONLY,
            "submissions/partially_accepted/full.sh": RIGHT,
            "submissions/partially_accepted/none.sh": WRONG,
        }
    )
    assert totals(outcome) == {"right.sh": 100, "full.sh": 100, "none.sh": 0, "small.sh": 30}
    assert set(missed(outcome)) == {"partially_accepted/full.sh", "partially_accepted/none.sh"}


SCORED = {
    "problem.yaml": CURRENT + TIMED + "type: scoring\n",
    "data/secret/a/test_group.yaml": "max_score: 40\n",
    "data/secret/b/test_group.yaml": """
        max_score: 60
        score_aggregation: sum
        require_pass: secret/a
    """,
}


def test_current_scores_with_dependencies(judge, verify):
    outcome = verify(
        SCORED
        | {
            "submissions/rejected/small.sh": SMALL_ONLY,
            "submissions/rejected/large.sh": "read n; echo $((n > 2 ? 2 * n : 0))",
            "submissions/submissions.yaml": """
                rejected/small.sh: {score: [60, 80], secret/b: {score: 30}}
                rejected/large.sh: {secret/b: {score: 60}}
            """,
        }
    )
    assert totals(outcome) == {"right.sh": 100, "small.sh": 70, "large.sh": 0}
    assert missed(outcome) == {"rejected/large.sh": "expected a score of 60 on secret/b, but got 0"}
    assert "70/100 40/40 30/60" in judge("run", "small", "-p", "twice").text
    part = judge("compare", "small", "-p", "twice", "--tests", "secret/a", "--json")
    assert part.json["scores"]["rejected/small.sh"]["total"] is None


@pytest.mark.parametrize(
    ("file", "value", "total"),
    [
        ("score_multiplier.txt", 0.5, 70),
        ("score.txt", 5, 50),
        ("score.txt", 31, None),
        ("score_multiplier.txt", 2, None),
    ],
)
def test_scores_from_the_validator(verify, file, value, total):
    validator = f'case $1 in */b/*) echo {value} > "$3{file}";; esac; exit 42'
    outcome = verify(SCORED | {"output_validator/v.sh": validator})
    assert (totals(outcome), outcome.status) == ({"right.sh": total}, 0 if total else 3)


def test_the_time_limit_is_derived_and_remembered(judge, package, write):
    busy = "import time\nwhile time.process_time() < 0.1: pass\nprint(2 * int(input()))"
    limits = "limits: {time_resolution: 0.0001, time_multipliers: {ac_to_time_limit: 50}}"
    folder = package({"problem.yaml": CURRENT + limits, "submissions/accepted/busy.py": busy})
    write({"a.sh": RIGHT})
    first, again, stated = (
        judge("run", "a.sh", "-p", folder, "--json", *words).json["limits"]["time_s"]
        for words in ((), ("--tests", "sample"), ("-t", 3))
    )
    assert first >= 0.1 * 50 * 0.9
    assert (again, stated) == (first, 3)


def test_a_slow_solution_bounds_the_range_of_time_limits(verify):
    loop = "read n; while [ $n = 30 ]; do :; done; echo $((2 * n))"
    outcome = verify({"submissions/time_limit_exceeded/loop.sh": loop}, "-t", "0.3")
    span = outcome.json["time_limit_range"]
    assert outcome.status == 0
    assert span["open_ended"] and span["above_s"] < span["below_s"]


def test_domjudge_time_limits(package):
    folder = package({"problem.yaml": None, "domjudge-problem.ini": "timelimit='2.5'\nname=Two\n"})
    assert (load(folder).rules.limits.time_s, load(folder).title) == (2.5, "Two")
    (folder / ".timelimit").write_text("4\n")
    assert "2.5 s in domjudge-problem.ini, 4 s in .timelimit" in load(folder).notes[0]


def test_what_is_not_supported_is_named(verify):
    outcome = verify(
        {
            "problem.yaml": "type: scoring\nlimts: 1\n" + TIMED,
            "input_validators/shape.viva": "<n>;",
            "static_validator/a.sh": "exit 42",
            "submissions/accepted/a.hs": "main = pure ()",
            "submissions/accepted/b.xyz": "",
            "submissions/slow/c.sh": RIGHT,
        }
    )
    notes = " ".join(outcome.json["notes"])
    for named in (
        "'limits'?",
        "shape.viva",
        "static val",
        "b.xyz",
        "c.sh",
    ):
        assert named in notes
    skipped = next(r for r in outcome.json["results"] if r["solution"] == "accepted/a.hs")
    assert (skipped["verdict"], outcome.status) == ("SKIP", 0)
    assert "haskell" in skipped["message"]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"problem.yaml": "name: a\nlimits: [\n"}, r"problem.yaml: line 3"),
        ({"problem.yaml": "name: !!python/name:os.system"}, r"problem.yaml: line 1"),
        ({"problem.yaml": "just words"}, "expected keys with values"),
        ({"problem.yaml": "type: submit-answer"}, "not supported"),
        ({"problem.yaml": "type: interactive"}, "no output validator"),
        ({"problem.yaml": "limits: {memory: lots}"}, "limits.memory"),
        ({"problem.yaml": "validator_flags: float_tolerence 1"}, "did you mean 'float_tolerance'"),
        ({"problem.yaml": "problem_format_version: 2099-01"}, "unknown value '2099-01'"),
        ({"problem.yaml": "type: scoring", "data/testdata.yaml": "on_reject: Break"}, "'break'"),
        ({"data/secret/a/1.ans": None}, r"secret/a/1.in has no .ans"),
        ({"submissions/submissions.yaml": "accepted: {permitted: [OK]}"}, "accepted.permitted"),
    ],
)
def test_mistakes_are_named(package, files, cause):
    with pytest.raises(UsageError, match=cause):
        load(package(files))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_yaml_as_windows_saves_it(package, encoding):
    problem = load(
        package({"problem.yaml": "name: Två\r\nlimits:\r\n  time_limit: 3".encode(encoding)})
    )
    assert (problem.title, problem.rules.limits.time_s) == ("Två", 3)


def test_check_uses_the_cases_own_answer_and_flags(judge, package, write):
    folder = package({"data/secret/b/1.yaml": "output_validator_args: [float_tolerance, '0.1']"})
    write({"out": "61\n"})
    assert judge("check", folder / "data/secret/b/1.in", "out").status == 0
    assert judge("check", folder / "data/secret/b/2.in", "out").status == 1


def test_a_tree_of_folders_and_zips_with_one_broken(judge, package, tmp_path):
    package({"problem.yaml": "limits: ["}, "contest/a")
    package({"submissions/accepted/wrong.sh": WRONG}, "contest/b")
    package({}, "contest/day 2/c")
    shutil.make_archive(tmp_path / "contest/d", "zip", package({}, "elsewhere"))
    with zipfile.ZipFile(tmp_path / "contest/photos.zip", "w") as unrelated:
        unrelated.writestr("a.jpg", "")
    outcome = judge("verify", "contest", "--json", "-t", 5)
    bodies = outcome.json["problems"]
    assert [(each["problem"], each["passed"]) for each in bodies] == [
        *(("a", False), ("b", False), ("d", True), ("c", True))
    ]
    assert (outcome.status, outcome.json["passed"]) == (2, False)
    assert "problem.yaml" in bodies[0]["error"] and bodies[2]["results"]
    shown = judge("verify", "-t", 5, cwd=tmp_path / "contest").text
    assert "FAILED b" in shown and "accepted/wrong.sh: expected AC, but got WA" in shown
    assert "2 of 4 problems verified, 1 failed, 1 broken" in shown
    named = judge("verify", "contest/d.zip", "absent", "elsewhere", "-t", 5)
    assert "2 of 3 problems verified, 1 broken" in named.text


def test_a_zip_of_a_whole_contest(judge, package, tmp_path):
    package({}, "contest/a"), package({}, "contest/b")
    shutil.make_archive(tmp_path / "all", "zip", tmp_path / "contest")
    outcome = judge("verify", "all.zip", "--json", "-t", 5)
    assert [each["problem"] for each in outcome.json["problems"] if each["passed"]] == ["a", "b"]


@pytest.mark.parametrize("sandbox", ["auto", "off"])
def test_an_interactor_may_close_its_output_to_end_the_input(verify, sandbox):
    talk = 'cat $1; exec >&-; read got; read wanted < $2; [ "$got" = $wanted ] && exit 42; exit 43'
    files = {
        "problem.yaml": CURRENT + TIMED + "type: interactive\n",
        "output_validator/talk.sh": talk,
        "submissions/accepted/right.sh": "echo $((2 * $(cat)))",
    }
    outcome = verify(files, "--tests", "sample", "--sandbox", sandbox)
    assert outcome.verdicts == {"sample/1": "AC"}


def test_a_line_of_many_digits_is_judged(verify):
    # Too long for one token, so the hint about float errors meets digits that are no number.
    digits = "print('1' * 200_000)"
    outcome = verify({"submissions/wrong_answer/long.py": digits})
    assert outcome.json["verdicts"]["wrong_answer/long.py"] == "WA"
