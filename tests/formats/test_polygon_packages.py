"""Polygon packages, with small scripts that exit as testlib's programs do."""

import pytest

from judge.base.errors import UsageError
from judge.formats.polygon.package import load

XML = """<?xml version="1.0" encoding="utf-8" standalone="no"?>
<problem short-name="twice">
  <names><name language="english" value="Twice"/></names>
  <judging input-file="" output-file="">
    <testset name="tests">
      <time-limit>5500</time-limit>
      <memory-limit>268435456</memory-limit>
      <input-path-pattern>tests/%02d</input-path-pattern>
      <answer-path-pattern>tests/%02d.a</answer-path-pattern>
      <tests>
        <test method="manual" group="small" points="10"/>
        <test method="generated" cmd="gen 30" group="large" points="20"/>
        <test method="generated" cmd="gen 4" group="large" points="20"/>
        <test method="generated" cmd="gen 5" group="last" points="50"/>
      </tests>
      <groups>
        <group name="large" points-policy="each-test"/>
        <group name="last" points="50" points-policy="complete-group">
          <dependencies><dependency group="large"/></dependencies>
        </group>
      </groups>
    </testset>
  </judging>
  <files><resources/><executables>
    <executable><source path="files/gen.py" type="python.3"/></executable>
  </executables></files>
  <assets>
    <checker type="testlib"><source path="files/check.sh"/></checker>
    <validators><validator><source path="files/val.sh"/></validator></validators>
    <solutions>
      <solution tag="main"><source path="solutions/main.c" type="c.gcc"/></solution>
      <solution tag="wrong-answer"><source path="solutions/small.sh"/></solution>
    </solutions>
  </assets>
</problem>
"""
FILES = {
    "tests/01": b"2\r\n",
    "files/gen.py": "import sys; print(sys.argv[1])",
    "files/val.sh": """
        read n; top=100; [ "$4" = small ] && top=9
        [ "$n" -le $top ] || { echo "FAIL $n is over $top" >&2; exit 3; }
    """,
    "files/check.sh": """
        read got < "$2"; read wanted < "$3"
        [ "$got" = "$wanted" ] || { echo "wrong answer $got" >&2; exit 1; }
    """,
    "solutions/main.c": """
        #include <stdio.h>
        int main() { int n; scanf("%d", &n); printf("%d", 2 * n); }
    """,
    "solutions/small.sh": "read n; echo $((n < 10 ? 2 * n : 0))",
}


@pytest.fixture
def package(write):
    def make(edits=None, files=None):
        text = XML
        for old, new in (edits or {}).items():
            assert old in text
            text = text.replace(old, new)
        return write(FILES | {"problem.xml": text.encode()} | (files or {}))

    return make


def test_a_standard_package_is_generated_and_scored(judge, package):
    package()
    outcome = judge("verify", "--json", "--no-calibrate")
    assert (outcome.status, outcome.json["notes"]) == (0, [])
    assert outcome.json["limits"] == {"time_s": 5.5, "memory_mib": 256}
    scores = outcome.json["scores"]
    assert all(
        each.pop("out_of") == {"small": 10, "large": 40, "last": 50} for each in scores.values()
    )
    assert scores == {
        "main.c": {"total": 100, "best": 100, "groups": {"small": 10, "large": 40, "last": 50}},
        "small.sh": {"total": 30, "best": 100, "groups": {"small": 10, "large": 20, "last": 0}},
    }
    assert judge("gen", "gen", "7").out == "7\n"


def test_shipped_tests_win_and_validators_learn_the_group(judge, package):
    package(files={"tests/01": "10\n", "tests/03": b"1\r\n", "tests/03.a": b"3\r\n"})
    outcome = judge("verify", "--json", "-t", 5)
    assert outcome.json["test_faults"] == {"01": "invalid input: val.sh: FAIL 10 is over 9"}
    assert outcome.json["misses"][0]["message"] == "expected AC, but got WA on 03"


