"""BAPCtools' `generators.yaml`. The names and seeds here are those that `bt generate` gives."""

import pytest

from judge.base.errors import UsageError
from judge.formats.kattis.package import load
from tests.formats.twice import CHECKER, WRONG, cases, missed

YAML = "generators/generators.yaml"
NO_DATA = dict.fromkeys(cases(sample__1=1, secret__a__1=2, secret__b__1=30, secret__b__2=4))
ECHO = {"generators/echo.sh": 'echo "$1"'}
NAMED = """
    solution: /submissions/accepted/right.sh
    data:
      secret:
        data:
          - small:
              data:
                - no: echo.sh {seed}
                - "": {generate: "echo.sh {seed:1} {count}", count: 9..=10, random_salt: 1.0}
          - large:
              include: [small, "1"]
              data:
                - many: {generate: "echo.sh 'a b' {name}", count: [70, -3]}
      sample:
        data: {1: {in: 7}}
"""


def listing(*entries, top=""):
    return {
        YAML: f"{top}\ndata:\n  secret:\n    data:\n" + "".join(f"      {e}\n" for e in entries)
    }


def test_names_seeds_and_arguments_are_those_of_bt(package):
    tests = load(package(NO_DATA | ECHO | {YAML: NAMED})).tests
    assert {t.name: getattr(t.input, "arguments", t.input) for t in tests} == {
        "sample/1": b"7\n",
        "secret/1-small/1-no": ("1849268571",),
        "secret/1-small/2-09": ("2043206769", "9"),
        "secret/1-small/3-10": ("1700295663", "10"),
        "secret/2-large/1": b"7\n",
        "secret/2-large/1-no": ("1849268571",),
        "secret/2-large/2-09": ("2043206769", "9"),
        "secret/2-large/3-10": ("1700295663", "10"),
        "secret/2-large/4-many-70": ("a b", "testcase"),
        "secret/2-large/5-many--3": ("a b", "testcase"),
    }


def test_cases_are_made_outside_the_package(judge, package):
    files = listing(
        "plain: echo.sh 3",
        "copied: {copy: manual/x}",
        "written: {generate: both, solution: /submissions/wrong_answer/zero.sh}",
        "retried: {generate: 'odd.sh {seed}', retries: 2}",
        "retried_too: {generate: 'odd.sh {seed:2}', retries: 2}",
        "zero: {in: '0', solution: /generators/seven.sh, yaml: {input_validator_args: [0]}}",
        top="generators: {both: [main.py, lib/five.py]}",
    ) | {
        "generators/manual/x.in": "4\n",
        "generators/main.py": "from five import N\nfor end, n in (('in', N), ('ans', 2 * N)):\n"
        "    with open('testcase.' + end, 'w') as file: print(n, file=file)\nprint('ignored')",
        "generators/lib/five.py": "N = 5",
        "generators/odd.sh": "(($1 % 2)) && echo 9",
        "generators/seven.sh": "echo 7",
        "submissions/wrong_answer/zero.sh": WRONG,
    }
    folder = package(NO_DATA | ECHO | files)
    before = sorted(folder.rglob("*"))
    outcome = judge("verify", folder, "--json", "--no-calibrate", "--all")
    assert outcome.json["coverage"]["sound"] == 6
    assert missed(outcome) == {"accepted/right.sh": "expected AC, but got WA on secret/zero"}
    assert sorted(folder.rglob("*")) == before


def test_files_in_data_come_first_and_must_be_up_to_date(verify):
    files = ECHO | listing("a: {data: {1: echo.sh 3}}", "b: {data: {1: {in: 30, ans: 61}}}")
    report = verify(files).json
    assert report["test_faults"]["secret/a/1"].startswith("out of date: `echo.sh 3`")
    assert [gap["subject"] for gap in report["incomplete"]] == ["data/secret/b/1.ans"]
    assert "data/ has 2 cases that generators/generators.yaml does not list" in report["notes"][0]
    assert report["verdicts"] == {"accepted/right.sh": "AC"}


def test_its_generators_serve_stress_as_the_cases_call_them(judge, package, write):
    files = {"generators/mod.sh": "echo $(($2 % $1))"} | ECHO
    folder = package(NO_DATA | files | listing("a: echo.sh 200", "b: mod.sh 50 {seed}"))
    write({"mine.sh": "read n; echo $((n == 13 ? 0 : 2 * n))"})
    outcome = judge("stress", "mine.sh", "-p", folder, "--rounds", "40", "--no-shrink", "--json")
    assert (outcome.status, outcome.json["failure"]["seed"]) == (1, 13)


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        (["a: {in: '1', count: 0}"], "data.secret.data.a.count: expected 1 to 100"),
        (["a: {in: '1', count: [x]}"], "data.secret.data.a.count: "),
        (["a: {include: [b]}"], "'b' names no earlier case"),
        (["a: echo.sh 1", "a: echo.sh 2"], "the key 'a' occurs twice"),
        (["../a: echo.sh 1"], "cannot be a file's name"),
        (["- {a: echo.sh 1, b: echo.sh 2}"], "expected one name"),
        (["a:"], "expected a command, a case or a group"),
        (["a: &a {data: {b: *a}}"], "holds itself"),
        (["a: {in: 1"], "line "),
    ],
)
def test_a_list_that_cannot_be_read(package, entries, said):
    with pytest.raises(UsageError, match=r"generators\.yaml: ") as raised:
        load(package(NO_DATA | listing(*entries)))
    assert said in str(raised.value)
    shipped = load(package(listing(*entries), "shipped"))
    assert (len(shipped.tests), [gap.subject for gap in shipped.gaps]) == (4, [YAML])


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("eco.sh 1", "generators/eco.sh: no such file"),
        ("../../echo.sh", "leads outside the package"),
        ("{copy: lost}", "generators/lost.in: no such file"),
        ("{ans: '2'}", "has no input"),
        ("{in: '1', solution: /lost.py}", "lost.py: no such file"),
        ('"echo.sh \'"', "no closing quotation"),
    ],
)
def test_a_case_that_cannot_be_made_is_missing(package, entry, said):
    problem = load(package(NO_DATA | ECHO | listing(f"bad: {entry}", "good: echo.sh 1")))
    assert [test.name for test in problem.tests] == ["secret/good"]
    assert [(gap.reason, said in gap.message) for gap in problem.gaps] == [("missing_tests", True)]


def test_the_output_validator_must_accept_the_answers(verify):
    checker = f'grep -q "^ " "$2" && [ "$4" = case_sensitive ] && exit 43\n{CHECKER}'
    files = {"output_validator/check.sh": checker, "data/secret/a/1.ans": b" 4\n"}
    assert verify(files).status == 0  # The format itself does not ask for it.
    faults = verify(files | listing("c: {in: 3}")).json["test_faults"]
    assert faults == {"secret/a/1": "invalid answer: the checker says: rejected"}
