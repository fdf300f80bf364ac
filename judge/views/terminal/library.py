"""What `verify` found in a library: each failure as it comes, then a row for each file."""

from dataclasses import replace

from rich.cells import cell_len

from judge.model.reports.library import CheckedFile, LibraryReport
from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.files import remarks_on_files, tally_files, word_for
from judge.views.terminal.console import Console
from judge.views.terminal.failure import show_failure
from judge.views.terminal.lines import badge, padded, paragraph, say
from judge.views.terminal.run import shown_time

_STYLES = {
    "verified": "green",
    "failed": "red",
    "broken": "magenta",
    "unchecked": "yellow",
    "incomplete": "yellow",
    "not checked": "yellow",
    "slow": "yellow",
}
_COMPILER_LINES = 8
_TEST_WIDTH, _TIME_WIDTH = 18, 8


def show_failed_file(console: Console, file: CheckedFile) -> None:
    for failure in file.failures[:1]:
        where = f" on {one_line(failure.test)}" * bool(failure.test)
        say(console, badge(failure.verdict, 4), (one_line(failure.solution), "bold"), where)
        if failure.verdict is Verdict.CE:
            lines = failure.message.splitlines()
            start = next((at for at, line in enumerate(lines) if "error" in line), 0)
            start = min(start, max(len(lines) - _COMPILER_LINES, 0))
            failure = replace(failure, message="\n".join(lines[start:][:_COMPILER_LINES]))
        elif failure.detail and "\n[... " in failure.detail.input:  # Too long to tell anything.
            detail = replace(failure.detail, input="", output="", expected="")
            failure = replace(failure, detail=detail)
        show_failure(console, failure)
        say(console)


def show_library(console: Console, report: LibraryReport) -> None:
    _show_table(console, report.files)
    say(console)
    for kind, remark in remarks_on_files(report):
        paragraph(
            console, "\n".join(f"{kind}: {remark}".splitlines()[:8]), style=_STYLES.get(kind, "")
        )
    outcomes = {each.outcome for each in report.files}
    if report.outcome == "incomplete" and {"verified", "unchecked"} <= outcomes:
        say(
            console,
            ("--allow-unchecked lets a library pass with files that are not checked", "dim"),
        )
    outcome = "interrupted" if report.interrupted else report.outcome or "failed"
    word = outcome.upper() if outcome in ("failed", "broken") else outcome
    lines = f"{word}  {tally_files(report)}"
    paragraph(console, lines, style=f"bold {_STYLES.get(outcome, 'yellow')}")


def _show_table(console: Console, files: tuple[CheckedFile, ...]) -> None:
    """Under a heading for each folder, which leaves the room to the files' own names."""
    rows = [(file, *one_line(file.path, 1000).rpartition("/")[::2]) for file in files]
    tests = (one_line(file.slowest.test) for file in files if file.slowest)
    test_width = min(max(map(cell_len, (*tests, "slowest test"))), _TEST_WIDTH)
    room = console.width - test_width - _TIME_WIDTH - len("  ") - len(" TLE  ") - len(" reused")
    width = min(max((cell_len(name) for *_, name in rows), default=4), max(room, 12))
    heading = f"  {'file':<{width}}      {'slowest test':<{test_width}}{'time':>{_TIME_WIDTH}}"
    say(console, (heading, "dim"))
    shown = ""
    for file, folder, name in sorted(rows, key=lambda row: row[1]):
        if folder != shown:
            say(console, (_fitted(f"{folder}/", console.width).rstrip(), "bold"))
        shown, slowest, rest = folder, file.slowest, ""
        if slowest and file.outcome in ("verified", "failed"):
            test = _fitted(one_line(slowest.test), test_width)
            rest = f"{' ' * (4 - len(word_for(file)))} {test}{shown_time(slowest):>{_TIME_WIDTH}}"
        word = word_for(file), _STYLES.get(file.outcome, "dim")
        say(console, f"  {_fitted(name, width)} ", word, rest, (" reused" * file.reused, "dim"))


def _fitted(text: str, width: int) -> str:
    """Cut in the middle, since names differ at either end."""
    head, tail = text[: len(text) // 2], text[len(text) // 2 :]
    while cell_len(text) > width and (head or tail):
        head, tail = (head[:-1], tail) if len(head) > len(tail) else (head, tail[1:])
        text = f"{head}…{tail}"
    return padded(text, width)
