"""The work count: exact, repeatable, and there however the run ends."""

import pytest

from judge.engine.work import UNLIMITED
from judge.model.problem import Rules
from judge.model.program import Program
from judge.runtime.executor import perform
from judge.search.meter import meter_for

C_LOOP = """
    #include <stdio.h>
    #include <stdlib.h>
    #include <unistd.h>
    int main(void) {
        long n, ending;
        if (scanf("%ld %ld", &n, &ending) != 2) return 1;
        for (volatile long i = 0; i < n; i++) {}
        fputs("#stat work=1\\n", stderr);
        close(2);
        if (ending == 1) _exit(0);
        if (ending == 2) abort();
        if (ending == 3) exit(0);
    }
"""
PYTHON_LOOP = """
    import os, sys
    n, ending = map(int, input().split())
    for i in range(n):
        pass
    print("#stat work=1", file=sys.stderr)
    [lambda: 0, lambda: os._exit(0), os.abort, sys.exit][ending]()
"""


@pytest.fixture
def cost_of(executor, write):
    def measure(name, source, data, *, budget=UNLIMITED, time_s=60, rules=None, **program):
        path = write({name: source}) / name

        def task(worker):
            meter = meter_for(Program(path=path, **program), rules or Rules(), False, worker)
            assert meter.counter, meter.note
            return meter.cost(data.encode(), time_s, budget, worker)

        return perform(executor, task)

    return measure


LOOPS = pytest.mark.parametrize(
    ("name", "source"), [("a.c", C_LOOP), ("a.cpp", C_LOOP), ("a.py", PYTHON_LOOP)], ids=len
)


@LOOPS
@pytest.mark.parametrize("ending", range(4))
def test_work_is_linear_and_repeats_however_the_run_ends(cost_of, name, source, ending):
    one, two, three, again = (
        cost_of(name, source, f"{n} {ending}").work for n in (1000, 2000, 3000, 1000)
    )
    assert one == again
    assert two - one == three - two >= 1000


@LOOPS
def test_a_budget_ends_the_run_exactly(cost_of, name, source):
    cost = cost_of(name, source, f"{10**15} 0", budget=5000)
    assert (cost.work, cost.stopped) == (5000, True)


@LOOPS
def test_the_count_survives_the_time_limit(cost_of, name, source):
    cost = cost_of(name, source, f"{10**15} 0", time_s=0.5)
    assert cost.stopped
    assert cost.work > 1000


def test_clang_counts_too(cost_of, needs):
    needs("clang++")
    small, large = (cost_of("a.cpp", C_LOOP, f"{n} 0", language="clang").work for n in (0, 1000))
    assert large - small >= 1000


def test_strict_flags_and_named_files_do_not_get_in_the_way(cost_of):
    source = C_LOOP.replace("long n,", 'if (!freopen("a.in", "r", stdin)) return 1;\nlong n,')
    flags = ("-Wall", "-Wextra", "-Werror")
    assert cost_of("a.c", source, "1000 0", flags=flags, rules=Rules(input_file="a.in")).work > 1000


def test_python_counts_threads_and_own_modules_with_random_seeded(cost_of, write):
    write({"helper.py": "def spin(n):\n    for _ in range(n):\n        pass\n"})
    source = """
        import random, threading, helper
        if __name__ == "__main__":
            threading.Thread(target=helper.spin, args=[random.randint(1000, 9999)]).start()
    """
    counts = {cost_of("a.py", source, "").work for _ in range(3)}
    assert len(counts) == 1
    assert counts.pop() > 2000


def test_compare_shows_work_and_says_where_there_is_none(judge, write):
    write({"a.py": "print(1)", "wrong.py": "print(2)", "b.sh": "echo 1", "1.in": "", "1.out": "1"})
    arguments = ("compare", "a.py", "wrong.py", "b.sh", "-j1")
    counted = judge(*arguments, "--work", "--json")
    assert [result["work"] for result in counted.json["results"]] == [1, None, None]
    assert "b.sh: work is counted only in C, C++ and Python" in counted.text
    assert "work (largest)" in judge(*arguments, "--work").out
    assert judge(*arguments, "--json").result["work"] is None
