"""Timing commands and printing tables, for all the benchmarks."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path

JUDGE = str(Path(sys.executable).with_name("judge"))
Argv = Sequence[str | Path]


def as_for_a_user() -> dict[str, str]:
    return {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


def seconds(argv: Argv, folder: Path, env: Mapping[str, str] | None = None) -> float:
    """The wall time of a command that must succeed. Python may cache bytecode, as for a user."""
    environment = as_for_a_user()
    started = time.perf_counter()
    done = subprocess.run(argv, cwd=folder, env=environment | dict(env or {}), capture_output=True)
    elapsed = time.perf_counter() - started
    # BAPCtools also ends with a status when it has only warned of something.
    if done.returncode and not (Path(argv[0]).name == "bt" and b" AC " in done.stderr):
        raise SystemExit(f"{argv} failed:\n{(done.stdout + done.stderr).decode()[-2000:]}")
    return elapsed


def interleaved(commands: Mapping[str, tuple[Argv, Path]], rounds: int) -> dict[str, float]:
    """Median times after a warm-up. Taking turns spreads the machine's moods over all of them."""
    times = [{name: seconds(*each) for name, each in commands.items()} for _ in range(rounds + 1)]
    return {name: statistics.median(each[name] for each in times[1:]) for name in commands}


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for row in chain([headings, ["---"] * len(headings)], rows):
        print(f"| {' | '.join(row)} |", flush=True)
    print()
