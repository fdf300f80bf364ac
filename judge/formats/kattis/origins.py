"""How each case of `generators.yaml` is made, with the seeds and arguments of `bt generate`."""

import hashlib
import re
from dataclasses import field, replace
from pathlib import Path

import yaml

from judge.base.blobs import Blob
from judge.base.errors import UsageError, did_you_mean
from judge.base.records import keyword_record
from judge.base.tables import Table
from judge.formats import packages
from judge.formats.kattis.listing import CONTENTS, FILE, ListedCase, Listing
from judge.formats.kattis.programs import generator_of
from judge.formats.kattis.settings import Settings
from judge.model.problem import Gap
from judge.model.test import Family, Generated

_STEM = "testcase"


@keyword_record
class CaseOrigin:
    contents: dict[str, Blob] = field(default_factory=dict)  # By extension, without the dot.
    call: Generated | None = None
    solution: Path | None = None  # For the answer, if nothing else gives one.
    fault: str = ""  # Why it cannot be made.
    is_listed: bool = True


def _tries(value: object) -> int:
    if not str(value).isdecimal() or int(str(value)) < 1:
        raise UsageError(f"expected a whole number above 0, found {value!s:.60}")
    return int(str(value))


class CaseOrigins:
    """Empty for a package without the file."""

    def __init__(self, settings: Settings) -> None:
        self.cases: dict[str, CaseOrigin] = {}
        self.configs: dict[str, bytes] = {}  # Each group's `test_group.yaml`.
        self.file, self._settings = settings.folder / FILE, settings
        self._families: dict[str, Family] = {}
        if not self.file.is_file():
            return
        try:
            self._listing = listing = Listing(self.file)
        except UsageError as error:
            if not any((settings.folder / "data/secret").rglob("*.in")):
                raise
            settings.notes.append(f"only data/ is used, which may lack tests: {error}")
            settings.gaps.append(Gap("not_evaluated", FILE, settings.notes[-1]))
            return
        for table, known in listing.unknown:
            settings.notes += packages.unknown_keys(table, known)
        self.configs = {name: _as_file(values) for name, values in listing.configs.items()}
        for name, entry in listing.cases.items():
            try:
                self.cases[name] = self._origin(entry)
            except UsageError as error:
                self.cases[name] = CaseOrigin(fault=str(error).replace(f"{settings.folder}/", ""))

    @property
    def families(self) -> tuple[Family, ...]:
        return tuple(self._families.values())

    def _origin(self, entry: ListedCase) -> CaseOrigin:
        rule, top = entry.rule, self._settings.folder
        contents = rule.parsed("copy", self._copied, dict[str, Blob]())
        for kind in CONTENTS:
            if isinstance(text := rule.values.get(kind), str):
                contents[kind] = (text.removesuffix("\n") + "\n" if text else "").encode()
            elif kind in rule and kind in ("in", "ans", "out"):
                rule.required(kind, str)
            elif kind in rule:  # Of a link, it only matters that it is there.
                contents[kind] = _as_file(rule.table(kind).values)
        if "match" in rule:
            self._settings.notes.append(f"{self.file.name}: match patterns are not checked")
        call = self._call(entry) if "generate" in rule and "in" not in contents else None
        if not call and not contents.keys() & {"in", "in.statement", "interaction"}:
            raise rule.error("in", "the case has no input: give it in, copy or generate")
        solution = rule.parsed("solution", lambda name: self._in(top, str(name).strip("/")), None)
        return CaseOrigin(contents=contents, call=call, solution=solution)

    def _in(self, folder: Path, name: str) -> Path:
        path = packages.path_in(self._settings.folder, str(folder / name))
        packages.refuse_dangling(path)
        if not path.exists():
            close = did_you_mean(path.name, [p.name for p in packages.entries_of(path.parent)])
            raise UsageError(f"{path}: no such file{close}")
        return path

    def _copied(self, name: object) -> dict[str, Blob]:
        stem = packages.path_in(self._settings.folder, f"generators/{name}")
        files = {kind: Path(f"{stem}.{kind}") for kind in CONTENTS}
        found: dict[str, Blob] = {kind: file for kind, file in files.items() if file.is_file()}
        if not found:
            raise UsageError(f"{stem}.in: no such file")
        return found

    def _call(self, entry: ListedCase) -> Generated:
        rule = entry.rule
        command = self._settings.with_constants(rule.required("generate", str).encode()).decode()
        if "count" in rule:
            command = command.replace("{count}", str(entry.count))
        salt = rule.get("random_salt", str, "") + f":{entry.count - 1}" * (entry.count != 1)
        seed = int(hashlib.sha512((salt + command.strip()).encode()).hexdigest(), 16) % 2**31
        name, *words = Table({"generate": command}, rule.file, rule.place).words("generate") or [""]
        arguments = tuple(
            re.sub(r"\{seed:\d+\}", "{seed}", w).replace("{name}", _STEM) for w in words
        )
        family = self._families.get(name) or rule.parsed(
            "generate", lambda _: self._new(name), None
        )
        assert family and family.usages is not None
        tries = rule.parsed("retries", _tries, 1)
        if "{seed}" in " ".join(arguments) and arguments not in family.usages:
            family = replace(family, usages=(*family.usages, arguments))
        self._families[name] = replace(family, tries=max(tries, family.tries))
        return replace(family, tries=tries, usages=()).call(arguments, seed)

    def _new(self, name: str) -> Family:
        folder = self.file.parent
        names = self._listing.root.table("generators").strings(name) or (name or ".py",)
        program = generator_of([self._in(folder, each) for each in names], self._settings)
        if program is None:
            raise UsageError(f"{name} is in no known language")
        return Family(name=name, program=replace(program, name=name), usages=(), stem=_STEM)


def _as_file(values: dict[str, object]) -> bytes:
    return yaml.safe_dump(values, sort_keys=False).encode()
