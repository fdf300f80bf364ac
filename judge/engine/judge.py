"""The one step that everything else loops over: judge this program on this test."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, abridged, regular_file, same_bytes, size_of, write_blob
from judge.base.errors import CompileError, JudgeError, SandboxError, UsageError
from judge.base.records import keyword_record
from judge.base.units import MIB
from judge.engine.attempt import Attempt
from judge.engine.checkers.checker import check_output
from judge.engine.checkers.conventions import TESTLIB_OUTPUT
from judge.engine.detail import explain, stderr_of
from judge.engine.interaction import interact
from judge.engine.testdata import answer_of, answering_run, input_of
from judge.engine.verdicts import counters_in, failure_of, with_points
from judge.model.problem import Rules
from judge.model.program import Program, Tool
from judge.model.results import Detail, Result, Ruling, Verdict
from judge.model.test import Comparison, Test
from judge.runtime.sandbox.runs import Run
from judge.runtime.worker import Worker

_READ_BYTES = 20_000
_ENDED_CLEANLY = (Verdict.AC, Verdict.RAN, Verdict.WA)


@keyword_record
class Submission:
    """A solution, and how it is to be judged."""

    solution: Program
    rules: Rules
    headroom: float = 0.0  # Let it run this fraction past the time limit, to see how far it gets.
    warm: bool = False  # Fork Python from a warm interpreter: faster, but not the true timing.
    skipped_groups: tuple[str, ...] = ()
    watched: bool = False  # Somebody will read what it prints, even when it passes.
    keep: Path | None = None  # Where to copy its output, if it ends cleanly.


def judge_test(submission: Submission, test: Test, worker: Worker) -> Result:
    """Always a result, unless the request itself is wrong: our own faults become a JE."""
    if worker.name is None:
        return _judge_safely(worker, submission, test)
    # On a cluster, limits and times are in the seconds of its fastest machine.
    rules = replace(submission.rules, limits=submission.rules.limits.scaled(worker.pace))
    result = _judge_safely(worker, replace(submission, rules=rules), test)
    cpu_s, wall_s = (time and time / worker.pace for time in (result.cpu_s, result.wall_s))
    return replace(result, cpu_s=cpu_s, wall_s=wall_s, worker=worker.name)


def _judge_safely(worker: Worker, submission: Submission, test: Test) -> Result:
    try:
        return worker.recovering(lambda: _judge(worker, submission, test))
    except UsageError:
        raise
    except CompileError as error:
        return unjudged(submission, test, Verdict.CE, str(error))
    except JudgeError as error:
        return unjudged(submission, test, Verdict.JE, str(error))
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return unjudged(submission, test, Verdict.JE, f"{place}{error.strerror or error}")


def unjudged(submission: Submission, test: Test, verdict: Verdict, message: str = "") -> Result:
    name = submission.solution.name
    return Result(solution=name, test=test.name, group=test.group, verdict=verdict, message=message)


def _judge(worker: Worker, submission: Submission, test: Test) -> Result:
    rules, headroom = submission.rules.on(test), submission.headroom
    executable, data = worker.build(submission.solution), input_of(worker, rules, test)
    ran = answering_run(worker, rules, submission.solution, test, data)
    attempt = Attempt(
        worker=worker,
        executable=executable,
        rules=rules,
        test=test,
        data=data,
        answer=answer_of(worker, rules, test, data),
        limits=rules.limits.scaled(1 + headroom) if headroom else rules.limits,
        warm=submission.warm,
    )
    runs: list[Run] = []
    needs_folder = rules.passes > 1 or rules.interactor
    with worker.sandbox.workspace() if needs_folder else nullcontext() as feedback:
        while True:
            run, ruling = _one_pass(attempt, feedback, ran)
            runs.append(run)
            if ruling.next_input is None:
                break
            if len(runs) >= rules.passes:
                raise JudgeError(f"the checker asked for more than {rules.passes} passes")
            attempt = replace(attempt, data=ruling.next_input)
    if test.worth:
        ruling = with_points(ruling, test.worth)
    detail = None
    if ruling.verdict.failed:
        if ruling.verdict is Verdict.RE and not worker.cache.is_intact(executable.entry):
            raise SandboxError("the build vanished from the cache while it ran")
        detail = explain(attempt, run, ruling)
    elif ruling.verdict is Verdict.RAN:  # Only the user can tell whether it is right.
        output = abridged(run.stdout, _READ_BYTES) if submission.watched else abridged(run.stdout)
        detail = Detail(output=output, output_bytes=size_of(run.stdout))
    if submission.keep and not worker.name and ruling.verdict in _ENDED_CLEANLY:
        write_blob(run.stdout, submission.keep)
    is_read = submission.watched and run.stderr and not ruling.verdict.failed
    memory = max(each.memory_bytes or 0 for each in runs)
    which_pass = f"pass {len(runs)}: " if ruling.verdict.failed and rules.passes > 1 else ""
    return Result(
        solution=submission.solution.name,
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
        crash=ruling.crash,
        detail=detail,
        stderr=(is_read and stderr_of(executable, run)[-_READ_BYTES:]) or None,
    )


def _one_pass(attempt: Attempt, feedback: Path | None, ran: Run | None) -> tuple[Run, Ruling]:
    """`ran` is its run, if there has been one already."""
    rules = attempt.rules

    def check(output: Blob, rules: Rules) -> Ruling:
        files = (attempt.data, output, attempt.answer)
        return check_output(attempt.worker, rules, files, feedback=feedback)

    if rules.interactor and feedback:
        run, ruling = interact(attempt, feedback)
        programs = tuple(checker for checker in rules.checkers if isinstance(checker, Tool))
        written = regular_file(feedback, TESTLIB_OUTPUT)
        if ruling.verdict is Verdict.AC and programs and written:
            checked = check(written, replace(rules, checkers=programs))
            score = ruling.score if checked.score is None else checked.score  # Or the interactor's.
            ruling = replace(checked, detail=ruling.detail, score=score)
        return run, ruling
    run = ran or attempt.run()
    ruling = failure_of(run, rules.limits, attempt.executable) or check(run.stdout, rules)
    # The blanks that tidying took from the answer may have been meant.
    exact = any(isinstance(each, Comparison) and each.spacing == "exact" for each in rules.checkers)
    if (
        ruling.verdict is Verdict.WA
        and exact
        and same_bytes(run.stdout, attempt.test.answer or b"\0")
    ):
        ruling = Ruling(verdict=Verdict.AC)
    return run, ruling
