"""Tests that cph, FastOlympicCoding and cargo-compete keep, read in place."""

import hashlib
import json

import pytest

from judge import api

SQUARE = "print(int(input()) ** 2)"


@pytest.fixture(autouse=True)
def in_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def verdicts(report):
    return {result.test: result.verdict for result in report.results}


def cph(source, tests, place=None, **more):
    digest = hashlib.md5(str(place or source).encode()).hexdigest()
    tests = [{"input": given, "output": wanted} for given, wanted in tests]
    return {f".cph/.{source.name}_{digest}.prob": json.dumps({"tests": tests} | more)}


def test_cph_beside_loose_tests_and_after_a_move(write, tmp_path):
    source = tmp_path / "a [1].py"
    write({source.name: SQUARE, "1.in": "1", "1.out": "1"})
    write(cph(source, [("2", "4"), ("3", "6"), ("4", "")], "C:/old", timeLimit=9000))
    write(cph(tmp_path / "b.py", [("x", "y")]))
    report = api.run(source, all=True)
    assert verdicts(report) == {"1": "AC", "stored/1": "AC", "2": "WA", "3": "RAN"}
    assert report.limits.time_s == 9
    write(cph(source, [("5", "25")], customCheckerPath="/absent.py"))
    report = api.run(source)
    assert verdicts(report)["stored/1"] == "RAN" and "/absent.py" in report.notes[0]
    assert [each.path.suffix for each in report.left_out] == [".prob"]


@pytest.mark.parametrize("suffix", [":tests", "__tests"])
def test_sublime(write, suffix):
    answers = [["4", "4 "], ["5"], [], ["4", "5"]]
    tests = json.dumps([{"test": "2\r\n", "correct_answers": each} for each in answers])
    report = api.run(write({"a.py": SQUARE, f"a.py{suffix}": tests}) / "a.py", all=True)
    assert list(verdicts(report).values()) == ["AC", "WA", "RAN", "RAN"]
    assert "several accepted answers" in report.notes[0]


SUITE = """
    type: Batch
    timelimit: 8s 500ms
    match: {Float: {relative_error: ~, absolute_error: 1e-1}}
    cases:
      - {name: near, in: 010, out: 100.05}
      - {name: far, in: 3, out: 9.2}
    extend:
      - {type: Text, path: ./a, in: /in/*.txt, out: /out/*.txt}
      - type: SystemTestCases
"""


@pytest.mark.parametrize("name", ["src/bin/a.py", "target/release/abc-a.py"])
def test_cargo_compete(write, name):
    more = {"testcases/a/in/x.txt": "1", "testcases/a/out/x.txt": "2", "testcases/b.yml": "["}
    folder = write({"Cargo.toml": "", name: SQUARE, "testcases/a.yml": SUITE} | more)
    report = api.run(folder / name, all=True)
    assert verdicts(report) == {"near": "AC", "far": "WA", "x": "WA"}
    assert report.limits.time_s == 8.5 and "system tests" in report.notes[0]


@pytest.mark.parametrize(
    ("store", "text", "said"),
    [
        ("a.py:tests", '[{"test": 1}]', r"a.py:tests: tests\[1\].test: expected a string"),
        ("a.py:tests", "[", "a.py:tests: line 1"),
        ("testcases/a.yml", "match: Lnes", "a.yml: match: expected Exact"),
    ],
)
def test_a_damaged_store_is_named(write, store, text, said):
    with pytest.raises(api.UsageError, match=said):
        api.run(write({"Cargo.toml": "", "a.py": SQUARE, store: text}) / "a.py")
