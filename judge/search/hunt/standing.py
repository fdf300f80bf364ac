"""A hunt's results so far. They are filled in as it goes, so Ctrl-C leaves something to show."""

from dataclasses import dataclass, field
from typing import Literal

from judge.base.errors import JudgeError
from judge.inputs.recipes.program import Script, script_of
from judge.inputs.recipes.rules import Recipe
from judge.model.reports.search import Growth, HotLine, SlowInput
from judge.model.results import Verdict
from judge.search.hunt.samples import Start
from judge.search.hunt.trials import Find
from judge.search.meter import CRASHES


def seconds_of(find: Find) -> float | None:
    """Of a run that was not counted."""
    if find.result:
        return find.result.cpu_s
    return find.cost.cpu_s if find.cost.work is None else None


def rank_of(find: Find) -> tuple[int, float]:
    """A TLE comes before a crash, and that before any input that is merely slow."""
    verdict = find.result.verdict if find.result else None
    if verdict is Verdict.TLE:
        return 2, seconds_of(find) or 0
    return verdict in CRASHES, find.cost.value


@dataclass(kw_only=True)
class Standing:
    start: Start | None = None
    best: Find | None = None
    baseline: Find | None = None  # The slowest that a generator made, or else a uniform input.
    generated: int = 0
    from_recipes: int = 0
    at_full_size: int = 0
    rejected: int = 0  # Of those from recipes.
    seconds: float = 0.0
    repeats: bool = True  # False if the same input was seen to give two counts.
    faults: dict[str, JudgeError] = field(default_factory=dict)  # By generator.
    growth: Growth | None = None
    hottest: HotLine | None = None

    def enter(self, find: Find) -> None:
        if self.best is None or rank_of(find) > rank_of(self.best):
            self.best = find
        if self.baseline is None or (not find.is_recipe and rank_of(find) > rank_of(self.baseline)):
            self.baseline = find

    def update(self, old: Find, new: Find) -> None:
        self.best = new if self.best is old else self.best
        self.baseline = new if self.baseline is old else self.baseline

    @property
    def gain(self) -> tuple[float, Literal["work", "cpu_s"]] | None:
        """In work, unless that was cut short or misses most of the time."""
        best, baseline = self.best, self.baseline
        if not (best and baseline and best.is_recipe) or best is baseline:
            return None
        slow_s, usual_s = seconds_of(best), seconds_of(baseline)
        by_time = slow_s / usual_s if slow_s and usual_s else None
        if best.cost.work and baseline.cost.work:
            by_work = best.cost.work / baseline.cost.work
            if not (by_time and (slow_s or 0) > 0.1 and by_time > 2 * by_work):
                return by_work, "work"
        return (by_time, "cpu_s") if by_time else None

    def script(self, find: Find) -> Script | None:
        account = self.start.account if self.start else None
        if account and isinstance(find.candidate, Recipe):
            return script_of(account.description, find.candidate)
        return None

    def summary(self, find: Find | None) -> SlowInput | None:
        if find is None or self.start is None:
            return None
        result, candidate, script = find.result, find.candidate, self.script(find)
        source = self.start.source if isinstance(candidate, Recipe) else candidate.variant.source
        return SlowInput(
            cpu_s=seconds_of(find),
            work=find.cost.work,
            stopped=find.cost.stopped,
            verdict=result.verdict if result else None,
            message=result.message if result else "",
            generator=source.name,
            seed=candidate.seed,
            mutated=find.is_recipe and find is not self.baseline,
            recipe=script.summary if script else None,
            data=find.data,
        )
