"""`judge verify`: everything that a problem claims of itself."""

from dataclasses import asdict, replace

import click

from judge.cli import options
from judge.cli.arguments import as_solution, chosen_tests, open_problem
from judge.cli.main import FAILED, OUR_FAULT, WRONG_USAGE
from judge.cli.options import Shared, complete_problem, shared_options
from judge.cli.session import Session
from judge.engine.selecting import in_order
from judge.engine.verifying import Verification, verify
from judge.results import Verdict
from judge.views.documents import Document, results_body
from judge.views.terminal import progress
from judge.views.verification import show_verification


@click.command("verify")
@click.argument("name", required=False, metavar="[PROBLEM]", shell_complete=complete_problem)
@shared_options(
    options.PROBLEM, options.TESTS, options.LIMITS, options.RULES, options.BUILD, options.EXECUTION
)
def command(shared: Shared, name: str | None) -> int:
    """Check a problem's tests, solutions and findings.

    Inputs must be valid and reproducible, each solution must behave as declared, and each finding
    must hold. The time limit is scaled to this machine's speed, unless -t sets it.

    \b
    Example:
      judge verify matching
    """
    shared = replace(shared, problem=name or shared.problem)
    problem = open_problem(shared)
    solutions = tuple(
        replace(each, program=as_solution(each.program, problem, shared))
        for each in problem.solutions
    )
    problem = replace(problem, tests=chosen_tests(problem, shared), solutions=solutions)

    session = Session(shared)
    verification = Verification(problem=problem, whole_suite=not shared.tests)
    with session.executor() as executor:
        verification.problem = session.prepared(executor, problem, calibrate=not shared.time_limit)
        with progress(session.console, len(problem.tests) * (1 + len(solutions))) as advance:
            verify(executor, verification, keep_going=shared.keep_going, on_progress=advance)

    programs = [solution.program for solution in solutions]
    verification.results = in_order(verification.results, programs, problem.tests)
    show_verification(session.console, verification)
    return session.finish("verify", _body(session, verification), _status(verification))


def _status(verification: Verification) -> int:
    if verification.test_faults:
        return WRONG_USAGE
    if any(result.verdict is Verdict.JE for result in verification.results):
        return OUR_FAULT
    return 0 if verification.passed else FAILED


def _body(session: Session, verification: Verification) -> Document:
    span = verification.time_range
    return results_body(verification.problem, session.isolation, verification.results) | {
        "passed": verification.passed,
        "calibration": session.slowdown,
        "test_faults": verification.test_faults,
        "misses": [
            {"solution": miss.solution, "tests": miss.tests, "message": miss.message}
            for miss in verification.misses
        ],
        "findings": list(map(asdict, verification.findings)),
        "time_limit_range": asdict(span) if span else None,
    }
