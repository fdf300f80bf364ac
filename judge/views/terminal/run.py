"""One solution on a problem's tests: a line for each test, then the verdict."""

from collections.abc import Callable

from judge.base.units import counted, show_seconds
from judge.model import events
from judge.model.reports.suite import RunReport, SuiteReport
from judge.model.results import Result, Verdict, deciding, overall
from judge.views import terminal
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.failure import show_block, show_failure, show_whole
from judge.views.terminal.lines import badge, padded, paragraph, say, warn
from judge.views.terminal.next_steps import Typed, next_steps

_LISTED_TESTS = 60  # With more tests than this, only failures get a line,
_LISTED_FAILURES = 20  # and only this many of them.


def shown_time(result: Result) -> str:
    if result.cpu_s is None:
        return ""
    return (">" if result.stopped else "") + show_seconds(result.cpu_s)


def shown_memory(mebibytes: float | None) -> str:
    return "" if mebibytes is None else f"{mebibytes:.1f} MiB"


def result_lines(console: Console) -> Callable[[object], None]:
    width = tests = failures = 0

    def show(result: object) -> None:
        nonlocal width, tests, failures
        if isinstance(result, events.Started):
            width, tests = min(max(map(len, result.tests), default=0), 32), len(result.tests)
        if not isinstance(result, Result):
            return
        failures += result.verdict.failed
        crowded = tests > _LISTED_TESTS
        if result.cpu_s is None or (
            crowded and (not result.verdict.failed or failures > _LISTED_FAILURES)
        ):
            return
        name = padded(one_line(result.test, width), width)
        figures = f"{shown_time(result):>8} {shown_memory(result.memory_mib):>10}"
        counters = " ".join(f"{name}={value}" for name, value in result.counters.items())
        note = "close to the limit" if result.close else counters
        note = one_line(note, max(console.width - width - 29, 18))
        say(
            console,
            "  ",
            badge(result.verdict, 4),
            f"{name} {figures}",
            (note and f"  {note}", "dim"),
        )

    return show


def show_run(console: Console, report: RunReport, typed: Typed, *, all_stderr: bool) -> None:
    results = list(report.results)
    if report.verdict:
        _show_summary(console, results, all_stderr)
    if report.scores:
        terminal.scores.show_scores(console, report.scores)
    show_problems_faults(console, report)
    if report.verdict and not report.interrupted:
        for label, command in next_steps(results, typed, all_stderr):
            say(console, (f"{label} ", "dim"), command)


def show_problems_faults(console: Console, report: SuiteReport) -> None:
    """Those that no test's result shows."""
    tests = {result.test for result in report.results}
    for fault in [each for each in report.judge_errors if each.tests not in tests][:1]:
        say(console, badge(Verdict.JE), f"  {one_line(fault.message)}")
    for gap in report.incomplete[:3]:
        warn(f"{report.problem}: {gap.message}")


def _show_summary(console: Console, results: list[Result], all_stderr: bool) -> None:
    verdict, decider = overall(results), deciding(results)
    if decider is None:
        return
    say(console)
    if verdict is Verdict.CE:
        show_failure(console, decider)
        say(console, badge(verdict), f"  {decider.solution} does not compile")
        return
    for result in results if all_stderr or len(results) == 1 else ():
        if result.stderr:
            show_whole(console, f"stderr of {one_line(result.test)}", result.stderr)
    if verdict.failed:
        say(console, badge(verdict), " on ", (one_line(decider.test), "bold"))
        show_failure(console, decider)
        say(console)
    elif verdict is Verdict.RAN:
        unchecked = next(result for result in results if result.verdict is Verdict.RAN)
        paragraph(console, f"{unchecked.test}: {unchecked.message}")
        if unchecked.detail and len(results) == 1:
            show_whole(console, "output", unchecked.detail.output)
        elif unchecked.detail:
            show_block(console, "output", unchecked.detail.output)
        say(console)
    say(console, badge(verdict), "  ", _tally(results))
    if timed := [result for result in results if result.cpu_s is not None]:
        slowest = max(timed, key=lambda result: result.cpu_s or 0)
        close = " (close to the limit)" if slowest.close else ""
        memory = max(result.memory_mib or 0 for result in timed)
        peak = f", peak memory {shown_memory(memory)}" if memory else ""
        say(console, f"slowest {one_line(slowest.test)} {shown_time(slowest)}{close}{peak}")


def _tally(results: list[Result]) -> str:
    verdicts = [result.verdict for result in results]
    counts = {
        "failed": sum(verdict.failed for verdict in verdicts),
        "not checked": verdicts.count(Verdict.RAN),
        "skipped": verdicts.count(Verdict.SKIP),
    }
    rest = "".join(f", {count:,} {word}" for word, count in counts.items() if count)
    return f"{verdicts.count(Verdict.AC):,} of {counted(len(results), 'test')} passed{rest}"
