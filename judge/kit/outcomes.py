"""How a checker, a validator or a generator says yes or no."""

from collections.abc import Mapping
from typing import NamedTuple


class Accepted(NamedTuple):
    """A right output. `certificate` holds the proof: JSON values or numpy arrays, by name."""

    message: str = ""
    certificate: Mapping[str, object] | None = None


class Rejected(Exception):
    """A wrong output, an invalid input, or arguments that a generator cannot satisfy.

    `witness` holds the evidence: JSON values or numpy arrays, by name. `source` is the name of
    the reader that found the fault, which tells a broken test from a wrong answer.
    """

    def __init__(
        self,
        message: str,
        witness: Mapping[str, object] | None = None,
        *,
        source: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.witness = witness
        self.source = source
