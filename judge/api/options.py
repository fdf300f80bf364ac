"""The keywords that the use cases take: each checked, and turned into its value, in one place."""

import os
from collections.abc import Callable, Sequence
from dataclasses import field, fields
from pathlib import Path
from typing import Any

from judge.base.errors import UsageError, suggestion
from judge.base.records import keyword_record
from judge.base.units import parse_bytes, parse_count, parse_seconds
from judge.runtime.sandbox.backends import Mode

Convert = Callable[[Any], Any]


def _text(value: object) -> str:
    if not isinstance(value, str | os.PathLike | int | float):
        raise UsageError(f"expected a string or a path, found {value!r:.60}")
    return str(value)


def texts(value: Any) -> tuple[str, ...]:
    """A list of strings or paths; one of them is a list of one."""
    return tuple(map(_text, value if isinstance(value, list | tuple) else [value]))


def _path(value: object) -> Path:
    return Path(_text(value))


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise UsageError(f"expected True or False, found {value!r:.60}")
    return value


def _whole(low: int, high: int = 2**63) -> Convert:
    def convert(value: Any) -> int:
        if type(value) is not int or not low <= value <= high:
            raise UsageError(f"expected a whole number from {low} to {high}, found {value!r:.60}")
        return value

    return convert


def _among(*known: str) -> Convert:
    def convert(value: Any) -> str:
        if value not in known:
            raise UsageError(f"unknown value {value!r:.60}{suggestion(str(value), known)}")
        return str(value)

    return convert


def _option(convert: Convert, default: Any = None) -> Any:
    return field(default=default, metadata={"convert": convert})


@keyword_record
class Options:
    problem: str | None = _option(_text)
    tests: tuple[str, ...] = _option(texts, ())
    all: bool = _option(_flag, False)
    calibrate: bool | None = _option(_flag)
    time_limit: float | None = _option(parse_seconds)
    memory_limit: int | None = _option(parse_bytes)
    stack_limit: int | None = _option(parse_bytes)
    output_limit: int | None = _option(parse_bytes)
    checker: str | None = _option(_text)
    tolerance: str | None = _option(_text)
    raw: bool = _option(_flag, False)
    validator: str | None = _option(_text)
    interactor: str | None = _option(_text)
    passes: int | None = _option(_whole(1))
    files: str | None = _option(_text)
    lang: str | None = _option(_text)
    std: str | None = _option(_text)
    flags: str = _option(_text, "")
    include: tuple[str, ...] = _option(texts, ())
    debug: bool = _option(_flag, False)
    local: bool = _option(_flag, False)
    verbose: bool = _option(_flag, False)
    command: str | None = _option(_text)
    resume: bool = _option(_flag, False)
    by: str | None = _option(_among("group", "test"))
    work: bool = _option(_flag, False)
    repeat: int = _option(_whole(1, 1000), 1)
    baseline: Path | None = _option(_path)
    gen: tuple[str, ...] = _option(texts, ())
    rounds: int | None = _option(_whole(1))
    seconds: float | None = _option(parse_seconds)
    seed: int | None = _option(_whole(0))
    no_shrink: bool = _option(_flag, False)
    plain: bool = _option(_flag, False)
    input: Path | None = _option(_path)
    target: int | None = _option(parse_count)
    by_time: bool = _option(_flag, False)
    max_size: int | None = _option(parse_count)
    output: Path | None = _option(_path)
    certificate: Path | None = _option(_path)
    list: bool = _option(_flag, False)
    save_hashes: bool = _option(_flag, False)
    statement: Path | None = _option(_path)
    save_generator: Path | None = _option(_path)
    library_checker: Path | None = _option(_path)
    allow_unchecked: bool = _option(_flag, False)
    findings: bool = _option(_flag, False)
    fresh: bool = _option(_flag, False)
    force: bool = _option(_flag, False)
    jobs: int | None = _option(_whole(1, 1024))
    sandbox: Mode = _option(_among("auto", "strict", "off"), "auto")
    cluster: str | None = _option(_text)


OF_SESSIONS = ("jobs", "sandbox", "cluster")
# Each module in uses/ lists its keywords in TAKES, starting from one of these.
CHECKING = "problem checker tolerance raw include force"
JUDGING = (
    f"{CHECKING} time_limit memory_limit stack_limit output_limit validator interactor passes "
    "files lang std flags debug verbose library_checker"
)
_CONVERTERS = {each.name: each.metadata["convert"] for each in fields(Options)}


def options_for(use: str, taken: Sequence[str], keywords: dict[str, Any]) -> Options:
    """A keyword that is None counts as not given."""
    values = dict[str, Any]()
    for name, value in keywords.items():
        if name not in taken:
            advice = "; give it to the Session" if name in OF_SESSIONS else suggestion(name, taken)
            raise UsageError(f"{use} has no option '{name}'{advice}")
        try:
            values |= {} if value is None else {name: _CONVERTERS[name](value)}
        except UsageError as error:
            raise UsageError(f"{name}: {error}") from None
    return Options(**values)
