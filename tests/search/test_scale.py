import math
from pathlib import Path

import pytest

from judge.model.problem import Rules
from judge.model.program import Program
from judge.search.meter import Meter
from judge.search.scale.fit import fit_time, fit_work
from judge.search.scale.ladder import Climb, Step

SIZES = [2**k for k in range(1, 15)]
GENERATOR = "import sys\nn = int(sys.argv[{}])\nprint(n)\nprint(*range(n))\n"
PAIRS = """
    #include <stdio.h>
    int main(void) {
        long n;
        if (scanf("%ld", &n) != 1) return 1;
        for (volatile long i = 0; i < LOOPS; i++) {}
        return CRASH;
    }
"""


def looping(loops, crash="0"):
    return PAIRS.replace("LOOPS", loops).replace("CRASH", crash)


@pytest.mark.parametrize("exponent", [0.5, 1, 2, 3])
def test_a_power_is_found_under_fixed_work(exponent):
    fit = fit_work([(n, 1000 + 5 * n**exponent) for n in SIZES])
    assert fit.exponent == pytest.approx(exponent, abs=0.03)
    assert fit.rate is None


def test_constant_work_has_exponent_zero():
    assert fit_work([(n, 50) for n in SIZES]).exponent == pytest.approx(0)


def test_scatter_widens_the_uncertainty():
    scattered = fit_work([(n, n * n * (1 + at % 2)) for at, n in enumerate(SIZES)])
    assert scattered.uncertainty > 0.3 > 100 * fit_work([(n, n * n) for n in SIZES]).uncertainty


def test_exponential_growth_is_told_from_a_power():
    fit = fit_work([(n, 3.0**n) for n in (2, 4, 8, 12, 16)])
    assert math.exp(fit.rate) == pytest.approx(3)
    assert math.isfinite(fit.factor(16, 10**9))


def test_times_within_the_noise_of_starting_are_not_fitted():
    assert fit_time([(n, 0.02 + n * 1e-7) for n in SIZES]) is None
    quadratic = fit_time([(n, 0.02 + n * n * 1e-8) for n in SIZES])
    assert quadratic.exponent == pytest.approx(2, abs=0.01)


def test_a_disturbed_small_run_does_not_flatten_the_fit():
    times = [(n, 0.02 + n * n * 2e-9 + 0.03 * (n == 64)) for n in SIZES]
    assert fit_time(times).exponent == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize(("power", "by_work"), [(1, True), (2, False)])
def test_time_is_fitted_where_it_outgrows_the_work(power, by_work):
    meter = Meter(Program(path=Path("a.py")), Rules(), counter=True)
    points = [
        Step(size=n, work=n, cpu_s=0.01 + (n / SIZES[-1]) ** power, result=None) for n in SIZES
    ]
    growth = Climb(meter, None, points)
    assert growth.by_work is by_work
    assert growth.fit.exponent == pytest.approx(power, abs=0.1)


def test_blocking_kuhn_is_quadratic_on_dacin21_and_random_kuhn_linear(judge):
    arguments = ("-p", "matching", "blocking_kuhn", "random_kuhn", "--gen", "dacin21 k=1000")
    blocking, randomised = judge("scale", *arguments, "--json").json["fits"]
    assert blocking["exponent"] == pytest.approx(2, abs=0.15)
    assert randomised["exponent"] == pytest.approx(1, abs=0.15)
    assert randomised["predicted"]["size"] == 1000
    assert randomised["predicted"]["verdict"] == "AC"


@pytest.mark.parametrize(
    ("gen", "position"),
    [("gen.py {size}", 1), ("gen.py {n}", 2), ("gen.py {size} {seed}", 1), ("n = {size}", 1)],
)
def test_a_placeholder_sets_the_size_wherever_the_seed_goes(judge, write, gen, position):
    write({"a.c": looping("n * n"), "gen.py": GENERATOR.format(position)})
    (fit,) = judge("scale", "a.c", "--gen", gen, "--max-size", "500", "--json").json["fits"]
    assert fit["exponent"] == pytest.approx(2, abs=0.05)
    assert (fit["measure"], fit["points"][-1]["size"]) == ("work", 500)
    assert fit["predicted"]["verdict"] == "RAN"


def test_a_hopeless_size_is_predicted_and_not_run(judge, write):
    write({"a.c": looping("n * n")})
    shown = judge("scale", "a.c", "--gen", "n = {size}", "--max-size", "1e8", "-t", "0.1")
    assert shown.status == 0
    assert "2.00 ± 0.00" in shown.out
    assert "TLE" in shown.out
    assert max(map(len, shown.out.splitlines())) <= 80


def test_a_crash_on_the_way_up_is_the_verdict(judge, write):
    write({"a.c": looping("n", crash="n > 100")})
    (fit,) = judge("scale", "a.c", "--gen", "n = {size}", "--json").json["fits"]
    assert (fit["predicted"]["verdict"], fit["predicted"]["cpu_s"]) == ("RE", None)
    assert "RE at size 195" in fit["notes"][0]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["a.py"], 2, "no generator with a size parameter"),
        (["a.py", "--gen", "gen.py"], 2, "Put {size} where it goes"),
        (["a.py", "--gen", "n = {size}", "--max-size", "0"], 2, "positive count"),
        (["a.py", "--gen", "gen.py {size}", "--max-size", "4"], 3, "generator gen.py failed"),
        (["bad.c", "--gen", "n = {size}"], 2, "bad.c does not compile"),
        (["a.py", "-p", "matching", "--gen", "path n=many"], 2, "n must be an integer"),
    ],
)
def test_scale_explains_what_it_cannot_do(judge, write, arguments, status, message):
    write({"a.py": "", "gen.py": "exit(1)", "bad.c": "?"})
    outcome = judge("scale", *arguments)
    assert outcome.status == status
    assert message in outcome.text
