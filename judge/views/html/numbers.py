"""Short figures and logarithmic scales, for the heat maps and the plots."""

import math
from collections.abc import Iterable

from judge.base.records import record

_TINY = 1e-100  # Counts as zero: a ratio to anything smaller could overflow.


def compact(value: float) -> str:
    """Exact up to 9,999, and then three digits: 12.3k, 4.5M."""
    if abs(value) < 9999.5 or abs(value) >= 999.5e12:
        return f"{value:.4g}"
    scales = ((1e3, "k"), (1e6, "M"), (1e9, "G"), (1e12, "T"))
    return next(f"{value / size:.3g}{mark}" for size, mark in scales if abs(value) < 999.5 * size)


@record
class LogScale:
    low: float
    high: float

    @classmethod
    def around(cls, values: Iterable[float], margin: float = 0.0) -> "LogScale":
        """Of the positive values, with `margin` of the span to spare at each end."""
        positive = [value for value in values if value > _TINY] or [1.0]
        low, high = min(positive), max(positive)
        high = max(high, 2 * low)
        spare = min((high / low) ** margin, 10)
        return cls(low / spare, high * spare)

    def fraction(self, value: float) -> float:
        clamped = min(max(value, self.low), self.high)
        return math.log(clamped / self.low) / math.log(self.high / self.low)

    def percent(self, value: float) -> float:
        return round(100 * self.fraction(value), 1)

    def ticks(self, most: int = 6) -> list[float]:
        """Round values: 1, 2 and 5 times the powers of ten if they fit, else fewer."""
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for steps in ((1, 2, 5), (1, 3), (1,)):
            values = [step * 10.0**power for power in powers for step in steps]
            inside = [value for value in values if self.low <= value <= self.high]
            if len(inside) <= most:
                break
        return inside[:: math.ceil(len(inside) / most) or 1]
