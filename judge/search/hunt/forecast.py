"""Pick the settings that will cost most at full size, from runs at a fraction of it."""

import math
from collections import Counter
from functools import partial

from judge.inputs.generators import generate_or_fault
from judge.inputs.sizes import by_parameters
from judge.runtime.executor import perform_all
from judge.runtime.worker import Worker
from judge.search.hunt.ledger import Ledger
from judge.search.hunt.variants import Variant
from judge.search.meter import Meter

_ROUNDS = ((32, 12), (8, 6))  # At 1/32 of full size, 12 go on; at 1/8, 6.
_MOST_OF_A_FAMILY = 3
_SHARE_OF_TIME = 0.4


def promising(variants: list[Variant], seed: int, ledger: Ledger) -> list[Variant]:
    """The most promising first."""
    meter = ledger.meter
    variants = sorted(variants, key=lambda variant: bool(variant.settings))  # Time may run out.
    for shrink, places in _ROUNDS if meter.counter else _ROUNDS[-1:]:
        if ledger.is_over(_SHARE_OF_TIME):
            break
        budget = ledger.budget // shrink + 1
        tasks = (partial(_forecast, meter, each, seed, shrink, budget) for each in variants)
        costs = [0.0] * len(variants)
        for at, cost in enumerate(perform_all(ledger.executor, tasks)):
            costs[at] = cost
            ledger.outcome.generated += 1
            ledger.report(f"probing {variants[at].source.name}")
            if ledger.is_over(_SHARE_OF_TIME):
                break
        kept, taken = [], Counter[str]()
        for _, at in sorted((-cost, at) for at, cost in enumerate(costs)):
            taken[variants[at].base.name] += 1
            if taken[variants[at].base.name] <= _MOST_OF_A_FAMILY:
                kept.append(variants[at])
        variants = kept[:places]
    return variants


def _forecast(
    meter: Meter, variant: Variant, seed: int, shrink: int, budget: int, worker: Worker
) -> float:
    """The cost at full size, judging by runs at 1/`shrink` of it and below. 0 if there are none."""
    sizing = by_parameters(variant.source)
    assert sizing is not None
    costs = []
    for divisor in (4 * shrink, shrink) if meter.counter else (shrink,):
        recipe = sizing.call(sizing.maximum // divisor, seed)
        data = generate_or_fault(recipe, meter.rules.tool_limits, worker)
        if not isinstance(data, bytes):  # Not every combination of settings makes sense.
            return 0.0
        cost = meter.cost(data, meter.suspect_s / 2, budget, worker)
        if cost.stopped:
            return math.inf
        costs.append(max(cost.value, 1e-6))
    exponent = min(max(math.log(costs[-1] / costs[0], 4), 1.0), 3.0)
    return float(costs[-1] * shrink**exponent)
