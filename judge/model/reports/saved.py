"""Read a saved JSON document back into its report, by the report's own types.

Every later release must go on reading format 1. So a key that is unknown is ignored, one that is
missing has its default, and only a value of the wrong kind is an error.
"""

import re
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin

from judge.base.errors import UsageError
from judge.base.tables import Table
from judge.model.drawing import Drawing, drawing_from
from judge.model.reports.library import LibraryReport
from judge.model.reports.report import FORMAT, Report
from judge.model.reports.search import HuntReport, ScaleReport, StressReport
from judge.model.reports.suite import (
    BrokenProblem,
    CompareReport,
    ContestReport,
    RunReport,
    VerifyReport,
)
from judge.model.results import NOT_IN_JSON

T = TypeVar("T")
_REPORTS: dict[str, type[Report]] = {
    "run": RunReport,
    "compare": CompareReport,
    "verify": VerifyReport,
    "stress": StressReport,
    "shrink": StressReport,
    "hunt": HuntReport,
    "scale": ScaleReport,
}
_LARGEST = 1e150  # So that sums and ratios of figures stay finite.
_AMOUNT = r"(_s|_mib|seconds|work|size|uncertainty)(\[\d+\])?$"


def read_report(path: Path) -> Report:
    return report_in(Table.from_json(path))


def report_in(document: Table) -> Report:
    if "format" not in document:
        raise UsageError(f"{document.file}: this is not the output of a judge command with --json")
    if (version := document.required("format", int)) != FORMAT:
        raise document.error("format", f"this judge cannot read format {version!r:.9}; upgrade it")
    if "error" in document:
        reason = document.required("error", str)[:300]
        raise UsageError(f"{document.file}: it has no results, as the command failed: {reason}")
    kind = _REPORTS.get(document.get("command", str, "")) or max(
        _REPORTS.values(), key=lambda kind: sum(each.name in document for each in fields(kind))
    )
    if kind is VerifyReport and "problems" in document:
        kind = LibraryReport if "files" in document else ContestReport
    return record_in(kind, document)


def record_in(kind: type[T], table: Table) -> T:
    values = {}
    for each in fields(kind):  # type: ignore[arg-type]
        if each.name in table and each.metadata != NOT_IN_JSON:
            values[each.name] = _value(each.type, table, each.name)
        elif each.default is each.default_factory:
            values[each.name] = "" if each.name == "group" else table.required(each.name, str)
    return kind(**values)


def _value(kind: Any, table: Table, key: str) -> Any:
    origin, parts, value = get_origin(kind), get_args(kind), table.values[key]
    if origin in (Union, UnionType):
        if value is None and NoneType in parts:
            return None
        if BrokenProblem in parts:
            return _value(parts["error" not in table.table(key)], table, key)
        return _value(
            parts[type(value) is float and float in parts and parts.index(float)], table, key
        )
    if origin is dict:
        inner = table.table(key)
        return {name: _value(parts[1], inner, name) for name in inner}
    if origin is tuple:
        items = table.required(key, list)
        kinds = parts[:1] * len(items) if ... in parts else parts
        if len(items) < len(kinds):
            raise table.error(key, f"expected {len(kinds)} items, found {items!r:.60}")
        row = Table(
            {f"{key}[{at}]": item for at, item in enumerate(items, 1)}, table.file, table.place
        )
        return tuple(_value(each, row, name) for each, name in zip(kinds, row, strict=False))
    return value if kind is Any else _single(str if origin is Literal else kind, table, key)


def _single(kind: Any, table: Table, key: str) -> Any:
    if is_dataclass(kind):
        inner = table.table(key)
        return drawing_from(inner) if kind is Drawing else record_in(cast(Any, kind), inner)
    if kind not in (int, float):
        value = table.required(key, bool if kind is bool else str)
        if issubclass(kind, Enum) and value not in kind.__members__:
            raise table.error(key, f"unknown verdict {value!r:.40}")
        return kind(value)
    number = table.required(key, float)
    if not abs(number) <= _LARGEST:  # Written this way to reject NaN too.
        raise table.error(key, f"expected a number of ordinary size, found {number}")
    if number < 0 and re.search(_AMOUNT, key):
        raise table.error(key, f"expected 0 or more, found {number}")
    return int(table.values[key]) if kind is int else number * (abs(number) > 1 / _LARGEST)
