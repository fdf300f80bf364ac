"""`check`: the checker alone, on an output that the user already has."""

import json
import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from judge.api.arguments import open_problem
from judge.api.options import CHECKING
from judge.api.request import Request
from judge.base.errors import JudgeError, UsageError
from judge.base.outputs import claim, save
from judge.engine.audit import invalid_input, ruling_on
from judge.model.events import Notice
from judge.model.problem import Rules
from judge.model.reports.tools import CheckReport
from judge.model.results import Ruling, Verdict
from judge.model.test import Test
from judge.runtime.executor import perform
from judge.runtime.worker import Worker

TAKES = f"{CHECKING} certificate"


def check(request: Request, given: str, output: str, answer: str | None) -> CheckReport:
    options, certificate = request.options, request.options.certificate
    for name in filter(None, (given, output, answer)):
        if not os.path.isfile(name):
            raise UsageError(f"{name}: no such file")
    problem = open_problem(options, given, choose=False)
    if problem.rules.interactor:
        raise UsageError("an interactive problem has no output to check; use judge run")
    if certificate:
        claim(certificate, options.force)
    known = (each for each in problem.tests if each.input == Path(given).absolute())
    test = next(known, Test(name=given, input=Path(given)))  # With its answer and its checker.
    test, ruling = (
        replace(test, answer=Path(answer) if answer else test.answer),
        Ruling(verdict=Verdict.SKIP),
    )
    with request.executor() as executor:
        ruling = perform(executor, partial(_check, problem.rules, test, Path(output)))
    title = "witness" if ruling.verdict.failed else "certificate"
    if certificate and ruling.evidence:
        save(certificate, json.dumps(ruling.evidence).encode() + b"\n", options.force)
    elif certificate:
        request.emit(
            Notice("checker", f"the checker gave no {title}, so {certificate} was not written")
        )
    evidence: dict[str, Any] = {title: ruling.evidence}
    return CheckReport(
        verdict=ruling.verdict, message=ruling.message, detail=ruling.detail, **evidence
    )


def _check(rules: Rules, test: Test, output: Path, worker: Worker) -> Ruling:
    try:
        return ruling_on(rules, test, output, worker)
    except UsageError:
        raise
    except JudgeError as error:
        if objection := invalid_input(rules, test, worker):
            raise UsageError(f"{test.name} is not a valid input: {objection}") from None
        return Ruling(verdict=Verdict.JE, message=str(error))
