"""Run generators at full size, and measure what they make."""

from dataclasses import dataclass

from judge.checking.validating import why_invalid
from judge.errors import JudgeError, SandboxError
from judge.results import Result, Verdict
from judge.search.hunting.variants import Variant
from judge.search.metering import Cost, Meter
from judge.search.sources import make
from judge.worker import Worker


@dataclass(frozen=True, kw_only=True)
class Find:
    data: bytes
    cost: Cost
    variant: Variant  # With the seed, what it came from.
    seed: int
    mutated: bool = False
    result: Result | None = None  # Of a normal timed run, once there was one.

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Runs that were cut short come first, and only the clock can order those."""
        timed = self.result if self.cost.stopped else None
        return self.is_tle, (timed.cpu_s or 0.0) if timed else 0.0, self.cost.value

    @property
    def is_tle(self) -> bool:
        return self.result is not None and self.result.verdict is Verdict.TLE


def sample(
    meter: Meter, variant: Variant, seed: int, budget: int, worker: Worker
) -> Find | JudgeError:
    """A fault of the generator's is returned: the hunt may do without this input."""
    rules, source = meter.rules, variant.source
    try:
        data = make(source.recipe(seed), rules.tool_limits, worker)
    except SandboxError:
        raise
    except JudgeError as error:
        return error
    if objection := why_invalid(worker, rules.validators, data, rules.tool_limits):
        return JudgeError(f"the generator {source.name} made an invalid input: {objection}")
    cost = meter.cost(data, meter.suspect_s, budget, worker)
    return Find(data=data, cost=cost, variant=variant, seed=seed)
