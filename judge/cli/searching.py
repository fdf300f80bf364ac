"""What `judge stress` and `judge shrink` share, from their arguments to the saved failure."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.base.blobs import read_all, size_of, write_blob
from judge.base.errors import CompileError
from judge.cli import options
from judge.cli.arguments import open_problem, solution_named
from judge.cli.main import FAILED
from judge.cli.options import Shared
from judge.cli.session import Session
from judge.engine.judge import Trial
from judge.formats.loose.saved import save_test
from judge.model.problem import Problem, Tool
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform
from judge.search.stress.campaign import build, witness_of
from judge.search.stress.cases import tidy
from judge.search.stress.reduction import Failure, Reduction
from judge.search.stress.rounds import Plan
from judge.views.documents import Document
from judge.views.terminal.failure import show_verbatim
from judge.views.terminal.lines import badge, say, status_line, warn
from judge.views.terminal.stress import SavedFailure, failure_entry, show_saved, shrinking_status

KIND = "stress"  # Of the saved tests.
SHRINK_S = 30.0
OPTIONS = (
    *(options.PROBLEM, options.LIMITS, options.RULES, options.BUILD),
    *(options.EXECUTION, options.CLUSTER, options.REPORT),
)
_EXAMPLES, _EXAMPLE_BYTES = 20, 100_000


class Search:
    """One solution against a problem's rules, and what is found against it."""

    def __init__(self, shared: Shared, solution: str, reference: str | None) -> None:
        self.shared, self.session = shared, Session(shared)
        self.problem = _with_reference(open_problem(shared, solution), reference, shared)
        self.solution = solution_named(solution, self.problem, shared)
        self._typed = Path(solution)
        self._compile_error: str | None = None
        self._witness: dict[str, object] | None = None

    def prepare(self, executor: Executor) -> Trial | None:
        """None if the solution does not compile."""
        self.problem = self.session.problem = self.session.with_limit(executor, self.problem)
        for note in self.problem.notes:
            warn(f"{self.problem.name}: {note}")
        trial = Trial(solution=self.solution, rules=self.problem.rules, warm=True)
        try:
            with status_line(self.session.console):
                build(executor, trial)
        except CompileError as error:
            self._compile_error = str(error)
            return None
        return trial

    @property
    def _oracles(self) -> list[str]:
        rules = self.problem.rules
        first = rules.interactor.program if rules.interactor else rules.reference
        checkers = (each.program for each in rules.checkers if isinstance(each, Tool))
        return list(dict.fromkeys(program.name for program in (first, *checkers) if program))

    @property
    def has_no_oracle(self) -> bool:
        return not self._oracles

    @property
    def contest(self) -> str:
        """What follows the solution's name in a heading."""
        against = " and ".join(self._oracles)
        return f" against {against}" if against else " (crashes and limits only)"

    def shrink(
        self, executor: Executor, trial: Trial, failure: Failure, plan: Plan | None, seconds: float
    ) -> None:
        files = [test.input for test in self.problem.tests if isinstance(test.input, Path)]
        short = [file for file in files[:_EXAMPLES] if size_of(file) < _EXAMPLE_BYTES]
        examples = [tidy(read_all(file), trial.rules) for file in short]
        with status_line(self.session.console) as show:
            reduction = Reduction(executor, trial, failure, lambda: show(shrinking_status(failure)))
            reduction.run(plan, examples, seconds)

    def explain(self, executor: Executor, failure: Failure) -> None:
        self._witness = perform(executor, partial(witness_of, self.problem.rules, failure.best))

    def finish(self, command: str, failure: Failure | None, body: Document, *, is_new: bool) -> int:
        console, entry = self.session.console, None
        if self._compile_error is not None:
            say(console, badge(Verdict.CE), f"  {self.solution.name}")
            show_verbatim(console, self._compile_error)
            entry = dict.fromkeys(("seed", "input", "original"))
            entry |= {"verdict": Verdict.CE, "message": self._compile_error}
        elif failure:
            saved = self._save(failure, is_new)
            show_saved(console, saved)
            entry = failure_entry(saved)
        isolation = self.session.isolation
        head = {"problem": self.problem.name, "isolation": isolation and isolation.level}
        head["solution"] = self.solution.name
        return self.session.finish(
            command, head | body | {"failure": entry}, FAILED if entry else 0
        )

    def _save(self, failure: Failure, is_new: bool) -> SavedFailure:
        best, path = failure.best, failure.file
        if is_new or path is None:
            named = self.shared.problem is not None
            path = save_test(self.problem, self._typed, KIND, best.data, best.answer, named=named)
        original = failure.file or path
        if not failure.file and failure.original.data != best.data:
            original = _beside(path, failure.original.data)
        return SavedFailure(failure=failure, input=path, original=original, witness=self._witness)


def _beside(test: Path, data: bytes) -> Path:
    """Under a name that no loader takes for a test."""
    number = 1
    path = test.with_suffix(".original")
    while path.exists() and path.read_bytes() != data:
        number += 1
        path = test.with_suffix(f".original{number}")
    return path if path.exists() else write_blob(data, path)


def _with_reference(problem: Problem, name: str | None, shared: Shared) -> Problem:
    if name is None:
        return problem
    # The language and the sanitizers that were asked for are the solution's.
    plain = replace(shared, lang=None, debug=False)
    if Path(name).suffix not in (".c", ".cc", ".cpp", ".cxx"):
        plain = replace(plain, std=None, flags="")
    reference = solution_named(name, problem, plain)
    return replace(problem, rules=replace(problem.rules, reference=reference))
