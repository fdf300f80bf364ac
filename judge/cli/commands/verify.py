"""`judge verify`: everything that a problem claims of itself, for one problem or many."""

from dataclasses import asdict, replace
from pathlib import Path

import click

from judge.base.errors import JudgeError, UsageError, message_of
from judge.cli import options
from judge.cli.arguments import as_solution, chosen_tests, open_problem
from judge.cli.main import FAILED, OUR_FAULT, WRONG_USAGE, status_of
from judge.cli.options import Shared, complete_problem, shared_options
from judge.cli.session import Session
from judge.engine.selecting import in_order
from judge.formats.contests import problems_below
from judge.formats.locate import home_of, problem_path
from judge.runtime.cache.store import Cache
from judge.runtime.executor import Executor
from judge.verify.verification import Verification, step_count, verify
from judge.views.documents import Document, results_body
from judge.views.terminal.lines import progress, shown_path
from judge.views.terminal.verify import show_broken, show_outcome, show_totals, show_verification


@click.command("verify")
@click.argument("names", nargs=-1, metavar="[PROBLEM]...", shell_complete=complete_problem)
@shared_options(
    *(options.PROBLEM, options.TESTS, options.LIMITS, options.RULES, options.BUILD),
    *(options.EXECUTION, options.CLUSTER, options.RESUME, options.REPORT),
)
def command(shared: Shared, names: tuple[str, ...]) -> int:
    """Check a problem's tests, solutions and findings.

    Inputs must be valid and reproducible, each solution must behave as declared, and each finding
    must hold. The time limit is scaled to this machine's speed, unless -t sets it.

    \b
    Examples:
      judge verify matching
      judge verify hello.zip     a Library Checker, Kattis or Polygon package
      judge verify contest/      every problem below a folder
    """
    names = (*names, *filter(None, [shared.problem]))
    found = {label: path for name in names or [None] for label, path in _below(name).items()}
    if len(names) > 1 or found.keys() - set(names):
        return _verify_many(shared, found)

    session = Session(replace(shared, problem=next(iter(names), None)))
    verification = _opened(session.shared)
    with session.executor() as executor:
        _carry_out(session, executor, verification)
    show_verification(session.console, _sorted(verification))
    return session.finish("verify", _body(session, verification), _status(verification))


def _below(name: str | None) -> dict[str, str]:
    """What a name stands for: itself, or the problems below it. Keyed by what to call them."""
    if name is None:
        paths = [] if home_of(Path.cwd()) else problems_below(Path.cwd(), Cache())
        return {shown_path(path): str(path) for path in paths}
    try:
        top = problem_path(name)
        paths = problems_below(top, Cache())
    except UsageError:
        return {name: name}  # Opening it reports this, without stopping the others.
    labels = (shown_path(top / path.name if top.is_file() else path) for path in paths)
    return {label: str(p.absolute()) for label, p in zip(labels, paths, strict=True)} or {
        name: name
    }


def _opened(shared: Shared) -> Verification:
    problem = open_problem(shared)
    solutions = tuple(
        replace(each, program=as_solution(each.program, problem, shared))
        for each in problem.solutions
    )
    problem = replace(
        problem,
        tests=chosen_tests(problem, shared) if problem.tests or not problem.gaps else (),
        solutions=solutions,
        self_tests=() if shared.tests else problem.self_tests,
    )
    return Verification(problem=problem, whole_suite=not shared.tests)


def _carry_out(session: Session, executor: Executor, verification: Verification) -> None:
    shared = session.shared
    problem = session.prepared(executor, verification.problem, calibrate=not shared.time_limit)
    verification.problem = problem
    with (
        session.journal(problem) as journal,
        progress(session.console, step_count(problem)) as advance,
    ):
        verify(
            executor,
            verification,
            journal=journal,
            keep_going=shared.keep_going,
            on_progress=advance,
        )


def _sorted(verification: Verification) -> Verification:
    problem = verification.problem
    programs = [solution.program for solution in problem.solutions]
    verification.results = in_order(verification.results, programs, problem.tests)
    return verification


def _verify_many(shared: Shared, problems: dict[str, str]) -> int:
    session = Session(shared)
    bodies: list[Document] = []
    status = 0
    with session.executor() as executor:
        for label, name in problems.items():
            own = Session(replace(shared, problem=name), isolation=session.isolation, brief=True)
            try:
                verification = _opened(own.shared)
                _carry_out(own, executor, verification)
            except (JudgeError, OSError) as error:
                show_broken(session.console, label, message_of(error))
                body = {
                    "problem": Path(label).stem,
                    "passed": False,
                    "outcome": "broken",
                    "error": message_of(error),
                }
                status = max(status, status_of(error))
            else:
                show_outcome(session.console, label, _sorted(verification))
                body = own.illustrated(_body(own, verification))
                status = max(status, _status(verification))
            bodies.append({"path": label} | body)
    passed = sum(body["passed"] for body in bodies)
    show_totals(session.console, len(problems), [body["outcome"] for body in bodies])
    return session.finish("verify", {"passed": passed == len(problems), "problems": bodies}, status)


def _status(verification: Verification) -> int:
    if verification.test_faults:
        return WRONG_USAGE
    if verification.judge_errors:
        return OUR_FAULT
    return {"verified": 0, "failed": FAILED, "incomplete": WRONG_USAGE}[verification.outcome]


def _body(session: Session, verification: Verification) -> Document:
    span = verification.time_range
    return results_body(
        verification.problem, session.isolation, verification.results, verification.scores
    ) | {
        "passed": verification.passed,
        "outcome": verification.outcome,
        "incomplete": [gap._asdict() for gap in verification.gaps],
        "judge_errors": [
            {"solution": each.solution, "tests": each.tests, "message": each.message}
            for each in verification.judge_errors
        ],
        "calibration": session.slowdown,
        "resumed": session.resumed,
        "test_faults": verification.test_faults,
        "misses": [
            {"solution": miss.solution, "tests": miss.tests, "message": miss.message}
            for miss in verification.misses
        ],
        "warnings": verification.warnings,
        "findings": list(map(asdict, verification.findings)),
        "strength": asdict(verification.strength) if verification.strength else None,
        "time_limit_range": asdict(span) if span else None,
    }
