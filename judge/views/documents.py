"""The JSON documents. Their keys are a promise: add to them, never rename. See docs/json.md."""

import json
from dataclasses import asdict
from typing import Any

from judge.base.units import MIB
from judge.model.problem import Problem
from judge.model.results import Result, by_solution, overall
from judge.runtime.sandbox.runs import Isolation
from judge.views.terminal.lines import shown_path

FORMAT = 1
Document = dict[str, Any]


def as_json(command: str, body: Document) -> str:
    return json.dumps({"format": FORMAT, "command": command} | body) + "\n"


def result_entry(result: Result) -> Document:
    return vars(result) | {"detail": asdict(result.detail) if result.detail else None}


def problem_body(problem: Problem, isolation: Isolation | None) -> Document:
    limits = problem.rules.limits
    memory_mib = limits.memory_bytes / MIB
    return {
        "problem": problem.name,
        "isolation": isolation.level if isolation else None,
        "limits": {
            "time_s": limits.time_s,
            "memory_mib": int(memory_mib) if memory_mib.is_integer() else memory_mib,
        },
    }


def results_body(
    problem: Problem, isolation: Isolation | None, results: list[Result], points: dict[str, Any]
) -> Document:
    scores = {}
    if problem.scoring:
        from judge.views.terminal.scores import score_entries

        scores = {"scores": score_entries(problem, points)}
    return {
        **problem_body(problem, isolation),
        "verdicts": {name: overall(own) for name, own in by_solution(results).items()},
        "results": list(map(result_entry, results)),
        "notes": list(problem.notes),
        "incomplete": [gap._asdict() for gap in problem.gaps if gap.reason == "missing_tests"],
        "left_out": [e._asdict() | {"path": shown_path(e.path)} for e in problem.left_out],
        "doubts": [
            {"test": test.name, "path": shown_path(test.doubt.path), "reason": test.doubt.reason}
            for test in problem.tests
            if test.doubt
        ],
    } | scores
