"""A problem's findings: what was published, beside what was measured."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from judge.model.reports.suite import CheckedFinding
from judge.views.escapes import safe
from judge.views.terminal.console import Console
from judge.views.terminal.layout import rendered
from judge.views.terminal.lines import paragraph, say

_MARKS = {
    "reproduced": ("✓", "bold green"),
    "differs": ("≈", "bold yellow"),
    "failed": ("✗", "bold red"),
    None: ("-", "dim"),
}


def show_findings(console: Console, findings: Sequence[CheckedFinding]) -> None:
    table = Table(box=None, pad_edge=False, header_style="bold", padding=(0, 1, 0, 0), expand=True)
    table.add_column("", justify="right", no_wrap=True)
    for heading, share in (
        ("✓ reproduced  ≈ differs  ✗ failed", 39),
        ("published", 18),
        ("measured", 18),
    ):
        table.add_column(heading, ratio=share, overflow="fold")
    differing: dict[str, list[str]] = {}
    for number, finding in enumerate(findings, 1):
        texts = (Text(safe(each)) for each in (finding.claim, finding.published, finding.measured))
        table.add_row(Text.assemble((f"{number} ", "dim"), _MARKS[finding.outcome]), *texts)
        if finding.outcome == "differs":
            differing.setdefault(finding.reason, []).append(str(number))
    say(console)
    for line in rendered(console, table, min(console.width, 130)).splitlines():
        console.write_line(line.rstrip())
    for reason, numbers in differing.items():
        paragraph(console, f"≈ {', '.join(numbers)}: {reason}", style="yellow")
