"""Which edges maximum matchings use. The input is that of `matching`; the answer is unique."""

from checkers import matching
from judge.kit import Reader


def validate(input: Reader) -> None:
    matching.validate(input)
