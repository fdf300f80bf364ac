"""A compile error that is not the code's fault says what cures it, and the cure works."""

import os
import subprocess
import sys

import pytest

from judge.runtime.build import toolchains
from judge.runtime.build.languages import languages_in_force

SAMPLE = {"1.in": "", "1.out": "6"}


def pasted(judge, outcome):
    command = outcome.out.partition("\nhint: ")[2].splitlines()[1]
    env = os.environ | {"PATH": f"{os.path.dirname(sys.executable)}:{os.environ['PATH']}"}
    return subprocess.run(command, shell=True, cwd=judge.folder, env=env, capture_output=True)


@pytest.mark.parametrize(
    ("code", "options", "cure"),
    [
        ("int concept;", (), "17"),
        ("void f() throw(int);", (), "11"),
        ("consteval int f() { return 1; }", ("--std", "17"), "20"),
        ("int f() { retrun 0; }", (), None),
        ('int n = "";', (), None),
    ],
)
def test_another_standard(judge, write, code, options, cure):
    write(SAMPLE | {"a.cpp": code + "int main() {}"})
    result = judge("run", "a.cpp", *options, "--json").result
    assert result["verdict"] == "CE"
    assert result["message"].endswith(f"--std {cure}") if cure else "hint" not in result["message"]


def test_a_second_java_file(judge, write, needs):
    needs("javac")
    main = "class Main { public static void main(String[] a) { System.out.println(Six.SIX); } }"
    write(
        SAMPLE | {"my src/Main.java": main, "my src/Six.java": "class Six { static int SIX = 6; }"}
    )
    refused = judge("run", "my src/Main.java")
    assert "Six.java" in refused.out and pasted(judge, refused).returncode == 0


def test_a_crate(judge, write, needs):
    needs("cargo")
    package = '[package]\nname = "{}"\nversion = "0.1.0"\nedition = "2021"\n'
    project = {
        "Cargo.toml": package.format("round") + '[dependencies]\nsix = { path = "six" }',
        "six/Cargo.toml": package.format("six"),
        "six/src/lib.rs": "pub const SIX: i32 = 6;",
        "src/bin/a.rs": 'fn main() { println!("{}", six::SIX); }',
    }
    write(SAMPLE | project)
    assert pasted(judge, judge("run", "src/bin/a.rs")).returncode == 0


def test_a_compiler_without_bits(judge, write):
    write(SAMPLE | {"a.cpp": "#include <bits/stdc++.h>"})
    assert (
        "brew install gcc"
        in judge("run", "a.cpp", "--flags", "-nostdinc -isystem /usr/include").out
    )


def test_homebrews_newest_gcc_is_found(tmp_path, monkeypatch):
    for name in ("g++", "g++-9", "g++-14", "g++-mp"):
        (tmp_path / name).touch(0o755)
    cpp = languages_in_force()["cpp"]
    monkeypatch.setenv("PATH", str(tmp_path))
    assert toolchains._which(cpp, cpp.tool) == str(tmp_path / "g++")
    monkeypatch.setattr(sys, "platform", "darwin")
    assert toolchains._which(cpp, cpp.tool) == str(tmp_path / "g++-14")
    assert toolchains._which(cpp, ("g++",)) == str(tmp_path / "g++")


def test_a_python_like_windows_is_sent_to_wsl(judge, write):
    folder = write({"site/sitecustomize.py": "import sys\nsys.modules['fcntl'] = None"})
    refused = judge("run", "a.cpp", env={"PYTHONPATH": folder / "site"})
    assert refused.status == 2 and "wsl --install" in refused.err


def test_a_compiler_that_is_older_than_a_header(judge, write):
    write(SAMPLE | {"a.cpp": "#include <generator>"})
    assert "needs a newer compiler" in judge("run", "a.cpp", "--flags", "-nostdinc++").out


def test_an_error_in_a_minified_line_does_not_fill_the_screen(judge, write):
    write(SAMPLE | {"a.cpp": "int main() { " + "0;" * 5000 + " missing; }"})
    shown = judge("run", "a.cpp").out
    assert "missing" in shown and len(shown) < 3000
