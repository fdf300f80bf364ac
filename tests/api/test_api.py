"""`judge.api`: the command's verdicts, from Python."""

import json
import os
import re
import signal
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import pytest

from judge import api
from judge.api.options import OF_SESSIONS
from judge.cli.main import cli

FILES = {
    "a.py": "print(int(input()) % 4)",
    "brute.py": "print(input())",
    "1.in": "3\n",
    "1.out": "3\n",
}
ONLY_VIEWS = {"json", "html", "watch", "markdown", "csv", "counter", "counters"}


@pytest.fixture
def folder(write, monkeypatch):
    monkeypatch.chdir(write(FILES))


def test_the_pages_examples_run_and_print_nothing(folder):
    page = (Path(__file__).parents[2] / "docs/api.md").read_text()
    script = "".join(re.findall(r"(?ms)^```python\n(.*?)^```", page))
    script += "import sys\nassert not {'click', 'rich'} & set(sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert all(f"`{name}`" in page or f"api.{name}" in page for name in api.__all__)


@pytest.mark.parametrize("name", [name for name in api.__all__ if hasattr(api.Session, name)])
def test_keywords_are_the_long_options(name):
    options = (p for p in cli.get_command(None, name).params if isinstance(p, click.Option))
    long = {next(w for w in p.opts if w.startswith("--"))[2:].replace("-", "_") for p in options}
    assert long - ONLY_VIEWS - set(OF_SESSIONS) == set(
        import_module(f"judge.api.uses.{name}").TAKES.split()
    )


def test_a_report_is_what_the_command_prints(folder, judge):
    def untimed(text):
        return re.sub(r'"(cpu_s|wall_s|memory_mib)": [\d.e-]+', "", text)

    Path("1.out").write_text("4")
    assert untimed(api.run(Path("a.py"), tests="1").to_json()) == untimed(
        judge("run", "a.py", "--json").out
    )


def test_a_session_sees_edits_and_outlives_errors(folder):
    with api.Session(jobs=1) as session:
        assert session.run("a.py").verdict == "AC"
        Path("a.py").write_text("print(")
        assert "a.py" in session.run("a.py").results[0].message
        with pytest.raises(api.UsageError, match="no such file"):
            session.run("absent.py")
        Path("a.py").write_text("print(4)")
        assert session.run("a.py").verdict == "WA"


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"time_limit": -1}, "time_limit: '-1' is not a positive time"),
        ({"rounds": 3}, "run has no option 'rounds'"),
        ({"jobs": 0}, "jobs: expected a whole number"),
        ({"all": "yes"}, "expected True or False"),
        ({"tests": [None]}, "expected a string or a path"),
        ({"sandbox": "of"}, "did you mean 'off'"),
    ],
)
def test_wrong_keywords(folder, options, said):
    with pytest.raises(api.UsageError, match=said):
        api.run("a.py", **options)


def test_an_interrupt_is_raised_with_what_was_found(folder):
    def interrupt(event):
        if isinstance(event, api.events.Rounds):
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(api.Interrupted) as caught:
        api.stress("brute.py", "brute.py", gen="1..9", seconds=300, on_event=interrupt)
    assert (
        caught.value.report.rounds > 0 and json.loads(caught.value.report.to_json())["interrupted"]
    )


KIT = """
    from typing import Annotated
    from judge.kit import Param, generator
    @generator
    def other(rng):
        return "0\\n"
    @generator
    def many(rng, n: Annotated[int, Param(size=True)] = 999, odd: bool = False):
        return f"{rng.integer(1, 10**9)} {n} {odd}\\n"
"""
SOURCES = {
    "more/un seeded.py": "import random\nprint(random.random(), ' ')",
    "kit.py": KIT,
    "gen.sh": "echo $1 $2 > 'in.txt'",
}


@pytest.mark.parametrize(
    "source", ["more/un seeded.py", "kit.py many", "gen.sh x", "n in 1..99; n ints in 1..1e9"]
)
def test_any_source_works_everywhere_and_replays(folder, write, source):
    write(SOURCES | {"bad.sh": "exit 1"})
    with api.Session(jobs=1) as session:
        failure = session.stress("bad.sh", gen=source, seed=77, no_shrink=True).failure
        replayed = session.gen(failure.generator, seed=failure.seed)
        assert replayed.data.split() and replayed.data == Path(failure.original).read_bytes()
        write(
            {"problem.toml": f"[[tests]]\ngenerator = {json.dumps(failure.generator)}\nseed = 77"}
        )
        assert session.gen().tests[-1].sha256 == replayed.sha256


def test_verbose_commands_can_be_pasted(judge, write):
    write({"a b.c": 'int puts(const char *); int main() { puts("3"); }', "1.in": "", "1.out": "3"})
    said = judge("run", "a b.c", "--verbose").err
    *_, compiling, running = said.splitlines()
    assert "input 1.in, answer 1.out" in said and "-O2" in compiling
    assert subprocess.check_output(["sh", "-c", f"{compiling} && {running}"]) == b"3\n"
