"""With a protection really taken away, limits still hold and the output says what is missing."""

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
        ("seccomp", "partial", "seccomp is missing", {"chmod", "socket"}),
        ("ptrace", "none", "does not allow ptrace", {"read", "socket", "threads"}),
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

    probes = {
        each["name"]: each for each in judge("doctor", "--json", prefix=prefix).json["protections"]
    }
    assert all(not probes[name]["works"] and probes[name]["remedy"] for name in broken)
    assert probes["time"]["works"] and probes["memory"]["works"]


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
