"""The input and output validators, with the arguments that a case gives them."""

import math
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError, suggestion
from judge.base.tables import Table
from judge.loaders.kattis.programs import tools_in
from judge.loaders.kattis.settings import Settings
from judge.model.problem import Checker, Comparison, Tool

_TOLERANCES = ("float_tolerance", "float_absolute_tolerance", "float_relative_tolerance")
_FLAGS = ("case_sensitive", "space_change_sensitive", *_TOLERANCES)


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


class Validators:
    def __init__(self, settings: Settings) -> None:
        folder = settings.folder
        self._settings = settings
        self._of_input = [
            program
            for name in ("input_validators", "input_format_validators")
            for program in tools_in(folder / name, settings)
        ]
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
        key = "input_validator_args"
        if not isinstance(config.values.get(key), dict):
            return tuple(Tool(each, "kattis", arguments(config, key)) for each in self._of_input)
        by_name = config.table(key)
        if set(by_name) == {"name", "flags"}:  # The legacy way to address one validator.
            by_name = Table({by_name.required("name", str): by_name.values["flags"]}, config.file)
        return tuple(
            Tool(
                p, "kattis", arguments(by_name, p.name if p.name in by_name else Path(p.name).stem)
            )
            for p in self._of_input
        )

    def _of_outputs(self, config: Table) -> tuple[Checker, ...]:
        common, key = self._settings.config, "output_validator_args"
        flags = (*arguments(common, "validator_flags"), *arguments(config, key))
        if self._of_output:
            return tuple(Tool(program, "kattis", flags) for program in self._of_output)
        try:
            return (_default_validator(flags),)
        except UsageError as error:
            place = (config, key) if key in config else (common, "validator_flags")
            raise Table.error(*place, str(error)) from None

    def checkers(self, config: Table) -> tuple[Checker, ...]:
        return () if "interactive" in self._settings.kinds else self._of_outputs(config)

    def interactor(self, config: Table) -> Tool | None:
        tool = self._of_outputs(config)[0]
        return tool if "interactive" in self._settings.kinds and isinstance(tool, Tool) else None
