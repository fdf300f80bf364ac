"""`--resume`, and the cache's cap."""

import time

import pytest

ECHO = {f"{n}.{end}": str(n) for n in range(4) for end in ("in", "out")}


def times(outcome):
    """A run's measured time is as good as its serial number."""
    return {(r["solution"], r["test"]): r["cpu_s"] for r in outcome.json["results"]}


def test_a_killed_run_resumes_where_it_stopped(judge, write, tmp_path):
    write(ECHO | {"a.sh": "read n; [ $n = 3 ] && sleep 4; echo $n"})
    env = {"JUDGE_CACHE_DIR": tmp_path / ".cache"}
    arguments = ("compare", "a.sh", "--json", "-j1", "-t", "30")
    process = judge.start(*arguments, env=env)
    while sum(f.read_text().count("AC") for f in tmp_path.glob(".cache/journal/*/lines")) < 1:
        assert process.poll() is None
        time.sleep(0.01)
    process.kill()
    judge.finish(process)
    for journal in tmp_path.glob(".cache/journal/*/lines"):
        journal.write_text(journal.read_text() + '\n["half a li')
    outcome = judge(*arguments, "--resume", env=env)
    assert list(outcome.verdicts.values()) == ["AC"] * 4
    assert outcome.json["resumed"] >= 1


@pytest.mark.parametrize(
    ("change", "options", "redone"),
    [
        ({}, ["--resume"], ""),
        ({}, [], "a0 a1 a2 a3 b0 b1 b2 b3"),
        ({}, ["--resume", "-t", "9"], "a0 a1 a2 a3 b0 b1 b2 b3"),
        ({"lib.py": "# edited"}, ["--resume"], "b0 b1 b2 b3"),
        ({"2.out": "2 "}, ["--resume"], "a2 b2"),
    ],
)
def test_only_what_changed_is_redone(judge, write, change, options, redone):
    write(ECHO | {"problem.toml": "time_limit = 8", "solutions/a.sh": "cat"})
    write({"solutions/b.py": "import _lib; print(input())", "solutions/_lib.py": ""})
    before = times(judge("verify", "--json"))
    write({name.replace("lib", "solutions/_lib"): text for name, text in change.items()})
    after = times(judge("verify", "--json", *options))
    assert [
        name[0] + test for (name, test) in after if after[name, test] != before[name, test]
    ] == (redone.split())


def test_the_cache_keeps_to_its_cap_and_to_its_own_files(judge, write, tmp_path):
    config = '[[tests]]\ngenerator = "zeros"\ncount = 8'
    write({"problem.toml": config, "generators/zeros.sh": "head -c 1000000 /dev/zero"})
    write({".cache/build/notes.txt": "mine", f".cache/photos/{'a' * 32}/1.jpg": "mine"})
    env = {"JUDGE_CACHE_DIR": tmp_path / ".cache", "JUDGE_CACHE_SIZE": "4MB"}
    assert len(judge("gen", "--json", env=env).json["tests"]) == 8
    held = judge("cache", "--json", env=env).json
    assert 0 < held["bytes"] <= held["cap_bytes"] == 4 << 20
    assert judge("cache", "--clear", "--json", env=env).json["bytes"] == 0
    assert (
        len(list(tmp_path.glob(".cache/*/notes.txt")) + list(tmp_path.glob(".cache/*/*/1.jpg")))
        == 2
    )
    assert "JUDGE_CACHE_SIZE: 'big' is not" in judge("cache", env={"JUDGE_CACHE_SIZE": "big"}).err
