"""A hunt's progress and what it found."""

from collections.abc import Callable
from pathlib import Path

from rich.text import Text

from judge.base.units import counted, show_seconds
from judge.model.results import Verdict
from judge.search.hunt.ledger import Outcome
from judge.search.hunt.samples import Find
from judge.search.meter import Meter
from judge.views.documents import Document
from judge.views.terminal.console import Console
from judge.views.terminal.lines import badge, one_line, paragraph, say, shown_path
from judge.views.terminal.table import show_columns


def _find_entry(find: Find | None) -> Document | None:
    if find is None:
        return None
    result = find.result
    return {
        "cpu_s": result.cpu_s if result else None,
        "work": find.cost.work,
        "stopped": find.cost.stopped,
        "verdict": result.verdict if result else None,
        "message": result.message if result else "",
        "generator": find.variant.source.name,
        "seed": find.seed,
        "mutated": find.mutated,
    }


def hunt_body(outcome: Outcome, saved: Path | None) -> Document:
    best = _find_entry(outcome.best)
    return {
        "best": best and {"input": shown_path(saved) if saved else None} | best,
        "baseline": _find_entry(outcome.baseline),
        "evaluations": outcome.generated + outcome.mutated,
        "seconds": outcome.seconds,
    }


def _gain(outcome: Outcome) -> str:
    best, baseline = outcome.best, outcome.baseline
    if not (best and baseline and best.mutated and baseline.cost.value):
        return ""
    ratio = best.cost.value / baseline.cost.value
    return f"{ratio:,.0f}×" if ratio >= 100 else f"{ratio:.3g}×"


def _cost(outcome: Outcome) -> str:
    if outcome.best is None:
        return ""
    cost = outcome.best.cost
    shown = show_seconds(cost.cpu_s) if cost.work is None else f"work {cost.work:,}"
    return f"{shown}{'+' if cost.stopped else ''} {_gain(outcome)}".strip()


def progress_of(
    outcome: Outcome, console: Console, show: Callable[[str], None]
) -> Callable[[], None]:
    """Keeps the status line current, and leaves a line behind each time the cost has doubled."""
    logged = 0.0

    def update() -> None:
        nonlocal logged
        tried, best = counted(outcome.generated + outcome.mutated, "input"), outcome.best
        show("  ".join(filter(None, (tried, _cost(outcome), outcome.stage))))
        if best and best.cost.value > 2 * logged:
            logged = best.cost.value
            origin = "mutated" if best.mutated else one_line(best.variant.source.name, 44)
            say(console, (f"{outcome.seconds:5.1f} s  {_cost(outcome)}  {origin}", "dim"))

    return update


def _row(find: Find) -> list[Text]:
    result, cost = find.result, find.cost
    work = "-" if cost.work is None else f"{'≥ ' if cost.stopped else ''}{cost.work:,}"
    if result is None or result.cpu_s is None:
        return [Text(work), Text("-"), Text("-")]
    time = f"{'> ' if result.stopped else ''}{show_seconds(result.cpu_s)}"
    return [Text(work), Text(time), Text(*badge(result.verdict))]


def show_hunt(console: Console, outcome: Outcome, meter: Meter) -> None:
    best, baseline = outcome.best, outcome.baseline
    if not (best and baseline):
        return
    tried = f"{outcome.generated:,} generated and {outcome.mutated:,} mutated inputs"
    say(console, (f"tried {tried} in {outcome.seconds:.1f} s", "dim"))
    finds = {"slowest generated": baseline} | ({"slowest mutated": best} if best.mutated else {})
    headings = [Text(heading, "bold") for heading in ("work", "CPU", "verdict")]
    columns = [list(column) for column in zip(headings, *map(_row, finds.values()), strict=True)]
    show_columns(console, [Text(""), *map(Text, finds)], columns[0 if meter.counter else 1 :])
    say(console)
    origin = f"{one_line(best.variant.source.name)}, seed {best.seed}"
    gain = f"; mutated to {_gain(outcome)} the {'work' if meter.counter else 'time'}"
    paragraph(console, f"from {origin}{gain if best.mutated else ''}")
    if best.mutated and not meter.rules.validators:
        doubt = "no validator checked it: it keeps to what the generator's outputs share"
        paragraph(console, doubt, style="dim")
    if not outcome.repeats:
        paragraph(
            console, "its work differs from run to run: is it seeded by the clock?", style="dim"
        )
    if result := best.result:
        name = one_line(meter.solution.name)
        if result.verdict.failed:
            say(console, badge(result.verdict), f"  {name}: {one_line(result.message)}")
        if result.verdict is not Verdict.TLE:
            share = (result.cpu_s or 0) / meter.rules.limits.time_s
            taken = f"{share:.0%}" if share >= 0.01 else "under 1%"
            paragraph(console, f"No TLE found. The slowest input takes {taken} of the time limit.")
