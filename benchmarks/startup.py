"""What a short run costs, and what `record` saves of it.  Run: python -m benchmarks.startup [JUDGE]

JUDGE is another installation's command, to be measured beside this one.
"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import Argv, interleaved, print_table

START = "from judge.__main__ import main; main()"
WITH_DATACLASSES = f"""
import dataclasses, functools, judge.base.records as records
records.record = dataclasses.dataclass(frozen=True)
records.keyword_record = dataclasses.dataclass(frozen=True, kw_only=True)
{START}
"""


def main(*others: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["JUDGE_CACHE_DIR"] = str(folder / ".cache")
        (folder / "a.cpp").write_text("#include <iostream>\nint main() { std::cout << 1; }\n")
        for end in ("in", "out"):
            (folder / f"1.{end}").write_text("1\n")
        commands: dict[str, Argv] = {
            "judge run": [sys.executable, "-c", START],
            "with frozen dataclasses": [sys.executable, "-c", WITH_DATACLASSES],
        } | {other: [other] for other in others}
        runs = {name: ([*argv, "run", "a.cpp"], folder) for name, argv in commands.items()}
        times = interleaved(runs, rounds=41)
    rows = ([n, f"{s * 1000:.0f} ms", f"{s / times['judge run']:.2f}"] for n, s in times.items())
    print_table(["one sample", "time", "ratio"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
