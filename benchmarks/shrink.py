"""How many typical bugs are found, and how small, how valid and how quick the results are.

python -m benchmarks.shrink [--ways WAY,...|all] [--matching] [--each] [BUG...]
"""

import argparse
import json
import shlex
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.corpus.catalogue import GENERATOR, Bug, bugs, tokens
from benchmarks.measuring import JUDGE, as_for_a_user, print_table

WAYS = {
    "samples": "the samples alone",
    "generator": "a Python generator",
    "large": "one with large least sizes",
    "opaque": "an opaque generator",
    "description": "a description",
    "input": "one failing input",  # The opaque generator's.
}
_NEAR, _QUICK_S = 1.5, 15


class Shrunk(NamedTuple):
    original: bytes
    result: bytes
    seconds: float  # Of the whole command, with the programs already built.
    rounds: int


def shrunk(folder: Path, *arguments: str) -> Shrunk | None:
    """None if nothing was found, whatever the reason."""
    started = time.perf_counter()
    done = subprocess.run(
        [JUDGE, *arguments, "--json"], cwd=folder, env=as_for_a_user(), capture_output=True
    )
    elapsed = time.perf_counter() - started
    if done.returncode != 1:
        return None
    report = json.loads(done.stdout)
    files = (folder / report["failure"][key] for key in ("original", "input"))
    original, result = (file.read_bytes() for file in files)
    shutil.rmtree(folder / "saved-tests")
    return Shrunk(original, result, elapsed, report["rounds"])


def in_ways(bug: Bug, ways: Sequence[str], folder: Path, *options: str) -> Iterator[Shrunk | None]:
    bug.copy_to(folder)
    stress = ("stress", "wrong.c", "correct.c", *options)
    subprocess.run(
        [JUDGE, "compare", *stress[1:3], "-j1"], cwd=folder, capture_output=True
    )  # Builds.
    shutil.copy(GENERATOR, folder / "make.py")  # Under a name that is not found unasked.
    for way in ways:
        manner = {"generator": "", "input": "opaque"}.get(way, way)
        source = bug.description if way == "description" else f"make.py {bug.format} {manner}"
        if way != "input":
            yield shrunk(folder, *stress, *["--gen", source] * (way != "samples"))
        elif found := shrunk(folder, *stress, "--gen", source, "--no-shrink"):
            (folder / "failing").write_bytes(found.original)
            yield shrunk(folder, "shrink", *stress[1:3], "--input", "failing")
            (folder / "failing").unlink()
        else:
            yield None


def summary(way: str, outcomes: Sequence[tuple[Bug, Shrunk | None]]) -> list[str]:
    """Each count is among those of the count before it."""
    found = [(bug, each) for bug, each in outcomes if each]
    valid = [(bug, each) for bug, each in found if bug.allows(each.result)]
    near = [(bug, e) for bug, e in valid if tokens(e.result) <= _NEAR * tokens(bug.minimal)]
    quick = [(bug, each) for bug, each in near if each.seconds <= _QUICK_S]
    least = [bug for bug, each in quick if tokens(each.result) <= tokens(bug.minimal)]
    times = [each.seconds for _, each in found] or [0]
    counts = (str(len(each)) for each in (outcomes, found, valid, near, quick, least))
    return [WAYS[way], *counts, f"{statistics.median(times):.1f} s", f"{max(times):.1f} s"]


def account(bug: Bug, each: Shrunk | None) -> str:
    if each is None:
        return "NOT FOUND"
    sizes = f"{tokens(each.original)} > {tokens(each.result)} / {tokens(bug.minimal)}"
    verdict = "valid" if bug.allows(each.result) else "INVALID"
    return f"round {each.rounds}\t{sizes}\t{verdict}\t{each.seconds:.1f} s\t{each.result!r:.100}"


def matching(folder: Path) -> None:
    generate = [JUDGE, "gen", "-p", "matching", "random", "-o", "full.txt"]
    subprocess.run(generate, cwd=folder, check=True)
    found = shrunk(folder, "shrink", "greedy", "-p", "matching", "--input", "full.txt")
    assert found
    before, after = (data.count(b"\n") - 1 for data in (found.original, found.result))
    print(f"greedy on matching: from {before:,} edges to {after} in {found.seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="BUG", help="or bugs, or held_out")
    parser.add_argument("--ways", default="samples,generator", help=f"of {', '.join(WAYS)}; or all")
    parser.add_argument("--options", type=shlex.split, default=[], help="more for judge stress")
    parser.add_argument("--each", action="store_true", help="print every result")
    parser.add_argument("--matching", action="store_true", help="also shrink a full-size graph")
    options = parser.parse_args()
    ways = list(WAYS) if options.ways == "all" else options.ways.split(",")
    with tempfile.TemporaryDirectory() as temporary:
        for part in ("bugs", "held_out"):
            outcomes: dict[str, list[tuple[Bug, Shrunk | None]]] = {way: [] for way in ways}
            for bug in bugs(part):
                if options.names and not {part, bug.source.stem} & set(options.names):
                    continue
                results = in_ways(bug, ways, Path(temporary, bug.source.stem), *options.options)
                for way, each in zip(ways, results, strict=True):
                    outcomes[way].append((bug, each))
                    if options.each:
                        print(bug.source.stem, way, account(bug, each), sep="\t", flush=True)
            if outcomes[ways[0]]:
                counts = ("Bugs", "Found", "Valid", f"Within {_NEAR}×", f"In {_QUICK_S} s")
                headings = (f"{part}: from", *counts, "Minimal", "Median time", "Longest")
                print_table(headings, (summary(way, outcomes[way]) for way in ways))
        if options.matching:
            matching(Path(temporary))


if __name__ == "__main__":
    main()
