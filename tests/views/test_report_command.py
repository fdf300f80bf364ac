import re
import sys
from subprocess import run

import pytest

COMMANDS = {
    "run": ("greedy.cpp", "--tests", "sample_00"),
    "compare": ("greedy.cpp", "kuhn.cpp", "--tests", "sample_00", "--repeat", 2),
    "shrink": ("greedy.cpp", "--input", "bad.in"),
    "stress": ("greedy.cpp", "--seed", 1),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_html_and_report_give_the_same_page(judge, write, command):
    folder = write({"bad.in": "2 2 3\n0 0\n0 1\n1 0\n"})
    words = command, *COMMANDS[command], "-p", "matching", "-j", 1
    write({"r.json": judge(*words, "--json", "--html", "direct.html").out})
    assert judge("report", "r.json").status == 0
    page = (folder / "r.html").read_text()
    assert page == (folder / "direct.html").read_text()
    assert "Flipping the augmenting path" in page


@pytest.mark.parametrize("command", ["run", "verify", "stress", "shrink", "hunt", "scale"])
def test_an_existing_page_is_refused_before_the_work(judge, write, command):
    write({"page.html": "mine", "bad.in": "1 1 1\n0 0\n"})
    words = {"verify": [], "shrink": ["greedy.cpp", "--input", "bad.in"]}.get(command, ["kuhn.cpp"])
    outcome = judge(command, *words, "-p", "matching", "--html", "page.html")
    assert (outcome.status, outcome.out) == (2, "")
    assert "page.html exists; use --force" in outcome.text


def test_report_keeps_other_files_unless_forced(judge, write, saved_files):
    folder = write({"page.html": "mine", "r.json": saved_files[0].read_bytes()})
    assert judge("report", "r.json", "-o", "page.html").status == 2
    assert (folder / "page.html").read_text() == "mine"
    assert "holds the results" in judge("report", "r.json", "-o", "r.json", "--force").text
    assert judge("report", *saved_files, "-o", "page.html", "--force").status == 0
    assert (folder / "page.html").read_text().count("<article") == len(saved_files)


def test_several_verified_problems_share_a_page(judge, write):
    for name in ("one", "two"):
        config = "format = 1" if name == "one" else "format = ["
        write({f"{name}/problem.toml": config, f"{name}/1.in": "1\n", f"{name}/1.out": "1\n"})
        write({f"{name}/solutions/a.py": "print(1)"})
    page = judge("verify", "one", "two", "-t", 60, "--html", "-").out
    assert page.startswith("<!DOCTYPE html>")
    assert page.index("✓ verified") < page.index("✗ broken") < page.index("two/problem.toml")


def test_a_plain_run_does_not_load_the_templates(write):
    folder = write({"a.py": "print(1)", "1.in": "", "1.out": "2"})
    argv = [sys.executable, "-v", "-m", "judge", "run", "a.py"]
    imports = run(argv, cwd=folder, capture_output=True, text=True).stderr
    assert "'judge.api.session'" in imports
    assert not re.findall(
        "import '(jinja2|rich|yaml|numpy|zipfile|judge.kit|judge.search)", imports
    )
