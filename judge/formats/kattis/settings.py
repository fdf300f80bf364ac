"""`problem.yaml` and DOMjudge's files beside it, with the versions' spellings made one."""

import re
from pathlib import Path

from judge.base.errors import UsageError, suggestion
from judge.base.tables import Table
from judge.base.text import read_text
from judge.base.units import MIB, parse_bytes, parse_seconds
from judge.formats import packages
from judge.formats.contests import listed_in
from judge.model.grading import Margins
from judge.model.problem import Gap
from judge.model.program import Limits

_LEGACY = ("legacy", "legacy-icpc")
_CURRENT = ("2023-07-draft", "2023-07", "2025-09-draft", "2025-09")
_TYPES = ("pass-fail", "scoring", "interactive", "multi-pass", "submit-answer")
_VALIDATIONS = ("default", "custom", "interactive", "score", "multi-pass")
_KEYS = (
    *("problem_format_version", "type", "name", "limits", "validation", "validator_flags"),
    *("grading", "scoring", "constants", "languages", "allow_file_writing"),
    *("uuid", "version", "author", "credits", "source", "source_url", "license", "rights_owner"),
    *("keywords", "embargo_until", "ans_is_output", "verified", "comment"),
)
_LIMIT_KEYS = (
    *("time_limit", "time_multiplier", "time_safety_margin", "time_multipliers"),
    *("time_resolution", "memory", "output", "validation_time", "validation_passes"),
)


def _factor(value: object) -> float:
    if not isinstance(value, int | float) or not 1 <= value <= 1000:
        raise UsageError(f"expected a factor from 1 to 1000, found {value!r}")
    return float(value)


def _chosen(config: Table, key: str, known: tuple[str, ...]) -> set[str]:
    words = " ".join(config.strings(key)).split()
    for word in words:
        if word not in known:
            raise config.error(key, f"unknown value '{word}'{suggestion(word, known)}")
    return set(words)


def _ini(file: Path) -> Table:
    text = read_text(file) if file.exists() else ""
    pairs = re.findall(r"(?m)^[ \t]*([\w-]+)[ \t]*=(.*)", text)
    return Table({key: value.strip().strip("'\"") for key, value in pairs}, file)


class Settings:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        file = folder / "problem.yaml"
        self.config = config = Table.from_yaml(file) if file.exists() else Table({}, file)
        self._ini = _ini(folder / "domjudge-problem.ini")
        self._limits = limits = config.table("limits")
        self.gaps: list[Gap] = []
        self.notes = packages.unknown_keys(config, _KEYS)
        self.notes += packages.unknown_keys(limits, _LIMIT_KEYS)
        version = _chosen(config, "problem_format_version", (*_LEGACY, *_CURRENT))
        self.legacy = version.isdisjoint(_CURRENT)
        self.kinds = _chosen(config, "type", _TYPES) | _chosen(config, "validation", _VALIDATIONS)
        if "submit-answer" in self.kinds:
            raise config.error("type", "submit-answer problems are not supported")
        # The format asks the output validator to accept the samples' answers only. BAPCtools asks
        # it of all, so that holds for a package that uses its extensions.
        extended = ("generators/generators.yaml", "answer_validators")
        is_extended = any((folder / name).exists() for name in extended)
        has_outputs = self.kinds.isdisjoint(("interactive", "multi-pass"))
        self.answers_are_outputs = config.get("ans_is_output", bool, is_extended) and has_outputs
        self.constants = self._constants()
        self.time_s = self._stated_time()
        self.step_s = limits.parsed("time_resolution", parse_seconds, 1.0)
        self.tool_time_s = limits.parsed("validation_time", parse_seconds, 60.0)
        self.passes = limits.get("validation_passes", int, 2) if "multi-pass" in self.kinds else 1
        goals = (config.table(key) for key in ("grading", "scoring"))
        self.minimises = any(g.choice("objective", ("min", "max"), "max") == "min" for g in goals)
        for key in ("special_run", "special_compare"):
            if self._ini.get(key, str, ""):
                self.notes.append(f"{key} names a program on a DOMjudge server, which is not used")
        if config.values.get("languages", "all") != "all":
            self.notes.append("problem.yaml: the list of allowed languages is not enforced")

    @property
    def title(self) -> str:
        name = self.config.values.get("name") or self._ini.get("name", str, "")
        return str(name.get("en") or next(iter(name.values())) if isinstance(name, dict) else name)

    @property
    def limits(self) -> Limits:
        return Limits(
            time_s=self.time_s or Limits().time_s,
            memory_bytes=self._limits.parsed("memory", parse_bytes, 2048 * MIB),
            output_bytes=self._limits.parsed("output", parse_bytes, 8 * MIB),
        )

    @property
    def margins(self) -> Margins:
        limits, current = self._limits, self._limits.table("time_multipliers")
        fast = limits.parsed("time_multiplier", _factor, 5.0 if self.legacy else 2.0)
        slow = limits.parsed("time_safety_margin", _factor, 2.0 if self.legacy else 1.5)
        return Margins(
            fast=current.parsed("ac_to_time_limit", _factor, fast),
            slow=current.parsed("time_limit_to_tle", _factor, slow),
        )

    def _stated_time(self) -> float | None:
        """In DOMjudge's order of precedence."""
        file = self.folder / ".timelimit"
        own = Table({"time limit": read_text(file).strip()} if file.exists() else {}, file)
        places = [(self._limits, "time_limit"), (self._ini, "timelimit"), (own, "time limit")]
        if entry := listed_in(self.folder.parent).get(self.folder.name):
            places += [(entry, key) for key in ("timelimit", "time_limit")]
        stated = {t.file.name: t.parsed(key, parse_seconds, 0.0) for t, key in places if key in t}
        if len(set(stated.values())) > 1:
            listed = ", ".join(f"{seconds:g} s in {name}" for name, seconds in stated.items())
            self.notes.append(f"the time limits differ, and the first is used: {listed}")
        return next(iter(stated.values()), None)

    def _constants(self) -> dict[bytes, bytes]:
        values = {}
        for name, constant in self.config.table("constants").values.items():
            variants = constant if isinstance(constant, dict) else {"value": constant}
            if "value" not in variants:
                raise self.config.error(f"constants.{name}.value", "this key is required")
            values[str(name)] = variants["value"]
            values |= {f"{name}.{variant}": value for variant, value in variants.items()}
        return {name.encode(): str(value).encode() for name, value in values.items()}

    def with_constants(self, data: bytes) -> bytes:
        return re.sub(rb"\{\{([\w.]+)\}\}", lambda use: self.constants.get(use[1], use[0]), data)
