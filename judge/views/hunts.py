"""What a hunt found, in words, for the terminal and the page."""

from judge.base.units import counted
from judge.model.reports.search import HuntReport
from judge.model.results import Verdict


def times(gain: float | None) -> str:
    return "" if gain is None else f"{gain:,.0f}×" if gain >= 100 else f"{gain:.3g}×"


def facts_of(report: HuntReport) -> list[tuple[str, str]]:
    """Each with its heading."""
    best, growth, hot, facts = report.best, report.growth, report.hottest, []
    if best and best.recipe:
        facts.append(("recipe", best.recipe))
    elif best:
        facts.append(("from", f"{best.generator}, seed {best.seed}"))
    if best and report.gain:
        what = "time" if report.measure == "cpu_s" or best.work is None else "work"
        is_cut = best.stopped if what == "work" else best.verdict is Verdict.TLE
        facts.append(("gain", f"{'at least ' * is_cut}{times(report.gain)} the {what}"))
    if growth and growth.exponent is not None and growth.points:
        law = f"{growth.base:.3g}^n" if growth.base else f"n^{growth.exponent:.1f}"
        what = "work" if growth.measure == "work" else "time"
        facts.append(("growth", f"{what} ~ {law}, seen up to n = {growth.points[-1].size:,}"))
    if hot:
        facts.append(("hottest", f"{hot.file}:{hot.line}  {hot.text}".strip()))
    tried = f"{counted(report.evaluations, 'input')} in {report.seconds:.1f} s"
    tried += f", {report.at_full_size:,} at full size" * bool(report.at_full_size)
    return [
        *facts,
        ("tried", tried + f"; {report.rejected:,} were invalid" * bool(report.rejected)),
    ]


def doubts_of(report: HuntReport) -> list[str]:
    best, doubts = report.best, []
    if best and best.mutated and not report.validated:
        basis = report.assumed.basis if report.assumed else None
        kept = "what the generator's outputs share" if basis == "generator" else "the description"
        doubts.append(f"no validator checked it: it keeps to {kept}")
    if not report.repeats:
        doubts.append("its work differs from run to run: is it seeded by the clock?")
    return doubts
