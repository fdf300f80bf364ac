"""Scores, margins and ranges of time limits, from made-up results."""

from dataclasses import replace
from pathlib import Path

import pytest

from judge.model.grading import Margins, ScoreGroup
from judge.model.problem import Expectation, Problem, Solution
from judge.model.program import Program
from judge.model.results import Result, Verdict
from judge.verify.scores import Scorer
from judge.verify.time_range import narrow_margins, time_range

TLE = frozenset({Verdict.TLE})
FAST = Solution(Program(path=Path("/fast")))
SLOW = Solution(
    Program(path=Path("/slow")), (Expectation(allowed=TLE | {Verdict.AC}, required=TLE),)
)


def result(test="t", verdict="AC", solution="s", **more):
    return Result(solution=solution, test=test, group="g", verdict=Verdict(verdict), **more)


def scorer(root=None):
    return Scorer(Problem(name="p", root=Path(), scoring=root), grade=None)


def group_scores(root, results):
    return {name: (s.points, s.accepted) for name, s in scorer(root).scores(results).items()}


def range_of(solution, results, scoring=None):
    problem = Problem(name="p", root=Path(), scoring=scoring)
    return time_range(problem, [solution], {solution.program.name: results}, scorer(scoring))


@pytest.mark.parametrize(
    ("rule", "points", "accepted", "skips"),
    [
        ({}, 9, True, False),
        ({"combine": "avg"}, 3, True, False),
        ({"combine": "max"}, 6, True, False),
        ({"combine": "min"}, 0, True, False),
        ({"stops": True}, 3, True, True),
        ({"accepts": "any"}, 9, True, False),
        ({"accepts": "all"}, 0, False, True),
    ],
)
def test_ways_to_combine(rule, points, accepted, skips):
    results = [result("a", score=3), result("b", "WA"), result("c", score=6)]
    group = ScoreGroup(name="g", parts=("a", "b", "c"), **rule)
    assert group_scores(group, results) == {"g": (points, accepted)}
    assert group.is_lost_with("b") is skips


def test_shares_add_up_to_the_whole():
    results = [result(str(number), score=100 / 11) for number in range(11)]
    group = ScoreGroup(name="g", parts=tuple(each.test for each in results))
    assert group_scores(group, results)["g"] == (100, True)


@pytest.mark.parametrize(
    ("fast_s", "slow_s", "about"),
    [(0.9, 3.1, []), (1.1, 3.1, ["must pass"]), (0.9, 2.9, ["must time out"])],
)
def test_margins_around_a_limit_of_two_seconds(fast_s, slow_s, about):
    margins = Margins(fast=2, slow=1.5)
    problem = Problem(name="p", root=Path(), solutions=(FAST, SLOW), margins=margins)
    results = {"fast": [result(cpu_s=fast_s)], "slow": [result(verdict="TLE", cpu_s=slow_s)]}
    warnings = narrow_margins(problem, results, scorer())
    assert len(warnings) == len(about)
    assert all(words in warning for words, warning in zip(about, warnings, strict=True))


def test_a_stopped_run_is_no_measure_of_what_a_solution_needs():
    stopped = result(verdict="TLE", cpu_s=2.3, stopped=True)
    assert range_of(FAST, [stopped]).cut_short
    assert not range_of(SLOW, [stopped]).cut_short


def test_a_barred_group_bars_those_that_need_it():
    results = [
        replace(result(n, v, score=1), group=n)
        for n, v in zip("abc", ("WA", "AC", "AC"), strict=True)
    ]
    needs = {"a": (), "b": ("a",), "c": ("b",)}
    parts = tuple(ScoreGroup(name=name, parts=(name,), needs=needs[name]) for name in needs)
    assert group_scores(ScoreGroup(name="", parts=parts), results)["c"] == (0, False)


ANY = frozenset(Verdict)
SUBTASKS = ScoreGroup(
    name="",
    parts=tuple(
        ScoreGroup(name=n, parts=(n,), accepts="all", combine="best", best=1) for n in "abc"
    ),
    accepts="any",
    best=3,
)


@pytest.mark.parametrize(
    ("declared", "ends"),
    [
        ({"partial": True}, (0.1, 2.9)),
        ({"score": (2, 2)}, (0.7, 2.9)),
        ({"score": (1, 1)}, (0.1, 0.7)),
        ({"tests": "b", "grade": frozenset({Verdict.AC})}, (0.7, None)),
        ({"tests": "c", "grade": TLE}, (0, 2.9)),
    ],
)
def test_both_ends_of_the_time_range_follow_scores(declared, ends):
    runs = {"a": ("AC", 0.1), "b": ("AC", 0.7), "c": ("TLE", 2.9)}
    results = [replace(result(n, v, cpu_s=s), group=n) for n, (v, s) in runs.items()]
    solution = Solution(Program(path=Path("/s")), (Expectation(allowed=ANY, **declared),))
    span = range_of(solution, results, SUBTASKS)
    assert (span.above_s, span.below_s) == ends


def test_a_required_failure_must_have_time_to_happen():
    crashes = Expectation(allowed=ANY, required=frozenset({Verdict.RE}))
    solution = Solution(Program(path=Path("/s")), (crashes,))
    assert range_of(solution, [result(verdict="RE", cpu_s=1.5)]).above_s == 1.5


def test_no_range_is_claimed_when_no_limit_would_do():
    assert range_of(FAST, [result(verdict="WA", cpu_s=0.1)]) is None
