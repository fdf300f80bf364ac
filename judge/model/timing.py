"""Repeated measurements of one time, and whether two times differ by more than their noise."""

import math
from collections.abc import Sequence

from judge.base.records import record
from judge.model.results import Result

_CONFIDENCE = 0.85  # Two such intervals of equal times fail to overlap in under 5% of cases.
_RESOLUTION_S = 0.0005  # Starting a process varies by this much.
_ONE_RUN_DOUBT = 0.15  # A few runs may agree by luck, so they are never trusted past this / runs.


@record
class Timing:
    samples_s: tuple[float, ...]  # At least one.

    @property
    def median_s(self) -> float:
        ordered = sorted(self.samples_s)
        return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2

    @property
    def interval_s(self) -> tuple[float, float]:
        """Where the true median lies, whatever the distribution: the sign test's interval."""
        ordered, runs = sorted(self.samples_s), len(self.samples_s)
        dropped, ways, tail = 0, runs, 1 + runs
        while 2 * tail / 2**runs <= 1 - _CONFIDENCE:
            dropped += 1
            ways = ways * (runs - dropped) // (dropped + 1)
            tail += ways
        return ordered[dropped], ordered[-1 - dropped]

    @property
    def spread(self) -> float | None:
        """Half of that interval, as a fraction of the median. One run has none."""
        if len(self.samples_s) < 2:
            return None
        low, high = self.interval_s
        return (high - low) / 2 / max(self.median_s, _RESOLUTION_S)

    def _noise_s(self) -> tuple[float, float]:
        median, (low, high) = self.median_s, self.interval_s
        least = max(_RESOLUTION_S, median * _ONE_RUN_DOUBT / len(self.samples_s))
        return min(low, median - least), max(high, median + least)

    def beats(self, other: "Timing") -> bool:
        return self._noise_s()[1] < other._noise_s()[0]


def timing_of(result: Result) -> Timing:
    return Timing(result.cpu_samples_s or (result.cpu_s or 0.0,))


def total_of(results: Sequence[Result]) -> Timing:
    """The time of all these tests together, round by round."""
    rounds = zip(*(timing_of(result).samples_s for result in results), strict=False)
    return Timing(tuple(map(math.fsum, rounds)))
