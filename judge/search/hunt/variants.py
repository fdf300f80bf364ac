"""Other settings of the parameters that the user left free."""

import math
from dataclasses import replace
from random import Random
from typing import Any

from judge.base.records import record
from judge.inputs.sizes import by_parameters
from judge.inputs.sources import Source
from judge.model.reports.tools import Setting

_RANDOM_VARIANTS = 4
_WORTH_PROBING = 4000  # A smaller size is as cheap to run in full.


@record
class Variant:
    base: Source
    settings: tuple[tuple[str, str], ...] = ()

    @property
    def source(self) -> Source:
        words = (f"{name}={value}" for name, value in self.settings)
        return replace(self.base, arguments=(*self.base.arguments, *words))

    @property
    def is_large(self) -> bool:
        sizing = by_parameters(self.source)
        return sizing is not None and sizing.maximum >= _WORTH_PROBING

    def with_setting(self, parameter: Setting, value: object) -> "Variant":
        settings = dict(self.settings) | {parameter.name: _word(value)}
        if value == parameter.default:
            del settings[parameter.name]
        return Variant(self.base, tuple(sorted(settings.items())))

    def neighbour(self, rng: Random) -> "Variant":
        """With one parameter drawn anew. Sizes stay as they are if the user set any."""
        pinned = sum(each.size for each in self.base.free) < len(self.base.sizes)
        free = [each for each in self.base.free if not (pinned and each.size)]
        if not free:
            return self
        parameter = rng.choice(free)
        return self.with_setting(parameter, _drawn(parameter, rng))


def _word(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _choices(parameter: Setting) -> list[Any]:
    return [False, True] if parameter.type == "bool" else parameter.choices or []


def _drawn(parameter: Setting, rng: Random) -> object:
    if choices := _choices(parameter):
        return rng.choice(choices)
    default = parameter.default
    low = min(default, 1) if parameter.low is None else parameter.low
    high = default if parameter.high is None else parameter.high
    if parameter.type == "float":
        return rng.choice((low, high, round(rng.uniform(low, high), 6)))
    low, high = math.ceil(low), math.floor(high)
    if parameter.size:
        return rng.choice((high, rng.randint(max(low, high // 10), high)))
    return min(high, low - 1 + int((high - low + 2) ** rng.random()))


def variants_of(source: Source, rng: Random) -> list[Variant]:
    """The defaults, every choice on its own, and a few drawn at random."""
    plain = Variant(source)
    chosen = [plain.with_setting(each, value) for each in source.free for value in _choices(each)]
    drawn = [plain.neighbour(rng).neighbour(rng) for _ in range(_RANDOM_VARIANTS)]
    return list({each.settings: each for each in (plain, *chosen, *drawn)}.values())
