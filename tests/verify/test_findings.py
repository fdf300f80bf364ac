"""Findings are conditions on results. They can fail, and they cannot run code."""

import pytest

from judge.base.errors import UsageError
from judge.model.problem import Finding
from judge.model.results import Result, Verdict
from judge.verify.findings import check_findings


def result(solution, test, verdict, cpu_s=None, **counters):
    verdict = Verdict(verdict)
    return Result(
        solution=solution,
        test=test,
        group=test[:-1],
        verdict=verdict,
        cpu_s=cpu_s,
        counters=counters,
    )


RESULTS = [
    result("fast", "easy1", "AC", 0.1, phases=2),
    result("fast", "hard1", "AC", 0.2, phases=9),
    result("slow", "easy1", "AC", 1.0),
    result("slow", "hard1", "TLE", 2.0),
    result("absent", "easy1", "SKIP"),
]


def checked(holds, measured=""):
    finding = Finding(claim="", published="", holds=holds, measured=measured, place="p.toml: f[1].")
    return check_findings([finding], RESULTS)[0]


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ('verdict("slow", "easy") == "AC" and verdict("slow") == "TLE"', True),
        ('9 <= time("slow", "easy*") / time("fast", "easy") <= 11', True),
        ('time("fast") > time("slow")', False),
        ('all(run.phases < 9 for run in runs("fast"))', False),
        ('all(run.phases < 9 for run in runs("fast") if run.group != "hard")', True),
        ('counter("slow", "phases") < 100', False),  # No figure is no evidence.
        ('verdict("absent") == "AC"', None),
    ],
)
def test_conditions(condition, holds):
    assert checked(condition).holds is holds


def test_the_measured_figure():
    text = '{counter("fast", "phases")} phases, {time("fast") * 1000:.0f} ms'
    assert checked("True", text).measured == "9 phases, 200 ms"


@pytest.mark.parametrize(
    ("condition", "said"),
    [
        ('__import__("os")', "unknown name '__import__'"),
        ("time.__globals__", "not allowed"),
        ("(lambda: True)()", "not allowed"),
        ("9 ** 9 ** 9 > 0", "range error"),
        ('time("fats") > 0', "did you mean 'fast'?"),
        ('time("fast", "nothing") > 0', "no group or test matches"),
        ('time("fast")', "expected a condition"),
        ("1 +", "invalid syntax"),
    ],
)
def test_mistakes_name_their_place(condition, said):
    with pytest.raises(UsageError, match=r"^p\.toml: f\[1\]\.holds: ") as error:
        checked(condition)
    assert said in str(error.value)


@pytest.mark.parametrize(
    ("holds", "counts", "figures", "outcome"),
    [
        (True, True, True, "reproduced"),
        (True, True, False, "differs"),
        (True, False, True, "failed"),
        (False, True, False, "failed"),
    ],
)
def test_only_figures_may_differ(holds, counts, figures, outcome):
    finding = Finding("", "", str(holds), "", str(counts), str(figures), why="another machine")
    found = check_findings([finding], RESULTS)[0]
    assert (found.outcome, found.holds) == (outcome, outcome != "failed")
    assert found.reason == ("another machine" if outcome == "differs" else "")


def test_findings_alone_run_what_they_name_and_say_what_was_left_out(judge, write):
    judge("init", "p")
    config = judge.folder / "p/problem.toml"
    finding = """
        [[findings]]
        claim = "Linear passes"
        holds = 'verdict("linear.py", "sample") == "AC"'
        figures = 'time("linear.py", "sample") > 1000'
        why = "theirs was an abacus"
    """
    assert "states no findings" in judge("verify", "p", "--findings").text
    config.write_text(config.read_text() + finding)
    report = judge("verify", "p", "--findings", "--json", "--html", "page.html").json
    assert report["passed"] and list(report["verdicts"]) == ["linear.py"]
    assert report["coverage"]["not_chosen"] and report["coverage"]["solutions_not_chosen"] == 2
    assert report["findings"][0]["outcome"] == "differs"
    assert "theirs was an abacus" in (judge.folder / "page.html").read_text()
    shown = judge("verify", "p", "--findings").text
    assert "≈ 1: theirs was an abacus" in shown and "0/1 finding reproduced" in shown
