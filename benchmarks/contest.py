"""Verify a whole contest with `judge` and with BAPCtools: cold, and after editing one solution.

Usage: python -m benchmarks.contest CONTEST BT [JOBS]

Each tool gets a copy, brought to the current format by `bt upgrade`, and an empty cache. Both run
Python with PyPy if it is there, under the stated time limits.
"""

import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import JUDGE, Argv, as_for_a_user, print_table

_PYPY = '[languages.pypy]\nsuffixes = [".py", ".py3"]\n'


class Copy:
    """One tool's contest. A real one may well fail its checks, so the status says little."""

    def __init__(self, contest: Path, home: Path) -> None:
        self.contest = shutil.copytree(contest, home / "contest", symlinks=True)
        (config := home / "config.toml").write_text(_PYPY if shutil.which("pypy3") else "")
        own = {"TMPDIR": home, "JUDGE_CACHE_DIR": home / "cache", "JUDGE_CONFIG": config}
        self._env = as_for_a_user() | {name: str(path) for name, path in own.items()}
        self.said = ""

    def timed(self, folder: str, *commands: Argv) -> tuple[float, float]:
        """Wall and CPU seconds."""
        wall, cpu = time.perf_counter(), _cpu_of_children()
        for argv in commands:
            done = subprocess.run(
                argv, cwd=self.contest / folder, env=self._env, capture_output=True, input=b""
            )
            self.said = (done.stdout or done.stderr).decode(errors="replace")
        return time.perf_counter() - wall, _cpu_of_children() - cpu

    def edit(self, solution: Path) -> None:
        with (self.contest / solution).open("a") as file:
            file.write("\n// edited\n")


def _cpu_of_children() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _rows(ours: Copy, theirs: Copy, bt: str, jobs: str) -> Iterator[list[str]]:
    solutions = sorted(ours.contest.glob("*/submissions/accepted/*.cpp"))
    if not solutions:
        raise SystemExit("the contest has no accepted C++ solution to edit")
    solution = solutions[len(solutions) // 2].relative_to(ours.contest)
    problem, inside = solution.parts[0], Path(*solution.parts[1:])
    verify = (JUDGE, "verify", "--json", "--no-calibrate", "-j", jobs)
    run, validate = ((bt, word, "--no-bar", "-j", jobs) for word in ("run", "validate"))
    steps: dict[str, tuple[str, Argv, list[Argv]]] = {
        "cold": ("", verify, [validate, run]),
        "edited: the contest": ("", (*verify, "--resume"), [run]),
        "edited: its problem": (problem, (*verify, "--resume"), [run]),
        "edited: bt is told the file": (problem, (*verify, "--resume"), [(*run, inside)]),
    }
    print(f"The edit is to {solution}.\n")
    for name, (folder, our_command, their_commands) in steps.items():
        for copy in () if name == "cold" else (ours, theirs):
            copy.edit(solution)
        wall, cpu = ours.timed(folder, our_command)
        their_wall, their_cpu = theirs.timed(folder, *their_commands)
        report = json.loads(ours.said)
        judged = sum(len(each.get("verdicts", ())) for each in report.get("problems", [report]))
        if not judged or " AC " not in theirs.said:
            raise SystemExit(f"a tool judged nothing:\n{ours.said[:1000]}\n{theirs.said[-1000:]}")
        ratios = (f"{their_wall / wall:.1f}×", f"{their_cpu / cpu:.1f}×")
        yield [name, f"{wall:.1f} s", f"{their_wall:.1f} s", *ratios]


def main() -> None:
    if len(sys.argv) not in (3, 4):
        raise SystemExit(__doc__)
    contest, bt = Path(sys.argv[1]), os.path.abspath(shutil.which(sys.argv[2]) or sys.argv[2])
    jobs = sys.argv[3] if sys.argv[3:] else str(os.cpu_count())
    with tempfile.TemporaryDirectory(prefix="contest-") as folder:
        theirs = Copy(contest, Path(folder, "bt"))
        theirs.timed("", (bt, "upgrade"))
        ours = Copy(theirs.contest, Path(folder, "judge"))
        rows = list(_rows(ours, theirs, bt, jobs))
    print_table(("", "`judge`", "`bt`", "Faster by", "By CPU time"), rows)


if __name__ == "__main__":
    main()
