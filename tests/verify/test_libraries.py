"""`verify` of an algorithm library, against a tiny problem in Library Checker's layout."""

import hashlib
import json
import os
import shutil
from pathlib import Path

import pytest

from judge import api
from judge.views.files import remarks_on_files

CV = "competitive-" + "verifier:"  # In pieces, or this file would be a verification file itself.
TWICE = f"{CV} PROBLEM https://judge.yosupo.jp/problem/twice\n"
ELSEWHERE = f"# {CV} PROBLEM https://judge.example/1\n"
STDIO = "#include <stdio.h>\n"
CHECKER = """int main(int, char **v) {
    long a = 0, b = 1;
    return !(fscanf(fopen(v[2], "r"), "%ld", &a) && fscanf(fopen(v[3], "r"), "%ld", &b) && a == b);
}"""
MAIN = 'int main() { long n; if (scanf("%ld", &n)) printf("%ld\\n", twice(n)); }\n'
RIGHT = "long twice(long n) { return 2 * n; }\n"
PROBLEM = "clone/math/twice"
CASES = {"example_00": 2, "small_00": 0, "small_01": 1}
FILES = {
    f"{PROBLEM}/info.toml": 'timelimit = 5\n[[tests]]\nname = "example.in"\nnumber = 1\n'
    '[[tests]]\nname = "small.cpp"\nnumber = 2\n',
    f"{PROBLEM}/hash.json": json.dumps(
        {
            f"{name}.{kind}": hashlib.sha256(b"%d\n" % (n * factor)).hexdigest()
            for name, n in CASES.items()
            for kind, factor in (("in", 1), ("out", 2))
        }
    ),
    f"{PROBLEM}/gen/example_00.in": "2\n",
    f"{PROBLEM}/gen/small.cpp": STDIO + "int main(int, char **v) { puts(v[1]); }",
    f"{PROBLEM}/checker.cpp": STDIO + '#include "check.h"\n',
    f"{PROBLEM}/verifier.cpp": "int main() {}",
    f"{PROBLEM}/sol/correct.cpp": STDIO + RIGHT + MAIN,
    "clone/common/check.h": CHECKER,
    "lib/.verify-helper/config.toml": "",
    "lib/math/twice.hpp": '#include "inner.hpp"\n',
    "lib/math/inner.hpp": RIGHT,
    "lib/algo/twice.py": "def twice(n): return 2 * n\n",
    "lib/test/a.test.cpp": f'// {TWICE}{STDIO}#include "math/twice.hpp"\n{MAIN}',
    "lib/test/b.test.py": f"# {TWICE}from algo.twice import twice\nprint(twice(int(input())))\n",
    "lib/test/c.py": f"# {CV} LOCALCASE ./cases\n# {CV} ERROR 1e-3\nprint(1 / int(input()))\n",
    "lib/test/cases/1.in": "3\n",
    "lib/test/cases/1.out": "0.333\n",
}
CONFIG = '[[languages.cpp.environments]]\nCXX = "{}"\nCXXFLAGS = ["{}"]\n'


@pytest.fixture(autouse=True)
def no_clone_of_the_users(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "caches"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def verify(write):
    """After writing some files: each verification file's row, by the first letter of its name."""
    write(FILES)
    with api.Session(jobs=2) as session:

        def rows(files=(), **options):
            write(dict(files))
            given = {"library_checker": "clone", "calibrate": False} | options
            return {Path(f.path).name[0]: f for f in session.verify("lib", **given).files}

        yield rows


def rerun(rows):
    assert {file.outcome for file in rows.values()} == {"verified"}
    return "".join(name for name, file in rows.items() if not file.reused)


def test_only_what_an_edit_can_affect_runs_again(verify, tmp_path):
    assert rerun(verify()) == "abc"
    assert rerun(verify(FILES | {f"{PROBLEM}/task.md": "", "lib/math/new.hpp": ""})) == ""
    assert rerun(verify({"lib/math/inner.hpp": RIGHT + "\n"})) == "a"
    assert rerun(verify({"lib/test/math/twice.hpp": RIGHT})) == "a"  # It hides the other.
    assert rerun(verify({"lib/algo/twice.py": "def twice(n): return n + n\n"})) == "b"
    assert rerun(verify({"lib/test/cases/1.out": "0.3333\n"})) == "c"
    assert rerun(verify({"lib/test/cases/2.in": "1\n", "lib/test/cases/2.out": "1\n"})) == "c"
    assert rerun(verify({"clone/common/check.h": CHECKER + "\n"})) == "ab"
    assert rerun(verify({"lib/.verify-helper/config.toml": CONFIG.format("g++", "-DX")})) == "a"
    assert rerun(verify(time_limit=9)) == rerun(verify(fresh=True)) == "abc"
    for _ in range(2):  # A failure is never taken on trust.
        row = verify({"lib/algo/twice.py": "def twice(n): return n * n\n"})["b"]
        assert (row.outcome, row.reused, row.failures[0].test) == ("failed", False, "small_01")


def test_each_compiler_is_used_and_a_new_one_is_noticed(verify, write, monkeypatch, tmp_path):
    tool = write({"bin/g++-99": f'#!/bin/sh\nexec {shutil.which("g++")} "$@"\n'}) / "bin/g++-99"
    tool.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tool.parent}:{os.environ['PATH']}")
    config = {"lib/.verify-helper/config.toml": CONFIG.format("g++-99", "-DX")}
    assert rerun(verify(config)) == "abc"
    tool.write_text(tool.read_text().replace('"$@"', '"$@" -Dtwice=main'))
    config[next(iter(config))] = CONFIG.format("g++", "-DX") + CONFIG.format("g++-99", "-DX")
    (failure,) = verify(config)["a"].failures
    assert (failure.verdict, failure.solution) == ("CE", "lib/test/a.test.cpp (g++-99)")


