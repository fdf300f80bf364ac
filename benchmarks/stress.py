"""Rounds a second of `judge stress`, beside a bash loop and `oj`, on the same three programs.

python -m benchmarks.stress [--seconds S] [--soak SECONDS [--jobs N]]
"""

import argparse
import json
import os
import re
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.measuring import JUDGE, as_for_a_user, print_table, seconds
from benchmarks.peers import peer
from judge.base.units import MIB

PROGRAMS = {
    "sol.cpp": """
        #include <algorithm>
        #include <iostream>
        int main() {
            long long n, x, ending_here = 0, best = -1e18;
            for (std::cin >> n; n-- && std::cin >> x;) {
                ending_here = std::max(ending_here, 0LL) + x;
                best = std::max(best, ending_here);
            }
            std::cout << best << "\\n";
        }""",
    "brute.cpp": """
        #include <algorithm>
        #include <iostream>
        int main() {
            long long n, a[20], best = -1e18;
            std::cin >> n;
            for (int i = 0; i < n; i++) std::cin >> a[i];
            for (int i = 0; i < n; i++)
                for (long long j = i, sum = 0; j < n; j++) best = std::max(best, sum += a[j]);
            std::cout << best << "\\n";
        }""",
    "gen.cpp": """
        #include <iostream>
        #include <random>
        int main(int argc, char **argv) {
            std::mt19937 rng(argc > 1 ? std::atoi(argv[1]) : std::random_device()());
            int n = rng() % 10 + 1;
            std::cout << n << "\\n";
            while (n--) std::cout << int(rng() % 201) - 100 << (n ? " " : "\\n");
        }""",
    "brute.py": """
n, a = int(input()), list(map(int, input().split()))
print(max(sum(a[i : j + 1]) for i in range(n) for j in range(i, n)))
""",
    "gen.py": """
import random, sys
random.seed(int(sys.argv[1]) if sys.argv[1:] else None)
n = random.randint(1, 10)
print(n)
print(*[random.randint(-100, 100) for _ in range(n)])
""",
}
CASES = {"all C++": ".cpp", "generator and brute force in Python": ".py"}
_REPEATS = 3


def prepare(folder: Path) -> None:
    for name, text in PROGRAMS.items():
        (folder / name).write_text(text)
        if name.endswith(".cpp"):
            seconds(["g++", "-O2", name, "-o", name.removesuffix(".cpp")], folder)


def command(stem: str, suffix: str) -> str:
    return shlex.join([sys.executable, stem + suffix]) if suffix == ".py" else f"./{stem}"


def stress(suffix: str, duration: float, *options: str) -> list[str]:
    programs = ["sol.cpp", f"brute{suffix}", "--gen", f"gen{suffix}"]
    limits = ["--seconds", str(duration), "--sandbox", "strict"]
    return [JUDGE, "stress", *programs, *limits, "--json", *options]


def judge_rate(folder: Path, suffix: str, duration: float, *options: str) -> float:
    """Start-up counts, as it does for the others."""
    started = time.perf_counter()
    document = json.loads(
        subprocess.check_output(stress(suffix, duration, *options), cwd=folder, env=as_for_a_user())
    )
    return int(document["rounds"]) / (time.perf_counter() - started)


def output_until_stopped(argv: list[str], folder: Path, duration: float) -> str:
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(argv, cwd=folder, stdout=log, stderr=log, start_new_session=True)
        with suppress(subprocess.TimeoutExpired):
            process.wait(duration)
            log.seek(0)
            raise SystemExit(f"{argv} ended early:\n{log.read().decode()[-2000:]}")
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        log.seek(0)
        return log.read().decode()


def bash_rate(folder: Path, suffix: str, duration: float) -> float:
    loop = f"""for ((i = 1; ; i++)); do
        {command("gen", suffix)} $i > in; ./sol < in > out; {command("brute", suffix)} < in > ans
        diff -w out ans || break; echo passed
    done"""
    return output_until_stopped(["bash", "-c", loop], folder, duration).count("passed") / duration


def oj_rate(folder: Path, suffix: str, duration: float) -> float:
    oj = str(peer("online-judge-tools-ng", "oj"))
    programs = ["--hack-actual", "./sol", "--hack-expected", command("brute", suffix)]
    log = output_until_stopped(
        [oj, "generate-input", *programs, command("gen", suffix)], folder, duration
    )
    return len(re.findall(r"hack\.\.\.", log)) / duration


def race(folder: Path, duration: float) -> None:
    rows = []
    for name, suffix in CASES.items():
        judge_rate(folder, suffix, 0.1)  # Builds.
        turns = [
            (
                bash_rate(folder, suffix, duration),
                oj_rate(folder, suffix, duration),
                judge_rate(folder, suffix, duration, "-j", "1"),
                judge_rate(folder, suffix, duration),
            )
            for _ in range(_REPEATS)
        ]
        rates = [statistics.median(each) for each in zip(*turns, strict=True)]
        rows.append([name, *(f"{rate:,.0f}" for rate in rates), f"{rates[-1] / rates[0]:.1f}×"])
    headings = ("Programs", "bash loop", "`oj`", "`judge stress -j 1`", "`judge stress`", "To bash")
    print_table(headings, rows)


def soak(folder: Path, duration: float, jobs: int) -> None:
    """The judge has a cache and a temporary folder of its own, so that all it writes is seen."""
    (folder / "tmp").mkdir()
    env = os.environ | {"JUDGE_CACHE_DIR": str(folder / "cache"), "TMPDIR": str(folder / "tmp")}
    subprocess.run(stress(".py", 0.1), cwd=folder, env=env, check=True, capture_output=True)
    argv = stress(".py", duration, "-j", str(jobs))
    with subprocess.Popen(argv, cwd=folder, env=env, stdout=subprocess.PIPE) as process:
        judge, started, rows = psutil.Process(process.pid), time.monotonic(), []
        for fraction in (0.05, 0.25, 0.5, 0.75, 0.95):
            time.sleep(max(0, started + fraction * duration - time.monotonic()))
            rows.append([f"{fraction * duration:.0f} s", *_use(judge, folder)])
        rounds = json.loads(process.communicate()[0])["rounds"]
    print_table(("After", "Judge", "Supervisors", "Warm interpreters", "Open files", "Disk"), rows)
    print(f"{rounds:,} rounds in {duration:g} s with -j {jobs}")


def _use(judge: psutil.Process, folder: Path) -> list[str]:
    supervisors = judge.children()
    interpreters = disk = 0
    for child in (child for each in supervisors for child in each.children()):
        with suppress(psutil.Error):  # Others are the runs, which come and go.
            if child.create_time() < time.time() - 2:
                interpreters += child.memory_info().rss
    for file in folder.rglob("*"):
        with suppress(OSError):
            disk += file.stat().st_size
    memory = [sum(each.memory_info().rss for each in group) for group in ([judge], supervisors)]
    sizes = [f"{size / MIB:.1f} MiB" for size in (*memory, interpreters)]
    return [*sizes, str(judge.num_fds()), f"{disk / 1024:,.0f} KiB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="of each measurement")
    parser.add_argument("--soak", type=float, metavar="SECONDS", help="watch memory and disk")
    parser.add_argument("--jobs", type=int, default=1, help="for --soak")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        prepare(Path(temporary))
        if options.soak:
            soak(Path(temporary), options.soak, options.jobs)
        else:
            race(Path(temporary), options.seconds)


if __name__ == "__main__":
    main()
