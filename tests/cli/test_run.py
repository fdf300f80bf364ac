"""`judge run` as a contestant sees it."""

import os
import pty
import re
import shlex
import signal
import subprocess

import pytest

SUM = {
    "a.py": "print(sum(map(int, input().split())))",
    "test/1.in": "1 2\n",
    "test/1.out": "3\n",
    "test/my 2.in": "5 5\n",
    "test/my 2.out": "11\n",
}


def test_the_json_has_the_fixed_keys(judge, write):
    write(SUM | {"a.py": "import sys; print('#stat phases=4 r=0.5', file=sys.stderr); print(3)"})
    outcome = judge("run", "a.py", "--json", "-t", "1500ms", "-m", "1G")
    document, result = outcome.json, outcome.result
    assert (document["format"], document["command"], outcome.status) == (1, "run", 1)
    assert document["limits"] == {"time_s": 1.5, "memory_mib": 1024}
    assert {"problem", "isolation"} <= document.keys()
    assert (result["solution"], result["test"], result["verdict"]) == ("a.py", "1", "AC")
    assert result["counters"] == {"phases": 4, "r": 0.5}
    assert all(result[figure] > 0 for figure in ("cpu_s", "wall_s", "memory_mib"))


def test_a_failure_explains_itself_and_can_be_replayed(judge, write):
    write(SUM)
    outcome = judge("run", "a.py", "-t", "3")
    for part in ("WA on my 2", "expected '11', found '10'", "input 5 5", "10 ≠ 11", "peak memory"):
        assert part in outcome.text
    replay = shlex.split(outcome.out.rpartition("replay: judge ")[2])
    assert judge(*replay, "--json").verdicts == {"my 2": "WA"}


def test_output_is_shown_as_text_and_bounded(judge, write):
    hostile = r"b'\x1b[2J[bold]\xff:smile:\x07\n' * 100000"
    write(SUM | {"a.py": f"import os; os.write(2, {hostile}); os.write(1, {hostile})"})
    outcome = judge("run", "a.py")
    assert outcome.status == 1
    assert r"\x1b[2J[bold]\xff:smile:\x07" in outcome.out
    assert "\x1b" not in outcome.out
    assert len(outcome.out.splitlines()) < 40


def test_a_python_crash_names_the_users_line(judge, write):
    write(SUM | {"a.py": "values = []\nprint(values[1])\n"})
    text = judge("run", "a.py").text
    assert "IndexError: list index out of range at a.py:2: print(values[1])" in text
    assert 'File "a.py", line 2' in text


@pytest.mark.parametrize(("env", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_a_terminal_gets_progress_and_colour(judge, write, env, coloured):
    write(SUM | {"a.py": f"import time; time.sleep(0.5); {SUM['a.py']}"})
    ours, theirs = pty.openpty()
    process = judge.start("run", "a.py", env=env | {"TERM": "xterm"}, stdout=theirs, stderr=theirs)
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal, pytest.raises((OSError, EOFError)):
        while chunk := terminal.read(4096):
            shown += chunk
        raise EOFError
    assert process.wait() == 1
    assert re.search(rb"\d s  building.*\r(?!\n)", shown)
    assert (b"32m" in shown) == coloured


def test_the_habits_of_oj_users(judge, write, tmp_path):
    c_source = '#include <stdio.h>\nint main(int n, char **v) { puts(n > 1 ? v[1] : "0.33333"); }'
    write({"a.c": c_source, "a.py": "import lib; print(lib.X)", "lib.py": "X = 1 / 3"})
    write({"cases/1.in": "", "cases/1.out": "0.3333"})
    subprocess.run(["cc", "a.c"], cwd=tmp_path, check=True)
    common = ("-d", "cases", "-e", "1e-3", "--mle", "64")
    for command in ([], ["-c", "./a.out"], ["-c", "python3 -O a.py"], ["-c", "echo .3333"]):
        assert judge("run", *command, *common).status == 0, command
    assert judge("run", "-c", "./a.out 0.5", *common).status == 1
    assert judge("run", "-c", "no-such-tool a.py", *common).status == 2


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("run b.py", "b.py: no such file; did you mean 'a.py'?"),
        ("run test", "test: is a folder"),
        ("run a.py -t nan", "is not a positive time"),
        ("run a.py --tests nothing", "'nothing' is no file, and no group or test"),
        ("run a.py -p matchng", "did you mean 'matching'?"),
        ("run a.py --lang cobol", "unknown language 'cobol'"),
        ("run a.py -e lots", "'lots' is not a tolerance"),
        ("run a.py --checker none.cpp", "none.cpp: no such file"),
    ],
)
def test_wrong_usage(judge, write, arguments, said):
    write(SUM)
    outcome = judge(*arguments.split(), "--json")
    assert outcome.status == 2
    assert said in outcome.err
    assert said in outcome.json["error"]


def test_watch_reruns_when_a_module_or_a_test_is_saved(judge, write):
    write({"a.py": "import lib; print(lib.X)", "lib.py": "X = 2", "1.in": "", "1.out": "3"})
    process = judge.start("run", "a.py", "--watch")

    def next_round():
        return "".join(iter(process.stdout.readline, "watching for changes; Ctrl-C stops\n"))

    try:
        assert "WA on 1" in next_round()
        write({"lib.py": "X = 3"})
        assert "1 of 1 test passed" in next_round()
        write({"2.in": ""})
        assert "1 of 2 tests passed" in next_round()
    finally:
        process.send_signal(signal.SIGINT)
    assert judge.finish(process).status == 130


def test_completion(judge):
    assert "_JUDGE_COMPLETE=bash_complete" in judge("completion", "bash").out
    typing = {
        "_JUDGE_COMPLETE": "bash_complete",
        "COMP_WORDS": "judge run -p matchi",
        "COMP_CWORD": 3,
    }
    assert judge(env=typing).out.split() == ["plain,matching"]


def test_every_help_has_an_example(judge):
    from judge.cli.main import COMMANDS, cli

    for name in COMMANDS:
        assert f"  judge {name}" in cli.get_command(None, name).help, name
    assert judge("--version").out.startswith("judge 0.")