def test_a_broken_file_or_problem_stops_no_other(verify):
    rows = verify(
        {
            "clone/math/bad/info.toml": "timelimit = ",
            "lib/test/d.py": "# " + TWICE.replace("twice", "bad"),
            "lib/test/e.py": "# " + TWICE.replace("twice", "absent"),
            "lib/test/f.py": f"# {TWICE}def (",
            "lib/test/g.py": f"# {CV} STANDALONE\nassert 1 + 1 == 3\n",
            "lib/test/h.py": f"# {CV} STANDALONE\nprint('anything')\n",
            "lib/test/i.py": f"# {CV} STANDALONE\n# {CV} TLE 0.05\nwhile True: pass\n",
            "lib/test/j.py": f"# {CV} LOCALCASE ./unanswered\n",
            "lib/test/unanswered/1.in": "1\n",
            "lib/test/k.py": f"# {CV} STANDALONE\n{ELSEWHERE}",
        }
    )
    said = [row.failures[0].verdict if row.failures else row.outcome for row in rows.values()]
    assert " ".join(said) == (
        "verified verified verified broken unchecked CE RE verified TLE unchecked unchecked"
    )
    rows = verify({f"{PROBLEM}/gen/example_00.in": "3\n"}, tests="example")
    assert "example_00: the input has changed" in rows["a"].error
    assert rows["c"].outcome == "unchecked"


def test_tests_that_a_tool_has_generated_are_used(verify, write, tmp_path):
    made = {
        f"{PROBLEM}/{kind}/{name}.{kind}": f"{n * factor}\n"
        for name, n in CASES.items()
        for kind, factor in (("in", 1), ("out", 2))
    }
    write({f"{PROBLEM}/gen/small.cpp": "It does not compile."})
    write(made)
    (tmp_path / "caches/online-judge-tools").mkdir(parents=True)
    (tmp_path / "clone").rename(tmp_path / "caches/online-judge-tools/library-checker-problems")
    assert rerun(verify(library_checker=None)) == "abc"


def test_a_pass_is_earned(judge, write):
    write({"far.py": ELSEWHERE, "lc.py": f"# {TWICE}", "off.py": f"{ELSEWHERE}# {CV} IGNORE\n"})
    nothing = judge("verify", "--allow-unchecked")
    assert nothing.status == 2 and "git clone" in nothing.text
    assert "incomplete 0 of 3 files passed, 2 not checked, 1 ignored" in nothing.text
    write({f"test/{'長い名前' * 9}<b>.py": f"# {CV} STANDALONE\n"})
    saved = judge("verify", "--no-calibrate", "--json", "--html", "first.html")
    assert (saved.status, saved.json["outcome"], saved.json["passed"]) == (2, "incomplete", False)
    allowed = judge("verify", "--no-calibrate", "--allow-unchecked")
    assert allowed.status == 0 and "1 of 4 files passed (1 reused)" in allowed.text
    assert "off.py ignored" in allowed.text and "far.py not checked" in allowed.text
    wide = [sum(1 + (ord(c) > 0x3000) for c in line) for line in allowed.out.splitlines()]
    assert max(wide) <= 80
    folder = write({"saved.json": saved.out})
    assert judge("report", "saved.json").status == 0
    page = (folder / "saved.html").read_text()
    assert page == (folder / "first.html").read_text()
    assert "&lt;b&gt;.py" in page and "2 not checked" in page


def test_a_file_slower_than_its_problem_allows_passes_and_is_named(verify, write):
    info, slow = f"{PROBLEM}/info.toml", "import time\nwhile time.process_time() < 0.12: pass\n"
    write({info: FILES[info].replace("= 5", "= 0.1"), "lib/b.py": f"# {TWICE}{slow}print(4)"})
    report = api.verify("lib/b.py", library_checker="clone", tests="example", calibrate=False)
    assert report.passed and report.files[0].limits.time_s == 1
    assert ("slow", "lib/b.py: over its problem's limit of 0.1 s") in remarks_on_files(report)


def test_packages_among_the_files_are_verified_but_not_the_clone(write):
    write(FILES | {"own/problem.toml": "format = 99", "own/a.py": ELSEWHERE})
    with pytest.raises(api.UsageError, match="format"):
        api.verify("own")
    report = api.verify(".", library_checker="clone", calibrate=False)
    assert [each.path for each in report.problems] == ["own"]
    assert (report.outcome, {file.outcome for file in report.files}) == ("broken", {"verified"})


def test_stress_finds_the_problem_and_verify_keeps_its_failure(verify, write, judge):
    write({"lib/math/inner.hpp": "long twice(long n) { return n == 5 ? 0 : 2 * n; }\n"})
    with pytest.raises(api.UsageError, match="git clone"):
        api.stress("lib/test/a.test.cpp")
    write({"config.toml": 'library_checker = "clone"'})
    found = judge("stress", "lib/test/a.test.cpp", "--json", env={"JUDGE_CONFIG": "config.toml"})
    assert Path(found.json["failure"]["input"]).read_text() == "5\n"
    rows = verify()
    assert (rows["a"].failures[0].test, rows["b"].outcome) == ("stress-1", "verified")
