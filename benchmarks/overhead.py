"""What judging costs beyond the solution itself.  Run: python -m benchmarks.overhead"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import JUDGE, Argv, interleaved, print_table, seconds
from benchmarks.peers import peer

SUM = (
    '#include <{}>\nint main() {{ long a, b; std::cin >> a >> b; std::cout << a + b << "\\n"; }}\n'
)
COPY = """#include <unistd.h>
int main() { static char b[65536]; for (long n; (n = read(0, b, sizeof b)) > 0;) write(1, b, n); }
"""
IMPORTS = "import click, rich.console, rich.table"
RUN = (JUDGE, "run", "a.cpp", "-j1", "--sandbox", "strict", "-d", "data/secret")
PEAK_MEMORY = """import resource, sys
from judge.__main__ import main
try: main()
finally: print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)
"""


def problem(root: Path, cases: int) -> Path:
    """A folder that all three tools can read."""
    folder = root / f"sum{cases}"
    for name in ("data/secret", "test", "submissions/accepted", "statement"):
        (folder / name).mkdir(parents=True)
    for case in range(cases):
        for name in (f"data/secret/{case:05}.in", f"test/{case:05}.in"):
            (folder / name).write_text(f"{case} 1\n")
        for name in (f"data/secret/{case:05}.ans", f"test/{case:05}.out"):
            (folder / name).write_text(f"{case + 1}\n")
    for name in ("a.cpp", "submissions/accepted/a.cpp"):
        (folder / name).write_text(SUM.format("iostream"))
    (folder / "statement/problem.en.tex").write_text("\\problemname{Sum}\n")
    (folder / "problem.yaml").write_text(
        "problem_format_version: 2025-09\nname: Sum\nlimits: {time_limit: 2}\n"
        "uuid: 00000000-0000-4000-8000-000000000000\n"
    )
    return folder


def per_case_and_start(root: Path) -> None:
    oj, bt = peer("online-judge-tools-ng", "oj"), peer("bapctools", "bt")
    source, program, loop = root / "sum.cpp", root / "sum", root / "loop"
    source.write_text(SUM.format("iostream"))
    seconds(["g++", "-O2", "-static", source, "-o", program], root)
    seconds(["cc", "-O2", Path(__file__).with_name("spawn_loop.c"), "-o", loop], root)
    folders = {cases: problem(root, cases) for cases in (1, 101, 1001, 10001)}

    def tools(cases: int) -> dict[str, Argv]:
        return {
            "bare spawn": [loop, program, "test/00000.in", str(cases)],
            "judge": RUN,
            "oj test": [oj, "test", "-c", program],
            "bt run": [bt, "run", "--no-generate", "--no-bar", "-j1"],
        }

    many = {"bare spawn": 1001, "judge": 1001, "oj test": 101, "bt run": 101}
    ones = {name: (argv, folders[1]) for name, argv in tools(1).items()}
    one = interleaved(ones | {"imports": ([sys.executable, "-c", IMPORTS], root)}, rounds=15)
    total = interleaved({name: (tools(n)[name], folders[n]) for name, n in many.items()}, rounds=3)
    each = {name: (total[name] - one[name]) / (n - 1) for name, n in many.items()}
    print_table(
        ["", "each further case", "× bare spawn", "whole command, one case", "× the imports"],
        [
            [
                name,
                f"{each[name] * 1000:.2f} ms",
                f"{each[name] / each['bare spawn']:.1f}",
                *(
                    ["", ""]
                    if name == "bare spawn"
                    else [f"{one[name] * 1000:.0f} ms", f"{one[name] / one['imports']:.2f}"]
                ),
            ]
            for name in many
        ]
        + [[f"`{IMPORTS}`", "", "", f"{one['imports'] * 1000:.0f} ms", "1.00"]],
    )
    large = seconds(RUN, folders[10001]) - one["judge"]
    print(
        f"10,000 further cases cost {large / (total['judge'] - one['judge']):.1f}× what 1,000 do."
    )


def edit_and_rerun(root: Path) -> None:
    folder, cache = root / "sum1", Path(os.environ["JUDGE_CACHE_DIR"])

    def after_edit(argv: Argv) -> float:
        (folder / "a.cpp").write_text(SUM.format("bits/stdc++.h") + f"// {time.time_ns()}\n")
        return seconds(argv, folder)

    plain: Argv = ["g++", "-std=gnu++23", "-O2", "a.cpp", "-o", root / "plain"]
    first = after_edit(RUN)
    deadline = time.monotonic() + 120
    while not list(cache.glob("header/*")) and time.monotonic() < deadline:
        time.sleep(0.2)
    pairs = [(after_edit(plain), after_edit(RUN)) for _ in range(5)]
    alone, ours = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"Edit and rerun: {ours:.2f} s, {alone / ours:.1f}× faster than g++ alone ({alone:.2f} s). "
        f"The first run, with no header yet: {first:.2f} s."
    )


def memory(root: Path) -> None:
    peaks = []
    for mebibytes in (1, 200):
        folder = root / f"copy{mebibytes}"
        folder.mkdir()
        (folder / "a.c").write_text(COPY)
        # The answer's spacing differs, so that the comparison has to split every token.
        for name, line in (("1.in", b"1234567 1234567\n"), ("1.out", b"1234567\n1234567\n")):
            with (folder / name).open("wb") as file:
                file.writelines([line * 65536] * mebibytes)
        argv = [sys.executable, "-c", PEAK_MEMORY, "run", "a.c"]
        done = subprocess.run(argv, cwd=folder, capture_output=True, check=True)
        peaks.append(f"{int(done.stderr) / 1024:.0f} MiB with {mebibytes} MiB of input and output")
    print(f"The judge's peak memory: {'; '.join(peaks)}.")


def runaway(root: Path) -> None:
    folder = root / "sum1"
    (folder / "a.cpp").write_text("int main() { for (volatile unsigned i = 0;; i = i + 1); }")
    argv = [*RUN, "-t", "0.5", "--json"]
    outputs = (subprocess.run(argv, cwd=folder, capture_output=True).stdout for _ in range(10))
    latest = max(json.loads(output)["results"][0]["cpu_s"] for output in outputs)
    print(f"Of ten runaways, the latest was stopped {(latest - 0.5) * 1000:.0f} ms past its limit.")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        os.environ["JUDGE_CACHE_DIR"] = str(root / "cache")
        per_case_and_start(root)
        edit_and_rerun(root)
        memory(root)
        runaway(root)


if __name__ == "__main__":
    main()
