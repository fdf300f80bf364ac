"""A description, and what is unclear about it."""

import shlex
import sys

from judge.model.reports.search import Assumed, DescribeReport
from judge.views.assumptions import doubts_about, origin_of
from judge.views.terminal.console import Console
from judge.views.terminal.lines import paragraph, say


def show_description(console: Console, report: DescribeReport) -> None:
    """It has stdout to itself, so that a shell can pass it on."""
    say(console, report.description)
    errors = Console(sys.stderr)
    errors.quiet = console.quiet
    if report.assumed:
        paragraph(
            errors, f"{origin_of(report.assumed)}: check it against the statement", style="dim"
        )
        _show_doubts(errors, report.assumed)
    for constraint in report.unread:
        paragraph(errors, f"not used: {constraint}", style="yellow")


def show_assumed(
    console: Console, heading: str, assumed: Assumed, option: str, *, doubts: bool = True
) -> None:
    """With the option by which it can be passed back."""
    paragraph(console, f"{heading}, {origin_of(assumed)}:", style="yellow")
    say(console, f"  {option} {shlex.quote(assumed.description)}")
    if doubts:
        _show_doubts(console, assumed)


def _show_doubts(console: Console, assumed: Assumed) -> None:
    for doubt, part in doubts_about(assumed):
        paragraph(console, f"unclear: {doubt}:", style="yellow")
        say(console, f"  {part}")
