"""What the commands that judge have in common, from opening an executor to the exit status."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from judge.base.blobs import Blob, chunks, same_bytes
from judge.base.errors import Unavailable, UsageError
from judge.base.units import counted
from judge.cache.store import Cache
from judge.cli.arguments import OWN_FILES
from judge.cli.options import Shared
from judge.engine.executor import Executor, LocalExecutor, perform, perform_all
from judge.model.problem import Problem, Test
from judge.sandbox.runs import Isolation
from judge.views.console import Console
from judge.views.documents import Document, as_json
from judge.views.single import show_limits
from judge.views.terminal import one_line, say, shown_path, status_line, warn

if TYPE_CHECKING:
    from judge.engine.journal import Journal


@dataclass
class Session:
    shared: Shared
    console: Console = field(default_factory=Console)  # Silent under --json.
    isolation: Isolation | None = None
    slowdown: float | None = None  # What the time limit was multiplied by, if it was.
    interrupted: bool = False
    resumed: int = 0  # How many results came from an earlier run.
    brief: bool = False  # One problem of many: the caller says what there is to say.
    problem: Problem | None = None  # The one that was prepared. It draws the small failures.
    _claimed: set[Path] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.console.quiet = self.shared.json or self.brief
        if self.shared.html:
            self.claim(self.shared.html)

    @property
    def wants_document(self) -> bool:
        return bool(self.shared.json or self.shared.html)

    def claim(self, path: Path, content: Blob | None = None) -> None:
        """Make sure now of a file that is written after the work. `-` silences the console."""
        to_stdout = str(path) == "-"
        if to_stdout and self.shared.json:
            raise UsageError("--json has stdout to itself; write to a file instead")
        target = path if to_stdout else Path(os.path.realpath(path))
        if target in self._claimed:
            raise UsageError(f"two outputs cannot both go to {'stdout' if to_stdout else path}")
        self._claimed.add(target)
        self.console.quiet |= to_stdout
        if not to_stdout:
            refuse_to_overwrite(path, self.shared, content)
            _refuse_unwritable(path)

    @contextmanager
    def executor(self, *, pinned: bool = False) -> Iterator[Executor]:
        """Ctrl-C leaves the block quietly, so that the command can show what it has so far."""
        begun = False
        try:
            with self._open_executor(pinned) as executor:
                self.isolation = executor.isolation()
                for gap in self.isolation.gaps:
                    warn(f"{gap} (see judge doctor)")
                begun = True
                yield executor
        except KeyboardInterrupt:
            if not begun:
                raise
            self.interrupted = True
            warn("interrupted")

    def _open_executor(self, pinned: bool) -> AbstractContextManager[Executor]:
        shared = self.shared
        if shared.cluster is None:
            return LocalExecutor(shared.jobs, shared.sandbox, pinned=pinned)
        if not find_spec("distributed"):
            raise UsageError("--cluster needs Dask; in judge's folder: pip install '.[cluster]'")
        from judge.cluster.executor import ClusterExecutor

        return ClusterExecutor(shared.cluster, shared.jobs, shared.sandbox)

    @contextmanager
    def journal(self, problem: Problem) -> Iterator["Journal"]:
        from judge.engine.journal import Journal

        journal = Journal(Cache(), problem, resume=self.shared.resume)
        try:
            yield journal
        except KeyboardInterrupt:
            warn("the same command with --resume goes on from here")
            raise
        self.resumed += journal.recalled
        if self.shared.resume:
            say(self.console, (f"resumed: {counted(journal.recalled, 'result')} kept", "dim"))

    def prepared(self, executor: Executor, problem: Problem, *, calibrate: bool = False) -> Problem:
        """Say what is about to be judged. `calibrate` is the command's default for that option."""
        self.problem = problem
        stated, problem = problem, self.with_limit(executor, problem)
        for note in () if self.brief else problem.notes:
            warn(f"{problem.name}: {note}")
        _refuse_invalid(executor, problem, [t for t in problem.tests if t.group == OWN_FILES])
        limits = show_limits(problem.rules.limits)
        if problem.rules is not stated.rules:  # Measured here, so there is nothing to calibrate.
            limits += "; the time limit is derived from its solutions"
        elif calibrate if self.shared.calibrate is None else self.shared.calibrate:
            problem = self._calibrated(executor, problem)
        tests = f"{counted(len(problem.tests), 'test')}, " if problem.tests else ""
        heading = f"  {tests}{limits}"
        say(self.console, (one_line(problem.name), "bold"), heading)
        if self.slowdown is not None:
            scaled = f"time limit × {self.slowdown:.2f} = {problem.rules.limits.time_s:.4g} s"
            say(self.console, (f"{scaled}, for this machine's speed against the reference", "dim"))
        return problem

    def with_limit(self, executor: Executor, problem: Problem) -> Problem:
        if problem.derivation is None:
            return problem
        from judge.engine.deriving import derived_limit

        with status_line(self.console) as show:
            show("timing the problem's solutions, for the time limit")
            time_s = derived_limit(executor, problem.rules, problem.derivation)
        if time_s is None:
            note = "it states no time limit, and has no solution here to time; set one with -t"
            return replace(problem, derivation=None, notes=(*problem.notes, note))
        rules = replace(problem.rules, limits=replace(problem.rules.limits, time_s=time_s))
        return replace(problem, derivation=None, rules=rules)

    def _calibrated(self, executor: Executor, problem: Problem) -> Problem:
        from judge.engine.calibration import slowdown

        try:
            self.slowdown = perform(executor, slowdown)
        except Unavailable as error:
            warn(f"the time limit is not calibrated: {error}")
            return problem
        limits = problem.rules.limits.scaled(self.slowdown)
        return replace(problem, rules=replace(problem.rules, limits=limits))

    def finish(self, command: str, body: Document, status: int) -> int:
        if self.wants_document:
            document = as_json(command, self.illustrated(body) | {"interrupted": self.interrupted})
            if self.shared.html:
                self._write_page(self.shared.html, document)
            if self.shared.json:
                sys.stdout.write(document)
        return 130 if self.interrupted else status

    def illustrated(self, body: Document) -> Document:
        if self.problem and self.wants_document and not self.interrupted:
            from judge.cli.drawings import add_drawings

            add_drawings(body, self.problem, self.shared.sandbox)
        return body

    def _write_page(self, path: Path, document: str) -> None:
        """From the JSON text alone, so that `judge report` gives the same page."""
        import json

        from judge.base.tables import Table
        from judge.loaders.documents import saved_in
        from judge.views.html.page import render_page

        save(path, render_page(saved_in(Table(json.loads(document), path))), self.shared)
        say(self.console, ("report: ", "dim"), shown_path(path))


