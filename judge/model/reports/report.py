"""What all reports share, and how they become JSON."""

import json
from dataclasses import fields
from pathlib import Path
from typing import Any, Self

from judge.base.places import shown_path
from judge.base.records import keyword_record, record
from judge.base.units import MIB
from judge.model.program import Limits
from judge.model.test import Doubt, LeftOut

FORMAT = 1


@keyword_record
class Document:
    format: int = FORMAT
    command: str = ""

    def to_json(self) -> str:
        """The text that `--json` prints."""
        return json.dumps(self, default=_plain) + "\n"


def _plain(value: Any) -> object:
    if isinstance(value, Path):
        return shown_path(value)
    return {
        each.name: getattr(value, each.name)
        for each in fields(value)
        if not each.metadata or each.metadata["in_json"](value, getattr(value, each.name))
    }


@keyword_record
class ErrorDocument(Document):
    error: str


@keyword_record
class Report(Document):
    interrupted: bool = False


@record
class LimitsInForce:
    time_s: float | None = None
    memory_mib: float | None = None

    @classmethod
    def of(cls, limits: Limits) -> Self:
        mebibytes = limits.memory_bytes / MIB
        return cls(limits.time_s, int(mebibytes) if mebibytes.is_integer() else mebibytes)


@keyword_record
class ProblemReport(Report):
    problem: str = ""
    isolation: str | None = None
    limits: LimitsInForce = LimitsInForce()
    calibration: float | None = None
    notes: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    doubts: tuple[Doubt, ...] = ()
