"""Run generators at full size, and measure what they make."""

from judge.base.errors import JudgeError
from judge.base.records import keyword_record
from judge.engine.checkers.validator import why_invalid
from judge.inputs.generators import generate_or_fault
from judge.model.reports.search import SlowInput
from judge.model.results import Result
from judge.runtime.worker import Worker
from judge.search.hunt.climb import Step
from judge.search.hunt.variants import Variant
from judge.search.meter import Cost, Meter


@keyword_record
class Find:
    data: bytes
    cost: Cost
    variant: Variant  # With the seed, what it came from.
    seed: int
    mutated: bool = False
    result: Result | None = None  # Of a normal timed run, once there was one.

    @property
    def step(self) -> Step:
        return Step(self.data, self.cost)

    @property
    def summary(self) -> SlowInput:
        result = self.result
        return SlowInput(
            cpu_s=result.cpu_s if result else None if self.cost.work else self.cost.cpu_s,
            work=self.cost.work,
            stopped=self.cost.stopped,
            verdict=result.verdict if result else None,
            message=result.message if result else "",
            generator=self.variant.source.name,
            seed=self.seed,
            mutated=self.mutated,
            data=self.data,
        )

    @property
    def result_s(self) -> float:
        return (self.result.cpu_s or 0.0) if self.result else 0.0


def sample(
    meter: Meter, variant: Variant, seed: int, budget: int, worker: Worker
) -> Find | JudgeError:
    """A fault of the generator's is returned: the hunt may do without this input."""
    rules, source = meter.rules, variant.source
    data = generate_or_fault(source.call(seed), rules.tool_limits, worker)
    if not isinstance(data, bytes):
        return data
    if objection := why_invalid(worker, rules, data):
        return JudgeError(f"the generator {source.name} made an invalid input: {objection}")
    cost = meter.cost(data, meter.suspect_s, budget, worker)
    return Find(data=data, cost=cost, variant=variant, seed=seed)
