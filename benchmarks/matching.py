"""The fastest matcher against its rivals, worst test against worst test.

Run: python -m benchmarks.matching
"""

import math
import re
import resource
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks.measuring import JUDGE, Argv, print_table, seconds

SOLUTIONS = Path(__file__).parents[1] / "solutions/matching"
MATCHERS = ("fastest", "push_relabel", "hopcroft_karp", "dinitz_implicit")
CUT_OFF_S = 5
FLOOR, SCIPY = "read and write only", "SciPy's call alone"


def set_limits() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CUT_OFF_S, CUT_OFF_S))
    largest = resource.getrlimit(resource.RLIMIT_STACK)[1]
    resource.setrlimit(resource.RLIMIT_STACK, (largest, largest))


def cpu_seconds(argv: Argv, test: Path) -> float:
    """Of the whole process, or of the call that it times itself. Infinite if it is cut off."""
    with test.open() as input, test.with_suffix(".out").open("w") as output:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run(
            argv, stdin=input, stdout=output, stderr=subprocess.PIPE, preexec_fn=set_limits
        )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    used = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    if done.returncode and used > 0.9 * CUT_OFF_S:
        return math.inf
    done.check_returncode()
    call = re.search(rb"call_us=(\d+)", done.stderr)
    return int(call[1]) / 1e6 if call else used


def measure(root: Path, test: Path) -> dict[str, float]:
    """The best of three runs, taken in turns; SciPy gets one. All must agree on the size."""
    runs: dict[str, list[float]] = {}
    sizes = set()

    def run(name: str, *argv: str | Path) -> None:
        runs.setdefault(name, []).append(cpu_seconds(argv, test))
        if math.isfinite(runs[name][-1]):
            sizes.add(test.with_suffix(".out").read_text().partition("\n")[0])

    for _ in range(3):
        for name in MATCHERS:
            run(name, root / name)
        run(FLOOR, root / "read_write", min(sizes))
    if find_spec("scipy"):
        run(SCIPY, sys.executable, SOLUTIONS / "scipy_matching.py")
    if len(sizes) != 1:
        raise SystemExit(f"{test.stem}: the matchers disagree: {sizes}")
    return {name: min(times) for name, times in runs.items()}


def shown(time: float) -> str:
    return f"{time * 1000:.1f} ms" if math.isfinite(time) else f"stopped at {CUT_OFF_S} s"


def main() -> None:
    if not find_spec("scipy"):
        print("SciPy is not installed, so it is left out.\n")
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        sources = [SOLUTIONS / f"{name}.cpp" for name in MATCHERS]
        for source in (*sources, Path(__file__).with_name("read_write.cpp")):
            flags = ("-std=gnu++20", "-O2", "-march=native", "-static")
            seconds(["g++", *flags, source, "-o", source.stem], root)
        seconds([JUDGE, "gen", "-p", "matching", "-o", "suite"], root)
        suite = {test.stem: measure(root, test) for test in sorted(root.glob("suite/*.in"))}

    worst = {
        name: max((row[name], test) for test, row in suite.items() if math.isfinite(row[name]))
        for name in next(iter(suite.values()))
    }
    print_table(
        ["", "worst test", "CPU time", "× `fastest`"],
        [
            [name, test, shown(time), f"{time / worst['fastest'][0]:.2f}"]
            for name, (time, test) in worst.items()
        ],
    )
    print(f"`fastest` takes {worst['fastest'][0] / worst[FLOOR][0]:.1f}× the time of the floor.")
    for name in worst:
        if stopped := [test for test, row in suite.items() if math.isinf(row[name])]:
            print(f"{name}: {shown(math.inf)}, and so not counted, on {', '.join(stopped)}.")


if __name__ == "__main__":
    main()
