"""Run a solution against an interactor, and blame the right side.

The judge keeps its own copy of every pipe end. So a side sees the end of its input only after the
other has been reaped, which makes the order of their ends reliable, and nobody gets a SIGPIPE.
The one exception is an interactor that closes its output and lives on: that end is passed on.
"""

import os
import threading
import time
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import copy_into
from judge.engine.attempt import Attempt
from judge.engine.checkers.conventions import interactor_arguments, ruling_of
from judge.engine.verdicts import failure_of
from judge.model.program import Limits, Tool
from judge.model.results import Detail, Ruling, Verdict
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.sandbox.slot import Sandbox

_CHATTY = 1000  # Messages after which passing them on may be what made a run slow.
_PARTING_S = 0.25  # An interactor that outlives its output by this much closed it on purpose.
_KEPT_LINES = 20  # Of the start of a conversation, and of its end.
_FLUSH_HINT = "did it flush? Use endl or fflush(stdout) in C++, print(..., flush=True) in Python"


class _Transcript:
    def __init__(self) -> None:
        self.messages = 0
        self.interactor_ended = threading.Event()
        self._start: list[tuple[str, bytes]] = []
        self._end: deque[tuple[str, bytes]] = deque(maxlen=_KEPT_LINES)

    def relay(self, speaker: str, source: int, target: int) -> None:
        try:
            while chunk := os.read(source, 1 << 16):
                self.messages += 1
                kept = self._start if len(self._start) < _KEPT_LINES else self._end
                kept.append((speaker, chunk[:2000]))
                while chunk:
                    chunk = chunk[os.write(target, chunk) :]
            if speaker == "judge":
                self.interactor_ended.wait(_PARTING_S)
        finally:
            os.close(source)
            os.close(target)

    def lines(self) -> tuple[tuple[str, str], ...]:
        joined: list[tuple[str, bytes]] = []
        gap = [("", b"...\n")] if self.messages > 2 * _KEPT_LINES else []
        for speaker, chunk in (*self._start, *gap, *self._end):
            if joined and joined[-1][0] == speaker:
                chunk = joined.pop()[1] + chunk
            joined.append((speaker, chunk))
        lines = [
            (speaker, line[:200].decode(errors="backslashreplace"))
            for speaker, said in joined
            for line in said.splitlines()
        ]
        if len(lines) > _KEPT_LINES:
            lines[_KEPT_LINES // 2 : -_KEPT_LINES // 2] = [("", "...")]
        return tuple(lines)


def _drain(descriptor: int) -> None:
    while os.read(descriptor, 1 << 16):
        pass
    os.close(descriptor)


def _channel(
    pool: ThreadPoolExecutor, speaker: str, transcript: _Transcript | None
) -> tuple[int, int]:
    reading, writing = os.pipe()
    if transcript is None:
        return reading, writing
    relayed, relaying = os.pipe()
    pool.submit(transcript.relay, speaker, reading, relaying)
    return relayed, writing


Side = tuple[Sandbox, Command, Limits, Path]


def _converse(
    solution: Side, interactor: Side, tool: Tool, transcript: _Transcript | None
) -> tuple[Run, Run, Ruling | None]:
    with ThreadPoolExecutor(5) as pool:
        questions = _channel(pool, "solution", transcript)
        replies = _channel(pool, "judge", transcript)

        def speak(side: Side, hears: int, says: int) -> Run:
            sandbox, command, limits, folder = side
            with ExitStack() as after, ExitStack() as held:
                after.callback(pool.submit, _drain, hears)
                held.callback(os.close, says)
                release = None
                if transcript and side is interactor:
                    after.callback(transcript.interactor_ended.set)
                    release = held.close
                return sandbox.run(
                    command, limits, stdin=hears, stdout=says, folder=folder, on_sent=release
                )

        solving = pool.submit(speak, solution, replies[0], questions[1])
        ruling = None
        try:
            judging = speak(interactor, questions[0], replies[1])
            ruling = ruling_of(tool, judging, interactor[3])
        finally:
            # Again and again, since a cancel is lost on a run that has not started yet.
            while (ruling is None or ruling.verdict.failed) and not solving.done():
                solution[0].cancel()
                with suppress(TimeoutError):
                    solving.exception(0.02)
            solving.exception()
        return solving.result(), judging, ruling


def interact(attempt: Attempt, feedback: Path) -> tuple[Run, Ruling]:
    worker, rules, test, limits = attempt.worker, attempt.rules, attempt.test, attempt.limits
    files = worker.as_file(attempt.data, "input"), worker.as_file(attempt.answer or b"", "answer")
    tool = rules.interactor
    assert tool is not None
    built = worker.build_tool(tool.program, "interactor")
    transcript = _Transcript()

    def converse(limits: Limits, recorder: _Transcript | None) -> tuple[Run, Run, Ruling | None]:
        # The interactor outwaits the solution, so that a deadlock is seen as the solution's.
        own = replace(rules.tool_limits, wall_s=limits.wall_limit_s + rules.tool_time_s)
        arguments = interactor_arguments(tool, *files, feedback)
        theirs = (worker.partner, built.command(own, warm=True).given(*arguments), own, feedback)
        with worker.sandbox.workspace() as folder:
            copy_into(folder, test.files)
            ours = (worker.sandbox, attempt.command.given(*test.arguments), limits, folder)
            return _converse(ours, theirs, tool, recorder)

    started = time.monotonic()
    run, judging, ruling = converse(limits, transcript)
    if run.exceeded in ("wall", "cpu") and transcript.messages > _CHATTY:
        patient = replace(limits, wall_s=max(limits.wall_limit_s, time.monotonic() - started) * 4)
        run, judging, ruling = converse(patient, None)

    failure = (
        None if run.exceeded == "cancelled" else failure_of(run, rules.limits, attempt.executable)
    )
    failed_first = failure is not None and run.ended_at <= judging.ended_at
    # Only Kattis demands that an interactor survive whatever a failed solution left it with.
    if ruling is None and (not failed_first or judging.exceeded or tool.convention == "kattis"):
        raise worker.tool_failure(tool.program, "interactor", judging, rules.tool_limits)
    if failure and (failed_first or ruling is None or not ruling.verdict.failed):
        ruling = failure
    assert ruling is not None
    hint = _FLUSH_HINT if ruling.verdict is Verdict.ILE else ""
    return run, replace(ruling, detail=Detail(hint=hint, transcript=transcript.lines()))
