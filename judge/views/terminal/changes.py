"""What differs from the baseline, a line for each change."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from judge.model.reports.suite import Change
from judge.views.escapes import one_line
from judge.views.remarks import describe_change, tally_changes
from judge.views.terminal.console import Console
from judge.views.terminal.layout import rendered
from judge.views.terminal.lines import paragraph, say

_STYLES = {"broken": "bold red", "slower": "red", "faster": "green", "fixed": "bold green"}
_SHOWN = 30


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
