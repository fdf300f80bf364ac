"""How a problem turns verdicts into points, and its solutions' times into a time limit."""

import math
from collections.abc import Iterator
from typing import Literal

from judge.base.records import keyword_record
from judge.model.program import Program, Tool
from judge.model.test import Test

Combination = Literal["sum", "min", "max", "avg", "best"]  # best: all or nothing.
Acceptance = Literal["all", "any", "always"]


@keyword_record
class ScoreGroup:
    """A group's score combines those of its parts. A group that is not accepted scores 0."""

    name: str
    parts: tuple["ScoreGroup | str", ...]  # Groups, and tests by name.
    combine: Combination = "sum"
    accepts: Acceptance = "always"  # How many of the parts must be accepted.
    stops: bool = False  # Whether the parts after a rejected one are left out.
    best: float | None = None
    needs: tuple[str, ...] = ()  # Groups whose tests must all pass.
    first_error: bool = False  # Whether its verdict is the first failure's, not the worst one's.
    grader: Tool | None = None  # A program that rules in place of `combine` and `accepts`.
    bounds: tuple[float, float] = (-math.inf, math.inf)  # A score outside is the problem's fault.

    def walk(self) -> Iterator["ScoreGroup"]:
        yield self
        for part in self.parts:
            if isinstance(part, ScoreGroup):
                yield from part.walk()

    def is_lost_with(self, failed_test: str) -> bool:
        """Whether the rest of that test's group can no longer change the score."""
        group = next((each for each in self.walk() if failed_test in each.parts), None)
        if group is None or group.stops:
            return True
        return group.accepts == "all" and not any(each.grader for each in self.walk())


@keyword_record
class Margins:
    """How far from the time limit the problem's own solutions should stay, as factors."""

    fast: float
    slow: float


@keyword_record
class Derivation:
    """The time limit is `factor` times the slowest of these runs, rounded up to whole steps."""

    runs: tuple[tuple[Program, tuple[Test, ...]], ...]
    factor: float
    step_s: float
