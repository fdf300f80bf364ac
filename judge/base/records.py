"""Frozen dataclasses that cost next to nothing to define.

`dataclass(frozen=True)` compiles six methods for each class, a large part of a short `judge run`
(see benchmarks/startup.py). Here all classes share one of each.
"""

from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, cast, dataclass_transform

T = TypeVar("T")


def _init(self: Any, /, *values: Any, **named: Any) -> None:
    defaults, required, factories, finish = self._layout
    if values:
        named = dict(zip(defaults, values, strict=False), **named)
    state = self.__dict__
    state |= defaults
    state |= named
    for name, factory in factories:
        if state[name] is MISSING:
            state[name] = factory()
    if not len(values) <= len(state) == len(defaults) or not required <= named.keys():
        raise TypeError(f"{type(self).__name__} takes {', '.join(defaults)}")
    if finish:
        finish(self)


def _refuse(self: Any, name: str, *value: Any) -> None:
    raise FrozenInstanceError(f"cannot change the field {name!r}")


def _equal(self: Any, other: Any) -> Any:
    if type(other) is not type(self):
        return NotImplemented
    return self._compared(self) == self._compared(other)


def _hash(self: Any) -> int:
    return hash(self._compared(self))


def _repr(self: Any) -> str:
    values = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({', '.join(values)})"


def _define(cls: Any) -> Any:
    cls.__doc__ = cls.__doc__ or cls.__name__  # Else `dataclass` spells out the signature.
    own = fields(dataclass(init=False, eq=False, repr=False)(cls))
    factories = [(f.name, f.default_factory) for f in own if f.default_factory is not MISSING]
    required = {f.name for f in own if f.default is f.default_factory}
    finish = getattr(cls, "__post_init__", None)
    cls._layout = {each.name: each.default for each in own}, required, factories, finish
    cls._compared = attrgetter(*(each.name for each in own if each.compare))
    cls.__init__, cls.__setattr__, cls.__delattr__ = _init, _refuse, _refuse
    cls.__eq__, cls.__hash__, cls.__repr__ = _equal, _hash, _repr
    return cls


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    return cast(type[T], _define(cls))


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
def keyword_record(cls: type[T]) -> type[T]:
    return cast(type[T], _define(cls))
