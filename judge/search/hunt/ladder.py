"""Choose the sizes at which to search: one where runs are cheap, one between, and the full size."""

import math
from dataclasses import replace

from judge.base.errors import UsageError
from judge.inputs.description.resizing import extent, resized
from judge.inputs.description.syntax import Description
from judge.inputs.recipes.rules import Recipe
from judge.runtime.worker import Worker
from judge.search.hunt.trials import Candidate, Level, cost_of, fault_in, input_of
from judge.search.meter import Cost, Meter

_SMALL = {"block": 2000, "line": 1000}  # Values in an input that takes a few milliseconds.
_MIDDLE, _TIMED_MIDDLE = 0.08, 0.25  # Of the full input. A time has to stand clear of start-up.
_WORK_A_SECOND = {"block": 1.5e9, "line": 2e7}
_CHEAP_S = 0.05


def ratio_for(description: Description, values: float) -> float:
    """At which its inputs have about that many values. A grid shrinks in two ways at once."""
    ratio, now = 1.0, extent(description)[1]
    for _ in range(200):
        if now <= 1.2 * values or ratio < 1e-30:
            break
        ratio *= min(0.8, (values / now) ** (1 / 3))
        now, before = extent(resized(description, ratio))[1], now
        if now >= before:
            break
    return ratio


def ratios_below(top: Level, values: int, full: Cost, meter: Meter) -> list[float]:
    """`values` is how many a full input has."""
    shares = [_TIMED_MIDDLE] if values > 20_000 else []
    if meter.counter:
        small = _SMALL[meter.counter.unit] / values
        small = min(small, _TIMED_MIDDLE) if full.cpu_s > _CHEAP_S else small
        shares = [small] * (small <= _TIMED_MIDDLE) + [_MIDDLE] * (4 * small < _MIDDLE)
    if top.description is None:
        return shares
    try:
        return [r for share in shares if (r := ratio_for(top.description, share * values)) < 1]
    except UsageError:  # It makes no sense when smaller.
        return []


def level_at(
    ratio: float, top: Level, plain: Candidate, meter: Meter, worker: Worker
) -> tuple[Level, Cost] | None:
    """With the cost of a uniform input there. None if there is no such input."""
    rules, whole = meter.rules, top.description
    description = whole and resized(whole, ratio)
    level = replace(top, ratio=ratio, description=description, is_counted=True)
    data = input_of(plain, level, rules, worker)
    if not isinstance(data, bytes):
        return None
    if isinstance(plain, Recipe) and fault_in(data, plain, level, rules, worker):
        full = input_of(plain, top, rules, worker)
        is_size = isinstance(full, bytes) and not fault_in(full, plain, top, rules, worker)
        level = replace(level, is_validated=not is_size)
    usual = min((cost_of(data, meter, level, worker) for _ in range(2)), key=lambda c: c.cpu_s)
    share = extent(description)[1] / extent(whole)[1] if description and whole else ratio
    level = replace(level, time_s=min(top.time_s, max(4 * usual.cpu_s, top.time_s * share**0.5)))
    if meter.counter:  # Enough to break the limit at full size, even if it grew only in proportion.
        enough = _WORK_A_SECOND[meter.counter.unit] * top.time_s * share
        level = replace(level, budget=math.ceil(enough + 3 * usual.value))
    return level, usual
