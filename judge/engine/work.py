"""Count a solution's work: basic blocks in C and C++, lines in Python. See docs/hunt.md."""

import os
import re
import shutil
import struct
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, count
from pathlib import Path
from typing import NamedTuple

from judge.base.blobs import Blob, read_all, regular_file
from judge.base.errors import CompileError
from judge.base.places import HOSTED
from judge.base.records import record
from judge.engine.attempt import Attempt
from judge.engine.testdata import input_of
from judge.model.problem import Problem, Rules
from judge.model.program import Limits, Program
from judge.model.results import Result
from judge.model.test import Test
from judge.runtime.executor import Executor, perform_all
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.worker import Worker

UNLIMITED = 2**63
_TALLY_FILE, _TALLY = ".judge-work", struct.Struct("=QQ")  # The count, and the budget.
_TALLY_BYTES = _TALLY.size * (1 + 4096)  # Then a count and an address for each place.
_HOOKS = ("-fsanitize-coverage=trace-pc",)
_CLANG_HOOKS = ("-fsanitize-coverage=bb,no-prune,trace-pc", "-fno-sanitize-link-runtime")
SLOWDOWN = 20  # The most that counting is expected to cost.
_PLAIN = Test(name="", input=b"")


class Uncountable(Exception):
    """This solution has no work count. The message says why."""


class Tally(NamedTuple):
    total: int
    places: dict[int, int]  # The work at each address, or in Python at each line.


@record
class WorkCounter:
    """A solution, made ready to count its own work."""

    program: Program
    rules: Rules
    unit: str  # block or line

    def count(
        self,
        worker: Worker,
        data: Blob,
        limits: Limits,
        budget: int = UNLIMITED,
        test: Test = _PLAIN,
    ) -> tuple[Tally, Run]:
        """The work done until the run ended, for whatever reason. At the budget it ends itself."""
        built = worker.build(self.program)
        if self.unit == "line":
            command = built.hosted_by("work_host.py", "mmap", "random", "threading")
            command = command.given(str(built.entry))
        else:
            command = built.command(self.rules.limits)
        with worker.sandbox.workspace() as folder:
            (folder / _TALLY_FILE).write_bytes(_TALLY.pack(0, min(budget, UNLIMITED)))
            os.truncate(folder / _TALLY_FILE, _TALLY_BYTES)
            attempt = Attempt(
                worker=worker,
                executable=built,
                rules=self.rules,
                test=test,
                data=data,
                limits=limits,
            )
            run = attempt.run(command=command, folder=folder)
            tally = regular_file(folder, _TALLY_FILE)
            if tally is None or tally.stat().st_size != _TALLY_BYTES:
                return Tally(0, {}), run
            words = memoryview(tally.read_bytes()).cast("Q")
        counts, addresses = words[2::2], words[3::2]
        places = {addresses[at] or at: counts[at] for at in compress(count(), counts)}
        return Tally(words[0], places), run

    def line_at(self, place: int, worker: Worker) -> tuple[Path, int] | None:
        """In the solution's own files if it can be, which it cannot inside a library's function."""
        built = worker.build(self.program)
        if self.unit == "line":
            return built.main, place
        if not (tool := shutil.which("addr2line")):
            return None
        argv = (tool, "-i", "-e", built.base.argv[0], hex(place - 1))
        command = Command(argv=argv, readable=(built.entry,))
        said = read_all(worker.sandbox.run(command, self.rules.tool_limits).stdout)
        found = re.findall(r"(?m)^(.+):([1-9]\d*)", said.decode(errors="replace"))
        lines = [(Path(built.in_users_terms(name)), int(line)) for name, line in found]
        own = [(built.main.parent / name, line) for name, line in lines if not name.is_absolute()]
        return next(iter(own or lines), None)


def counter_for(solution: Program, rules: Rules, worker: Worker) -> WorkCounter:
    """Raises `CompileError` for a solution that does not build even without the counter."""
    language = worker.build(solution).language
    if rules.interactor or rules.passes > 1:
        raise Uncountable("work is not counted in interactive and multi-pass problems")
    if solution.command or language.imports not in ("c", "python"):
        raise Uncountable("work is counted only in C, C++ and Python source files")
    if language.imports == "python":
        return WorkCounter(solution, rules, "line")
    is_clang = "clang" in worker.builder.toolchain(language).version
    runtime = solution.path.with_name(f"judge-work{solution.path.suffix}")
    counting = replace(
        solution,
        companions=(*solution.companions, runtime),
        overlay=(*solution.overlay, (runtime, HOSTED / "work_counter.c")),
        flags=(*solution.flags, "-g1", *(_CLANG_HOOKS if is_clang else _HOOKS)),
        debug=False,
    )
    try:
        worker.build(counting)
    except CompileError as error:
        cause = next((line for line in str(error).splitlines() if "error" in line), str(error))
        raise Uncountable(f"it does not build with the work counter: {cause[:200]}") from None
    return WorkCounter(counting, rules, "block")


def _work_on(solution: Program, rules: Rules, test: Test, worker: Worker) -> int | str:
    rules = rules.on(test)
    try:
        counter = counter_for(solution, rules, worker)
    except Uncountable as reason:
        return str(reason)
    data = input_of(worker, rules, test)
    (work, _), run = counter.count(worker, data, rules.limits.scaled(SLOWDOWN), test=test)
    return work if work and run.succeeded else "it did not finish while its work was counted"


def work_of(
    executor: Executor, problem: Problem, programs: Sequence[Program], results: Sequence[Result]
) -> Iterator[int | str]:
    """For each result in turn, from one more run: the work, or why there is none."""
    solutions = {program.name: program for program in programs}
    tests = {test.name: test for test in problem.tests}
    pairs = ((solutions[result.solution], tests[result.test]) for result in results)
    tasks = (partial(_work_on, solution, problem.rules, test) for solution, test in pairs)
    return perform_all(executor, tasks)
