"""`gen`, `check`, `list`, `init` and `verify`, on the bundled problem and on a user's own."""

import hashlib
import json

import pytest

GRAPH = "3 3 5\n0 0\n0 1\n1 0\n2 1\n2 2\n"
MATCHING = ("-p", "matching")


def test_gen_is_reproducible_and_overwrites_nothing(judge, tmp_path):
    call = ("gen", *MATCHING, "random", "left=4", "right=5", "edges=6", "--seed")
    first = judge(*call, "1").out
    assert first.startswith("4 5 6\n")
    assert judge(*call, "1", "-o", "g.in").status == 0
    refused = judge(*call, "2", "-o", "g.in")
    assert refused.status == 2 and "--force" in refused.err
    assert (tmp_path / "g.in").read_text() == first
    assert judge(*call, "2", "-o", "g.in", "--force").status == 0
    assert (tmp_path / "g.in").read_text() != first


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("random left=0", "100000"),
        ("random lft=1", "left"),
        ("randm", "'random'"),
        ("random 5", "key=value"),
    ],
)
def test_gen_names_what_is_allowed(judge, words, said):
    outcome = judge("gen", *MATCHING, *words.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert said in outcome.err.replace(",", "")


def test_gen_lists_and_exports(judge, tmp_path):
    assert "edges=200000" in judge("gen", *MATCHING, "--list", "random").out
    exported = judge("gen", *MATCHING, "--tests", "small_*", "-o", "suite", "--json").json["tests"]
    assert len(exported) == 2
    for entry in exported:
        assert (
            hashlib.sha256((tmp_path / entry["path"]).read_bytes()).hexdigest() == entry["sha256"]
        )


def test_check_shows_and_saves_its_evidence(judge, write, tmp_path):
    write(
        {"g.in": "2 1 2\n0 0\n1 0\n", "right": "1\n1 0\n", "h.in": GRAPH, "small": "2\n0 0\n2 1\n"}
    )
    accepted = judge("check", "g.in", "right", *MATCHING, "-o", "proof.json")
    assert accepted.status == 0
    assert "cover right: 0" in accepted.out and "hall left: 0 1" in accepted.out
    assert json.loads((tmp_path / "proof.json").read_text())["cover_right"] == [0]

    rejected = judge("check", "h.in", "small", *MATCHING, "--json")
    assert (rejected.status, rejected.json["verdict"]) == (1, "WA")
    assert len(rejected.json["witness"]["add"]) == 3

    swapped = judge("check", "small", "h.in", *MATCHING)
    assert swapped.status == 2
    assert "small is not a valid input: line 1" in swapped.err


def test_list_has_paths_that_open(judge, tmp_path):
    problems = {each["name"]: each for each in judge("list", "--json").json["problems"]}
    assert all((tmp_path / each["path"]).is_file() for each in problems["matching"]["solutions"])


@pytest.fixture
def scaffold(judge, tmp_path):
    """A new problem, less its slow test. Returns a function that edits one of its files."""
    assert judge("init").status == 0

    def edit(name, old, new):
        text = (tmp_path / name).read_text()
        assert old in text
        (tmp_path / name).write_text(text.replace(old, new))

    edit("problem.toml", 'generator = "uniform"\n', 'generator = "uniform n=9"\n')
    edit("problem.toml", 'expect = { large = "TLE" }', "")
    return edit


def test_the_scaffold_verifies_and_is_never_overwritten(judge):
    judge("init", "p")
    outcome = judge("verify", "p", "--json")
    assert outcome.status == 0, outcome.out
    assert outcome.json["limits"]["time_s"] == pytest.approx(outcome.json["calibration"])
    assert outcome.json["verdicts"] == {
        "brute.py": "TLE",
        "empty_start.cpp": "WA",
        "linear.py": "AC",
    }
    assert judge("init", "p").status == 2


FINDING = """
[[findings]]
claim = "It is wrong"
holds = 'verdict("linear.py") == "WA"'
measured = '{verdict("linear.py")}'
[solutions."brute.py"]"""


@pytest.mark.parametrize(
    ("file", "old", "new", "status", "said"),
    [
        ("problem.toml", '[solutions."brute.py"]', FINDING, 1, "does not hold: It is wrong"),
        ("problem.toml", 'negative = "WA"', 'negative = "AC"', 1, "expected AC, but got WA"),
        ("solutions/empty_start.cpp", "best = 0", "best = -99", 1, "did not get it on negative"),
        ("checker.py", "-(10**9)", "0", 2, "invalid input: line 2"),
        (
            "generators/arrays.py",
            "    values =",
            "    import os; rng = Random(os.getpid())\n    values =",
            2,
            "not reproducible",
        ),
    ],
)
def test_verify_can_fail(judge, scaffold, file, old, new, status, said):
    scaffold(file, old, new)
    outcome = judge("verify")
    assert outcome.status == status
    assert said in outcome.text


@pytest.mark.parametrize("expect", ["", 'expect = "AC"', 'expect = { large = "AC" }'])
def test_a_skipped_group_runs_only_on_request_and_never_fails(judge, scaffold, expect):
    scaffold("problem.toml", 'expect = { negative = "WA" }', f'skip = ["negative"]\n{expect}')
    for options, verdicts in (([], {"SKIP"}), (["--all"], {"WA"})):
        document = judge("verify", "--json", "--tests", "negative", *options).json
        own = [r for r in document["results"] if r["solution"] == "empty_start.cpp"]
        assert {r["verdict"] for r in own} == verdicts
        assert document["passed"]
    scaffold("problem.toml", 'skip = ["negative"]', 'skip = ["negatve"]')
    assert "did you mean 'negative'" in judge("verify").text


def test_saved_hashes_notice_a_changed_generator(judge, scaffold):
    assert judge("gen", "--save-hashes").status == 0
    assert judge("verify").status == 0
    scaffold("generators/arrays.py", "map(str, values)", "map(str, values[::-1])")
    assert "the input has changed" in judge("verify").text


def test_a_workspace_is_found_from_a_solution_in_it(judge, write):
    write(
        {
            "ws/testcases/echo/problem.toml": '[[tests]]\ngenerator = "count 3"\ncount = 2',
            "ws/generators/echo/count.sh": "echo $(($1 + $2))",
            "ws/checkers/echo.py": "def check(i, o): return i.word('a') == o.word('b')",
            "ws/solutions/echo/a.py": "print(min(int(input()), 3))",
        }
    )
    outcome = judge("run", "ws/solutions/echo/a.py", "--json")
    assert outcome.verdicts == {"count_00": "AC", "count_01": "WA"}
