"""Show what `judge stress` and `judge shrink` found."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from judge.base.records import keyword_record
from judge.base.units import counted
from judge.search.stress.campaign import Campaign, origin_of
from judge.search.stress.reduction import Failure
from judge.views.documents import Document
from judge.views.terminal.console import Console
from judge.views.terminal.evidence import show_evidence
from judge.views.terminal.failure import show_failure
from judge.views.terminal.lines import badge, paragraph, say, shown_path

_STILL_LONG = 40  # Tokens.
_VALIDITY = {
    "generator": "valid: the generator made it",
    "validator": "valid: the validator accepts it",
    "inferred": "validity was inferred: check it",
}


@keyword_record
class SavedFailure:
    """A failure, and where its inputs now are."""

    failure: Failure
    input: Path
    original: Path
    witness: dict[str, Any] | None


def _tokens(data: bytes) -> int:
    return len(data.split())


def show_found(console: Console, failure: Failure, rounds: int) -> None:
    place = f"on {shown_path(failure.file)}" if failure.file else ""
    if failure.recipe:
        place = f"in round {rounds:,} ({origin_of(failure.recipe)})"
    say(console, badge(failure.original.result.verdict), f"  {place}")


def shrinking_status(failure: Failure) -> str:
    return f"shrinking: {counted(_tokens(failure.best.data), 'token')}, {failure.attempts:,} tried"


def show_saved(console: Console, saved: SavedFailure) -> None:
    failure = saved.failure
    before, after = failure.original.data, failure.best.data
    if failure.validity:
        sizes = f"{_tokens(before):,} to {counted(_tokens(after), 'token')}"
        if _tokens(before) == _tokens(after):
            sizes = f"{len(before):,} to {counted(len(after), 'byte')}"
        style = "yellow" if failure.validity == "inferred" else "dim"
        took = f"shrunk from {sizes} in {failure.seconds:.1f} s; "
        say(console, (took, "dim"), (_VALIDITY[failure.validity], style))
    show_failure(console, failure.best.result)
    if saved.witness:
        show_evidence(console, "witness", saved.witness)
    if failure.flaky:
        paragraph(
            console,
            f"flaky: it failed {failure.failures} of {failure.runs} runs on one input. Look for "
            "uninitialised memory (try --debug), a random seed, or a time near the limit.",
            style="yellow",
        )
    for note in failure.notes:
        paragraph(console, f"note: {note}", style="cyan")
    if failure.recipe and _tokens(after) > _STILL_LONG and failure.validity != "validator":
        advice = "it keeps to the generator's sizes; judge shrink with no --gen may go below them"
        paragraph(console, f"note: {advice}", style="cyan")
    if saved.input != failure.file:
        say(console, "saved as ", (shown_path(saved.input), "bold"), ", which judge run will try")


def rate(campaign: Campaign) -> str:
    speed = campaign.rounds / campaign.seconds if campaign.seconds else 0
    return f"{counted(campaign.rounds, 'round')} in {campaign.seconds:.1f} s, {speed:,.0f} a second"


def show_no_failure(console: Console, campaign: Campaign) -> None:
    tally = campaign.tally
    saved = f", and {counted(campaign.saved_passed, 'saved test')}" if campaign.saved_passed else ""
    if tally.unchecked:
        say(console, ("no crash", "bold cyan"), f" in {rate(campaign)}{saved}")
        say(console, "answers were not checked: give a reference solution or a --checker")
    else:
        say(console, ("no failure", "bold green"), f" in {rate(campaign)}{saved}")
    say(console, (f"for new inputs, go on with --seed {campaign.plan.seed + tally.passed}", "dim"))


def failure_entry(saved: SavedFailure) -> Document:
    failure, result = saved.failure, saved.failure.best.result
    answer = saved.input.with_suffix(".ans")
    return {
        "verdict": result.verdict,
        "seed": failure.recipe.seed if failure.recipe else None,
        "input": shown_path(saved.input),
        "original": shown_path(saved.original),
        "answer": shown_path(answer)
        if failure.best.answer is not None and answer.exists()
        else None,
        "message": result.message,
        "generator": failure.source.name if failure.source else None,
        "tokens": _tokens(failure.best.data),
        "validity": failure.validity,
        "flaky": failure.flaky,
        "witness": saved.witness,
        "detail": asdict(result.detail) if result.detail else None,
        "notes": failure.notes,
    }
