"""One call of a use case, and the steps that all of them share."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from judge.api.arguments import OWN_FILES
from judge.api.options import Options
from judge.api.verbose import files_and_commands
from judge.api.workers import Workers
from judge.base.errors import JudgeError, Unavailable, UsageError
from judge.engine.audit import invalid_input
from judge.engine.drawings import SMALL_BYTES, drawing_of, illustrator_among
from judge.engine.time_limit import derived_limit
from judge.model import events
from judge.model.drawing import Drawing
from judge.model.events import Listener, Notice, Progress
from judge.model.problem import Gap, Problem
from judge.model.program import Program
from judge.model.reports.report import LimitsInForce, ProblemReport
from judge.model.reports.suite import SuiteReport
from judge.model.results import Result, by_solution, in_order, overall
from judge.model.test import Doubt
from judge.runtime.calibration import slowdown
from judge.runtime.executor import Executor, perform, perform_all
from judge.verify.graders import scorer_for
from judge.verify.scores import Score, judge_errors, points_of

if TYPE_CHECKING:
    from judge.engine.journal import Journal

P = TypeVar("P", bound=ProblemReport)
S = TypeVar("S", bound=SuiteReport)
_DRAWN = 3  # Failures of each solution.


@dataclass
class Request:
    options: Options
    workers: Workers
    emit: Listener
    interrupted: bool = False
    calibration: float | None = None  # What the time limit was multiplied by, if it was.
    _journal: "Journal | None" = None

    @contextmanager
    def executor(self, *, pinned: bool = False) -> Iterator[Executor]:
        """Ctrl-C leaves the block quietly, so that the report can have what there is so far."""
        executor = self.workers.executor(pinned)
        try:
            yield executor
        except KeyboardInterrupt:
            self.interrupted = True
            self.workers.close(abruptly=True)
            self.emit(Notice("interrupted", "interrupted"))

    @contextmanager
    def resumable(self, journal: "Journal") -> Iterator[None]:
        """A run that is resumed keeps its calibration, or no result would fit its limits."""
        self._journal = journal
        try:
            yield
        except KeyboardInterrupt:
            self.emit(Notice("resume", "the same command with --resume goes on from here"))
            raise

    def progress(self, total: int) -> Callable[[str, str], object]:
        """A function to call once for each of `total` steps, with its stage and its subject."""
        steps = itertools.count(1)
        return lambda stage, subject: self.emit(Progress(stage, subject, next(steps), total))

    def with_limit(self, executor: Executor, problem: Problem) -> Problem:
        if problem.derivation is None:
            return problem
        self.emit(Progress("deriving"))
        time_s = derived_limit(executor, problem.rules, problem.derivation)
        if time_s is None:
            note = "it states no time limit, and has no solution here to time; set one with -t"
            gaps = (*problem.gaps, Gap("not_evaluated", "time limit", note))
            return replace(problem, derivation=None, notes=(*problem.notes, note), gaps=gaps)
        rules = replace(problem.rules, limits=replace(problem.rules.limits, time_s=time_s))
        return replace(problem, derivation=None, rules=rules)

    def prepared(
        self, executor: Executor, stated: Problem, *solutions: Program, calibrate: bool = False
    ) -> Problem:
        """With its time limit settled. `calibrate` is the use case's default for that option."""
        problem = self.with_limit(executor, stated)
        self.announce(executor, problem, solutions)
        own = [t for t in problem.tests if t.group == OWN_FILES and problem.rules.validators]
        objections = perform_all(executor, (partial(invalid_input, problem.rules, t) for t in own))
        for test, objection in zip(own, objections, strict=True):
            if objection:
                raise UsageError(
                    f"{test.name} is not a valid input for {problem.name}: {objection}"
                )
        limits, derived = problem.rules.limits, problem.rules is not stated.rules
        if not derived and (
            calibrate if self.options.calibrate is None else self.options.calibrate
        ):
            try:
                kept = self._journal.recall("calibration") if self._journal else None
                now = self.calibration or perform(executor, slowdown)
                # One that was taken under load would loosen the limit for as long as it is kept.
                self.calibration = kept if kept and now >= 0.8 * kept else now
                if self._journal:
                    self._journal.record(self.calibration, "calibration")
            except Unavailable as error:
                self.emit(Notice("calibration", f"the time limit is not calibrated: {error}"))
        factor = None if derived else self.calibration
        self.emit(
            events.Started(
                problem=problem.name,
                tests=tuple(test.name for test in problem.tests),
                limits=limits,
                calibration=factor,
                derived=derived,
                left_out=problem.left_out if problem.tests else (),
                doubts=_doubts(problem),
            )
        )
        return replace(problem, rules=replace(problem.rules, limits=limits.scaled(factor or 1)))

    def announce(self, executor: Executor, problem: Problem, solutions: Sequence[Program]) -> None:
        for note in problem.notes:
            self.emit(Notice("problem", f"{problem.name}: {note}"))
        if self.options.verbose:
            for event in files_and_commands(executor, problem, solutions):
                self.emit(event)

    def report(self, kind: type[P], problem: Problem, /, **more: Any) -> P:
        isolation = self.workers.isolation
        return kind(
            problem=problem.name,
            isolation=isolation.level if isolation else None,
            limits=LimitsInForce.of(problem.rules.limits),
            calibration=self.calibration,
            notes=problem.notes,
            left_out=problem.left_out,
            doubts=_doubts(problem),
            **more,
        )

    def suite_report(
        self,
        kind: type[S],
        problem: Problem,
        programs: Sequence[Program],
        results: list[Result],
        /,
        **more: Any,
    ) -> S:
        own = by_solution(in_order(results, programs, problem.tests))
        scores: dict[str, dict[str, Score]] = {name: {} for name in own}
        if not self.interrupted:
            with self.executor() as executor:
                scorer = scorer_for(executor, problem)
                scores = {name: scorer.scores(each) for name, each in own.items()}
        root = problem.scoring
        return self.report(
            kind,
            problem,
            results=tuple(result for each in own.values() for result in self._drawn(problem, each)),
            verdicts={name: overall(each) for name, each in own.items()},
            scores=root and {name: points_of(root, each) for name, each in scores.items()},
            incomplete=tuple(gap for gap in problem.gaps if gap.reason == "missing_tests"),
            judge_errors=tuple(
                e for name in own for e in judge_errors(name, own[name], scores[name])
            ),
            **more,
        )

    def _drawn(self, problem: Problem, results: list[Result]) -> Iterator[Result]:
        drawn = 0
        for result in results:
            drawing = self.drawing(problem, result) if drawn < _DRAWN else None
            drawn += drawing is not None
            yield replace(result, drawing=drawing) if drawing else result

    def drawing(self, problem: Problem, result: Result) -> Drawing | None:
        """Of a small failure. It is an extra: if the problem's code fails, the verdict stands."""
        detail = result.detail
        if self.interrupted or not (detail and result.verdict.failed):
            return None
        files, rules = (detail.input.encode(), detail.output.encode()), problem.rules
        try:
            if max(map(len, files)) <= SMALL_BYTES and (
                drawer := illustrator_among(rules.checkers)
            ):
                return perform(
                    self.workers.executor(pinned=None),
                    partial(drawing_of, drawer, rules.tool_limits, *files),
                )
        except (JudgeError, OSError) as error:
            self.emit(Notice("drawing", f"no drawing: {error}".replace("\n", "\n  ")))
        return None


def _doubts(problem: Problem) -> tuple[Doubt, ...]:
    return tuple(replace(test.doubt, test=test.name) for test in problem.tests if test.doubt)
