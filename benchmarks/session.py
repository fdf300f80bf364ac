"""Many small solutions in one `api.Session`, against their runs alone.

Run: python -m benchmarks.session [SOLUTIONS]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.measuring import print_table
from judge import api

TESTS = 3


def bare(solution: Path, tests: Path) -> None:
    for given in tests.glob("*.in"):
        with given.open() as stdin:
            subprocess.run([sys.executable, solution], stdin=stdin, capture_output=True, check=True)


def main(count: int = 1000) -> None:
    with tempfile.TemporaryDirectory() as name, api.Session(jobs=1) as session:
        os.environ["JUDGE_CACHE_DIR"] = f"{name}/cache"
        (tests := Path(name, "tests")).mkdir()
        for number in range(TESTS):
            (tests / f"{number}.in").write_text(f"{number} 2\n")
            (tests / f"{number}.out").write_text(f"{number + 2}\n")
        judged = alone = reported = 0.0
        memory = []
        for number in range(count + 1):  # The first builds the sandbox, and is not counted.
            solution = Path(name, f"s{number}.py")
            solution.write_text(f"x{number}, y = map(int, input().split())\nprint(x{number} + y)\n")
            started = time.perf_counter()
            report = session.run(solution, problem=tests)
            between = time.perf_counter()
            bare(solution, tests)
            assert report.verdict == "AC"
            if number:
                judged, alone = judged + between - started, alone + time.perf_counter() - between
                reported += sum(result.wall_s or 0 for result in report.results)
            memory.append(psutil.Process().memory_info().rss / 2**20)
    times = {"api.Session": judged, "its runs' wall times": reported, "the same, unjudged": alone}
    rows = ([what, f"{s:.1f} s", f"{judged / s:.2f}×"] for what, s in times.items())
    print_table([f"{count:,} solutions on {TESTS} tests", "time", "the session takes"], rows)
    print(f"Memory: {memory[count // 10]:.1f} MiB after a tenth, {memory[-1]:.1f} MiB at the end.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
