"""Solve comparisons for one variable, in terms of those that come before it."""

import re
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from judge.inputs.description.syntax import Expression, names_in
from judge.inputs.statement.facts import Fact
from judge.inputs.statement.formulas import Extents, Number, shifted, split_offset, value_of

LOW, HIGH = 0, 1
_ROUND = r"-?\d{1,2}0{,40}"
_DEEPEST, _MOST_STEPS = 4, 3000


class Inequality(NamedTuple):
    """`less` ≤ `more`. A strict one has been shifted."""

    less: Expression
    more: Expression
    fact: Fact


class Limit(NamedTuple):
    bound: Expression
    facts: tuple[Fact, ...]
    via: frozenset[str]  # Later variables, for which their own limits stand in.


def limits_of(
    key: str, side: int, comparisons: Sequence[Inequality], extents: Extents
) -> list[Limit]:
    steps = iter(range(_MOST_STEPS))

    def limits(key: str, side: int, path: frozenset[str]) -> Iterator[Limit]:
        for less, more, fact in comparisons if len(path) < _DEEPEST else ():
            if next(steps, None) is None:
                return
            is_less = key in names_in(less)
            if is_less != (key in names_in(more)):
                found = _isolated(key, *((less, more, HIGH) if is_less else (more, less, LOW)))
                if found and found[1] == side and (limit := known(found[0], side, path | {key})):
                    yield limit._replace(facts=(fact, *limit.facts))

    def known(expression: Expression, side: int, path: frozenset[str]) -> Limit | None:
        if isinstance(expression, tuple):
            sign, a, b = expression
            left, right = known(a, side, path), known(b, side ^ (sign in "-/"), path)
            if not (left and right):
                return None
            bound = simplified((sign, left.bound, right.bound))
            return Limit(bound, left.facts + right.facts, left.via | right.via)
        if not isinstance(expression, str) or expression in extents:
            return Limit(expression, (), frozenset())
        found = [] if expression in path else list(limits(expression, side, path))
        if not found:
            return None
        facts = tuple(fact for each in found for fact in each.facts)
        via = frozenset({expression}).union(*(each.via for each in found))
        return Limit(tightest([each.bound for each in found], side, extents), facts, via)

    return list(limits(key, side, frozenset()))


def _isolated(
    key: str, term: Expression, bound: Expression, side: int
) -> tuple[Expression, int] | None:
    """From a bound on a term to one on the variable in it. Factors are taken to be positive."""
    if not isinstance(term, tuple):
        return simplified(bound), side
    sign, a, b = term
    is_first = key in names_in(a)
    inner, other = (a, b) if is_first else (b, a)
    if key in names_in(other):
        return None
    if sign == "+" or (sign == "-" and is_first):
        return _isolated(key, inner, ("-" if sign == "+" else "+", bound, other), side)
    if sign == "-":
        return _isolated(key, inner, ("-", other, bound), 1 - side)
    if sign == "*" and side == HIGH:
        divisor = other if value_of(other) else ("max", other, 1)
        return _isolated(key, inner, ("/", bound, divisor), side)
    is_free = (sign == "*" and value_of(bound) in (0, 1)) or sign == ("min", "max")[side]
    return _isolated(key, inner, bound, side) if is_free else None


def simplified(expression: Expression) -> Expression:
    if not isinstance(expression, tuple):
        return expression
    sign, a, b = expression[0], simplified(expression[1]), simplified(expression[2])
    value = value_of((sign, a, b))
    if value is not None and (-(10**12) < value < 10**12 or re.fullmatch(_ROUND, str(value))):
        return value
    return shifted((sign, a, b), 0) if value is None else (sign, a, b)


def extreme(expression: Expression, side: int, extents: Extents) -> Number | None:
    """About the least or the most that it can be."""
    if isinstance(expression, str):
        return extents.get(expression, (None, None))[side]
    if not isinstance(expression, tuple):
        return expression
    sign, a, b = expression
    left, right = extreme(a, side, extents), extreme(b, side ^ (sign in "-/"), extents)
    return None if left is None or right is None else value_of((sign, left, right))


def tightest(bounds: Sequence[Expression], side: int, extents: Extents) -> Expression:
    """All of them together, less those that others imply."""
    sign, name = (1, "min") if side == HIGH else (-1, "max")

    def implies(a: Expression, b: Expression) -> bool:
        (core, offset), (other, other_offset) = split_offset(a), split_offset(b)
        if core == other:
            return sign * offset <= sign * other_offset
        worst, best = extreme(a, side, extents), extreme(b, 1 - side, extents)
        return worst is not None and best is not None and sign * worst <= sign * best

    kept: list[Expression] = []
    for bound in bounds:
        if not any(implies(each, bound) for each in kept):
            kept = [*(each for each in kept if not implies(bound, each)), bound]
    return reduce(lambda a, b: (name, a, b), kept)
