"""The example submissions, and what their folders and `submissions.yaml` expect of them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from judge.base.errors import UsageError, did_you_mean, suggestion
from judge.base.tables import Table
from judge.base.text import natural_key, source_text
from judge.base.units import counted
from judge.formats import packages
from judge.formats.kattis.programs import program_of
from judge.formats.kattis.settings import Settings
from judge.model.harness import Harness, harnessed
from judge.model.problem import Expectation, Gap, Solution
from judge.model.program import Program
from judge.model.results import Verdict
from judge.model.test import Test

# The format has no verdict for too much output. We stop a run there, so it could have got any.
_VERDICTS = {
    "AC": frozenset({Verdict.AC}),
    "WA": packages.WRONG | {Verdict.OLE},
    "TLE": packages.TOO_SLOW | {Verdict.OLE},
    "RTE": packages.CRASHED | {Verdict.OLE},
}
_ANY = packages.FAILURES | {Verdict.AC}
_FOLDERS: dict[str, dict[str, Any]] = {
    "accepted": {"permitted": ["AC"]},
    "partially_accepted": {},
    "rejected": {"required": ["WA", "TLE", "RTE"]},
    "wrong_answer": {"permitted": ["AC", "WA"], "required": ["WA"]},
    "time_limit_exceeded": {"permitted": ["AC", "TLE"], "required": ["TLE"]},
    "run_time_error": {"permitted": ["AC", "RTE"], "required": ["RTE"]},
    "brute_force": {"permitted": ["AC", "TLE", "RTE"], "required": ["TLE", "RTE"]},
}
_LEGACY_FOLDERS = _FOLDERS | {
    "time_limit_exceeded": {"permitted": ["AC", "WA", "TLE"], "required": ["TLE"]},
    "run_time_error": {"required": ["RTE"]},
}
_CLASSIC = ("accepted", "wrong_answer", "time_limit_exceeded", "run_time_error")
_DOMJUDGE = {
    **dict.fromkeys(("CORRECT", "ACCEPTED"), _VERDICTS["AC"]),
    **dict.fromkeys(("WRONG-ANSWER", "NO-OUTPUT"), packages.WRONG),
    **dict.fromkeys(("TIMELIMIT", "TIME-LIMIT-EXCEEDED"), packages.TOO_SLOW),
    **dict.fromkeys(("RUN-ERROR", "RUN-TIME-ERROR"), packages.CRASHED),
    "OUTPUT-LIMIT": frozenset({Verdict.OLE}),
    "COMPILER-ERROR": frozenset({Verdict.CE}),
}
_RULE_KEYS = ("permitted", "required", "score", "message", "use_for_time_limit")
_KEYS = (*_RULE_KEYS, "language", "entrypoint", "authors", "model_solution")


def _glob_matches(glob: str, path: str) -> bool:
    """Whether it matches the path or a folder above. `*` stays within a name; `{a,b}` is either."""
    pieces = re.split(r"\{([^{}]*)\}", glob.removesuffix("/"))
    choices = [
        [option.strip() for option in piece.split(",")] if index % 2 else [piece]
        for index, piece in enumerate(pieces)
    ]
    pattern = "".join(f"(?:{'|'.join(map(re.escape, options))})" for options in choices)
    return re.match(re.sub(r"(\\\*)+", "[^/]*", pattern) + "(/|$)", path) is not None


def _verdicts(rule: Table, key: str) -> frozenset[Verdict]:
    for name in rule.strings(key):
        if name not in _VERDICTS:
            raise rule.error(key, f"unknown verdict '{name}'{suggestion(name, _VERDICTS)}")
    return frozenset().union(*(_VERDICTS[name] for name in rule.strings(key)))


def _score_range(value: Any) -> tuple[float, float]:
    ends = value if isinstance(value, list) else [value, value]
    if len(ends) != 2 or not all(isinstance(end, int | float) for end in ends):
        raise UsageError(f"expected a number or [low, high], found {value!r}")
    return float(ends[0]), float(ends[1])


def _expectation(rule: Table) -> Expectation:
    allowed, required = _verdicts(rule, "permitted") or _ANY, _verdicts(rule, "required")
    use = rule.values.get("use_for_time_limit", True)
    if use not in (True, False, "lower", "upper"):
        raise rule.error("use_for_time_limit", "expected true, false, lower or upper")
    may_time_out = Verdict.TLE in allowed and required != _VERDICTS["TLE"]
    return Expectation(
        allowed=allowed - packages.TOO_SLOW if use == "lower" else allowed,
        required=_VERDICTS["TLE"] if use == "upper" else required,
        message=rule.get("message", str, ""),
        score=rule.parsed("score", _score_range, None),
        timed=bool(use) and (use is not True or not may_time_out),
    )


def _phrases_in(value: object) -> Iterator[str]:
    for key, inner in value.items() if isinstance(value, dict) else ():
        yield from [inner] if key == "message" and isinstance(inner, str) else _phrases_in(inner)


class ExampleSolutions:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._tests: tuple[Test, ...] = ()
        self.programs: dict[Path, Program] = {}  # By their entries in the verdicts' folders.
        self._top = settings.folder / "submissions"
        file = self._top / "submissions.yaml"
        written = Table.from_yaml(file) if file.exists() else Table({}, file)
        self._written, self.phrases = list(written), tuple(_phrases_in(written.values))
        defaults = _LEGACY_FOLDERS if settings.legacy else _FOLDERS
        self._rules = {
            glob: Table(defaults.get(glob, {}) | written.table(glob).values, file, f"{glob}.")
            for glob in (*defaults, *written)
        }

    def solutions(
        self, tests: tuple[Test, ...], harnesses: tuple[Harness, ...]
    ) -> Iterator[Solution]:
        self._tests = tests
        notes, names = self._settings.notes, []
        for folder in packages.entries_of(self._top):
            if folder.is_file() and folder.name != "submissions.yaml":
                notes.append(f"submissions/{folder.name} is not run: it is in no verdict's folder")
        unknown, disabled = [], 0
        for path in (p for f in packages.entries_of(self._top) for p in packages.entries_of(f)):
            name = path.relative_to(self._top).as_posix()
            names.append(name)
            if path.suffix == ".disabled":
                disabled += 1
                continue
            rules = [rule for glob, rule in self._rules.items() if _glob_matches(glob, name)]
            program = self._program(path, rules)
            expectations = tuple(self._expectations(path, rules))
            if program is None:
                unknown.append(name)
            elif expectations:
                self.programs[path] = harnessed(replace(program, name=name), harnesses)
                yield Solution(self.programs[path], expectations)
            else:
                notes.append(f"{name} is not run: nothing says what is expected of it")
        if disabled:
            notes.append(f"not run: {counted(disabled, 'submission')} named *.disabled")
        if unknown:
            notes.append(f"in no known language, and so not run: {', '.join(unknown)}")
        for glob in self._written:
            if not any(_glob_matches(glob, name) for name in names):
                notes.append(f"submissions.yaml: {glob} matches no submission")
                if re.fullmatch(r"[^*{]+/[^*{]+", glob):  # One by name, which is misspelt or lost.
                    self._settings.gaps.append(Gap("not_evaluated", glob, notes[-1]))

    def _program(self, path: Path, rules: list[Table]) -> Program | None:
        language, entry = (
            next((rule.required(key, str) for rule in rules if key in rule), None)
            for key in ("language", "entrypoint")
        )
        return program_of(path, self._settings, language, entry)

    def _expectations(self, path: Path, rules: list[Table]) -> Iterator[Expectation]:
        kind = path.parent.name
        if kind != "accepted":
            yield from self._grades(path)
        if kind not in _CLASSIC and (tagged := self._tagged(path)):
            yield tagged
            return
        for rule in rules:
            expectation = replace(_expectation(rule), partial=kind == "partially_accepted")
            if self._settings.legacy and kind not in ("accepted", "time_limit_exceeded"):
                expectation = replace(expectation, timed=False)
            yield expectation
            yield from self._on_parts(rule)

    def _on_parts(self, rule: Table) -> Iterator[Expectation]:
        for glob in rule:
            if glob in _KEYS:
                continue
            members = frozenset(t.name for t in self._tests if _glob_matches(glob, t.name))
            if not members:
                cause = f"submissions.yaml: {rule.place}{glob} is no key, and matches no test"
                self._settings.notes.append(cause)
                if isinstance(rule.values[glob], dict) or did_you_mean(glob, _RULE_KEYS):
                    self._settings.gaps.append(Gap("not_evaluated", glob, cause))
                continue
            part = rule.table(glob)
            self._settings.notes += packages.unknown_keys(part, _RULE_KEYS)
            expectation = _expectation(part)
            yield replace(expectation, tests=glob, members=members, score=None)
            groups = dict.fromkeys(str(g) for name in members for g in Path(name).parents[:-1])
            for group in sorted(groups) if expectation.score else ():
                if _glob_matches(glob, group) and not _glob_matches(glob, str(Path(group).parent)):
                    yield Expectation(tests=group, allowed=_ANY, score=expectation.score)

    def _grades(self, path: Path) -> Iterator[Expectation]:
        """The comment of testdata_tools, with a verdict for each secret group."""
        for file in packages.files_below(path).values() if path.is_dir() else [path]:
            if tag := re.search(r"@EXPECTED_GRADES@((?:[ \t]+[A-Z]+\b)*)", source_text(file)):
                tops = (
                    t.group.split("/")[:2] for t in self._tests if t.group.startswith("secret/")
                )
                groups, words = sorted(set(map("/".join, tops)), key=natural_key), tag[1].split()
                name = path.relative_to(self._top).as_posix()
                if len(words) != len(groups) or not _VERDICTS.keys() >= set(words):
                    wanted = (
                        f"one of AC, WA, TLE and RTE for each of {counted(len(groups), 'group')}"
                    )
                    message = f"{name}: @EXPECTED_GRADES@ needs {wanted}"
                    self._settings.gaps.append(Gap("not_evaluated", name, message))
                    return
                for group, word in zip(groups, words, strict=True):
                    yield Expectation(tests=group, allowed=_ANY, grade=_VERDICTS[word], timed=False)
                return

    def _tagged(self, path: Path) -> Expectation | None:
        """DOMjudge's comment in the source, which lists the verdicts that it may end with."""
        for file in packages.files_below(path).values() if path.is_dir() else [path]:
            if tag := re.search(r"@EXPECTED_RESULTS@:([\w ,-]+)", source_text(file).upper()):
                names = re.findall(r"[A-Z][\w-]*", tag[1].replace("_", "-"))
                for name in set(names) - set(_DOMJUDGE):
                    raise UsageError(
                        f"{file}: unknown result '{name}'{suggestion(name, _DOMJUDGE)}"
                    )
                final = frozenset().union(*(_DOMJUDGE[name] for name in names))
                required = frozenset() if Verdict.AC in final else final
                return Expectation(allowed=final | {Verdict.AC}, required=required, timed=False)
        return None
