"""What `matching` costs: generating its suite, checking one output, and verifying from cold.

python -m benchmarks.showcase [--runs N]
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from timeit import repeat

from benchmarks.measuring import JUDGE, as_for_a_user, print_table, seconds
from checkers.matching import check
from judge.kit import Reader

SOLVER = Path(__file__).parents[1] / "solutions/matching/fastest.cpp"
GRAPHS = {
    "random": ("random left=10000 right=10000 edges=20000", "random"),
    "shuffled path": ("path n=10000 shuffled=true", "path shuffled=true"),
    "many_paths": ("many_paths n=10000", "many_paths"),
}


def generating(root: Path) -> None:
    took = seconds([JUDGE, "gen", "-p", "matching"], root, {"JUDGE_CACHE_DIR": str(root / "gen")})
    print(f"The suite, from an empty cache: {took:.1f} s.\n")


def check_seconds(root: Path, recipe: str) -> float:
    graph = subprocess.check_output([JUDGE, "gen", "-p", "matching", *recipe.split()])
    solved = subprocess.run(root / "solver", input=graph, capture_output=True, check=True).stdout

    def once() -> None:
        check(
            Reader(graph, name="input", strict=False), Reader(solved, name="output", strict=False)
        )

    return min(repeat(once, number=1, repeat=7))


def checking(root: Path) -> None:
    seconds(["g++", "-O2", SOLVER, "-o", "solver"], root)
    rows = []
    for name, recipes in GRAPHS.items():
        tenth, whole = (check_seconds(root, recipe) for recipe in recipes)
        rows.append(
            [name, f"{tenth * 1000:.1f} ms", f"{whole * 1000:.0f} ms", f"{whole / tenth:.1f}"]
        )
    print_table(["Checking", "a tenth of the size", "the maximum size", "ratio"], rows)


@contextmanager
def busy_core() -> Iterator[None]:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as spinner:
        try:
            yield
        finally:
            spinner.kill()


def verifying(root: Path, runs: int) -> Iterator[list[str]]:
    """`runs` times on a quiet machine, and once more beside a busy loop."""
    first = None
    for number in range(runs + 1):
        env = as_for_a_user() | {"JUDGE_CACHE_DIR": str(root / f"cache{number}")}
        started = time.perf_counter()
        with busy_core() if number == runs else nullcontext():
            argv = [JUDGE, "verify", "matching", "--json"]
            document = json.loads(subprocess.run(argv, env=env, stdout=subprocess.PIPE).stdout)
        verdicts = {(r["solution"], r["test"], r["verdict"]) for r in document["results"]}
        first = first or verdicts
        yield [
            "one core busy" if number == runs else f"run {number + 1}",
            f"{time.perf_counter() - started:.0f} s",
            f"{document['calibration']:.2f}",
            "yes" if document["passed"] else "NO",
            f"{len(verdicts & first)} of {len(first)}",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, metavar="N")
    runs = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as folder:
        generating(Path(folder))
        checking(Path(folder))
        headings = ["Verifying", "time", "calibration", "passed", "verdicts as in run 1"]
        print_table(headings, verifying(Path(folder), runs))


if __name__ == "__main__":
    main()
