"""Judging one input that exists only in memory: the step of stress testing and shrinking."""

from dataclasses import replace
from typing import Literal

from judge.base.blobs import read_all
from judge.base.errors import JudgeError, SandboxError, ToolTimeout, UsageError
from judge.base.records import keyword_record
from judge.base.text import tidied
from judge.engine.checkers.validator import why_invalid
from judge.engine.judge import Submission, judge_test
from judge.engine.testdata import reference_output
from judge.model.problem import Rules
from judge.model.results import Result, Verdict
from judge.model.test import Test
from judge.runtime.worker import Worker


@keyword_record
class Case:
    """An input, and what came of it. A JE is the fault of the reference or a tool."""

    data: bytes
    answer: bytes | None
    result: Result
    reference_fault: Literal["crash", "timeout"] | None = None

    @property
    def failed(self) -> bool:
        return self.result.verdict.failed and self.result.verdict is not Verdict.JE

    @property
    def symptom(self) -> tuple[Verdict, str | None]:
        """Two failures with the same symptom are taken to be the same bug."""
        return self.result.verdict, self.result.crash


def tidy(data: bytes, rules: Rules) -> bytes:
    """As `judge run` will see it once it is a file."""
    return b"".join(tidied([data])) if rules.tidy else data


def judge_input(
    submission: Submission,
    data: bytes,
    worker: Worker,
    *,
    answer: bytes | None = None,
    reference_s: float | None = None,
) -> Case:
    """The reference is run only for want of an `answer`, and for `reference_s` at most."""
    rules, test = submission.rules, Test(name="", input=data)
    if answer is None and rules.reference and not rules.interactor:
        if reference_s:
            rules = replace(rules, tool_time_s=reference_s, limits=rules.limits.scaled(0))
        try:
            output = reference_output(worker, rules, test, data, warm=submission.warm)
        except (UsageError, SandboxError):
            raise
        except JudgeError as error:
            result = Result(solution="", test="", group="", verdict=Verdict.JE, message=str(error))
            return Case(
                data=data,
                answer=None,
                result=result,
                reference_fault="timeout" if isinstance(error, ToolTimeout) else "crash",
            )
        answer = read_all(output)
    result = judge_test(submission, Test(name="", input=data, answer=answer), worker)
    return Case(data=data, answer=answer, result=result)


def objection_to(rules: Rules, data: bytes, worker: Worker) -> str | None:
    """With the worker last, as a task has it."""
    return why_invalid(worker, rules, data)
