"""Compare numbers written in decimal, without rounding them to floats first."""

import re
from decimal import Context, Decimal

from judge.model.test import Comparison

_NUMBER = re.compile(rb"[-+]?(\d++\.?\d*+|\.\d+)([eE][-+]?\d{1,5})?")  # Never nan or inf.
_INTEGER = re.compile(rb"[-+]?\d+")
_CONTEXT = Context(prec=100, traps=[])


def error_between(found: bytes, expected: bytes) -> tuple[Decimal, Decimal] | None:
    """The difference and the expected magnitude, or None unless both tokens are numbers."""
    if not (_NUMBER.fullmatch(found) and _NUMBER.fullmatch(expected)):
        return None
    value = Decimal(expected.decode())
    return _CONTEXT.subtract(Decimal(found.decode()), value).copy_abs(), value.copy_abs()


def within_tolerance(found: bytes, expected: bytes, comparison: Comparison) -> bool:
    measured = error_between(found, expected)
    if measured is None:
        return False
    error, magnitude = measured
    if comparison.absolute is not None and error <= Decimal(repr(comparison.absolute)):
        return True
    if comparison.relative is None:
        return False
    integers = _INTEGER.fullmatch(found) and _INTEGER.fullmatch(expected)
    if integers and not comparison.approximate_integers:
        return error == 0
    return error <= _CONTEXT.multiply(Decimal(repr(comparison.relative)), magnitude)
