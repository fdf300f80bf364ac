"""The input and output validators, with the arguments that a case gives them."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError, suggestion
from judge.base.tables import Table
from judge.formats import packages
from judge.formats.kattis.programs import tools_in
from judge.formats.kattis.settings import Settings
from judge.model.problem import Gap
from judge.model.program import Program, Tool
from judge.model.test import GRAMMAR, Checker, Comparison

_OF_INPUT = ("input_validators", "input_format_validators")
_FOLDERS = (*_OF_INPUT, "answer_validators", "output_validator", "output_validators")
_LIKE_A_FOLDER = re.compile(r"(?i)((input|answer|output)[ _-]?)?(format[ _-]?)?validat[eo]rs?")
_TOLERANCES = ("float_tolerance", "float_absolute_tolerance", "float_relative_tolerance")
_STRICT = ("case_sensitive", "space_change_sensitive")
_FLAGS = (*_STRICT, *_TOLERANCES)


def arguments(config: Table, key: str) -> tuple[str, ...]:
    """A list, or a legacy string that is split on blanks. YAML makes numbers of some words."""
    value = config.values[key] if key in config else []
    words = value if isinstance(value, list) else str(value).split()
    if isinstance(value, dict) or any(isinstance(word, dict | list) for word in words):
        raise config.error(key, f"expected a list of strings, found {value!r}")
    return tuple(map(str, words))


def _default_validator(flags: tuple[str, ...]) -> Comparison:
    comparison = Comparison(
        ignore_case="case_sensitive" not in flags,
        spacing="exact" if "space_change_sensitive" in flags else "any",
        approximate_integers=True,
        bytewise=True,
    )
    words = iter(flags)
    for flag in words:
        if flag not in _FLAGS:
            raise UsageError(f"unknown flag '{flag}'{suggestion(flag, _FLAGS)}")
        if flag in _TOLERANCES:
            error = _tolerance(flag, next(words, ""))
            comparison = replace(
                comparison,
                absolute=comparison.absolute if "relative" in flag else error,
                relative=comparison.relative if "absolute" in flag else error,
            )
    return comparison


def _tolerance(flag: str, word: str) -> float:
    try:
        if 0 <= float(word) < math.inf:
            return float(word)
    except ValueError:
        pass
    raise UsageError(f"{flag} needs a number after it, such as 1e-6")


def _for(program: Program | None, config: Table, key: str) -> tuple[str, ...]:
    """A validator's arguments, which may be given to all of them or by name."""
    if not isinstance(config.values.get(key), dict):
        return arguments(config, key)
    by_name = config.table(key)
    if set(by_name) <= {"name", "flags"}:  # The legacy way to address one validator.
        name = by_name.get("name", str, "")
        is_meant = not program or name in ("", program.name, Path(program.name).stem)
        return arguments(by_name, "flags") if is_meant else ()
    name = program.name if program else "default"
    return arguments(by_name, name if name in by_name else Path(name).stem)


def _validator(program: Program, words: tuple[str, ...]) -> Tool:
    return Tool(program, "kattis", () if program.language == GRAMMAR else words)


def _misnamed(package: Path) -> Iterator[Gap]:
    """The format's own tools pass over such a folder, while its author relies on it."""
    for path in sorted(package.iterdir()):  # A dangling link here may be to nothing that we read.
        is_near = path.name not in _FOLDERS and _LIKE_A_FOLDER.fullmatch(path.name)
        if is_near and packages.entries_of(path):
            hint = suggestion(path.name.lower(), _FOLDERS)
            yield Gap("no_validator", path.name, f"{path.name}/ is not run under that name{hint}")


class Validators:
    def __init__(self, settings: Settings, phrases: tuple[str, ...]) -> None:
        """`phrases` are those that some submission is expected to be told."""
        self._phrases = phrases
        folder = settings.folder
        self._settings = settings
        self._of_input = [
            program for name in _OF_INPUT for program in tools_in(folder / name, settings)
        ]
        self._of_answer = tools_in(folder / "answer_validators", settings)
        unrun = [path for name in _OF_INPUT for path in packages.entries_of(folder / name)]
        for path in () if self._of_input else (p for p in unrun if p.suffix not in (".md", ".h")):
            name = path.relative_to(folder).as_posix()
            settings.gaps.append(
                Gap("no_validator", name, f"no input is validated: {name} is not run")
            )
        settings.gaps.extend(_misnamed(folder))
        self._of_output = [
            *tools_in(folder / "output_validator", settings, single=True),
            *tools_in(folder / "output_validators", settings),
        ]
        wanted = settings.kinds & {"custom", "interactive", "multi-pass"}
        if wanted and not self._of_output:
            raise UsageError(f"{folder}: it is {min(wanted)}, but has no output validator to run")
        if self._of_output and settings.legacy and not wanted:
            settings.notes.append("the output validators are not used without 'validation: custom'")
            self._of_output = []
        if "interactive" in wanted and len(self._of_output) > 1:
            raise UsageError(f"{folder}: an interactive problem has one output validator only")

    def of_input(self, config: Table) -> tuple[Tool, ...]:
        return tuple(
            _validator(p, _for(p, config, "input_validator_args") + arguments(config, "args"))
            for p in self._of_input
        )

    def of_answer(self, config: Table) -> tuple[Tool, ...]:
        """They had the output validator's arguments until BAPCtools gave them their own."""
        key = "answer_validator_args"
        is_old = self._settings.legacy and key not in config
        return tuple(
            _validator(each, self._flags(each, config) if is_old else _for(each, config, key))
            for each in self._of_answer
        )

    def answer_checkers(self, config: Table) -> tuple[Tool, ...]:
        return tuple(
            Tool(each, "kattis", (*_STRICT, *self._flags(each, config)))
            for each in self._of_output
            if self._settings.answers_are_outputs
        )

    def _flags(self, program: Program | None, config: Table) -> tuple[str, ...]:
        common = arguments(self._settings.config, "validator_flags")
        return common + _for(program, config, "output_validator_args")

    def _of_outputs(self, config: Table) -> tuple[Checker, ...]:
        common, key = self._settings.config, "output_validator_args"
        if self._of_output:
            return tuple(
                Tool(p, "kattis", self._flags(p, config), self._phrases) for p in self._of_output
            )
        try:
            return (_default_validator(self._flags(None, config)),)
        except UsageError as error:
            place = (config, key) if key in config else (common, "validator_flags")
            raise Table.error(*place, str(error)) from None

    def checkers(self, config: Table) -> tuple[Checker, ...]:
        return () if "interactive" in self._settings.kinds else self._of_outputs(config)

    def interactor(self, config: Table) -> Tool | None:
        tool = self._of_outputs(config)[0]
        return tool if "interactive" in self._settings.kinds and isinstance(tool, Tool) else None
