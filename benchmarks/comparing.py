"""The stock comparisons, against printing the output.  Run: python -m benchmarks.comparing"""

import os
import random
import resource
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.measuring import print_table, seconds
from judge.engine.checkers.comparison import compare
from judge.formats.tools import STOCK
from judge.model.test import Comparison

KINDS = ("reals", "ints", "words")
KATTIS = Comparison(ignore_case=True, approximate_integers=True, bytewise=True)
RULES = STOCK | {
    "Kattis default": KATTIS,
    "Kattis `float_tolerance`": replace(KATTIS, absolute=1e-6, relative=1e-6),
    "Kattis `space_change_sensitive`": replace(KATTIS, spacing="exact"),
}
ROUNDS = 3


def loosened(values: list[bytes], kind: str, rule: Comparison) -> list[bytes]:
    """The same answer, written as differently as the rule allows."""
    if rule.unordered:
        return random.Random(1).sample(values, len(values))
    if rule.absolute and kind != "words":
        return [b"%.7f" % float(value) for value in values]
    return [value.upper() for value in values] if rule.ignore_case else values


def answers(values: list[bytes], kind: str, rule: Comparison) -> list[tuple[bytes, str]]:
    """One that is right but not the same bytes; and wrong ones, which cost most if wrong late."""
    same = loosened(values, kind, rule)
    gap = b" " if rule.spacing == "any" else b"\n" if rule.bytewise else b"\r\n"
    last = values[-1]
    near = last.swapcase() + b"s" * rule.ignore_case
    if kind != "words":  # Near enough that the hints try their tolerances.
        near = b"%.9f" % (float(last) * (1 + 1e-5) + 1e-5)
    return [
        (gap.join([*same, b""]), "AC"),
        (gap.join([*same[:-1], near, b""]), "WA"),
        (gap.join([*same[:-1], same[-1] + "\u00a0".encode(), b""]), "WA"),
        (gap.join([near, *same[1:-1], b"wrong", b""]), "WA"),
        (gap.join([b"0" + value + b"1" for value in same]), "WA" if not rule.absolute else ""),
        (b"  ".join(same), "AC" if rule.spacing == "any" else "WA"),
    ]


def cpu_seconds(step: Callable[[], object]) -> float:
    def used() -> float:
        return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    started = used()
    step()
    return used() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        os.environ["JUDGE_CACHE_DIR"] = str(root / "cache")
        program, output = root / "printing", root / "output"
        seconds(["g++", "-O2", Path(__file__).with_name("printing.cpp"), "-o", program], root)
        first = cpu_seconds(lambda: compare(b"1 " * 10**5, b"1\n" * 10**5, Comparison()))
        printing: dict[str, list[float]] = {kind: [] for kind in KINDS}

        def print_values(kind: str) -> None:
            with output.open("wb") as file:
                subprocess.run([program, kind], stdout=file, check=True)

        def cell(kind: str, rule: Comparison) -> str:
            print_values(kind)
            cases = answers(output.read_bytes().split(), kind, rule)
            verdicts, ratios = {}, defaultdict[Path, list[float]](list)
            for number, (text, expected) in enumerate(cases):
                answer = root / f"answer{number}"
                answer.write_bytes(text)
                verdicts[answer] = compare(output, answer, rule).verdict
                assert verdicts[answer] == expected or not expected
            for _ in range(ROUNDS):
                printing[kind].append(cpu_seconds(partial(print_values, kind)))
                for answer in verdicts:
                    ours = cpu_seconds(partial(compare, output, answer, rule))
                    ratios[answer].append(ours / printing[kind][-1])
            worst = {"AC": 0.0, "WA": 0.0}
            for answer, verdict in verdicts.items():
                worst[verdict] = max(worst[verdict], statistics.median(ratios[answer]))
            return f"{worst['AC']:.2f}, {worst['WA']:.2f}"

        rows = ([name, *(cell(kind, rule) for kind in KINDS)] for name, rule in RULES.items())
        print_table(["× printing: accepted, rejected", *KINDS], rows)
        for kind, times in printing.items():
            print(f"Printing the {kind}: {statistics.median(times) * 1000:.0f} ms.")
        print(f"The first long comparison with an empty cache, which builds the C: {first:.2f} s.")


if __name__ == "__main__":
    main()
