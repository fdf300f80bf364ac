"""`judge verify`: everything that a problem claims of itself, for one problem or many."""

from dataclasses import replace
from typing import Any

import click

from judge import api
from judge.cli import options
from judge.cli.output import FAILED, OUR_FAULT, WRONG_USAGE, Output
from judge.model.reports.library import CheckedFile, LibraryReport
from judge.model.reports.suite import BrokenProblem, ContestReport, VerifyReport
from judge.views.terminal.library import show_failed_file, show_library
from judge.views.terminal.table import show_resumed
from judge.views.terminal.verify import show_contest, show_one_of_many, show_verification


@click.command("verify")
@click.argument("names", nargs=-1, metavar="[PROBLEM]...", shell_complete=options.complete_problem)
@click.option("--findings", is_flag=True, help="Run only what the problem's findings need.")
@click.option(
    "--allow-unchecked", is_flag=True, help="Let a library pass with files that were not checked."
)
@click.option("--fresh", is_flag=True, help="Also run the library's files whose passes still hold.")
@options.shared_options(
    options.PROBLEM, options.TESTS, options.JUDGING, options.CLUSTER, options.RESUME
)
def command(output: Output, /, names: tuple[str, ...], **given: Any) -> int:
    """Check a problem's tests, solutions and findings, or a library.

    Inputs must be valid and reproducible, each solution must behave as declared, and each finding
    must hold. The time limit is scaled to this machine's speed, unless -t sets it.

    \b
    Examples:
      judge verify matching
      judge verify hello.zip     a Library Checker, Kattis or Polygon package
      judge verify contest/      every problem below a folder
      judge verify library/      files for oj-verify or competitive-verifier
    """

    def show(event: object) -> None:
        if isinstance(event, CheckedFile):
            show_failed_file(output.console, event)
        show_one_of_many(output.console, event)

    report: VerifyReport | ContestReport = output.call(api.verify, *names, show=show, **given)
    if isinstance(report, LibraryReport):
        if report.problems:
            show_contest(output.console, replace(report, not_reached=0))
        show_library(output.console, report)
        return output.finish(report, _library_status(report))
    if isinstance(report, ContestReport):
        show_contest(output.console, report)
        return output.finish(report, max(map(_status, report.problems), default=0))
    show_resumed(output.console, report, given["resume"])
    show_verification(output.console, report, brief=given["findings"])
    return output.finish(report, _status(report))


def _library_status(report: LibraryReport) -> int:
    broken = (each for each in report.files if each.outcome == "broken")
    return max(
        {"verified": 0, "failed": FAILED}.get(report.outcome or "", WRONG_USAGE),
        *(WRONG_USAGE if each.unreadable else OUR_FAULT for each in broken),
        *map(_status, report.problems),
        0,
    )


def _status(report: VerifyReport | BrokenProblem) -> int:
    if isinstance(report, BrokenProblem):
        return WRONG_USAGE if report.unreadable else OUR_FAULT
    if report.test_faults or report.outcome == "incomplete":
        return WRONG_USAGE
    return OUR_FAULT if report.judge_errors else 0 if report.passed else FAILED
