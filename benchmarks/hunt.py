"""How many solutions a hunt breaks, from a uniform generator and a validator, and how soon.

Usage: python -m benchmarks.hunt [SET_OR_FILE...] [--seed N] [--seconds S] [-j N]

The sets are folders of victims/. The search was developed on `tuned`; `unseen` was written after
it was finished; `sound` must get no TLE. Each file names its input's format.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from benchmarks.measuring import JUDGE, as_for_a_user, print_table

VICTIMS = Path(__file__).resolve().with_name("victims")
SETS = ("tuned", "unseen", "sound")
HEADINGS = ("Solution", "Generated", "Found", "Seconds", "CPU seconds", "Inputs", "Recipe")


class Hunted(NamedTuple):
    report: dict[str, Any]
    seconds: float  # Of the whole command, with compiling, confirming and explaining.
    cpu_s: float  # Of all its processes. Other work on the machine hardly changes it.

    @property
    def cells(self) -> list[str]:
        best, tried = self.report["best"], f"{self.report['evaluations']:,}"
        costs = _shown(self.report["baseline"]), _shown(best)
        return [*costs, f"{self.seconds:.1f}", f"{self.cpu_s:.1f}", tried, best["recipe"] or ""]


def hunt(arguments: Sequence[object], folder: str) -> Hunted:
    argv = [JUDGE, "hunt", *map(str, arguments), "--json", "-o", "slow.in"]
    started, before = time.monotonic(), sum(os.times()[2:4])
    done = subprocess.run(argv, cwd=folder, env=as_for_a_user(), capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{argv} failed:\n{done.stderr[-2000:]}")
    return Hunted(
        json.loads(done.stdout), time.monotonic() - started, sum(os.times()[2:4]) - before
    )


def tally(hunts: Sequence[Hunted]) -> str:
    tles = [each for each in hunts if each.report["best"]["verdict"] == "TLE"]
    said = f"a TLE in {len(tles)} of {len(hunts)}"
    if tles:
        seconds, cpu_s = median(e.seconds for e in tles), median(e.cpu_s for e in tles)
        said += f", in a median of {seconds:.1f} s and {cpu_s:.1f} CPU seconds"
    return said


def _shown(find: dict[str, Any]) -> str:
    is_out = find["verdict"] in ("TLE", "RE", "MLE")
    return str(find["verdict"]) if is_out else f"{find['cpu_s']:.2f} s"


def rows(files: Sequence[Path], options: Sequence[str], hunts: list[Hunted]) -> Iterator[list[str]]:
    for file in files:
        (form,) = re.findall(r"Input: ([\w ]+)\.", file.read_text())
        with tempfile.TemporaryDirectory() as folder:
            validator = shutil.copy(VICTIMS / "validate.py", f"{folder}/valid_{form.split()[0]}.py")
            shutil.copy(VICTIMS / "uniform.py", folder)
            given = "--gen", f"uniform.py {form}", "--validator", validator, "-t", 1
            hunts.append(hunt([shutil.copy(file, folder), *given, *options], folder))
        yield [f"`{file.name}`", *hunts[-1].cells]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="SET_OR_FILE", default=SETS)
    parser.add_argument("--seed", default="1")
    parser.add_argument("--seconds", default="25")
    parser.add_argument("-j", "--jobs", default="2")
    given = parser.parse_args()
    options = ["--seed", given.seed, "--seconds", given.seconds, "-j", given.jobs]
    chosen = {name: sorted(VICTIMS.glob(f"{name}/*.*")) for name in given.names if name in SETS}
    for name in (each for each in given.names if each not in SETS):
        if not (files := sorted(VICTIMS.glob(f"*/{name}*"))):
            parser.error(f"{name} is no set, and no solution in one")
        chosen.setdefault("chosen", []).extend(files)
    for name, files in chosen.items():
        hunts: list[Hunted] = []
        print_table(HEADINGS, rows(files, options, hunts))
        print(f"{name}: {tally(hunts)}\n")


if __name__ == "__main__":
    main()