@pytest.mark.parametrize(
    ("tag", "extra", "status"),
    [
        ("rejected", "", 0),
        ("accepted", "", 1),
        ("time-limit-exceeded-or-accepted", "", 1),
        ("wrong-answer", '<extra-tag group="small" tag="accepted"/>', 0),
        ("wrong-answer", '<extra-tag group="large" tag="accepted"/>', 1),
        ("accepted", '<extra-tag group="large" tag="wrong-answer"/>', 0),
    ],
)
def test_tags(judge, package, tag, extra, status):
    package({'"wrong-answer">': f'"{tag}"><extra-tags>{extra}</extra-tags>'})
    assert judge("verify", "-t", 5).status == status


def test_an_interactor_hands_its_file_to_the_checker(judge, package):
    package(
        {"<validators>": '<interactor><source path="files/talk.sh"/></interactor><validators>'},
        {
            "files/talk.sh": 'read n < "$1"; echo $n; read got; echo $got > "$2"',
            **{f"tests/0{i}.a": f"{n}\n" for i, n in enumerate((4, 60, 8, 10), 1)},
        },
    )
    outcome = judge("verify", "--json", "-t", 5)
    assert (outcome.status, outcome.json["verdicts"]) == (0, {"main.c": "AC", "small.sh": "WA"})


def test_self_tests(judge, package):
    testset = """<testset><input-path-pattern>v/%d</input-path-pattern>
        <tests><test verdict="invalid"/><test verdict="invalid"/></tests></testset>"""
    package({"</validator>": f"{testset}</validator>"}, {"v/1": "101\n", "v/2": "1\n"})
    faults = judge("verify", "--json", "-t", 5).json["test_faults"]
    assert faults == {"v/2": "the validator must reject it, but accepts it"}


def test_a_grader_is_linked_with_a_users_solution(judge, package):
    resource = """<resources><file for-types="cpp.*" path="files/grader.cpp">
        <assets><asset name="solution"/></assets></file></resources>"""
    grader = FILES["solutions/main.c"].replace("int main", "int f(int); int main")
    files = {
        "files/grader.cpp": grader.replace("2 * n", "f(n)"),
        "a.cpp": "int f(int n) { return n + n; }",
    }
    package({"<resources/>": resource}, files)
    assert judge("run", "a.cpp", "--json").json["verdict"] == "AC"


def test_named_files_and_what_is_left_out(package):
    edits = {
        'input-file=""': 'input-file="twice.in"',
        'output-file=""': 'output-file="stdout"',
        'cmd="gen 5"': 'cmd="gen 5" from-file="1"',
        '"wrong-answer"': '"do-not-run"',
        "</judging>": '<testset name="pretests"/></judging>',
    }
    problem = load(package(edits))
    assert (problem.rules.input_file, problem.rules.output_file) == ("twice.in", None)
    assert [test.name for test in problem.tests] == ["01", "02", "03"]
    for named in ("several files", "small.sh", "pretests"):
        assert named in " ".join((*problem.notes, problem.gaps[0].message))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("</assets>", "", "line 3"),
        ("5500", "soon", "<time-limit>: 'soon'"),
        ("gen 30", "other 30", "generator 'other'"),
        ("files/check.sh", "../check.sh", "outside the package"),
        ("tests/%02d<", "/etc/%02d<", "<input-path-pattern>"),
        ('input-file=""', 'run-count="2"', "not supported"),
        ("<problem ", '<!DOCTYPE p [<!ENTITY a "b">]><problem ', "entity"),
    ],
)
def test_mistakes_are_named(package, old, new, cause):
    with pytest.raises(UsageError, match=f"problem.xml: .*{cause}"):
        load(package({old: new}))


def test_the_declared_encoding_is_used(package):
    text = XML.replace("utf-8", "windows-1251").replace('"Twice"', '"Дважды"')
    assert load(package(files={"problem.xml": text.encode("cp1251")})).title == "Дважды"
