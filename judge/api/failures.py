"""What `stress` and `shrink` share, from their arguments to the saved failure."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from judge.api.arguments import open_problem, solution_named
from judge.api.beside import REFERENCES, program_beside
from judge.api.descriptions import samples_of, stated_account
from judge.api.options import Options
from judge.api.request import Request
from judge.base.blobs import size_of, write_blob
from judge.base.errors import CompileError, UsageError
from judge.base.places import shown_path
from judge.engine.judge import Submission
from judge.formats.loose.saved import kind_of, save_test
from judge.model import events
from judge.model.problem import Problem
from judge.model.program import Tool
from judge.model.reports.search import Counterexample, Shrinkage, StressReport
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform
from judge.search.stress.campaign import build, call_of, fault_of_reference, witness_of
from judge.search.stress.reduction import Failure, Reduction
from judge.search.stress.rounds import Plan

SAVED_KIND = "stress"
SHRINK_S = 30.0
_TRIALS, _TRIAL_BYTES = 3, 1000  # Of the samples, for a reference that nobody named.


class FailureSearch:
    """One solution against a problem's rules, and what is found against it."""

    def __init__(self, request: Request, solution: str, reference: str | None) -> None:
        self.request, options = request, request.options
        problem, self.beside = open_problem(options, solution), list[str]()
        is_wanted = not (reference or problem.rules.reference or problem.rules.interactor)
        self._unnamed = program_beside(Path(solution), REFERENCES) if is_wanted else None
        if self._unnamed:
            self.beside.append(reference := str(self._unnamed))
        self.problem = _with_reference(problem, reference, options)
        self.solution = solution_named(solution, self.problem, options)
        self._typed = Path(solution)
        # One that is named is refused at once, if it cannot be read.
        self._stated = stated_account(request, self.problem) if options.statement else None
        self._compile_error: str | None = None
        self._witness: dict[str, Any] | None = None

    @property
    def oracles(self) -> tuple[str, ...]:
        rules = self.problem.rules
        first = rules.interactor.program if rules.interactor else rules.reference
        checkers = (each.program for each in rules.checkers if isinstance(each, Tool))
        return tuple(dict.fromkeys(program.name for program in (first, *checkers) if program))

    def begin(self, executor: Executor, **bounds: Any) -> Submission | None:
        """None if the solution does not compile."""
        self.problem = self.request.with_limit(executor, self.problem)
        self.request.announce(executor, replace(self.problem, tests=()), [self.solution])
        submission = Submission(solution=self.solution, rules=self.problem.rules, warm=True)
        try:
            build(executor, submission)
        except CompileError as error:
            self._compile_error = str(error)
            return None
        if self._unnamed:
            self._try_reference(executor)
        self.request.emit(
            events.Searching(
                solution=self.solution.name,
                oracles=self.oracles,
                beside=tuple(self.beside),
                **bounds,
            )
        )
        return submission

    def _try_reference(self, executor: Executor) -> None:
        """It may be left over from another problem."""
        tests = [
            test
            for test in self.problem.tests
            if test.answer and not test.doubt and kind_of(test) != SAVED_KIND
            if isinstance(test.input, Path) and size_of(test.input) < _TRIAL_BYTES
        ]
        if fault := fault_of_reference(executor, self.problem.rules, tests[:_TRIALS]):
            raise UsageError(
                f"{self._unnamed} lies beside the solution, but is wrong on {fault}\n"
                "Name the reference after the solution, or give a --checker if answers may differ."
            )

    def found(self, failure: Failure, rounds: int) -> None:
        origin = call_of(failure.origin) if failure.origin else shown_path(failure.file or Path())
        verdict = failure.original.result.verdict
        self.request.emit(
            events.Failed(verdict=verdict, round=rounds if failure.origin else None, origin=origin)
        )

    def shrink(
        self,
        executor: Executor,
        submission: Submission,
        failure: Failure,
        plan: Plan | None,
        seconds: float,
    ) -> None:
        examples, stated = (
            samples_of(self.problem),
            self._stated or stated_account(self.request, self.problem),
        )
        reduction = Reduction(executor, submission, failure, self.request.emit)
        reduction.run(plan, examples, stated, seconds)

    def explain(self, executor: Executor, failure: Failure) -> None:
        self._witness = perform(executor, partial(witness_of, self.problem.rules, failure.best))

    def report(self, failure: Failure | None, *, is_new: bool, **more: Any) -> StressReport:
        """Saves the failure as a test, unless it is a saved one that `is_new` does not replace."""
        found = failure and self._saved(failure, is_new)
        if self._compile_error is not None:
            found = Counterexample(verdict=Verdict.CE, message=self._compile_error)
        problem = replace(self.problem, tests=(), left_out=())  # None of them was to be run.
        return self.request.report(
            StressReport,
            problem,
            solution=self.solution.name,
            oracles=self.oracles,
            beside=tuple(self.beside),
            failure=found,
            **more,
        )

    def _saved(self, failure: Failure, is_new: bool) -> Counterexample:
        best, path, origin = failure.best, failure.file, failure.origin
        if is_new or path is None:
            named = self.request.options.problem is not None
            path = save_test(
                self.problem, self._typed, SAVED_KIND, best.data, best.answer, named=named
            )
        is_changed = origin and origin.data != best.data
        original = _kept(path, "original", origin.data) if origin and is_changed else path
        generated = original if failure.generated else None
        if failure.generated and failure.generated != failure.original.data:
            generated = _kept(path, "generated", failure.generated)
        answer, before, tokens = (
            path.with_suffix(".ans"),
            failure.original.data,
            len(best.data.split()),
        )
        notes = list(failure.notes)
        if best.answer is not None and not best.answer.strip() and self.problem.rules.reference:
            notes.append("the reference printed nothing; check that it is right")
        return Counterexample(
            verdict=best.result.verdict,
            message=best.result.message,
            generator=origin.source.name if origin else None,
            seed=origin.seed if origin else None,
            input=shown_path(path),
            original=shown_path(failure.file or original),
            generated=shown_path(generated) if generated else None,
            answer=shown_path(answer) if best.answer is not None and answer.exists() else None,
            is_new=path != failure.file,
            tokens=tokens,
            validity=failure.validity,
            assumed=failure.assumed,
            twists=failure.twists,
            shrinkage=Shrinkage(
                tokens_before=len(before.split()),
                bytes_before=len(before),
                bytes_after=len(best.data),
                seconds=failure.seconds,
            )
            if failure.validity
            else None,
            flaky=failure.flaky,
            runs=failure.runs,
            failures=failure.failures,
            witness=self._witness,
            detail=best.result.detail,
            notes=tuple(notes),
            drawing=self.request.drawing(self.problem, best.result),
        )


def _kept(test: Path, suffix: str, data: bytes) -> Path:
    """Under a name that no loader takes for a test."""
    number = 1
    path = test.with_suffix(f".{suffix}")
    while path.exists() and path.read_bytes() != data:
        number += 1
        path = test.with_suffix(f".{suffix}{number}")
    return path if path.exists() else write_blob(data, path)


def _with_reference(problem: Problem, name: str | None, options: Options) -> Problem:
    if name is None:
        return problem
    # The language and the sanitizers that were asked for are the solution's.
    plain = replace(options, lang=None, debug=False)
    if Path(name).suffix not in (".c", ".cc", ".cpp", ".cxx"):
        plain = replace(plain, std=None, flags="")
    reference = solution_named(name, problem, plain)
    return replace(problem, rules=replace(problem.rules, reference=reference))
