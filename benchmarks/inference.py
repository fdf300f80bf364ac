"""How often inputs made from an inferred description pass a problem's own validator.

python -m benchmarks.inference CLONE [CONTEST...] [--each] [--part NAME]

CLONE is library-checker-problems, and a CONTEST is a folder of Kattis packages. A hash of the name
splits the clone's problems in two. Look only at the `tuning` part while changing the rules.
"""

import argparse
import hashlib
import re
import shutil
import subprocess
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import print_table
from judge.api.descriptions import samples_of
from judge.base.blobs import read_all
from judge.base.errors import JudgeError, ToolTimeout, UsageError
from judge.engine.checkers.validator import why_invalid
from judge.formats.contests import problems_below
from judge.formats.locate import load_path
from judge.inputs.description.draw import draw
from judge.inputs.inference.infer import Account, infer
from judge.inputs.sources import size_of_turn
from judge.inputs.statement.files import statement_in
from judge.inputs.statement.reader import read_statement
from judge.model.problem import Problem, Rules
from judge.model.program import Program, Tool
from judge.runtime.cache.store import Cache
from judge.runtime.executor import LocalExecutor, perform
from judge.runtime.worker import Worker

INPUTS, LARGEST = 100, 12  # The size is a cap on counts, which may be exponents.
NEW = 50  # Of them must differ from each other and from the samples.
OUTCOMES = {
    "varied": "Valid and varied",
    "narrow": "Valid, hardly varied",
    "warned": "Some invalid, doubts listed",
    "invalid": "Some invalid, none listed",
    "refused": "No description",
}


def from_samples(problem: Problem) -> Account | None:
    return infer(samples_of(problem), "samples")


def from_statement(problem: Problem) -> Account | None:
    """As the judge does with a package: if its statement cannot be read, the samples serve."""
    if path := statement_in(problem.root):
        with suppress(UsageError):
            return read_statement(path, samples_of(problem))
    return from_samples(problem)


WAYS = {"statement": from_statement, "samples": from_samples}


class Trial(NamedTuple):
    outcome: str  # One of OUTCOMES.
    detail: str = ""


class Validators:
    """Library Checker's are built once and kept, with testlib.h precompiled: that is five times as
    quick as building each in full. Any other is built as the judge builds it."""

    _CLANG = ("clang++", "-std=c++17", "-O0", "-w")

    def __init__(self, clone: Path) -> None:
        self._common, self._home = clone / "common", Cache().root / "verifiers"
        self._header = self._home / "testlib.pch"
        if shutil.which("clang++") and not self._header.exists():
            self._home.mkdir(parents=True, exist_ok=True)
            text = (self._common / "testlib.h").read_text()
            standard = re.findall(r"(?m)^# *include <(?!windows|io\.h).*\n", text)
            # In a namespace without a name, only what a verifier calls is compiled.
            wrapper = self._home / "wrapper.hpp"
            wrapper.write_text("".join(standard) + 'namespace {\n#include "testlib.h"\n}\n')
            self._compile("-fpch-instantiate-templates", wrapper, "-o", self._header)

    def _compile(self, *arguments: str | Path) -> None:
        subprocess.run([*self._CLANG, "-I", self._common, *arguments], capture_output=True)

    def rules_of(self, problem: Problem) -> Rules:
        rules = problem.rules.on(problem.tests[0])
        tool = rules.validators[0] if rules.validators else None
        if not (isinstance(tool, Tool) and tool.program.overlay and self._header.exists()):
            return rules
        source, parameters = tool.program.path, read_all(tool.program.overlay[0][1])
        folder = self._home / hashlib.sha256(source.read_bytes() + parameters).hexdigest()[:16]
        binary = folder / "verifier"
        if not binary.exists():
            folder.mkdir(exist_ok=True)
            (folder / "params.h").write_bytes(parameters)
            self._compile("-include-pch", self._header, "-I", folder, source, "-o", binary)
        kept = replace(tool, program=Program(path=binary, language="executable"))
        return replace(rules, validators=(kept,)) if binary.exists() else rules


def trial(problem: Problem, rules: Rules, account: Account | None, worker: Worker) -> Trial:
    """On the first inputs of a stress test. Valid ones that hardly vary are no success."""
    if not (account and account.assumed and account.is_understood):
        return Trial("refused")
    try:
        sizes = (min(size_of_turn(turn, turn + 1), LARGEST) for turn in range(INPUTS))
        inputs = [draw(account.description, seed, size) for seed, size in enumerate(sizes, 1)]
    except JudgeError as error:
        return Trial("refused", str(error).splitlines()[0])
    for data in dict.fromkeys(inputs):
        try:
            objection = why_invalid(worker, replace(rules, tool_time_s=5), data)
        except ToolTimeout:
            objection = "the validator hangs"
        if objection:
            is_warned = account.assumed.unread or account.assumed.unclear
            return Trial("warned" if is_warned else "invalid", f"{data[:60]!r}: {objection[-90:]}")
    samples, lengths = samples_of(problem), {len(data) for data in inputs}
    keeps_size = (
        len({len(each.split()) for each in samples}) > 1
        and len({len(each.split()) for each in inputs}) == 1
    )
    is_varied = len(set(inputs) - set(samples)) >= NEW and len(lengths) > 1 and not keeps_size
    return Trial("varied" if is_varied else "narrow")


def why_left_out(problem: Problem, rules: Rules, worker: Worker) -> str | None:
    if not (rules.validators and (samples := samples_of(problem))):
        return "it has no validator, or no sample"
    try:
        return why_invalid(worker, rules, samples[0]) and "its validator rejects its sample"
    except JudgeError:
        return "its validator does not run"


def parts(clone: Path, contests: list[Path]) -> dict[str, list[Path]]:
    found = defaultdict(list)
    for folder in problems_below(clone, Cache()):
        if folder.parent.name != "test":  # Fixtures of the repository's own script.
            is_tuning = hashlib.sha256(folder.name.encode()).digest()[0] % 2 == 0
            found["tuning" if is_tuning else "held-out"].append(folder)
    return found | {contest.name: problems_below(contest, Cache()) for contest in contests}


def row(part: str, way: str, trials: list[Trial]) -> list[str]:
    outcomes = [each.outcome for each in trials]
    counts = (outcomes.count(each) for each in OUTCOMES)
    return [part, way, str(len(trials)), *(f"{n} ({n / len(trials):.0%})" for n in counts)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path)
    parser.add_argument("contests", nargs="*", type=Path)
    parser.add_argument("--part", action="append", help="tuning, held-out, or a contest's name")
    parser.add_argument("--each", action="store_true", help="print every problem's outcome")
    options = parser.parse_args()
    rows, validators = [], Validators(options.clone.absolute())
    with LocalExecutor(1) as executor:
        for part, folders in parts(options.clone, options.contests).items():
            trials = defaultdict(list)
            for folder in folders if part in (options.part or [part]) else ():
                problem = load_path(folder, Cache())
                rules = validators.rules_of(problem) if problem.tests else Rules()
                if cause := perform(executor, partial(why_left_out, problem, rules)):
                    print(f"{problem.name} is left out: {cause}")
                    continue
                for way, describe in WAYS.items():
                    found = describe(problem)
                    trials[way].append(perform(executor, partial(trial, problem, rules, found)))
                    if options.each:
                        text = found and found.description.text
                        print(problem.name, way, text, *trials[way][-1], sep="\t", flush=True)
            rows += [row(part, way, each) for way, each in trials.items()]
    print_table(("Problems", "From", "Count", *OUTCOMES.values()), rows)


if __name__ == "__main__":
    main()
