"""The two versions' rules for scoring, as one tree of groups and a worth for each case."""

import math
from functools import cached_property
from pathlib import Path
from typing import cast

from judge.base.errors import UsageError, did_you_mean, suggestion
from judge.base.tables import Table
from judge.formats.kattis.groups import DataGroup
from judge.formats.kattis.programs import tools_in
from judge.formats.kattis.settings import Settings
from judge.formats.kattis.validators import arguments
from judge.model.grading import Acceptance, Combination, ScoreGroup
from judge.model.problem import Gap
from judge.model.program import Program, Tool
from judge.model.test import Worth

_COMBINATIONS = ("sum", "avg", "min", "max")
_VERDICT_MODES = ("worst_error", "no_errors", "first_error", "always_accept")
_GRADER_FLAGS = (*_COMBINATIONS, *_VERDICT_MODES, "accept_if_any_accepted", "ignore_sample")
_AGGREGATIONS: dict[str, Combination] = {"pass-fail": "best", "sum": "sum", "min": "min"}
_LEGACY_KEYS = ("grader_flags", "accept_score", "reject_score", "range", "on_reject", "grading")


def _points(value: object) -> float:
    if not isinstance(value, int | float | str) or not math.isfinite(float(value)):
        raise UsageError(f"expected a number, found {value!r}")
    return float(value)


def _range(value: object) -> tuple[float, float]:
    ends = [float(word) for word in str(value).split()]
    if len(ends) != 2:
        raise UsageError(f"expected two numbers, as in '0 100', found {value!r}")
    return ends[0], ends[1]


class Scores:
    def __init__(self, data: DataGroup, settings: Settings) -> None:
        self.worth: dict[str, Worth] = {}
        self.root: ScoreGroup | None = None
        self._settings = settings
        if "scoring" not in settings.kinds:
            if any(case.config.values.get("grading") == "custom" for _, case in data.cases()):
                message = "the grader is not run, since the problem's type is not scoring"
                settings.gaps.append(Gap("not_evaluated", "graders", message))
            return
        configs = [case.config for _, case in data.cases()]
        self._groups = {str(up) for _, case in data.cases() for up in Path(case.name).parents[:-1]}
        # Drafts of the current version kept the legacy keys.
        if settings.legacy or any(key in config for config in configs for key in _LEGACY_KEYS):
            ignores_sample = "ignore_sample" in data.config.words("grader_flags")
            counted = data.subgroups("secret", *([] if ignores_sample else ["sample"]))
            self.root = self._legacy(DataGroup("", data.config, tuple(counted)))
        else:
            self.root = next(map(self._current, data.subgroups("secret")), None)

    def _legacy(self, group: DataGroup) -> ScoreGroup:
        config, grader = group.config, self._grader(group.config)
        flags = () if grader else self._flags(config)
        given = None if "score" in self._settings.kinds else 1.0
        worth = Worth(
            accepted=given and config.parsed("accept_score", _points, given),
            rejected=config.parsed("reject_score", _points, 0.0),
        )
        self.worth |= {part.name: worth for part in group.parts if not isinstance(part, DataGroup)}
        modes = [flag for flag in flags if flag in _VERDICT_MODES]
        accepts: Acceptance = "any" if "accept_if_any_accepted" in flags else "all"
        low, high = config.parsed("range", _range, (-math.inf, math.inf))
        best = low if self._settings.minimises else high
        return ScoreGroup(
            name=group.name,
            parts=tuple(
                self._legacy(p) if isinstance(p, DataGroup) else p.name for p in group.parts
            ),
            combine=cast(Combination, ["sum", *(f for f in flags if f in _COMBINATIONS)][-1]),
            accepts="always" if modes[-1:] == ["always_accept"] else accepts,
            stops=config.choice("on_reject", ("break", "continue"), "break") == "break",
            best=best if math.isfinite(best) else None,
            first_error=modes[-1:] == ["first_error"],
            grader=grader,
            bounds=(low, high),
        )

    def _grader(self, config: Table) -> Tool | None:
        if config.choice("grading", ("default", "custom"), "default") == "default":
            return None
        if len(self._graders) != 1:
            cause = f"needs one program in graders/, and there are {len(self._graders)}"
            raise config.error("grading", cause)
        return Tool(self._graders[0], "kattis", arguments(config, "grader_flags"))

    @cached_property
    def _graders(self) -> list[Program]:
        return tools_in(self._settings.folder / "graders", self._settings)

    def _flags(self, config: Table) -> tuple[str, ...]:
        """The default grader passes over those that it does not know, such as an outer grader's."""
        flags = arguments(config, "grader_flags")
        for flag in flags:
            if flag not in _GRADER_FLAGS and (close := did_you_mean(flag, _GRADER_FLAGS)):
                name = config.file.relative_to(self._settings.folder)
                self._settings.notes.append(f"{name}: the grader flag {flag} is ignored{close}")
        return flags

    def _current(self, group: DataGroup) -> ScoreGroup:
        config, is_top = group.config, group.name == "secret"
        best = None
        if config.values.get("max_score") != "unbounded":
            best = config.parsed("max_score", _points, 100.0 if is_top else None)
        mode = config.choice("score_aggregation", _AGGREGATIONS, "sum" if is_top else "pass-fail")
        if mode == "pass-fail" and best is None:
            raise config.error("max_score", f"the pass-fail group {group.name} needs one")
        # Folders without a file of their own only sort the cases; they are not scored apart.
        parts: list[ScoreGroup | str] = []
        for part in group.parts:
            if not isinstance(part, DataGroup):
                parts.append(part.name)
            elif part.config.file != config.file:
                parts.append(self._current(part))
            else:
                parts += [case.name for _, case in part.cases()]
        cases = [part for part in parts if isinstance(part, str)]
        if mode != "pass-fail" and cases:
            each = best / len(cases) if best and mode == "sum" else best
            self.worth |= dict.fromkeys(cases, Worth(each, capped=True))
        return ScoreGroup(
            name=group.name,
            parts=tuple(parts),
            combine=_AGGREGATIONS[mode],
            accepts="always" if mode == "sum" else "all",
            best=best,
            needs=self._needs(config),
            bounds=(0, math.inf if best is None else best),
        )

    def _needs(self, config: Table) -> tuple[str, ...]:
        needs = []
        for name in config.strings("require_pass"):
            known = {name, f"secret/{name}"} & self._groups
            if not known and name != "sample":
                cause = f"there is no group '{name}'{suggestion(name, sorted(self._groups))}"
                raise config.error("require_pass", cause)
            needs += sorted(known)[:1]
        return tuple(needs)
