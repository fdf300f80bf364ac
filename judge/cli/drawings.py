"""Add the problem's drawings to the small failures in a document."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from judge.base.errors import JudgeError
from judge.engine.drawings import SMALL_BYTES, draw, illustrator_among
from judge.model.problem import Problem
from judge.model.results import Verdict
from judge.runtime.executor import LocalExecutor, perform
from judge.runtime.sandbox.backends import Mode
from judge.views.documents import Document
from judge.views.terminal.lines import warn

_FOR_EACH_SOLUTION = 3


def add_drawings(body: Document, problem: Problem, sandbox: Mode) -> None:
    """A drawing is an extra: if the problem's code fails, the verdicts stand."""
    failures = list(_small_failures(body))
    if not failures:
        return
    rules = problem.rules
    try:
        if illustrator := illustrator_among(rules.checkers):
            with LocalExecutor(1, sandbox) as executor:
                for entry, files in failures:
                    task = partial(draw, illustrator, rules.tool_limits, *files)
                    entry["drawing"] = perform(executor, task)
    except (JudgeError, OSError) as error:
        warn(f"no drawing: {error}".replace("\n", "\n  "))


def _small_failures(body: Document) -> Iterator[tuple[Document, tuple[bytes, bytes]]]:
    drawn: Counter[str] = Counter()
    for entry in (body.get("failure"), *body.get("results", ())):
        if not entry or not entry.get("detail") or not Verdict(entry["verdict"]).failed:
            continue
        files = entry["detail"]["input"].encode(), entry["detail"]["output"].encode()
        solution = entry.get("solution", "")
        if max(map(len, files)) <= SMALL_BYTES and drawn[solution] < _FOR_EACH_SOLUTION:
            drawn[solution] += 1
            yield entry, files
