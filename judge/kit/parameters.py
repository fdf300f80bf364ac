"""A generator's parameters: how they are declared, described, parsed and checked."""

from __future__ import annotations

import math
from numbers import Integral, Real
from typing import Annotated, Literal, NamedTuple, get_args, get_origin

from judge.kit.outcomes import Rejected

_BOOLEANS = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}
_MAX_EXPONENT = 1000  # Expanding 1e999999999 would take all the memory there is.


class Param(NamedTuple):
    """Documents and bounds a parameter, as in `Annotated[int, Param("vertices", low=1)]`.

    `size` marks a parameter that sets the size of the input. Its default is the full size, and
    the generator should work when all such parameters are scaled down, however far.
    """

    doc: str = ""
    low: float | None = None
    high: float | None = None
    size: bool = False


class Parameter(NamedTuple):
    """Everything known about one parameter."""

    name: str
    type: Literal["int", "float", "bool", "choice"]
    default: object
    doc: str
    low: float | None
    high: float | None
    choices: list[str] | None
    size: bool

    @classmethod
    def declared(cls, name: str, annotation: object, default: object) -> Parameter:
        """Interpret a function's parameter; raise TypeError if it is declared wrongly."""
        notes = Param()
        if get_origin(annotation) is Annotated:
            annotation, *extras = get_args(annotation)
            notes = next((extra for extra in extras if isinstance(extra, Param)), notes)
        kind: Literal["int", "float", "bool", "choice"]
        choices = None
        if annotation is int:
            kind = "int"
        elif annotation is float:
            kind = "float"
        elif annotation is bool:
            kind = "bool"
        elif get_origin(annotation) is Literal and all(
            isinstance(choice, str) for choice in get_args(annotation)
        ):
            kind, choices = "choice", list(get_args(annotation))
        else:
            raise TypeError(f"{name} must be an int, a float, a bool or a Literal of strings")
        parameter = cls(name, kind, default, notes.doc, notes.low, notes.high, choices, notes.size)
        if not parameter._allows(default):
            raise TypeError(f"the default of {name} must be {parameter._allowed()}")
        return parameter

    def parse(self, text: str) -> object:
        """Return the value that `text` stands for on a command line."""
        value: object = text
        try:
            if self.type == "int":
                value = _parse_integer(text)
            elif self.type == "float":
                value = float(text)
            elif self.type == "bool":
                value = _BOOLEANS.get(text.lower(), text)
        except ValueError:
            pass  # Still a string, which `check` refuses by naming what is allowed.
        self.check(value)
        return value

    def check(self, value: object) -> None:
        """Raise `Rejected` unless `value` has the right type and range."""
        if not self._allows(value):
            raise Rejected(f"{self.name} must be {self._allowed()}, got {value!r}")

    def _allows(self, value: object) -> bool:
        if self.choices is not None:
            return value in self.choices
        if self.type == "bool":
            return isinstance(value, bool)
        if isinstance(value, bool) or not isinstance(value, Real):
            return False
        if not isinstance(value, Integral) and (self.type == "int" or not math.isfinite(value)):
            return False
        too_low = self.low is not None and value < self.low
        return not too_low and (self.high is None or value <= self.high)

    def _allowed(self) -> str:
        if self.choices is not None:
            return "one of " + ", ".join(self.choices)
        if self.type == "bool":
            return "true or false"
        noun = "an integer" if self.type == "int" else "a number"
        if self.low is None:
            return noun if self.high is None else f"{noun} of at most {self.high}"
        if self.high is None:
            return f"{noun} of at least {self.low}"
        return f"{noun} from {self.low} to {self.high}"


def _parse_integer(text: str) -> int:
    """Parse 100000, 100_000 or 1e5 exactly; going through a float would round large values."""
    try:
        return int(text)
    except ValueError:
        from fractions import Fraction

        if abs(int(text.lower().partition("e")[2])) > _MAX_EXPONENT:
            raise
        value = Fraction(text)
        if value.denominator != 1:
            raise
        return value.numerator
