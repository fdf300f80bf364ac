"""After `judge run`: the commands that are likely to be wanted next, ready to paste."""

import shlex
from collections.abc import Iterator

from judge.base.records import record
from judge.model.results import Result, Verdict, deciding, overall

_STILL_READABLE = 60  # Tokens.
_OF_ONE_RUN = {"--tests", "--html", "-o", "--output"}  # Each with a value.
_FLAGS_OF_ONE_RUN = {"--all", "--watch", "--force"}
_FLAGS_OF_RUN = {"--local", "--calibrate", "--no-calibrate"}


@record
class Typed:
    """The command line that was given."""

    words: tuple[str, ...]  # After `judge run`.
    solution: str | None
    problem: str | None
    is_whole: bool  # No test was chosen.

    def changed(self, command: str, *more: str) -> str:
        kept, words = [], iter(self.words)
        dropped = _FLAGS_OF_ONE_RUN | (set() if command == "run" else _FLAGS_OF_RUN)
        for word in words:
            if word in _OF_ONE_RUN:
                next(words, None)
            elif word.partition("=")[0] not in _OF_ONE_RUN | dropped:
                kept.append(word)
        end = kept.index("--") if "--" in kept else len(kept)
        return shlex.join(["judge", command, *kept[:end], *more, *kept[end:]])

    def adding(self, *more: str) -> str:
        problem = ("-p", self.problem) if self.problem else ()
        return shlex.join(["judge", "add", self.solution or "", *problem, *more])


def next_steps(results: list[Result], typed: Typed, all_stderr: bool) -> Iterator[tuple[str, str]]:
    verdict, decider = overall(results), deciding(results)
    if decider is None or verdict is Verdict.CE:
        return
    detail = decider.detail
    if len(results) == 1 and decider.group == "files" and typed.solution:
        if verdict is Verdict.RAN:
            yield "right? keep it as a test:", typed.adding("--accept")
        elif decider.test == "stdin":
            yield "keep it as a test:", typed.adding()
    if verdict.failed and decider.test != "stdin":
        yield "replay:", typed.changed("run", "--tests", decider.test)
    file = detail.file if detail and len(detail.input.split()) > _STILL_READABLE else None
    if verdict in (Verdict.WA, Verdict.RE) and file and typed.solution:
        yield "make it small:", typed.changed("shrink", "--input", file)
    talkative = [result.test for result in results if result.stderr]
    if talkative and len(results) > 1 and not (all_stderr or verdict.failed):
        yield "see its stderr:", typed.changed("run", "--tests", talkative[0])
    if verdict is Verdict.AC and typed.is_whole and typed.solution:
        yield "to look for a failing input:", typed.changed("stress")
