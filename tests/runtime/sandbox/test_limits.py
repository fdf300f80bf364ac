"""Limits and measurements, on real processes. Only CPU time is ever asserted on."""

import os
import subprocess
import sys

import pytest

backends = pytest.mark.parametrize("sandbox", ["--sandbox=strict", "--sandbox=off"])


@backends
@pytest.mark.parametrize(
    ("behaviour", "options", "verdict", "said"),
    [
        ("spin 9000", "-t 0.2", "TLE", "time limit of 200 ms"),
        ("spin 52", "-t 50ms", "TLE", ""),  # Past the limit, but perhaps between two ticks.
        ("children_spin 9000", "-t 0.3", "TLE", ""),
        ("sleep 60000", "-t 0.1", "ILE", "idle"),
        ("hold 100", "-m 64", "MLE", "memory limit of 64 MiB"),
        ("burst 40", "-m 36", "MLE", ""),
        ("reserve 100000", "-m 16", "AC", ""),
        ("recurse 100000", "-m 128", "AC", ""),
        ("recurse 900000", "-m 64", "MLE", ""),
        ("recurse 100000", "--stack-limit 8MB", "RE", "SIGSEGV"),
        ("recurse_in_thread 50000", "-m 128", "AC", ""),
        ("print 2000", "--output-limit 1", "OLE", "output limit of 1 MiB"),
        ("print 2000", "", "AC", ""),
        ("debug 20000", "--output-limit 1", "AC", ""),
        ("orphan 600", "", "AC", ""),
        ("kill_child 0", "", "AC", ""),
        ("scratch 0", "", "AC", ""),
        ("clean 0", "", "AC", ""),
        ("raise 6", "", "RE", "SIGABRT: a failed assertion"),
        ("raise 8", "", "RE", "SIGFPE: integer division"),
        ("exit 3", "", "RE", "exit status 3"),
    ],
)
def test_verdict(judge, behave, sandbox, behaviour, options, verdict, said):
    result = judge(*behave(behaviour), sandbox, *options.split()).result
    assert result["verdict"] == verdict, result
    assert said in result["message"]


@pytest.mark.parametrize(
    ("behaviour", "options", "verdict", "said"),
    [
        ("null 0", "", "RE", "null pointer"),
        ("recurse 100000", "--stack-limit 8MB", "RE", "stack overflow"),
        ("recurse 900000", "-m 64", "MLE", "on the stack"),
        ("burst 6", "-m 5", "MLE", ""),  # Over in a millisecond or two.
        ("children_hold 30", "-m 64", "MLE", ""),
        ("share_by_fork 40", "-m 64", "AC", ""),
        ("pipes_in_turn 1000", "-m 8", "AC", ""),
        ("pipes_shared 100", "-m 16", "AC", ""),
        ("own_group 0", "", "AC", ""),  # How ARM64's bash asks for getpgrp.
        ("raise 19", "", "AC", ""),  # Stopping itself must not hang the judge.
    ],
)
def test_what_only_the_supervisor_sees(judge, behave, behaviour, options, verdict, said):
    result = judge(*behave(behaviour), *options.split()).result
    assert result["verdict"] == verdict, result
    assert said in result["message"]


@backends
def test_a_low_hard_stack_limit_is_lifted_or_named(judge, behave, sandbox):
    capped = ["sh", "-c", 'ulimit -s 8192 && exec "$@"', "-"]
    may_lift = not subprocess.run([*capped, "sh", "-c", "ulimit -Hs unlimited"]).returncode
    arguments = behave("recurse 50000", "exit 3")
    deep, other = judge(*arguments, sandbox, prefix=capped).json["results"]
    assert deep["verdict"] == ("AC" if may_lift else "RE")
    assert may_lift or "the shell's hard stack limit of 8 MiB" in deep["message"]
    assert other["message"] == "exit status 3"
    asked = judge(*arguments, sandbox, "--stack-limit", "4MB", prefix=capped).result
    assert asked["verdict"] == "RE" and "ulimit" not in asked["message"]


def test_static_arrays_too_large_to_load(judge, write):
    source = "char a[1L << 38];\nint main(int n, char **v) { while (1) a[n += 4096] = 1; }"
    write({"a.c": source, "1.in": "", "1.out": ""})
    assert judge("run", "a.c", "--json").result["verdict"] == "MLE"


def test_figures_agree_with_the_programs_own(judge, behave):
    spin, hold = judge(*behave("spin 300", "hold 100")).json["results"]
    assert spin["cpu_s"] * 1000 == pytest.approx(spin["counters"]["own_ms"], rel=0.05)
    assert hold["memory_mib"] == pytest.approx(hold["counters"]["own_kib"] / 1024, abs=2)


def test_figures_cover_children_that_nobody_waits_for(judge, behave):
    spin, hold = judge(*behave("children_spin 200", "children_hold 30")).json["results"]
    assert 0.6 <= spin["cpu_s"] < 0.66
    assert hold["memory_mib"] == pytest.approx(91, rel=0.05)


def test_a_runaway_is_stopped_at_its_limit(judge, behave):
    result = judge(*behave("spin 9000"), "-t", "0.3").result
    assert result["stopped"]
    assert 0.3 < result["cpu_s"] < 0.6  # benchmarks/overhead.py measures how closely.


def test_neither_the_judge_nor_the_input_counts_as_memory(judge, behave, tmp_path):
    arguments = behave("read_all 0")
    with (tmp_path / "1.in").open("a") as file:
        file.write("123456789\n" * 3_000_000)
    assert judge(*arguments, "-t", "20").result["memory_mib"] < 3


def test_the_portable_back_end_does_not_guess_small_sizes(judge, behave):
    result = judge(*behave("clean 0"), "--sandbox", "off", "-m", "4").result
    assert result["verdict"] == "AC"
    assert (result["memory_mib"] or 0) < 4


def test_both_ends_of_stderr_are_kept(judge, behave, write):
    arguments = behave("debug 5000")
    write({"1.out": "something else"})
    assert judge(*arguments).result["detail"]["stderr"].endswith(" 4999\n")


def test_a_folder_of_any_depth_is_cleared_for_the_next_run(judge, behave):
    outcome = judge(*behave("deep_folders 3000", "deep_folders 3", "scratch 0"), "-j1")
    assert outcome.verdicts == {"1": "OLE", "2": "AC", "3": "AC"}


@pytest.mark.parametrize(
    "trace", ["open('x', 'w')", "os.mkdir('x'); os.rmdir('x')", "os.listdir()"]
)
def test_a_run_leaves_no_trace_on_the_next_ones_folder(judge, write, trace):
    looks = (
        f"import os\ns = os.stat('.')\nprint(s.st_atime, s.st_mtime, os.path.exists('x'))\n{trace}"
    )
    cases = {f"{n}.{suffix}": "0.0 0.0 False" for n in range(3) for suffix in ("in", "out")}
    write({"a.py": looks} | cases)
    assert judge("run", "a.py", "-j1").status == 0


@pytest.mark.skipif(sys.platform != "linux", reason="needs CPU affinity")
def test_a_crowded_core_does_not_turn_ac_into_a_timeout(judge, behave):
    arguments = behave("spin 300")
    judge(*arguments)  # Builds, before the crowd comes.
    core = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
    hog = [*core, "timeout", "100", "sh", "-c", "while :; do :; done"]
    crowd = [subprocess.Popen(hog, start_new_session=True) for _ in range(7)]
    try:
        assert judge(*arguments, "-t", "0.4", prefix=core).result["verdict"] == "AC"
    finally:
        for process in crowd:
            process.terminate()
            process.wait()
