"""Show why one test failed, in a screenful at most."""

from typing import TYPE_CHECKING

from judge.model.results import Detail, Result, Verdict
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.lines import padded, paragraph, say

if TYPE_CHECKING:
    from judge.model.reports.search import Counterexample

_BLOCK_LINES = 10
_LINE_LENGTH = 800  # Minified headers and nested templates fill screens. Advice is shorter.
_COMPILER_LINES, _LAST_LINES = 56, 3  # The last say what was raised, or what would cure it.


def show_failure(console: Console, result: "Result | Counterexample") -> None:
    if result.verdict in (Verdict.CE, Verdict.JE):
        show_verbatim(console, result.message)
    else:
        paragraph(console, "\n".join(result.message.splitlines()[:_BLOCK_LINES]), indent=2)
    if result.detail:
        show_detail(console, result.detail, result.verdict)


def show_verbatim(console: Console, text: str) -> None:
    """A compiler's or a traceback's lines, as they were written."""
    lines = [
        line if len(line) <= _LINE_LENGTH else f"{line[:_LINE_LENGTH].rstrip()} [...]"
        for line in text.splitlines()
    ]
    if (hidden := len(lines) - _COMPILER_LINES - _LAST_LINES) > 1:
        lines[_COMPILER_LINES:-_LAST_LINES] = [f"[... {hidden} more lines; --json has them]"]
    say(console, "\n".join(lines))


def show_detail(console: Console, detail: Detail, verdict: Verdict) -> None:
    if detail.source:
        file, line, code = detail.source
        say(console, "  at ", (f"{file}:{line}", "bold"), f":  {code}")
    show_block(console, "input", detail.input)
    if detail.transcript:
        say(console, ("transcript", "bold"))
        for speaker, line_said in detail.transcript:
            say(console, (f"  {speaker:>8}  ", "dim"), one_line(line_said, console.width - 12))
    elif detail.diff:
        _show_diff(console, detail)
    elif verdict is Verdict.WA:
        show_block(console, "output", detail.output)
        show_block(console, "answer", detail.expected)
    elif verdict in (Verdict.RE, Verdict.TLE, Verdict.MLE, Verdict.ILE):
        show_block(console, "output so far", detail.output, keep_end=True)
    show_block(console, "stderr", detail.stderr, keep_end=True)
    if detail.hint:
        paragraph(console, f"hint: {detail.hint}", style="cyan")


def show_block(console: Console, title: str, text: str, *, keep_end: bool = False) -> None:
    lines = text.splitlines()
    if not lines:
        return
    if lines[-1].startswith("[... "):  # Too long to read: a glimpse says what kind it is.
        lines[min(3, len(lines) - 1) : -1] = []
    elif len(lines) > _BLOCK_LINES + 1:
        note = f"[... {len(lines) - _BLOCK_LINES} more lines]"
        lines = [note, *lines[-_BLOCK_LINES:]] if keep_end else [*lines[:_BLOCK_LINES], note]
    say(console, (title, "bold"))
    for line in lines:
        say(console, "  ", one_line(line, 200 if keep_end else console.width - 2))


def show_whole(console: Console, title: str, text: str) -> None:
    """What the user ran the program to see."""
    say(console, (title, "bold"))
    for line in text.splitlines() or ["(nothing)"]:
        say(console, "  ", line)


def _show_diff(console: Console, detail: Detail) -> None:
    rows = detail.diff
    number_width = max(len(str(rows[-1][0])) + 2, 4)
    room = (console.width - number_width - 5) // 2
    width = min(max(len(one_line(row[1])) for row in (*rows, (0, "output", ""))), room)
    say(console, (f"{'line':<{number_width}}  {'output':<{width}}   expected", "bold"))
    for number, ours, theirs in rows:
        differs = detail.differs((number, ours, theirs))
        say(
            console,
            (f"{number:>{number_width}}  ", "dim"),
            (padded(one_line(ours, width), width), "red" if differs else ""),
            (" ≠ " if differs else " │ ", "dim"),
            (one_line(theirs, room), "green" if differs else ""),
        )
