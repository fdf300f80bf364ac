"""`--work`: add the work count to results."""

from dataclasses import replace

from judge.cli.session import Session
from judge.engine.work import work_of
from judge.model.problem import Problem, Program
from judge.model.results import Result, Verdict
from judge.runtime.executor import Executor
from judge.views.terminal.lines import progress, warn


def count_work(
    session: Session,
    executor: Executor,
    programs: list[Program],
    problem: Problem,
    results: list[Result],
) -> None:
    """Of the results that passed. In place, so that an interrupt keeps the counts so far."""
    passed = {at: r for at, r in enumerate(results) if r.verdict in (Verdict.AC, Verdict.RAN)}
    counts = work_of(executor, problem, programs, list(passed.values()))
    obstacles = {}
    with progress(session.console, len(passed)) as advance:
        for (at, result), work in zip(passed.items(), counts, strict=True):
            if isinstance(work, str):
                obstacles[result.solution] = work
            else:
                results[at] = replace(result, work=work)
            advance(f"counting: {result.solution} on {result.test}")
    for solution, reason in obstacles.items():
        warn(f"{solution}: {reason}; compare its CPU time, with --repeat")
