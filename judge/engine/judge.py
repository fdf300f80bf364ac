"""The one step that everything else loops over: judge this program on this test."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, abridged, same_bytes
from judge.base.errors import CompileError, JudgeError, SandboxError, UsageError
from judge.base.records import keyword_record
from judge.base.units import MIB
from judge.engine.attempt import run_program
from judge.engine.checkers.checker import check_output
from judge.engine.checkers.conventions import TESTLIB_OUTPUT, regular_file
from judge.engine.detail import explain
from judge.engine.testdata import answer_of, answering_run, input_of
from judge.engine.verdicts import counters_in, failure_of, with_points
from judge.model.problem import Comparison, Program, Rules, Test, Tool
from judge.model.results import Detail, Result, Ruling, Verdict
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.runs import Run
from judge.runtime.worker import Worker


@keyword_record
class Trial:
    """A solution, and how it is to be judged."""

    solution: Program
    rules: Rules
    headroom: float = 0.0  # Let it run this fraction past the time limit, to see how far it gets.
    warm: bool = False  # Fork Python from a warm interpreter: faster, but not the true timing.
    skipped_groups: tuple[str, ...] = ()


def judge_test(worker: Worker, trial: Trial, test: Test) -> Result:
    """Always a result, unless the request itself is wrong: our own faults become a JE."""
    if worker.name is None:
        return _judge_safely(worker, trial, test)
    # On a cluster, limits and times are in the seconds of its fastest machine.
    rules = replace(trial.rules, limits=trial.rules.limits.scaled(worker.pace))
    result = _judge_safely(worker, replace(trial, rules=rules), test)
    cpu_s, wall_s = (time and time / worker.pace for time in (result.cpu_s, result.wall_s))
    return replace(result, cpu_s=cpu_s, wall_s=wall_s, worker=worker.name)


def _judge_safely(worker: Worker, trial: Trial, test: Test) -> Result:
    try:
        return worker.recovering(lambda: _judge(worker, trial, test))
    except UsageError:
        raise
    except CompileError as error:
        return unjudged(trial, test, Verdict.CE, str(error))
    except JudgeError as error:
        return unjudged(trial, test, Verdict.JE, str(error))
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return unjudged(trial, test, Verdict.JE, f"{place}{error.strerror or error}")


def unjudged(trial: Trial, test: Test, verdict: Verdict, message: str = "") -> Result:
    name = trial.solution.name
    return Result(solution=name, test=test.name, group=test.group, verdict=verdict, message=message)


def _judge(worker: Worker, trial: Trial, test: Test) -> Result:
    rules = trial.rules
    executable = worker.build(trial.solution)
    data = input_of(worker, rules, test)
    ran = answering_run(worker, rules, trial.solution, test, data)
    answer = answer_of(worker, rules, test, data)
    runs: list[Run] = []
    needs_folder = rules.passes > 1 or rules.interactor
    with worker.sandbox.workspace() if needs_folder else nullcontext() as feedback:
        while True:
            run, ruling = _one_pass(worker, trial, executable, test, data, answer, feedback, ran)
            runs.append(run)
            if ruling.next_input is None:
                break
            if len(runs) >= rules.passes:
                raise JudgeError(f"the checker asked for more than {rules.passes} passes")
            data = ruling.next_input
    if test.worth:
        ruling = with_points(ruling, test.worth)
    detail = None
    if ruling.verdict.failed:
        if ruling.verdict is Verdict.RE and not worker.cache.is_intact(executable.entry):
            raise SandboxError("the build vanished from the cache while it ran")
        detail = explain(ruling, run, executable, rules, data, answer)
    elif ruling.verdict is Verdict.RAN:  # Only the user can tell whether it is right.
        detail = Detail(output=abridged(run.stdout))
    memory = max(each.memory_bytes or 0 for each in runs)
    which_pass = f"pass {len(runs)}: " if ruling.verdict.failed and rules.passes > 1 else ""
    return Result(
        solution=trial.solution.name,
        test=test.name,
        group=test.group,
        verdict=ruling.verdict,
        cpu_s=max(each.cpu_s for each in runs),
        wall_s=max(each.wall_s for each in runs),
        memory_mib=memory / MIB if memory else None,
        message=which_pass + ruling.message,
        counters=counters_in(run.stderr),
        stopped=run.exceeded == "cpu",
        score=ruling.score,
        detail=detail,
    )


def _one_pass(
    worker: Worker,
    trial: Trial,
    executable: Executable,
    test: Test,
    data: Blob,
    answer: Blob | None,
    feedback: Path | None,
    ran: Run | None,
) -> tuple[Run, Ruling]:
    rules = trial.rules
    checkers = rules.checkers if test.checkers is None else test.checkers
    allowed = rules.limits.scaled(1 + trial.headroom) if trial.headroom else rules.limits
    command = executable.command(rules.limits, warm=trial.warm)

    def check(output: Blob, expected: Blob | None) -> Ruling:
        files = (data, output, expected)
        return check_output(worker, checkers, files, rules.tool_limits, feedback=feedback)

    if rules.interactor and feedback:
        from judge.engine.interaction import interact

        files = (worker.as_file(data, "input"), worker.as_file(answer or b"", "answer"), feedback)
        run, ruling = interact(worker, executable, command, rules, allowed, test, files)
        checkers = tuple(checker for checker in checkers if isinstance(checker, Tool))
        written = regular_file(feedback, TESTLIB_OUTPUT)
        if ruling.verdict is Verdict.AC and checkers and written:
            checked = check(written, answer)  # If it only approves, the interactor's points stand.
            score = ruling.score if checked.score is None else checked.score
            ruling = replace(checked, detail=ruling.detail, score=score)
        return run, ruling

    run = ran or run_program(worker, executable, rules, allowed, test, data, command=command)
    ruling = failure_of(run, rules.limits, executable) or check(run.stdout, answer)
    # The blanks that tidying took from the answer may have been meant.
    exact = any(isinstance(each, Comparison) and each.spacing == "exact" for each in checkers)
    if ruling.verdict is Verdict.WA and exact and same_bytes(run.stdout, test.answer or b"\0"):
        ruling = Ruling(verdict=Verdict.AC)
    return run, ruling
