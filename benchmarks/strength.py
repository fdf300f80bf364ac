"""Whether `matching` works each solution at least as hard as another suite does.

python -m benchmarks.strength FOLDER [SOLUTION ...]

FOLDER holds the other suite's inputs, as `judge gen -o` writes them. With no SOLUTION it takes
all the bundled ones, and about an hour of CPU time.
"""

import argparse
import json
import subprocess
from pathlib import Path
from typing import Any

from benchmarks.measuring import JUDGE, print_table

SOLUTIONS = Path(__file__).parents[1] / "solutions/matching"
UNCOUNTED = "scipy_matching.py"  # Its work is in a compiled library.


def results(solution: Path, inputs: list[Path]) -> list[dict[str, Any]]:
    tests = [word for path in inputs for word in ("--tests", str(path))]
    argv = [JUDGE, "compare", "-p", "matching", str(solution), *tests, "--all", "--work", "--json"]
    document = json.loads(subprocess.run(argv, stdout=subprocess.PIPE, check=True).stdout)
    return list(document["results"])


def hardest(found: list[dict[str, Any]]) -> tuple[int, int]:
    """The most work on a test that passes, and the number of tests that fail."""
    passed = [result for result in found if result["verdict"] == "AC"]
    return max((result["work"] for result in passed), default=0), len(found) - len(passed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("solutions", type=Path, nargs="*")
    arguments = parser.parse_args()
    if not (inputs := sorted(arguments.folder.glob("*.in"))):
        parser.error(f"{arguments.folder} holds no .in file")
    bundled = sorted(path for path in SOLUTIONS.glob("*.*") if path.name != UNCOUNTED)
    gentler = []

    def row(solution: Path) -> list[str]:
        theirs, ours = (hardest(results(solution, tests)) for tests in (inputs, []))
        if ours[0] < theirs[0] or (theirs[1] and not ours[1]):
            gentler.append(solution.name)
        cells = (cell for work, failed in (theirs, ours) for cell in (f"{work / 1e6:.1f}", failed))
        return [solution.name, *map(str, cells)]

    headings = ["", "their most work, millions", "failed", "ours", "failed"]
    print_table(headings, map(row, arguments.solutions or bundled))
    if gentler:
        raise SystemExit(f"The bundled suite is gentler on {', '.join(gentler)}.")


if __name__ == "__main__":
    main()
