"""What some rounds do to find the bugs that plain ones miss.

Each starts once plain rounds have had their chance, since a plain failure is the more telling.
"""

import re
from dataclasses import replace

from judge.engine.judge import Submission
from judge.inputs.description.printer import rewritten
from judge.inputs.description.removal import extensive
from judge.inputs.description.syntax import Description, Item
from judge.model.reports.search import Twist
from judge.model.results import Verdict
from judge.runtime.worker import Worker
from judge.search.stress.cases import Case, judge_input

ALL: frozenset[Twist] = frozenset({"leaned", "widened", "sanitized"})
_WIDE = 10**9
_FLAG = 3  # Values up to this are kinds of things, not amounts.
_SMALL_BYTES = 2000
_LARGE_VALUE = re.compile(rb"\d{5}")  # Its square may not fit in 32 bits.
# Not whatever else may end such a build: a deeper stack, or a system that it cannot start on.
_FINDING = re.compile(r"runtime error: |buffer-(over|under)flow|use-after|Error: attempt")


def leans(turn: int) -> bool:
    return turn >= 40 and turn % 2 == 1


def widens(turn: int) -> bool:
    return turn >= 400 and turn % 4 == 3


def sanitizes(index: int, data: bytes) -> bool:
    """Often at first, to repay the build. Then seldom, as such a run costs several rounds."""
    is_due = index >= 200 and index % (3 if index < 400 else 37) == 0
    return is_due and len(data) < _SMALL_BYTES and bool(_LARGE_VALUE.search(data))


def widened(description: Description) -> Description | None:
    """With amounts up to 10^9, which samples seldom show. None if it has no such values."""
    sizes = extensive(description)

    def change(item: Item) -> Item:
        low, high = item.values or (0, 0)
        is_amount = isinstance(high, int) and _FLAG < high < _WIDE and low != high
        if not is_amount or item.name in sizes or item.decimals or item.step != 1:
            return item
        return replace(item, values=(-_WIDE if isinstance(low, int) and low < -1 else low, _WIDE))

    wide = rewritten(description, change)
    return None if wide == description else wide


def with_sanitizers(submission: Submission) -> Submission:
    return replace(submission, solution=replace(submission.solution, debug=True))


def under_sanitizers(submission: Submission, passed: Case, worker: Worker) -> Case | None:
    """The same input again. None if there are none to add, or they could not tell."""
    flags = worker.build(submission.solution).language.debug
    if submission.solution.debug or not any("-fsanitize" in flag for flag in flags):
        return None
    case = judge_input(with_sanitizers(submission), passed.data, worker, answer=passed.answer)
    is_finding = case.result.verdict is Verdict.RE and _FINDING.search(case.result.message)
    return case if is_finding or not case.result.verdict.failed else None
