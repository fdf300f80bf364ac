"""What differs from the baseline, a line for each change."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from judge.base.units import show_seconds
from judge.model.reports.suite import CHANGES, Change
from judge.views.terminal.console import Console
from judge.views.terminal.layout import rendered
from judge.views.terminal.lines import one_line, paragraph, say

_STYLES = {"broken": "bold red", "slower": "red", "faster": "green", "fixed": "bold green"}
_SHOWN = 30


def describe_change(change: Change) -> str:
    if change.before_s is None or change.after_s is None:
        return f"{change.before} → {change.after}"
    times = f"{show_seconds(change.before_s)} → {show_seconds(change.after_s)}"
    shorter, longer = sorted((change.before_s, change.after_s))
    return f"{times} ({longer / shorter:.2f}×)" if shorter else times


def tally_changes(changes: Sequence[Change]) -> str:
    kinds = [change.kind for change in changes]
    counts = [f"{kinds.count(kind):,} {kind}" for kind in CHANGES if kind in kinds]
    within = ", within the noise" if "same" in kinds else ""
    return ", ".join(counts) + within if counts else "no test ran both times"


def show_changes(console: Console, changes: Sequence[Change], baseline: str) -> None:
    say(console)
    say(console, (f"since {one_line(baseline)}", "bold"), ("  CPU time, summed over tests", "dim"))
    differing = [change for change in changes if change.kind != "same"]
    table = Table.grid(padding=(0, 2))
    for no_wrap in (True, False, False, True):
        table.add_column(no_wrap=no_wrap, overflow="fold")
    for change in differing[:_SHOWN]:
        texts = one_line(change.solution), one_line(change.tests), describe_change(change)
        table.add_row(Text(change.kind, _STYLES.get(change.kind, "yellow")), *map(Text, texts))
    if differing:
        console.write_line(rendered(console, table, console.width))
    if len(differing) > _SHOWN:
        say(console, (f"[... {len(differing) - _SHOWN} more; --json has them]", "dim"))
    paragraph(console, tally_changes(changes))
