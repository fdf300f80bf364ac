"""Whatever goes wrong around a run ends in recovery or a JE, and leaves nothing behind."""

import shutil
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for the C supervisor")
SUM = {"a.py": "print(sum(map(int, input().split())))", "1.in": "1 2\n", "1.out": "3\n"}


def gone(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == "zombie"
    return True


@pytest.fixture
def temporary(tmp_path):
    (tmp_path / ".tmp").mkdir()
    return tmp_path / ".tmp"


@pytest.fixture
def family(judge, behave, eventually, descendants, temporary):
    """Start a judge whose second test is four sleeping processes; wait until all are there."""

    def start(*options):
        arguments = behave("scratch 0", "family 600")
        process = judge.start(*arguments, "-t", "500", "-j1", *options, env={"TMPDIR": temporary})
        eventually(lambda: len(descendants(process, "judge-program")) == 4)
        return process, descendants(process, "judge-program")

    return start


@pytest.mark.parametrize("sandbox", ["strict", "off"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_shows_the_results_so_far(
    judge, family, eventually, temporary, number, sandbox
):
    process, runs = family("--sandbox", sandbox)
    process.send_signal(number)
    outcome = judge.finish(process)
    assert (outcome.status, outcome.verdicts) == (130, {"1": "AC"})
    assert outcome.json["interrupted"]
    assert outcome.json["verdict"] is None
    eventually(lambda: all(map(gone, runs)) and not list(temporary.iterdir()))


def test_nothing_outlives_a_killed_judge(judge, family, eventually, temporary):
    process, runs = family()
    process.kill()
    judge.finish(process)
    eventually(lambda: all(map(gone, runs)) and not list(temporary.iterdir()))


@pytest.mark.parametrize("sandbox", ["strict", "off"])
def test_only_the_sandbox_survives_the_supervisors_death_too(judge, family, eventually, sandbox):
    process, runs = family("--sandbox", sandbox)
    process.send_signal(signal.SIGSTOP)
    for supervisor in psutil.Process(process.pid).children():
        supervisor.kill()
        eventually(lambda: gone(supervisor))  # noqa: B023
    process.kill()
    judge.finish(process)
    if sandbox == "off":
        assert not any(map(gone, runs))
        for each in runs:
            each.kill()
    eventually(lambda: all(map(gone, runs)))


@pytest.mark.parametrize("victim", ["judge-supervis", "judge-program"])
def test_a_run_killed_from_outside_is_repeated(judge, behave, eventually, descendants, victim):
    process = judge.start(*behave("sleep 3000"), "-t", "60", "-j1")
    eventually(lambda: descendants(process, "judge-program"))
    descendants(process, victim)[0].kill()
    assert judge.finish(process).verdicts == {"1": "AC"}


def test_a_solution_that_kills_itself_is_still_an_re(judge, behave):
    assert judge(*behave("raise 9")).result["verdict"] == "RE"


def test_a_cache_deleted_in_mid_run(judge, write, eventually, descendants, tmp_path):
    slow = "import time; time.sleep(2); import helper; print(helper.ANSWER)"
    write(SUM | {"a.py": slow, "helper.py": "ANSWER = 3", "2.in": "", "2.out": "3"})
    cache = tmp_path / ".cache"
    process = judge.start(
        "run", "a.py", "--json", "-j1", "-t", "30", env={"JUDGE_CACHE_DIR": cache}
    )
    eventually(lambda: list(cache.glob("build/*")) and descendants(process, "python"))
    shutil.rmtree(cache, ignore_errors=True)
    assert judge.finish(process).verdicts == {"1": "AC", "2": "AC"}


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: bytes(len(data))])
def test_a_corrupt_cache_is_rebuilt(judge, tmp_path, damage):
    cache = tmp_path / ".cache"
    arguments = ("run", "hopcroft_karp.py", "-p", "matching", "--tests", "small_00", "--json")
    assert judge(*arguments, env={"JUDGE_CACHE_DIR": cache}).status == 0
    for file in cache.rglob("*"):
        if file.is_file() and file.name != ".manifest" and "supervisor" not in file.name:
            file.write_bytes(damage(file.read_bytes()))
    assert judge(*arguments, env={"JUDGE_CACHE_DIR": cache}).verdicts == {"small_00": "AC"}


def test_judges_share_an_empty_cache(judge, behave, tmp_path):
    arguments, cache = behave("scratch 0"), tmp_path / ".cache"
    judges = [judge.start(*arguments, env={"JUDGE_CACHE_DIR": cache}) for _ in range(3)]
    assert [judge.finish(each).verdicts for each in judges] == [{"1": "AC"}] * 3
    assert len(list(cache.glob("build/*"))) == 1
    assert not list(cache.glob("tmp/*"))


@pytest.mark.parametrize(
    ("variable", "size", "behaviour"),
    [
        ("TMPDIR", "200k", "print 2000"),
        ("TMPDIR", "200k", "fill_scratch 1"),
        ("JUDGE_CACHE_DIR", "300k", "scratch 0"),
    ],
)
def test_a_full_disk_is_not_the_solutions_fault(
    judge, behave, temporary, variable, size, behaviour
):
    arguments = behave(behaviour)
    judge(*arguments)
    # A small disk that exists only for this one command, with its first block already taken.
    script = f'mount -t tmpfs -o size={size} none "$0" && echo x > "$0/x" && exec "$@"'
    prefix = ["unshare", "-rm", "sh", "-c", script, temporary]
    if not shutil.which("unshare") or subprocess.run([*prefix, "true"]).returncode:
        pytest.skip("cannot mount a private file system here")
    outcome = judge(*arguments, prefix=prefix, env={variable: temporary})
    assert outcome.status == 3
    assert "No space left on device" in outcome.out or "the disk is full" in outcome.out
    assert all(result["verdict"] == "JE" for result in outcome.json.get("results", []))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("while True: pass", "over the time limit"),
        ("import time; time.sleep(600)", "idle"),
        ("raise KeyError('oops')", "KeyError: 'oops'"),
        ("import os; os.abort()", "SIGABRT"),
        ("import os; os._exit(0)", "exit status 0"),
    ],
)
@pytest.mark.parametrize("role", ["checker", "generator"])
def test_a_broken_tool_is_a_je(judge, write, role, body, cause):
    config = "tool_time_limit = 1\n"
    if role == "checker":
        write(SUM | {"problem.toml": config, "checker.py": f"def check(input, output):\n  {body}"})
    else:
        source = f"from judge.kit import generator\n@generator\ndef g(rng):\n  {body}"
        config += '[[tests]]\ngenerator = "g"'
        write({"a.py": SUM["a.py"], "problem.toml": config, "generators/g.py": source})
    outcome = judge("run", "a.py", "--json")
    assert (outcome.status, outcome.result["verdict"]) == (3, "JE")
    assert f"the {role}" in outcome.result["message"]
    assert cause in outcome.result["message"]
