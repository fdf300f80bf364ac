"""How small, how valid and how quick shrinking is, on a corpus of typical bugs.

python -m benchmarks.shrink [--seed N] [--each] [BUG...]
"""

import argparse
import json
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.corpus.catalogue import Bug, bugs, tokens
from benchmarks.measuring import JUDGE, as_for_a_user, print_table

WAYS = (
    "Python generator (choices)",
    "description (choices)",
    "opaque generator (text)",
    "one input alone (text)",
)


class Shrunk(NamedTuple):
    original: bytes
    result: bytes
    seconds: float  # Of the whole command, with the programs already built.


def shrunk(folder: Path, *arguments: str) -> Shrunk:
    started = time.perf_counter()
    done = subprocess.run(
        [JUDGE, *arguments, "--json"], cwd=folder, env=as_for_a_user(), capture_output=True
    )
    elapsed = time.perf_counter() - started
    if done.returncode != 1:
        raise SystemExit(f"{folder.name}: {arguments}: {(done.stdout + done.stderr).decode()}")
    failure = json.loads(done.stdout)["failure"]
    original, result = ((folder / failure[key]).read_bytes() for key in ("original", "input"))
    shutil.rmtree(folder / "saved-tests")
    return Shrunk(original, result, elapsed)


def in_every_way(bug: Bug, folder: Path, seed: int) -> list[Shrunk]:
    bug.copy_to(folder)
    shrink = ("shrink", "wrong.c", "correct.c", "--input", "failing.txt")
    (folder / "failing.txt").write_bytes(bug.minimal)
    # Builds both programs, and stops the benchmark unless the minimal input fails.
    shrunk(folder, *shrink, "--seconds", "1ms")
    program = f"generate.py {bug.format}"
    found = [
        shrunk(folder, "stress", "wrong.c", "correct.c", "--gen", source, "--seed", str(seed))
        for source in (program, bug.description, f"{program} opaque")
    ]
    (folder / "failing.txt").write_bytes(found[-1].original)
    return [*found, shrunk(folder, *shrink)]


def summary(way: str, outcomes: list[tuple[Bug, Shrunk]]) -> list[str]:
    ratios = [tokens(each.result) / tokens(bug.minimal) for bug, each in outcomes]
    valid = sum(bug.allows(each.result) for bug, each in outcomes)
    counts = (valid, sum(ratio <= 1 for ratio in ratios), sum(ratio <= 2 for ratio in ratios))
    return [
        way,
        f"{statistics.median(tokens(each.original) for _, each in outcomes):.0f}",
        *(f"{count} of {len(outcomes)}" for count in counts),
        f"{statistics.median(each.seconds for _, each in outcomes):.2f} s",
        f"{max(each.seconds for _, each in outcomes):.2f} s",
    ]


def matching(folder: Path) -> None:
    generate = [JUDGE, "gen", "-p", "matching", "random", "-o", "full.txt"]
    subprocess.run(generate, cwd=folder, check=True)
    found = shrunk(folder, "shrink", "greedy", "-p", "matching", "--input", "full.txt")
    before, after = (data.count(b"\n") - 1 for data in (found.original, found.result))
    print(f"greedy on matching: from {before:,} edges to {after} in {found.seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="BUG")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", action="store_true", help="print every result")
    options = parser.parse_args()
    chosen = [bug for bug in bugs() if bug.source.stem in (options.names or [bug.source.stem])]
    with tempfile.TemporaryDirectory() as temporary:
        rows = []
        for bug in chosen:
            rows.append(in_every_way(bug, Path(temporary, bug.source.stem), options.seed))
            for way, each in zip(WAYS, rows[-1], strict=True) if options.each else ():
                sizes = f"{tokens(each.original)} > {tokens(each.result)} / {tokens(bug.minimal)}"
                verdict = "valid" if bug.allows(each.result) else "INVALID"
                print(
                    bug.source.stem,
                    way,
                    sizes,
                    verdict,
                    f"{each.seconds:.1f} s",
                    each.result,
                    sep="\t",
                )
        headings = ("Input from", "Median tokens at first", "Valid", "Minimal", "Within 2×")
        print_table(
            (*headings, "Median time", "Longest"),
            (
                summary(way, [(bug, row[at]) for bug, row in zip(chosen, rows, strict=True)])
                for at, way in enumerate(WAYS)
            ),
        )
        if not options.names:
            matching(Path(temporary))


if __name__ == "__main__":
    main()
