"""`judge check`: the checker alone, on an output that the user already has."""

import json
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from judge.base.errors import JudgeError, UsageError
from judge.cli import options
from judge.cli.arguments import open_problem
from judge.cli.main import FAILED, OUR_FAULT
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, refuse_to_overwrite, save
from judge.engine.audit import invalid_input
from judge.engine.checkers.checker import check_output
from judge.engine.testdata import answer_of, input_of, tidy_file
from judge.model.problem import Rules, Test
from judge.model.results import Ruling, Verdict
from judge.runtime.executor import perform
from judge.runtime.worker import Worker
from judge.views.terminal.evidence import show_evidence
from judge.views.terminal.failure import show_detail
from judge.views.terminal.lines import badge, paragraph, say, warn

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("check")
@click.argument("given", metavar="INPUT", type=_FILE)
@click.argument("output", type=_FILE)
@click.argument("answer", type=_FILE, required=False)
@click.option(
    "-o",
    "--certificate",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the whole certificate or witness here, as JSON.",
)
@shared_options(options.PROBLEM, options.CHECKER, options.INCLUDE, options.EXECUTION, options.FORCE)
def command(
    shared: Shared, given: Path, output: Path, answer: Path | None, certificate: Path | None
) -> int:
    """Run the checker alone, and show its certificate or witness.

    \b
    Examples:
      judge check graph.in mine.out -p matching -o proof.json
      judge check 1.in mine.out 1.ans --tolerance 1e-6
    """
    problem = open_problem(shared, str(given), choose=False)
    rules = problem.rules
    if rules.interactor:
        raise UsageError("an interactive problem has no output to check; use judge run")
    if certificate:
        refuse_to_overwrite(certificate, shared)
    session = Session(shared)
    ruling = Ruling(verdict=Verdict.SKIP)
    with session.executor() as executor:
        known = (each for each in problem.tests if each.input == given.absolute())
        test = next(known, Test(name=str(given), input=given))  # With its answer and its checker.
        test = replace(test, answer=answer or test.answer)
        ruling = perform(executor, partial(_check, rules, test, output))

    say(session.console, badge(ruling.verdict))
    if ruling.message:
        paragraph(session.console, ruling.message, indent=2)
    show_detail(session.console, ruling.detail, ruling.verdict)
    title = "witness" if ruling.verdict.failed else "certificate"
    if ruling.evidence:
        show_evidence(session.console, title, ruling.evidence)
    if certificate and ruling.evidence:
        save(certificate, json.dumps(ruling.evidence).encode() + b"\n", shared)
    elif certificate:
        warn(f"the checker gave no {title}, so {certificate} was not written")
    body = {"verdict": ruling.verdict, "message": ruling.message, title: ruling.evidence}
    status = OUR_FAULT if ruling.verdict is Verdict.JE else FAILED if ruling.verdict.failed else 0
    return session.finish("check", body, status)


def _check(rules: Rules, test: Test, output: Path, worker: Worker) -> Ruling:
    data = input_of(worker, rules, test)
    written = tidy_file(worker, output) if rules.tidy else output
    try:
        files = (data, written, answer_of(worker, rules, test, data))
        checkers = rules.checkers if test.checkers is None else test.checkers
        return check_output(worker, checkers, files, rules.tool_limits, evidence=True)
    except UsageError:
        raise
    except JudgeError as error:
        if objection := invalid_input(rules, test, worker):
            raise UsageError(f"{test.name} is not a valid input: {objection}") from None
        return Ruling(verdict=Verdict.JE, message=str(error))
