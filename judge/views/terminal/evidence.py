"""A checker's certificate or witness, abridged for a terminal."""

from typing import Any

from judge.model.reports.tools import CheckReport
from judge.views.terminal.console import Console
from judge.views.terminal.failure import show_detail
from judge.views.terminal.lines import badge, paragraph, say

_ITEMS = 12


def _brief(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key} {_brief(each)}" for key, each in list(value.items())[:_ITEMS])
    if not isinstance(value, list):
        return str(value)[:200]
    items = [f"({_brief(x)})" if isinstance(x, list | dict) else _brief(x) for x in value[:_ITEMS]]
    return " ".join(items or ["none"]) + (f" ... ({len(value):,} in all)" if value[_ITEMS:] else "")


def show_evidence(console: Console, title: str, evidence: dict[str, Any]) -> None:
    say(console, (title, "bold"))
    for name, value in evidence.items():
        paragraph(console, f"{name.replace('_', ' ')}: {_brief(value)}", indent=2)


def show_check(console: Console, report: CheckReport) -> None:
    say(console, badge(report.verdict))
    if report.message:
        paragraph(console, report.message, indent=2)
    show_detail(console, report.detail, report.verdict)
    if evidence := report.witness or report.certificate:
        show_evidence(console, "witness" if report.witness else "certificate", evidence)
