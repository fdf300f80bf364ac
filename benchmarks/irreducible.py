"""The fastest matcher against its rivals, on graphs that its reductions leave whole.

python -m benchmarks.irreducible [--seed N] [RIVAL.cpp ...]
"""

import argparse
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import geometric_mean

from benchmarks.irreducible_graphs import TUNED, UNTUNED, Family
from benchmarks.matchers import MATCHERS, build, in_turns
from benchmarks.measuring import Argv, print_table
from judge.kit import Random

ROUNDS = 7


def rows(
    families: Mapping[str, Family], seed: int, commands: Mapping[str, Argv], root: Path
) -> Iterator[list[str]]:
    def row(name: str, times: list[float]) -> list[str]:
        own, *others = times
        return [name, f"{own * 1000:.1f} ms", *(f"{time / own:.1f}×" for time in others)]

    table = []
    for name, family in families.items():
        test = root / f"{name}.in"
        data = family(Random(seed))
        test.write_bytes(data.encode() if isinstance(data, str) else data)
        table.append(list(in_turns(commands, test, root, ROUNDS)[0].values()))
        yield row(name, table[-1])
    yield row("geometric mean", [geometric_mean(column) for column in zip(*table, strict=True)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("rivals", type=Path, nargs="*")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = build([*MATCHERS, *arguments.rivals], Path(folder))
        for title, families in ("Tuned on", TUNED), ("Not tuned on", UNTUNED):
            print_table([title, *commands], rows(families, arguments.seed, commands, Path(folder)))


if __name__ == "__main__":
    main()
