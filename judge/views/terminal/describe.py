"""A description, and what is unclear about it."""

import shlex
import sys
from itertools import groupby
from operator import itemgetter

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


def show_assumed(
    console: Console, heading: str, assumed: Assumed, option: str, *, doubts: bool = True
) -> None:
    """With the option by which it can be passed back."""
    paragraph(console, f"{heading}, {origin_of(assumed)}:", style="yellow")
    say(console, f"  {option} {shlex.quote(assumed.description)}")
    if doubts:
        _show_doubts(console, assumed)


def _show_doubts(console: Console, assumed: Assumed) -> None:
    for doubt, pairs in groupby(doubts_about(assumed), itemgetter(0)):
        paragraph(console, f"unclear: {doubt}:", style="yellow")
        for _, part in pairs:
            if part in assumed.unread:
                paragraph(console, f"- {part}", indent=2)
            else:
                say(console, f"  {part}")
