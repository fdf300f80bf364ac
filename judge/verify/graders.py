"""Run a Kattis problem's own grader: `VERDICT SCORE` lines in, one such line out."""

import math
from functools import cache, partial

from judge.base.blobs import abridged
from judge.base.errors import JudgeError, SandboxError, Unavailable
from judge.model.problem import Problem
from judge.model.program import Limits, Tool
from judge.model.results import Verdict
from judge.runtime.executor import Executor, perform
from judge.runtime.worker import Worker
from judge.verify.scores import Score, Scorer

_THEIRS = {Verdict.RE: "RTE", Verdict.MLE: "RTE", Verdict.ILE: "TLE", Verdict.OLE: "WA"}
_OURS = {"RTE": Verdict.RE} | {name: Verdict(name) for name in ("AC", "WA", "TLE", "MLE", "OLE")}


def _grade(grader: Tool, parts: tuple[Score, ...], limits: Limits, worker: Worker) -> Score:
    lines = "".join(f"{_THEIRS.get(p.verdict, p.verdict)} {p.points:.15g}\n" for p in parts)
    try:
        command = worker.build_tool(grader.program, "grader").command(limits, warm=True)
    except (SandboxError, Unavailable):
        raise
    except JudgeError as error:
        return Score(0.0, Verdict.JE, str(error))
    run = worker.sandbox.run(command.given(*grader.arguments), limits, stdin=lines.encode())
    if not run.succeeded:
        fault = worker.tool_failure(grader.program, "grader", run, limits)
        return Score(0.0, Verdict.JE, str(fault))
    said = abridged(run.stdout, 200).strip()
    try:
        name, number = said.split()
        verdict, points = _OURS[name], float(number)
    except (ValueError, KeyError):
        verdict, points = Verdict.JE, math.nan
    if not math.isfinite(points):
        fault_text = f"the grader {grader.program.name} printed '{said}', not a verdict and a score"
        return Score(0.0, Verdict.JE, fault_text)
    return Score(points if verdict is Verdict.AC else 0.0, verdict)


def scorer_for(executor: Executor, problem: Problem) -> Scorer:
    @cache
    def grade(grader: Tool, parts: tuple[Score, ...]) -> Score:
        return perform(executor, partial(_grade, grader, parts, problem.rules.tool_limits))

    return Scorer(problem, grade)