def _refuse_invalid(executor: Executor, problem: Problem, tests: Sequence[Test]) -> None:
    if not tests or not problem.rules.validators:
        return
    from judge.engine.auditing import invalid_input

    tasks = (partial(invalid_input, problem.rules, test) for test in tests)
    for test, objection in zip(tests, perform_all(executor, tasks), strict=True):
        if objection:
            raise UsageError(f"{test.name} is not a valid input for {problem.name}: {objection}")


def refuse_to_overwrite(path: Path, shared: Shared, content: Blob | None = None) -> None:
    """For before the work, too: a long run should not end in a file that cannot be written."""
    if str(path) == "-" or shared.force:
        return
    if path.is_file() and (content is None or not same_bytes(path, content)):
        raise UsageError(f"{path} exists; use --force to overwrite it")


def _refuse_unwritable(path: Path) -> None:
    nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
    if nearest != path and not nearest.is_dir():
        raise UsageError(f"{path} cannot be written: {shown_path(nearest)} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise UsageError(f"{path} cannot be written: permission denied")


def save(path: Path, content: Blob, shared: Shared) -> None:
    """Write a file that the user asked for. `-` is stdout."""
    if str(path) == "-":
        sys.stdout.flush()
        sys.stdout.buffer.writelines(chunks(content))
        return
    refuse_to_overwrite(path, shared, content)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.writelines(chunks(content))
