"""Skipping, order, and the second measurement near the limit."""

import os
import sys
import threading

import pytest

from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, judge_all
from judge.model.problem import Rules
from judge.model.program import Limits, Program
from judge.model.test import Test
from judge.runtime.executor import LocalExecutor, default_jobs, perform_all

# Spins until its own CPU clock shows the milliseconds that it is given.
SPIN = """
#include <stdio.h>
#include <time.h>
int main() { int ms; scanf("%d", &ms); while (clock() < ms * 1000) for (volatile int i = 0; i < 9999; i++); }
"""  # noqa: E501


@pytest.mark.parametrize("jobs", ["1", "4"])
def test_the_rest_of_a_group_is_skipped_at_any_number_of_jobs(judge, write, jobs):
    files = {"a.sh": "cat", "problem.toml": ""}
    for number in range(40):
        files |= {f"{number}.in": "1", f"{number}.out": "2" if number in (11, 15) else "1"}
        files["problem.toml"] += f'[[tests]]\nfile = "{number}.in"\ngroup = "g{number // 20}"\n'
    write(files)
    verdicts = list(judge("run", "a.sh", "--json", "-j", jobs).verdicts.values())
    assert verdicts == ["AC"] * 11 + ["WA"] + ["SKIP"] * 8 + ["AC"] * 20
    everything = judge("run", "a.sh", "--json", "-j", jobs, "--all").verdicts
    assert [name for name, verdict in everything.items() if verdict != "AC"] == ["11", "15"]


class Counting:
    """The real executor, with a note of how many tasks were unfinished as each one started."""

    def __init__(self, executor):
        self.slots, self.batch_s, self._executor = executor.slots, executor.batch_s, executor
        self.futures, self.company = [], []

    def submit(self, task):
        self.company.append(sum(not future.done() for future in self.futures))
        self.futures.append(self._executor.submit(task))
        return self.futures[-1]


def spun(executor, write, headroom, *milliseconds, **options):
    trial = Submission(
        solution=Program(path=write({"spin.c": SPIN}) / "spin.c"),
        rules=Rules(limits=Limits(time_s=0.5)),
        headroom=headroom,
    )
    tests = [Test(name=str(ms), group=str(ms), input=b"%d" % ms, answer=b"") for ms in milliseconds]
    counting = Counting(executor)
    results = {result.test: result for result in judge_all(counting, [trial], tests, **options)}
    return [(results[str(ms)].verdict, results[str(ms)].close) for ms in milliseconds], counting


def test_a_time_near_the_limit_is_measured_again_alone_and_flagged(executor, write):
    results, counting = spun(executor, write, CLOSE, 10, 450, 520, 9000)
    assert results == [("AC", False), ("AC", True), ("TLE", True), ("TLE", False)]
    assert len(counting.company) == 1 + 4 + 2  # The build, each test, and the two close ones.
    assert counting.company[-2:] == [0, 0]


def test_a_timeout_that_should_not_be_is_confirmed_alone(executor, write):
    results, counting = spun(executor, write, CLOSE, 9000, 9001, is_unexpected=lambda result: True)
    assert results == [("TLE", False)] * 2
    assert counting.company == [0, 0, 1, 0]


def test_without_headroom_one_timeout_is_confirmed_alone(executor, write):
    results, counting = spun(executor, write, 0, 9000, 9001)
    assert results == [("TLE", False)] * 2
    assert counting.company == [0, 0, 1, 0]


@pytest.mark.skipif(default_jobs() < 2 or sys.platform != "linux", reason="needs CPU affinity")
def test_slots_are_pinned_only_when_every_core_has_one(shared_cache):
    def cpus(jobs):
        together = threading.Barrier(jobs)

        def look(worker):
            together.wait(60)
            return sorted(os.sched_getaffinity(0))

        with LocalExecutor(jobs, cache=shared_cache, pinned=True) as executor:
            return sorted(cpu for each in perform_all(executor, [look] * jobs) for cpu in each)

    assert cpus(default_jobs()) == cpus(1) == sorted(os.sched_getaffinity(0))
