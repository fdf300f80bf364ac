"""Fit a power law, or an exponential, to costs at growing sizes. Pure steps."""

import math
from collections.abc import Sequence
from itertools import takewhile
from statistics import fmean, linear_regression, median

from judge.base.records import record

Sample = tuple[int, float]  # A size, and the cost there.
_WINDOW = 5  # Only the largest sizes show the leading term.
_STUDENT_95 = {1: 12.71, 2: 4.30, 3: 3.18}  # By degrees of freedom.
_STEEPEST_POWER = 3.5


@record
class Fit:
    exponent: float
    uncertainty: float  # Half the width of the exponent's 95% confidence interval.
    rate: float | None = None  # Of log(cost) with size, if the growth is exponential.

    @property
    def base(self) -> float | None:
        return math.exp(self.rate) if self.rate else None

    def factor(self, size: int, larger: int) -> float:
        """How many times more the larger size costs."""
        if self.rate is None:
            return math.exp(min(self.exponent * math.log(larger / size), 700))
        return math.exp(min(self.rate * (larger - size), 700))


def _line(xs: Sequence[float], ys: Sequence[float]) -> tuple[float, float]:
    """The least-squares slope, and the sum of the squared residuals."""
    slope, intercept = linear_regression(xs, ys)
    return slope, sum((y - slope * x - intercept) ** 2 for x, y in zip(xs, ys, strict=True))


def _fit(samples: Sequence[Sample]) -> Fit | None:
    window = [(size, cost) for size, cost in samples if cost > 0][-_WINDOW:]
    if len(window) < 3:
        return None
    xs, ys = [math.log(size) for size, _ in window], [math.log(cost) for _, cost in window]
    exponent, error = _line(xs, ys)
    freedom, spread = len(window) - 2, sum((x - fmean(xs)) ** 2 for x in xs)
    uncertainty = _STUDENT_95[freedom] * math.sqrt(error / freedom / spread)
    rate, exponential_error = _line([size for size, _ in window], ys)
    is_exponential = exponent > _STEEPEST_POWER and exponential_error < error / 2
    return Fit(exponent, uncertainty, rate if is_exponential else None)


def fit_work(samples: Sequence[Sample]) -> Fit | None:
    """`samples` ascend in size. Fixed work, such as a sieve, is left out where it can be told."""
    if len(samples) > _WINDOW:
        (tiny, fixed), window = samples[0], samples[-_WINDOW:]
        grows = all(cost > fixed for _, cost in window) and window[-1][1] > 1.01 * fixed
        if grows and window[0][0] >= 16 * tiny:
            return _fit([(size, cost - fixed) for size, cost in window])
    return _fit(samples)


def fit_time(samples: Sequence[Sample]) -> Fit | None:
    """Less the time to start. None unless three times stand clear of its noise."""
    if not samples:
        return None
    start_s = median(seconds for _, seconds in samples[: len(samples) // 3 + 1])
    noise_s = max(start_s / 2, 0.002)
    # From the top, since a small run that was disturbed would flatten the slope.
    clear = takewhile(lambda sample: sample[1] - start_s > noise_s, reversed(samples))
    return _fit([(size, seconds - start_s) for size, seconds in clear][: _WINDOW - 1][::-1])
