"""The debugging loop: an input of one's own, stderr, the next command, and keeping a test."""

import os
import shlex
import subprocess

import pytest

TWICE = "import sys\nn = int(input())\nprint(f'state={n}', file=sys.stderr)\nprint(2 * n)"


@pytest.fixture
def piped(judge):
    def run(text, *arguments):
        reader, writer = os.pipe()
        os.write(writer, text.encode())
        os.close(writer)
        with open(reader) as stdin:
            return judge(*arguments, stdin=stdin)

    return run


def advised(outcome, label):
    """The arguments of the command that is suggested after this label."""
    line = next(line for line in outcome.out.splitlines() if line.startswith(label))
    return shlex.split(line.partition(": ")[2])[1:]


def test_try_an_input_and_keep_it(judge, write, piped):
    write({"my a.py": TWICE})
    tried = piped("21\n", "run", "my a.py")
    assert tried.status == 0 and "state=21 " in tried.text and "output 42 " in tried.text
    assert judge(*advised(tried, "right?")).status == 0
    write({"my a.py": "print(0)"})
    assert list(judge("run", "my a.py", "--json").verdicts.values()) == ["WA"]
    assert "another answer" in judge("add", "my a.py", "--answer", "43").err


def test_tests_win_over_stdin_unless_it_is_asked_for(write, piped):
    write({"a.py": TWICE, "1.in": "1", "1.out": "3"})
    unasked = piped("5\n", "run", "a.py")
    assert unasked.status == 1 and "stdin was not read" in unasked.err
    for name in ("-", "/dev/stdin"):
        assert piped("5\r\n", "run", "a.py", "--tests", name, "-o", "-").out == "10\n"


def test_a_silent_pipe_is_no_input(judge, write):
    write({"a.py": TWICE})
    with judge.start("run", "a.py", stdin=subprocess.PIPE) as process:
        assert process.wait() == 2 and "--tests -" in process.stderr.read()


def test_an_answer_is_never_made_up(judge, write, piped):
    folder = write({"a.py": TWICE})
    assert "first try one" in judge("add", "a.py").err
    assert piped("x\n", "run", "a.py").status == 1
    assert "no output to accept" in judge("add", "a.py", "--accept").err
    first = judge("add", "a.py", "--json").json
    second = piped("1\n2\n", "add", "a.py", "--answer", "-", "--json").json
    assert first["answer"] is None and first["input"] == second["input"]
    assert (folder / second["answer"]).read_text() == "1\n2\n"


def test_the_output_is_kept_whole_and_overwrites_nothing(judge, write):
    folder = write({"a.py": "print(*range(10**5))", "full.txt": "1", "1.in": "", "2.in": ""})
    keeping = ("run", "a.py", "--tests", "full.txt", "-o", "result.txt")
    assert judge(*keeping).status == 0
    assert (folder / "result.txt").read_text().split()[-1] == "99999"
    assert "--force" in judge(*keeping).err
    assert "one test" in judge("run", "a.py", "-o", "other.txt").err


def test_stderr_of_a_pass_is_one_pasted_command_away(judge, write):
    write({"a.py": TWICE, "1.in": "1", "1.out": "2", "2.in": "2", "2.out": "4"})
    passed = judge("run", "a.py", "-t", "9", "--all")
    assert "state" not in passed.out
    assert "state=1" in judge(*advised(passed, "see its stderr")).out
    assert advised(passed, "to look for") == ["stress", "a.py", "-t", "9"]


def test_a_long_failure_leads_to_shrinking(judge, write):
    write({"a.py": "input(); assert '7' not in input()", "big.in": "99\n" + "7 " * 99})
    shrunk = judge(*advised(judge("run", "a.py"), "make it small"), "--json")
    assert shrunk.json["failure"]["tokens"] < 9


def test_local_and_the_words_before_a_crash(judge, write):
    source = """
        #include <iostream>
        #if defined LOCAL && !defined ONLINE_JUDGE
        #include "debug.h"
        #endif
        int main() {
            std::ios::sync_with_stdio(false);
            int n, *nowhere = 0;
            std::cin >> n;
            std::cout << n << '\\n';
            show(n);
            return n == 2 ? *nowhere : 0;
        }
    """
    header = '#define show(x) std::clog << "n is " << x'
    write({"a.cpp": source, "my lib/debug.h": header, "1.in": "1", "1.out": "1", "2.in": "2"})
    assert "hint: name the folder of debug.h" in judge("run", "a.cpp", "--local").out
    local = judge("run", "a.cpp", "--local", "-I", "my lib", "--debug")
    assert "stderr of 1 n is 1" in local.text and "output so far 2 " in local.text


def test_a_link_runs_as_its_file_would(judge, write):
    files = {"b.py": "import two\nprint(two.two)", "two.py": "two = 2", "1.in": "", "1.out": "2"}
    folder = write({f"round/{name}": text for name, text in files.items()} | {"desk/.keep": ""})
    (folder / "desk/now.py").symlink_to("../round/b.py")
    assert judge("run", "now.py", "--json", cwd=folder / "desk").verdicts == {"1": "AC"}
    write({"desk/9.in": "", "desk/9.out": "2"})
    assert "round/1.in" in judge("run", "now.py", cwd=folder / "desk").err
