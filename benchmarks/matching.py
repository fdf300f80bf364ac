"""The fastest matcher against its rivals, worst test against worst test.

python -m benchmarks.matching [--tests FOLDER] [RIVAL.cpp ...]
"""

import argparse
import math
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks.matchers import CUT_OFF_S, MATCHERS, SOLUTIONS, build, cpu_seconds, in_turns
from benchmarks.measuring import JUDGE, print_table, seconds

ROUNDS = 3
FLOOR, SCIPY = "read and write only", "SciPy's call alone"


def measure(sources: list[Path], tests: list[Path], root: Path) -> dict[str, dict[str, float]]:
    commands = build([Path(__file__).with_name("read_write.cpp"), *sources], root)
    floor = commands.pop("read_write")
    if find_spec("scipy"):
        commands[SCIPY] = [sys.executable, SOLUTIONS / "scipy_matching.py"]
    else:
        print("SciPy is not installed, so it is left out.\n")
    suite = {}
    for test in tests:
        best, size = in_turns(commands, test, root, ROUNDS)
        least = min(cpu_seconds([*floor, size], test, root / "output") for _ in range(ROUNDS))
        suite[test.stem] = {FLOOR: least} | best
    return suite


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tests", type=Path, metavar="FOLDER", help="in place of the suite")
    parser.add_argument("rivals", type=Path, nargs="*")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        if not arguments.tests:
            seconds([JUDGE, "gen", "-p", "matching", "-o", "suite"], root)
        if not (tests := sorted((arguments.tests or root / "suite").glob("*.in"))):
            parser.error(f"{arguments.tests} holds no .in file")
        suite = measure([*MATCHERS, *arguments.rivals], tests, root)

    worst = {
        name: max((row[name], test) for test, row in suite.items() if math.isfinite(row[name]))
        for name in next(iter(suite.values()))
    }
    print_table(
        ["", "worst test", "CPU time", "× `fastest`"],
        [
            [name, test, f"{time * 1000:.1f} ms", f"{time / worst['fastest'][0]:.2f}"]
            for name, (time, test) in worst.items()
        ],
    )
    for name in worst:
        if stopped := [test for test, row in suite.items() if math.isinf(row[name])]:
            print(f"{name}: stopped at {CUT_OFF_S} s, and so not counted, on {', '.join(stopped)}.")


if __name__ == "__main__":
    main()
