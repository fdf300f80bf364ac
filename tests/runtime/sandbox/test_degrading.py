"""With a protection really taken away, limits still hold and the output says what is missing."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="takes away Linux's features")
LIMITS = ("-t", "0.2", "-m", "32")
BEHAVIOURS = ("scratch 0", "spin 9000", "hold 100")
VERDICTS = {"1": "AC", "2": "TLE", "3": "MLE"}


@pytest.mark.parametrize(
    ("feature", "level", "warning", "broken"),
    [
        ("landlock", "partial", "Landlock is missing", {"read", "write"}),
        ("seccomp", "partial", "seccomp is missing", {"chmod", "socket", "buffers"}),
        (
            "ptrace",
            "none",
            "does not allow ptrace",
            {"read", "truncate", "socket", "threads", "buffers"},
        ),
    ],
)
def test_without_a_kernel_feature(judge, behave, without, feature, level, warning, broken):
    prefix = [without, feature]
    outcome = judge(*behave(*BEHAVIOURS), *LIMITS, prefix=prefix)
    assert (outcome.json["isolation"], outcome.verdicts) == (level, VERDICTS)
    assert warning in outcome.err

    refused = judge("run", "a.c", "--sandbox", "strict", prefix=prefix)
    assert refused.status == 2
    assert warning in refused.err

    capped = ["sh", "-c", 'ulimit -s 8192 && exec "$@"', "-"]
    report = judge("doctor", "--json", prefix=[*capped, *prefix]).json
    probes = {each["name"]: each for each in report["protections"]}
    may_lift = not subprocess.run([*capped, "sh", "-c", "ulimit -Hs unlimited"]).returncode
    assert probes["stack"]["works"] == may_lift
    assert may_lift or "hard stack limit of 8 MiB" in probes["stack"]["remedy"]
    assert all(not probes[name]["works"] and probes[name]["remedy"] for name in broken)
    assert probes["time"]["works"] and probes["memory"]["works"]


@pytest.mark.parametrize("abi", [2, 3, 5, 6])
def test_what_an_older_landlock_leaves_to_seccomp_is_said(judge, write, without, abi):
    tries = f"""
        import os
        for call, target in ((os.truncate, "{judge.folder}/bait"), (os.kill, {os.getpid()})):
            try:
                print(call(target, 0) or "done")
            except OSError:
                print("blocked")
        """
    write({"a.py": tries, "bait": "private", "1.in": ""})
    env = {"JUDGE_LANDLOCK_ABI": abi}
    outcome = judge("run", "a.py", "--json", prefix=[without, "seccomp"], env=env)
    emptied, signalled = (word == "done" for word in outcome.result["detail"]["output"].split())
    assert outcome.json["isolation"] == "partial"
    assert emptied == ("empty your files" in outcome.text)
    assert signalled == ("signal other processes" in outcome.text)
    assert (emptied or abi >= 3) and (signalled or abi >= 6)  # So the cap really took effect.


def test_without_a_compiler(judge, behave, tmp_path):
    behave(*BEHAVIOURS)
    subprocess.run(["cc", "a.c", "-pthread", "-o", "program"], cwd=tmp_path, check=True)
    bare = {"PATH": tmp_path / "nothing", "JUDGE_CACHE_DIR": tmp_path / ".cache"}
    outcome = judge("run", "program", "--json", "--all", *LIMITS, env=bare)
    assert (outcome.json["isolation"], outcome.verdicts) == ("none", VERDICTS)
    assert "no C compiler" in outcome.err

    missing = judge("run", "a.c", env=bare)
    assert missing.status == 2
    assert missing.err.splitlines()[-1] == (
        "error: a.c: C needs gcc; install it with: sudo apt install gcc"
    )
    checked = judge("run", "hopcroft_karp.py", "-p", "matching", "--tests", "small_*", env=bare)
    assert checked.status == 0, checked.text


def test_doctor_on_a_healthy_machine(judge):
    report = judge("doctor", "--json").json
    assert report["isolation"] == "full"
    assert all(protection["works"] for protection in report["protections"])
    assert "Python 3" in {each["name"]: each["version"] for each in report["languages"]}["python"]
    assert report["timing"]["slowdown"] > 0
