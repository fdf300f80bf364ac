"""What `stress` and `shrink` are doing, and what they found."""

from judge.base.units import counted
from judge.model import events
from judge.model.reports.search import Counterexample, StressReport
from judge.model.results import Verdict
from judge.views.searches import caveats, tally_of_twists, untested
from judge.views.terminal.console import Console
from judge.views.terminal.describe import show_assumed
from judge.views.terminal.evidence import show_evidence
from judge.views.terminal.failure import show_failure
from judge.views.terminal.lines import badge, paragraph, say

_VALIDITY = {
    "generator": "valid: the generator made it",
    "validator": "valid: the validator accepts it",
    "inferred": "validity was inferred: check it",
}


def _rate(rounds: int, seconds: float) -> str:
    speed = rounds / seconds if seconds else 0
    return f"{counted(rounds, 'round')} in {seconds:.1f} s, {speed:,.0f} a second"


def show_search_event(console: Console, event: object) -> str | None:
    """Returns the new status line, if there is one."""
    match event:
        case events.Searching(solution=solution, oracles=oracles, rounds=rounds, seconds=seconds):
            against = (
                f" against {' and '.join(oracles)}" if oracles else " (crashes and limits only)"
            )
            limits = (rounds and counted(rounds, "round"), seconds and f"{seconds:g} s")
            bounds = " or ".join(str(each) for each in limits if each)
            say(console, (solution, "bold"), against, bounds and f", for {bounds}")
            if event.beside:
                paragraph(console, f"using {' and '.join(event.beside)}, found beside it")
            if event.assumed:
                is_read = event.assumed.basis == "statement"
                heading = "inputs" if is_read else "inputs are a guess"
                show_assumed(console, heading, event.assumed, "--gen")
        case events.Failed(verdict=verdict, round=number, origin=origin):
            say(
                console,
                badge(verdict),
                f"  in round {number:,} ({origin})" if number else f"  on {origin}",
            )
        case events.Rounds(done, taken):
            return _rate(done, taken)
        case events.Shrinking(tokens, attempts):
            return f"shrinking: {counted(tokens, 'token')}, {attempts:,} tried"
    return None


def show_search(console: Console, report: StressReport) -> None:
    if report.failure:
        _show_counterexample(console, report.solution, report.failure)
    elif report.command == "shrink" and not report.interrupted:
        unjudged = "" if report.oracles else "; give a reference solution or a --checker"
        say(console, f"it does not fail on that input, so there is nothing to shrink{unjudged}")
    elif report.next_seed is not None:
        saved = f", and {counted(report.saved_passed, 'saved test')}" if report.saved_passed else ""
        outcome = ("no crash", "bold cyan") if report.unchecked else ("no failure", "bold green")
        say(console, outcome, f" in {_rate(report.rounds, report.seconds)}{saved}")
        if report.twists:
            paragraph(console, f"of those, {tally_of_twists(report)}", style="dim")
        for remark in untested(report):
            paragraph(console, remark, style="yellow")
        if report.assumed and report.assumed.basis != "statement":
            paragraph(console, "the ranges above are a guess: widen them to the statement's")
        if report.unchecked:
            say(console, "answers were not checked: give a reference solution or a --checker")
        say(console, (f"for new inputs, go on with --seed {report.next_seed}", "dim"))


def _show_counterexample(console: Console, solution: str, found: Counterexample) -> None:
    if found.verdict is Verdict.CE:
        say(console, badge(Verdict.CE), f"  {solution}")
    if found.validity and (shrunk := found.shrinkage):
        sizes = f"{shrunk.tokens_before:,} to {counted(found.tokens or 0, 'token')}"
        if shrunk.tokens_before == found.tokens:
            sizes = f"{shrunk.bytes_before:,} to {counted(shrunk.bytes_after, 'byte')}"
        style = "yellow" if found.validity == "inferred" else "dim"
        took = f"shrunk from {sizes} in {shrunk.seconds:.1f} s; "
        if (shrunk.tokens_before, shrunk.bytes_before) == (found.tokens, shrunk.bytes_after):
            took = f"simplified in {shrunk.seconds:.1f} s; "
        say(console, (took, "dim"), (_VALIDITY[found.validity], style))
    show_failure(console, found)
    if found.witness:
        show_evidence(console, "witness", found.witness)
    if found.flaky:
        paragraph(
            console,
            f"flaky: it failed {found.failures} of {found.runs} runs on one input. Look for "
            "uninitialised memory (try --debug), a random seed, or a time near the limit.",
            style="yellow",
        )
    if found.assumed:
        option = "--gen" if found.assumed.basis == "samples" else "--validator"
        heading = "the input is valid only if this holds"
        show_assumed(console, heading, found.assumed, option, doubts=option != "--gen")
    if found.generated:
        say(console, f"the smallest that the generator made is {found.generated}")
    for note in (*caveats(found), *found.notes):
        paragraph(console, f"note: {note}", style="cyan")
    if found.is_new and found.input:
        say(console, "saved as ", (found.input, "bold"), ", which judge run will try")
