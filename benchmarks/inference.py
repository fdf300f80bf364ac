"""How often inputs made from an inferred description pass a problem's own validator.

python -m benchmarks.inference CLONE [CONTEST...] [--each] [--part NAME]

CLONE is library-checker-problems, and a CONTEST is a folder of Kattis packages. A hash of the name
splits the clone's problems in two. Look only at the `tuning` part while changing the rules.
"""

import argparse
import hashlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import print_table
from judge.api.descriptions import samples_of
from judge.base.errors import JudgeError, UsageError
from judge.engine.checkers.validator import why_invalid
from judge.formats.contests import problems_below
from judge.formats.locate import load_path
from judge.inputs.description.draw import draw
from judge.inputs.description.syntax import Description
from judge.inputs.inference.infer import infer
from judge.inputs.sources import size_of_turn
from judge.inputs.statement.files import statement_in
from judge.inputs.statement.reader import read_statement
from judge.model.problem import Problem, Rules
from judge.model.program import Tool
from judge.runtime.cache.store import Cache
from judge.runtime.executor import LocalExecutor, perform
from judge.runtime.worker import Worker

INPUTS = 100
NEW = 50  # Of them must differ from each other and from the samples.


def from_samples(problem: Problem) -> Description | None:
    inferred = infer(samples_of(problem), "samples")
    return inferred.description if inferred and inferred.is_understood else None


def from_statement(problem: Problem) -> Description | None:
    """As the judge does with a package: if its statement cannot be read, the samples serve."""
    path = statement_in(problem.root)
    try:
        account = read_statement(path, samples_of(problem)) if path else None
    except UsageError:
        account = None
    if account is None:
        return from_samples(problem)
    return account.description if account.is_understood else None


# A row of the table for each way to get a description. None: the judge would not start.
WAYS: dict[str, Callable[[Problem], Description | None]] = {
    "statement": from_statement,
    "samples": from_samples,
}


class Trial(NamedTuple):
    outcome: str  # varied, narrow, invalid or refused
    detail: str = ""


def _quick_to_build(rules: Rules) -> Rules:
    tools = (each for each in rules.validators if isinstance(each, Tool))
    plain = (
        replace(t, program=replace(t.program, flags=("-O0",)))
        if t.program.path.suffix == ".cpp"
        else t
        for t in tools
    )
    return replace(rules, validators=tuple(plain))


def trial(problem: Problem, description: Description | None, worker: Worker) -> Trial:
    """On the first inputs of a stress test. Valid ones that hardly vary are no success."""
    if description is None:
        return Trial("refused")
    try:
        inputs = [draw(description, s, size_of_turn(s - 1, s)) for s in range(1, INPUTS + 1)]
    except JudgeError as error:
        return Trial("refused", str(error).splitlines()[0])
    rules = _quick_to_build(problem.rules.on(problem.tests[0]))
    for data in dict.fromkeys(inputs):
        if objection := why_invalid(worker, rules, data):
            return Trial("invalid", f"{data[:60]!r}: {objection[-90:]}")
    samples, sizes = samples_of(problem), {len(data) for data in inputs}
    keeps_size = (
        len({len(each.split()) for each in samples}) > 1
        and len({len(each.split()) for each in inputs}) == 1
    )
    is_varied = len(set(inputs) - set(samples)) >= NEW and len(sizes) > 1 and not keeps_size
    return Trial("varied" if is_varied else "narrow")


def parts(clone: Path, contests: list[Path]) -> dict[str, list[Path]]:
    found = defaultdict(list)
    for folder in problems_below(clone, Cache()):
        if folder.parent.name != "test":  # Fixtures of the repository's own script.
            is_tuning = hashlib.sha256(folder.name.encode()).digest()[0] % 2 == 0
            found["tuning" if is_tuning else "held-out"].append(folder)
    return found | {contest.name: problems_below(contest, Cache()) for contest in contests}


def row(part: str, way: str, trials: list[Trial]) -> list[str]:
    outcomes = [each.outcome for each in trials]
    counts = (outcomes.count(each) for each in ("varied", "narrow", "invalid", "refused"))
    return [part, way, str(len(trials)), *(f"{n} ({n / len(trials):.0%})" for n in counts)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path)
    parser.add_argument("contests", nargs="*", type=Path)
    parser.add_argument("--part", action="append", help="tuning, held-out, or a contest's name")
    parser.add_argument("--each", action="store_true", help="print every problem's outcome")
    options = parser.parse_args()
    rows = []
    with LocalExecutor(1) as executor:
        for part, folders in parts(options.clone, options.contests).items():
            trials = defaultdict(list)
            for folder in folders if part in (options.part or [part]) else ():
                problem = load_path(folder, Cache())
                if not problem.rules.on(problem.tests[0]).validators:
                    print(f"{problem.name} has no validator, and is left out")
                    continue
                for way, describe in WAYS.items():
                    found = describe(problem)
                    trials[way].append(perform(executor, partial(trial, problem, found)))
                    if options.each:
                        print(
                            problem.name,
                            way,
                            found and found.text,
                            *trials[way][-1],
                            sep="\t",
                            flush=True,
                        )
            rows += [row(part, way, each) for way, each in trials.items()]
    headings = ("Valid and varied", "Valid, hardly varied", "Some invalid", "No description")
    print_table(("Problems", "From", "Count", *headings), rows)


if __name__ == "__main__":
    main()
