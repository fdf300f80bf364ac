"""Frozen dataclasses, at half the cost to define.

`dataclass` compiles six methods for each class, a fifth of the time of a short `judge run`. The
three that can be shared are written once here.
"""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, cast, dataclass_transform

T = TypeVar("T")


def _equal(self: Any, other: Any) -> Any:
    if type(other) is not type(self):
        return NotImplemented
    return self._compared(self) == self._compared(other)


def _hash(self: Any) -> int:
    return hash(self._compared(self))


def _repr(self: Any) -> str:
    values = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({', '.join(values)})"


def _define(cls: Any, *, kw_only: bool) -> Any:
    cls.__doc__ = cls.__doc__ or cls.__name__  # Else `dataclass` spells out the signature.
    dataclass(frozen=True, kw_only=kw_only, eq=False, repr=False)(cls)
    cls._compared = attrgetter(*(each.name for each in fields(cls) if each.compare))
    cls.__eq__, cls.__hash__, cls.__repr__ = _equal, _hash, _repr
    return cls


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    return cast(type[T], _define(cls, kw_only=False))


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
def keyword_record(cls: type[T]) -> type[T]:
    return cast(type[T], _define(cls, kw_only=True))
