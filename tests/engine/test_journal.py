"""A result is kept until something that it depends on changes, and no longer."""

from dataclasses import replace

import pytest

from judge.engine.journal import Journal
from judge.engine.judge import Submission
from judge.model.problem import Problem, Rules
from judge.model.program import Limits, Program, Tool
from judge.model.results import Result, Verdict
from judge.model.test import Generated, Test
from judge.runtime.cache.store import Cache
from judge.runtime.executor import LocalExecutor

PASS = Result(solution="a.sh", test="1", group="", verdict=Verdict.AC, cpu_s=0.1)
STOPPED = replace(PASS, verdict=Verdict.TLE, cpu_s=1.5, stopped=True)


@pytest.fixture
def kept(write, tmp_path, shared_cache, monkeypatch):
    """`kept(test, result)` says whether there was a result, and then records this one."""
    write({f"{name}.sh": name for name in ("a", "check", "valid", "reference", "gen")})
    write({"bin/bash": '#!/bin/sh\nexec /bin/bash "$@"'})
    (tmp_path / "bin/bash").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=":")
    rules = Rules(
        limits=Limits(time_s=1),
        checkers=(Tool(Program(path=tmp_path / "check.sh"), "kattis"),),
        validators=(Tool(Program(path=tmp_path / "valid.sh"), "kattis"),),
        reference=Program(path=tmp_path / "reference.sh"),
    )
    submission = Submission(solution=Program(path=tmp_path / "a.sh"), rules=rules)

    def step(test, result=PASS, expected=True):
        journal = Journal(Cache(tmp_path / "notes"), Problem(name="", root=tmp_path), resume=True)
        with LocalExecutor(1, cache=shared_cache) as executor:
            journal.attach(executor)
            found = journal.recall_results(submission, [test])
            journal.record_result(result, submission, test, expected=expected)
        return bool(found)

    return step


@pytest.mark.parametrize(
    ("edited", "answer", "survives"),
    [
        ("a.sh", b"", False),
        ("check.sh", b"", False),
        ("gen.sh", b"", False),
        ("bin/bash", b"", False),
        ("reference.sh", None, False),
        ("reference.sh", b"", True),
        ("valid.sh", None, True),
    ],
)
def test_edits(kept, tmp_path, edited, answer, survives):
    test = Test(name="1", input=Generated(program=Program(path=tmp_path / "gen.sh")), answer=answer)
    assert (kept(test), kept(test)) == (False, True)
    with (tmp_path / edited).open("a") as file:
        file.write("\n# edited")
    assert kept(test) is survives


@pytest.mark.parametrize(
    ("result", "expected", "survives"),
    [
        (STOPPED, True, True),
        (STOPPED, False, False),
        (replace(STOPPED, stopped=False), True, False),
        (replace(PASS, cpu_s=0.9), True, False),
        (replace(PASS, close=True), True, False),
        (replace(PASS, verdict=Verdict.WA), False, True),
        (replace(PASS, verdict=Verdict.JE), True, False),
    ],
)
def test_a_result_in_doubt_is_not_kept_and_ends_an_earlier_one(kept, result, expected, survives):
    test = Test(name="1", input=b"", answer=b"")
    kept(test)
    assert kept(test, result, expected)
    assert kept(test) is survives
