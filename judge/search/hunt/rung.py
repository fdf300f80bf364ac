"""What is known at one size: who holds each record, and who deserves a larger size.

A record is kept for the work at each place in the program, as in PerfFuzz, as well as for the whole
work and the time. So an input that is slow in a new way survives while it is not yet the slowest.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

from judge.inputs.recipes.rules import Recipe
from judge.search.hunt.trials import Bar, Candidate, Find, Level, Measure
from judge.search.meter import Cost

_CUT_SHORT = 1000.0  # The promise of a run that was stopped, or crashed.
_NOISE_S, _NOISE = 0.02, 1.25  # What the time of a counted run has to gain.


@dataclass(eq=False)
class Hope:
    """A find that set a record."""

    find: Find
    promise: float  # Roughly, how many times the usual cost it will have at a larger size.
    gain: float  # How many times it has here.
    way: object  # Finds that are slow in the same way are alike.
    is_promoted: bool = False


@dataclass(kw_only=True, eq=False)
class Rung:
    level: Level
    usual: Cost  # Of a uniform input.
    share: float  # Of the hunt's time.
    openings: Iterator[Recipe]
    waiting: deque[Candidate] = field(default_factory=deque)  # To be tried before any other.
    spare: deque[Candidate] = field(default_factory=deque)  # To be tried now and then.
    spent_s: float = 0.0
    tasks: int = 0
    tried: set[Candidate] = field(default_factory=set)
    bar: Bar = field(default_factory=dict)
    holders: dict[Measure, Hope] = field(default_factory=dict)
    hopes: list[Hope] = field(default_factory=list)
    gains_below: dict[Candidate, float] = field(default_factory=dict)

    def enter(self, find: Find) -> None:
        hope, is_kept = self._hope(find), find.cost.stopped or find.cost.crashed
        for key, value in find.measures.items():
            if value >= self.bar.get(key, 0) and not find.cost.crashed:
                self.bar[key], self.holders[key], is_kept = self._next_bar(key, value), hope, True
        if is_kept or not find.is_recipe:
            self.hopes.append(hope)

    def _next_bar(self, key: Measure, value: float) -> float:
        if key != "time":
            return value + 1 if key == "work" else 1.03 * value + 1
        return 1.05 * value if self.usual.work is None else _NOISE * value + _NOISE_S

    def _hope(self, find: Find) -> Hope:
        cost, usual = find.cost, self.usual
        gain = cost.cpu_s / (usual.cpu_s + (0.001 if cost.work is None else _NOISE_S / 2))
        way: object = _names(find.candidate)
        promise = gain
        if cost.work and usual.work:
            slack = usual.work / 50
            excess = {at: n / (usual.places.get(at, 0) + slack) for at, n in cost.places.items()}
            hottest = max(excess, key=excess.__getitem__, default=0)
            if gain < max(1.5, 1.5 * cost.work / usual.work):  # Else the count misses most of it.
                gain, way = cost.work / usual.work, hottest
            promise = max(gain, excess.get(hottest, 0) ** 0.5)
        if below := self.gains_below.get(find.candidate):
            promise *= min(max(gain / below, 0.5), 10)
        return Hope(find, _CUT_SHORT if cost.stopped or cost.crashed else promise, gain, way)

    def parent(self, rng: Random) -> Candidate | None:
        holders = list(dict.fromkeys(self.holders.values()))
        if not holders:
            return None
        if rng.random() < 0.4:
            return self.holders.get("work", holders[0]).find.candidate
        return rng.choices(holders, [min(each.promise, 10) + 0.01 for each in holders])[
            0
        ].find.candidate

    def most_promising(self) -> tuple[float, Hope] | None:
        """Each one that went up before it, was alike and was as good, halves its claim."""
        gone: dict[object, list[float]] = {}
        for each in self.hopes:
            if each.is_promoted:
                gone.setdefault(each.way, []).append(each.promise)

        def claim(hope: Hope) -> float:
            peers = sum(other * 1.3 >= hope.promise for other in gone.get(hope.way, ()))
            return min(hope.promise, 50 + hope.promise / 100) / 2.0 ** min(peers, 100)

        best = max((each for each in self.hopes if not each.is_promoted), key=claim, default=None)
        return (claim(best), best) if best else None


def _names(candidate: Candidate) -> object:
    if isinstance(candidate, Recipe):
        return tuple((label, rule.name) for label, rule in candidate.rules)
    return candidate.variant.base.name
