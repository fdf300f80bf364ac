"""Hunts beside random sampling of the same generators, each on one core for the same seconds.

Usage: python -m benchmarks.hunt [CASE...] [--seeds N]
"""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import wait
from contextlib import chdir
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from benchmarks.measuring import JUDGE, print_table
from judge.api.arguments import open_problem, solution_named
from judge.api.options import Options
from judge.base.blobs import read_all
from judge.engine.work import UNLIMITED
from judge.inputs.generators import generate
from judge.inputs.sources import sources_for
from judge.model.test import Generation
from judge.runtime.executor import LocalExecutor, perform
from judge.runtime.worker import Worker
from judge.search.meter import Meter, meter_for

VICTIMS = Path(__file__).with_name("victims")
ALLOWED_S = 60
MARGIN = 1.3  # The hunt's target is set before the worst random sample is known.
PILOT_SAMPLES = 100


@dataclass(frozen=True)
class Case:
    solution: str
    gen: str | None = None  # None: all the problem's generators, and the goal is a TLE.
    goal: int = 0  # Times the work of the worst random sample.
    problem: str | None = None
    most_seeds: int = 100


CASES = {
    "no_marks": Case(
        "hopcroft_karp_no_marks", "random left=100 right=100 edges=300", 100, "matching"
    ),
    "quicksort": Case("first_pivot.c", "random_array.py 200", 4),
    "hash_set": Case("hash_set.cpp", "random_array.py 200", 4),
    "tree_depths": Case("tree_depths.c", "random_tree.py 200", 4),
    "naive_search": Case("naive_search.py", "random_words.py 200 50", 4),
    "kuhn": Case("kuhn", problem="matching"),
    "blocking_kuhn": Case("blocking_kuhn", problem="matching"),
    "dinitz_network": Case("dinitz_network", problem="matching"),
    "hopcroft_karp": Case("hopcroft_karp", problem="matching", most_seeds=1),
}


def _cost(meter: Meter, recipe: Generation, by_work: bool, worker: Worker) -> float:
    data = read_all(generate(recipe, meter.rules.tool_limits, worker))
    if by_work:
        return meter.cost(data, meter.patience_s, UNLIMITED, worker).value
    return meter.timed(data, meter.rules.limits.time_s, 0.0, worker).cpu_s or 0.0


def sample(case: Case, seed: int, enough: Callable[[list[float]], bool]) -> list[float]:
    """The costs of random generators with random seeds: work, or seconds if a TLE is the goal."""
    shared, rng, costs = Options(problem=case.problem), Random(seed), list[float]()
    problem = open_problem(shared, case.solution, choose=False)
    solution = solution_named(case.solution, problem, shared)
    with LocalExecutor(1) as executor:
        sources = sources_for([case.gen] if case.gen else [], problem, executor)
        meter = perform(executor, partial(meter_for, solution, problem.rules, False))
        while not (costs and enough(costs)):
            recipe = rng.choice(sources).at_full_size().call(rng.randrange(10**9))
            running = executor.submit(partial(_cost, meter, recipe, bool(case.gen)))
            while not wait([running], 0.1).done:
                if costs and enough(costs):
                    return costs
            costs.append(running.result())
    return costs


@dataclass(frozen=True)
class Race:
    hunt: dict[str, Any]
    seconds: float  # Of the whole command.
    sampled: list[float]


def race(case: Case, seed: int, target: int | None) -> Race:
    with tempfile.TemporaryDirectory() as folder:
        argv = [JUDGE, "hunt", case.solution, "-j1", "--json", "-o", f"{folder}/slow.in"]
        options = {"-p": case.problem, "--gen": case.gen, "--target": target, "--seed": seed}
        argv += [str(word) for option in options.items() if option[1] for word in option]
        started = time.monotonic()
        with subprocess.Popen([*argv, f"--seconds={ALLOWED_S}"], stdout=subprocess.PIPE) as hunt:
            sampled = sample(case, seed, lambda _: hunt.poll() is not None)
            document = json.loads(hunt.communicate()[0])
        if hunt.returncode:
            raise SystemExit(f"{argv} failed: {document}")
        return Race(document, time.monotonic() - started, sampled)


def spread(values: Sequence[float], form: str) -> str:
    middle, low, high = (format(each(values), form) for each in (median, min, max))
    return middle if low == high else f"{middle} ({low}–{high})"


def row(name: str, case: Case, seeds: int) -> list[str]:
    pilot = sample(case, 0, lambda costs: len(costs) >= (PILOT_SAMPLES if case.gen else 1))
    target = int(MARGIN * case.goal * max(pilot)) or None
    races = [race(case, seed, target) for seed in range(1, min(seeds, case.most_seeds) + 1)]
    bests = [each.hunt["best"] for each in races]
    worst = [max(each.sampled) for each in races]
    if case.gen:
        gains = [best["work"] / cost for best, cost in zip(bests, worst, strict=True)]
        goal, met = f"{case.goal}× the work", [gain >= case.goal for gain in gains]
        found, sampled = f"{spread(gains, '.1f')}×", f"work {spread(worst, ',.0f')}"
    else:
        goal, met = "a TLE", [best["verdict"] == "TLE" for best in bests]
        found = "TLE" if all(met) else f"{spread([best['cpu_s'] for best in bests], '.2f')} s"
        tles = sum(cost >= races[0].hunt["limits"]["time_s"] for cost in worst)
        sampled = f"TLE in {tles} of {len(races)}; {spread(worst, '.2f')} s"
    return [
        *(f"`{name}`", goal, f"{sum(met)} of {len(races)}", found),
        spread([each.seconds for each in races], ".1f"),
        f"{median(each.hunt['evaluations'] for each in races):,.0f}",
        sampled,
        f"{median(len(each.sampled) for each in races):,.0f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--seeds", type=int, default=5, metavar="N")
    arguments = parser.parse_args()
    if set(arguments.cases) - set(CASES) or arguments.seeds < 1:
        parser.error(f"the cases are {', '.join(CASES)}, and --seeds is at least 1")
    headings = (
        "Case",
        "Goal",
        "Met",
        "Hunt's best",
        "Seconds",
        "Inputs",
        "Random's best",
        "Inputs",
    )
    with chdir(VICTIMS):
        names = arguments.cases or CASES
        print_table(headings, (row(name, CASES[name], arguments.seeds) for name in names))


if __name__ == "__main__":
    main()
