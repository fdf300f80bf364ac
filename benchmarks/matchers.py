"""Building bipartite matchers, and timing them in turns on one test."""

import math
import re
import resource
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path

from benchmarks.measuring import Argv, seconds

SOLUTIONS = Path(__file__).parents[1] / "solutions/matching"
MATCHERS = [
    SOLUTIONS / f"{name}.cpp"
    for name in ("fastest", "push_relabel", "hopcroft_karp", "dinitz_implicit")
]
CUT_OFF_S = 20


def build(sources: Iterable[Path], folder: Path) -> dict[str, Argv]:
    """Return each one's command, by its name."""
    commands: dict[str, Argv] = {}
    for number, source in enumerate(sources):
        program = folder / f"{number}-{source.stem}"
        flags = ("-std=gnu++20", "-O2", "-march=native", "-static", f"-I{source.resolve().parent}")
        seconds(["g++", *flags, source.resolve(), "-o", program], folder)
        commands[str(source) if source.stem in commands else source.stem] = [program]
    return commands


def _set_limits() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CUT_OFF_S, CUT_OFF_S))
    largest = resource.getrlimit(resource.RLIMIT_STACK)[1]
    resource.setrlimit(resource.RLIMIT_STACK, (largest, largest))


def cpu_seconds(argv: Argv, test: Path, output: Path) -> float:
    """Of the whole process, or of the call that it times itself. Infinite if it is cut off."""
    with test.open() as input, output.open("w") as out:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run(
            argv, stdin=input, stdout=out, stderr=subprocess.PIPE, preexec_fn=_set_limits
        )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    used = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    if done.returncode and used > 0.9 * CUT_OFF_S:
        return math.inf
    done.check_returncode()
    call = re.search(rb"call_us=(\d+)", done.stderr)
    return int(call[1]) / 1e6 if call else used


def in_turns(
    commands: Mapping[str, Argv], test: Path, folder: Path, rounds: int
) -> tuple[dict[str, float], str]:
    """Each one's best time, and the size of the matching, on which all must agree."""
    best, sizes, output = dict.fromkeys(commands, math.inf), set(), folder / "output"
    for round in range(rounds):
        for name, argv in commands.items():
            if round and math.isinf(best[name]):
                continue
            time = cpu_seconds(argv, test, output)
            best[name] = min(best[name], time)
            if math.isfinite(time):
                sizes.add(output.read_text().partition("\n")[0])
    if len(sizes) != 1:
        raise SystemExit(f"{test.stem}: the matchers disagree: {sizes}")
    return best, sizes.pop()
