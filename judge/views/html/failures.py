"""Which failures the page explains, and how much of each text it shows."""

from collections import Counter

from judge.model.reports.suite import SuiteReport
from judge.model.results import Result

_FOR_EACH_SOLUTION = 20
_LINES, _GLIMPSE, _CHARACTERS = 40, 4, 4000


def listed(report: SuiteReport) -> dict[tuple[str, str], Result]:
    """By solution and test. Those with a drawing come first."""
    seen: Counter[str] = Counter()
    kept = {}
    for result in report.results:
        seen[result.solution] += result.verdict.failed
        if result.verdict.failed and seen[result.solution] <= _FOR_EACH_SOLUTION:
            kept[result.solution, result.test] = result
    return {key: kept[key] for key in sorted(kept, key=lambda key: not kept[key].drawing)}


def excerpt(text: str, keep_end: bool = False) -> str:
    lines = text.splitlines()
    if lines and lines[-1].startswith("[... "):  # Too long to read: a glimpse says what it is.
        return "\n".join([*(line[:200] for line in lines[:-1][:_GLIMPSE]), lines[-1][:200]])
    if len(lines) > _LINES + 1:
        note = f"[... {len(lines) - _LINES:,} more lines]"
        lines = [note, *lines[-_LINES:]] if keep_end else [*lines[:_LINES], note]
    shown = "\n".join(lines)
    return shown if len(shown) <= _CHARACTERS else shown[:_CHARACTERS] + "…"
