"""Two one-core workers against local `-j 2`.  Run: python -m benchmarks.cluster [SECONDS]"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.dask_cluster import LoopbackCluster
from benchmarks.measuring import JUDGE, print_table, seconds

CASE_MS = 50
SPIN = f"""#include <time.h>
int main() {{ while (clock() < {CASE_MS} * (CLOCKS_PER_SEC / 1000)) for (volatile int i = 0; i < 9999; i++); }}
"""  # noqa: E501


def main(duration_s: float) -> None:
    cases = int(2 * duration_s * 1000 / CASE_MS)
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        (root / "tests").mkdir()
        (root / ".dask").mkdir()
        (root / "a.c").write_text(SPIN)
        for case in range(cases):
            (root / f"tests/{case}.in").write_text(f"{case}\n")
            (root / f"tests/{case}.out").write_text("")
        os.environ["JUDGE_CACHE_DIR"] = str(root / ".cache")
        local = seconds([JUDGE, "run", "a.c", "-j2"], root)
        with LoopbackCluster(root / ".dask") as cluster:
            for worker, core in zip("ab", sorted(os.sched_getaffinity(0)), strict=False):
                cluster.add_worker(worker, prefix=["taskset", "-c", str(core)])
            cluster.wait_for_workers()
            remote = seconds([JUDGE, "run", "a.c", "--cluster", cluster.address], root)
    print_table(
        [f"{cases:,} tests of {CASE_MS} ms, empty caches", "time", "throughput"],
        [
            ["local, `-j 2`", f"{local:.1f} s", "100%"],
            ["two one-core workers", f"{remote:.1f} s", f"{local / remote:.0%}"],
        ],
    )


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 60)
