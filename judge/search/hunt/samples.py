"""What a hunt starts from: a generator's input, and the description that recipes are to follow."""

from collections.abc import Sequence
from dataclasses import field, replace
from itertools import cycle, islice
from random import Random

from judge.base.errors import JudgeError
from judge.base.records import keyword_record
from judge.inputs.description.syntax import Description
from judge.inputs.inference.infer import Account, infer
from judge.inputs.recipes.rules import Recipe
from judge.inputs.sources import Source
from judge.model.problem import Rules
from judge.runtime.worker import Worker
from judge.search.hunt.room import within_reach
from judge.search.hunt.trials import Candidate, Draw, Level, fault_in, input_of
from judge.search.hunt.variants import Variant
from judge.search.hunt.widening import cautious, widened

_MOST, _IF_SIZES_VARY = 24, 8  # Samples.
_EFFORT = 400_000  # For those beyond the largest: inference reads a line slowly, and an array fast.


@keyword_record
class Start:
    candidate: Candidate
    data: bytes
    source: Source
    account: Account | None = None
    is_stated: bool = False
    is_capped: bool = False  # The description's largest inputs are too large to build.
    faults: dict[str, JudgeError] = field(default_factory=dict)  # By generator.


def _effort(data: bytes) -> int:
    return 10 * data.count(b"\n") + len(data) // 10


def start_of(
    sources: Sequence[Source], stated: Account | None, rules: Rules, seed: int, worker: Worker
) -> Start:
    """Raises the first generator's fault if none of them gives a valid input."""
    sources = sorted(sources, key=lambda each: ("rand" not in each.name, "max" not in each.name))
    described = [each for each in sources if isinstance(each.origin, Description)]
    if isinstance(sources[0].origin, Description) and not stated:
        stated = Account(sources[0].origin)
    if stated:
        description = within_reach(stated.description, described[0].size if described else None)
        level = Level(description=description, time_s=0, is_stated=True)
        data = input_of(Recipe(), level, rules, worker)
        if isinstance(data, bytes) and not fault_in(data, Recipe(), level, rules, worker):
            return Start(
                candidate=Recipe(),
                data=data,
                source=Source(origin=stated.description).at_full_size(),
                account=replace(stated, description=description),
                is_stated=True,
                is_capped=description.text != stated.description.text,
            )
    faults = dict[str, JudgeError]()
    samples = _samples(sources, rules, Random(seed), faults, worker)
    if not samples:
        raise next(iter(faults.values()))
    draw, largest = samples.pop()
    start = Start(candidate=draw, data=largest, source=draw.variant.base, faults=faults)
    if stated and described:  # Uniform inputs are invalid, but other recipes may not be.
        return replace(start, account=replace(stated, description=description), is_stated=True)
    texts, effort = [largest], 0
    for _, data in samples:
        if (effort := effort + _effort(data)) < _EFFORT:
            texts.append(data)
    account = infer(texts, "generator")
    if not (account and account.is_understood):
        return start
    description = cautious(account.description, texts)
    if rules.validators:
        is_pinned = sum(each.size for each in start.source.free) < len(start.source.sizes)
        description = widened(description, not is_pinned, rules, worker)
    description = within_reach(description, None)
    assumed = account.assumed and replace(account.assumed, description=description.text)
    return replace(start, account=Account(description, assumed))


def _samples(
    sources: Sequence[Source],
    rules: Rules,
    rng: Random,
    faults: dict[str, JudgeError],
    worker: Worker,
) -> list[tuple[Draw, bytes]]:
    """Valid ones, by size."""
    level, samples = Level(time_s=0), list[tuple[Draw, bytes]]()
    for source in islice(cycle(sources), max(_MOST, len(sources))):
        sizes = [len(data) for _, data in samples]
        wanted = _IF_SIZES_VARY if sizes and max(sizes) > 1.2 * min(sizes) else 2
        is_enough = len(sizes) >= (wanted if len(sources) == 1 else 2)
        if is_enough and sum(_effort(data) for _, data in samples) > _EFFORT:
            break
        if source.name in faults:
            continue
        draw = Draw(Variant(source), rng.randrange(1, 10**6))
        data = input_of(draw, level, rules, worker)
        is_telling = not sizes or (isinstance(data, bytes) and len(data) > 1.2 * max(sizes))
        if isinstance(data, bytes) and (is_telling or _effort(data) < _EFFORT):
            data = fault_in(data, draw, level, rules, worker) or data
        elif isinstance(
            data, bytes
        ):  # Too large to learn from, and no larger than the one we have.
            if len(data) > max(sizes) / 1.2 or len(sources) > 1:
                break
            continue
        if isinstance(data, bytes):
            samples.append((draw, data))
        else:
            faults[source.name] = data
    return sorted(samples, key=lambda each: len(each[1]))
