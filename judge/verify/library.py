"""Verify many files at once, each the solution of a problem that others may share.

All are built first, which tells whose passes still hold. The rest go in waves: large enough to fill
every slot, and small enough for their tests to stay in the cache until they have been used.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from judge.base.errors import (
    CompileError,
    JudgeError,
    Unavailable,
    UsageError,
    is_users,
    message_of,
)
from judge.engine.audit import fault_in
from judge.engine.judge import Submission
from judge.engine.suite import CLOSE, judge_all
from judge.model.problem import Gap, Problem, Rules
from judge.model.program import Program
from judge.model.reports.library import CheckedFile
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.executor import Executor, perform_all
from judge.runtime.worker import Worker
from judge.verify.passes import Passes
from judge.verify.programs import built, programs_of

_TESTS_FOR_A_SLOT = 100


@dataclass(eq=False)
class Check:
    """One file, on its way to an outcome."""

    file: CheckedFile
    problem: Problem
    key: str = ""
    results: list[Result] = field(default_factory=list)

    @property
    def subjects(self) -> list[tuple[Path, Test]]:
        """Its tests, as any file that shares its problem has them."""
        return [(self.problem.root, test) for test in self.problem.tests]


def broken(file: CheckedFile, error: Exception) -> CheckedFile:
    return replace(file, outcome="broken", error=message_of(error), unreadable=is_users(error))


def _build(program: Program, worker: Worker) -> str | Exception:
    """Its key."""
    try:
        return worker.recovering(lambda: worker.build(program)).key
    except (JudgeError, OSError) as error:
        return error


def _fault(rules: Rules, test: Test, worker: Worker) -> Exception | None:
    try:
        fault = worker.recovering(lambda: fault_in(rules, test, worker))
    except (JudgeError, OSError) as error:
        return error
    return UsageError(f"test {test.name}: {fault}") if fault else None


@dataclass(kw_only=True)
class LibraryVerifier:
    executor: Executor
    passes: Passes
    prepared: Callable[[Problem], Problem]  # Settles its time limit.
    on_step: Callable[[str, str], object]  # With the stage and its subject.
    keep_going: bool
    fresh: bool

    def verify(self, checks: list[Check]) -> Iterator[CheckedFile]:
        """Each file, as soon as its outcome is known."""
        programs = [each.program for check in checks for each in check.problem.solutions]
        builds = perform_all(self.executor, (partial(_build, each) for each in programs))
        sharing: dict[Path, list[Check]] = {}
        for check in checks:
            self.on_step("building", check.file.path)
            if done := self._without_running(
                check, [next(builds) for _ in check.problem.solutions]
            ):
                yield done
            else:
                sharing.setdefault(check.problem.root, []).append(check)
        wave: list[Check] = []
        waiting = [check for group in sharing.values() for check in group]
        for check in waiting:
            wave.append(check)
            tests = sum(len(each.problem.tests) for each in wave)
            if check is waiting[-1] or tests >= _TESTS_FOR_A_SLOT * self.executor.slots:
                self.passes.keep()
                ready = yield from self._audited(wave)
                yield from self._judged(ready)
                wave = []

    def _without_running(self, check: Check, builds: list[str | Exception]) -> CheckedFile | None:
        problem, usable = check.problem, {}
        for solution, build in zip(problem.solutions, builds, strict=True):
            name = solution.program.name
            if isinstance(build, CompileError):
                failure = Result(
                    solution=name, test="", group="", verdict=Verdict.CE, message=str(build)
                )
                return replace(check.file, outcome="failed", failures=(failure,))
            if isinstance(build, Unavailable):
                gaps = (*check.file.incomplete, Gap("no_solution", name, str(build)))
                check.file = replace(check.file, incomplete=gaps)
            elif isinstance(build, Exception):
                return broken(check.file, build)
            else:
                usable[solution] = build
        if not usable:
            return check.file
        check.problem = problem = replace(problem, solutions=tuple(usable))
        try:
            check.key = self.passes.key(problem, list(usable.values()))
        except (JudgeError, OSError) as error:
            return broken(check.file, error)
        slowest = None if self.fresh else self.passes.recall(problem, check.key)
        return replace(_passed(check.file, slowest), reused=True) if slowest else None

    def _audited(self, wave: list[Check]) -> Generator[CheckedFile, None, list[Check]]:
        """Makes each test once, however many files share it. Yields the files that are broken."""
        tools = {program: None for check in wave for program in programs_of(check.problem)}
        builds = perform_all(self.executor, (partial(_build, each) for each in tools))
        for program, _ in zip(tools, builds, strict=True):
            self.on_step("building", program.name)
        usable, audits = [], dict[tuple[Path, Test], Rules]()
        for check in wave:
            try:
                check.problem = self.prepared(built(self.executor, check.problem, lambda _: None))
            except (JudgeError, OSError) as error:
                yield broken(check.file, error)
            else:
                usable.append(check)
                audits |= dict.fromkeys(check.subjects, check.problem.rules)
        found = perform_all(self.executor, (partial(_fault, r, t) for (_, t), r in audits.items()))
        faults = {}
        for subject, fault in zip(audits, found, strict=True):
            self.on_step("preparing", subject[1].name)
            if fault:
                faults[subject] = fault
        sound = []
        for check in usable:
            if causes := [faults[each] for each in check.subjects if each in faults]:
                yield broken(check.file, causes[0])
            else:
                sound.append(check)
        return sound

    def _judged(self, wave: list[Check]) -> Iterator[CheckedFile]:
        """As one suite, with a group for each file, which the other files skip."""
        by_path = {check.file.path: check for check in wave}
        tests = [replace(t, group=path) for path, c in by_path.items() for t in c.problem.tests]
        submissions = [
            Submission(
                solution=each.program,
                rules=check.problem.rules,
                headroom=CLOSE,
                skipped_groups=tuple(other for other in by_path if other != path),
            )
            for path, check in by_path.items()
            for each in check.problem.solutions
        ]
        owners = {each.program.name: c for c in wave for each in c.problem.solutions}
        stop = None if self.keep_going else lambda results: True
        for result in judge_all(self.executor, submissions, tests, stop, None, lambda _: True):
            check = owners[result.solution]
            if result.group == check.file.path:
                check.results.append(replace(result, group=""))
                self.on_step("judging", f"{result.solution} on {result.test}")
                if len(check.results) == len(check.problem.tests) * len(check.problem.solutions):
                    yield self._concluded(check)

    def _concluded(self, check: Check) -> CheckedFile:
        problem = check.problem
        by_status = {test.name for test in problem.tests if test.checkers == ()}
        results = [
            replace(each, verdict=Verdict.AC, message="", detail=None)
            if each.verdict is Verdict.RAN and each.test in by_status
            else each
            for each in check.results
        ]
        timed = (each for each in results if each.cpu_s is not None)
        slowest = max(timed, key=lambda each: each.cpu_s or 0, default=None)
        file = replace(check.file, slowest=slowest)
        failures = [each for each in results if each.verdict.failed]
        if own := tuple(each for each in failures if each.verdict is not Verdict.JE):
            return replace(file, outcome="failed", failures=own)
        if failures:
            return broken(file, JudgeError(f"test {failures[0].test}: {failures[0].message}"))
        if other := next((each for each in results if each.verdict is not Verdict.AC), None):
            gap = Gap("not_evaluated", other.test, f"test {other.test}: {other.message}")
            return replace(file, incomplete=(*file.incomplete, gap))
        assert slowest
        self.passes.record(problem, check.key, slowest)
        return _passed(file, slowest)


def _passed(file: CheckedFile, slowest: Result) -> CheckedFile:
    return replace(file, outcome="unchecked" if file.incomplete else "verified", slowest=slowest)
