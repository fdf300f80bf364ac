"""Make sure of a failure with ordinary, cold runs, and tell whether it happens every time."""

import time
from dataclasses import replace

from judge.base.errors import JudgeError
from judge.base.records import keyword_record
from judge.engine.checkers.comparison import compare
from judge.engine.judge import Submission
from judge.model.results import Verdict
from judge.model.test import Comparison
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input

RUNS = 10
_BUDGET_S = 1.0  # For more runs of what has already failed.
_SEARCH_BUDGET_S = 5.0


@keyword_record
class Confirmation:
    case: Case  # A failing run if there was one, else the last.
    runs: int
    failures: int


def repeated(submission: Submission, case: Case, runs: int, worker: Worker) -> Confirmation:
    """Up to `runs` runs against one answer, or three times as many while none fails."""
    data, answer = case.data, None if submission.rules.reference else case.answer
    started, cases = time.monotonic(), [judge_input(submission, data, worker, answer=answer)]
    while cases[-1].result.verdict is not Verdict.JE:
        seen = any(each.failed for each in cases)
        most, budget_s = (runs, _BUDGET_S) if seen else (3 * runs, _SEARCH_BUDGET_S)
        if len(cases) >= most or time.monotonic() - started > budget_s:
            break
        cases.append(judge_input(submission, data, worker, answer=cases[0].answer))
    failures = [each for each in cases if each.failed]
    return Confirmation(case=(failures or cases[-1:])[0], runs=len(cases), failures=len(failures))


def confirmed(submission: Submission, case: Case, worker: Worker) -> Confirmation | None:
    """None if it fails only in a forked interpreter, which is then not to be trusted."""
    cold = repeated(replace(submission, warm=False), case, RUNS, worker)
    if cold.case.result.verdict is Verdict.JE:
        return cold
    _require_one_answer(submission, case, cold.case)
    if cold.failures:
        return cold
    if submission.warm and repeated(submission, case, 3, worker).failures == 3:
        return None
    return Confirmation(case=case, runs=cold.runs + 1, failures=1)


def _require_one_answer(submission: Submission, first: Case, second: Case) -> None:
    reference = submission.rules.reference
    if reference is None or first.answer is None or second.answer is None:
        return
    for checker in submission.rules.checkers:
        if (
            isinstance(checker, Comparison)
            and compare(first.answer, second.answer, checker).verdict.failed
        ):
            raise JudgeError(
                f"the reference solution {reference.name} is flaky: "
                "it gave two different answers to one input"
            )
