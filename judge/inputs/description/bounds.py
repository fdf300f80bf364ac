"""What an item's numbers may be, once the values before it are known."""

import math
import operator
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from judge.inputs.description.syntax import ROW, Expression, Item, names_in
from judge.kit import Rejected

Variables = dict[str, Any]  # By name. A real is a Fraction.
Formula = Callable[[Variables], Any]
_MAX_BITS, _MAX_REFUSALS, _MAX_FACTOR = 10_000, 10_000, 30_000
_WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)  # Enough for any number below 2^64.


def _guarded(operation: Callable[[Any, Any], Any], is_sound: Callable[[Any, Any], bool]) -> Any:
    def apply(a: Any, b: Any) -> Any:
        if not is_sound(a, b):
            raise Rejected("this divides by zero, is no integer, or is far too large")
        return operation(a, b)

    return apply


def _bits(number: int | Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length() - 1)


_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": _guarded(operator.mul, lambda a, b: _bits(a) + _bits(b) <= _MAX_BITS),
    "/": _guarded(operator.floordiv, lambda a, b: b != 0),
    "^": _guarded(operator.pow, lambda a, b: b % 1 == 0 and b >= 0 and _bits(a) * b <= _MAX_BITS),
    "min": min,
    "max": max,
}


@lru_cache(maxsize=1024)
def formula(expression: Expression) -> Formula:
    if isinstance(expression, str):
        return operator.itemgetter(expression)
    if isinstance(expression, tuple):
        apply, a, b = _OPERATIONS[expression[0]], formula(expression[1]), formula(expression[2])
        return lambda variables: apply(a(variables), b(variables))
    exact = Fraction(expression) if isinstance(expression, Decimal) else expression
    value = exact.numerator if exact.denominator == 1 else exact
    return lambda variables: value


def ends_of(item: Item) -> tuple[Formula, Formula]:
    """Of its values or cells, in their own units."""
    if item.kind == "chars":
        return formula(0), formula(len(item.letters) - 1)
    if item.values is None:
        return formula(item.first), formula(("+", item.first, ("-", item.count[1], 1)))
    low, high = map(formula, item.values)
    if not item.decimals:
        return low, high
    unit = 10**item.decimals
    return lambda known: math.ceil(low(known) * unit), lambda known: math.floor(high(known) * unit)


def as_variable(item: Item, value: int) -> int | Fraction:
    return Fraction(value, 10**item.decimals) if item.decimals else value


def at_end(items: Iterable[Item], variables: Variables, end: int) -> Variables:
    """With the variables among these items at their lowest (0) or their highest (1)."""
    known = dict(variables)
    for item in items:
        if item.name:
            known[item.name] = as_variable(item, ends_of(item)[end](known))
    return known


def is_plain(item: Item) -> bool:
    """Whether any number between its ends will do."""
    has_rule = item.step != 1 or item.unequal or item.divides is not None
    return not (has_rule or "prime" in item.adjectives)


def varies_by_row(item: Item) -> bool:
    return ROW in names_in(*(item.values or ()), item.step, item.divides, *item.unequal)


def is_prime(number: int) -> bool:
    """By the test of Miller and Rabin."""
    if number < 2 or any(number % each == 0 for each in _WITNESSES):
        return number in _WITNESSES
    twos = ((number - 1) & (1 - number)).bit_length() - 1
    powers = (pow(each, (number - 1) >> twos, number) for each in _WITNESSES)
    return all(
        power == 1 or any(pow(power, 1 << k, number) == number - 1 for k in range(twos))
        for power in powers
    )


@lru_cache(maxsize=16)
def _divisors(number: int) -> list[int]:
    small = [d for d in range(1, min(math.isqrt(number), _MAX_FACTOR) + 1) if number % d == 0]
    return sorted({*small, *(number // each for each in small)})


class Allowed(NamedTuple):
    low: int
    high: int
    step: int = 1
    unequal: tuple[int, ...] = ()
    divides: int | None = None
    prime: bool = False

    def objection(self, value: int) -> str | None:
        """To a value between the ends."""
        if (value - self.low) % self.step:
            return f"is not {self.low} plus a multiple of {self.step}"
        if value in self.unequal:
            return "is ruled out by 'not'"
        if self.divides is not None and (value == 0 or self.divides % value):
            return f"does not divide {self.divides}"
        return "is not prime" if self.prime and not is_prime(value) else None

    def nearest(self, wanted: int, taken: dict[int, int] | None = None) -> int:
        """That value, or the next that will do. `taken` leads from used values to later ones."""
        low, high, step = self[:3]
        wanted, taken = min(max(wanted, low), high), {} if taken is None else taken
        if self.divides and (wanted in taken or self.objection(wanted)):
            free = (d for d in _divisors(abs(self.divides)) if low <= d <= high and d not in taken)
            fitting = (each for each in free if not self.objection(each))
            wanted = min(fitting, key=lambda each: abs(each - wanted), default=wanted)
        for value in (wanted - (wanted - low) % step, low) if low <= high else ():
            passed, refusals = [], 0
            while value <= high and refusals < _MAX_REFUSALS:
                if value in taken:
                    passed.append(value)
                    value = taken[value]
                elif self.objection(value):
                    value, refusals = value + (step - (value - low) % step), refusals + 1
                else:
                    taken.update(dict.fromkeys((*passed, value), value + step))
                    return value
            taken.update(dict.fromkeys(passed, value))
        raise Rejected(f"no value from {low} to {high} will do")


def allowed_for(item: Item) -> Callable[[Variables], Allowed]:
    (low, high), step = ends_of(item), formula(item.step)
    unequal = [formula(each) for each in item.unequal]
    divides = None if item.divides is None else formula(item.divides)
    prime = "prime" in item.adjectives

    def allowed(known: Variables) -> Allowed:
        if (stride := step(known)) < 1:
            raise Rejected(f"a step cannot be {stride}")
        others = tuple([each(known) for each in unequal])
        multiple = divides(known) if divides else None
        return Allowed(low(known), high(known), stride, others, multiple, prime)

    return allowed
