"""The folders below `data/`, each with its configuration and its cases."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, read_part, same_bytes
from judge.base.errors import UsageError
from judge.base.records import record
from judge.base.tables import Table
from judge.base.text import read_text
from judge.base.units import counted
from judge.formats import packages
from judge.formats.kattis.listing import FILE, GROUP_FILES
from judge.formats.kattis.origins import CaseOrigin, CaseOrigins
from judge.formats.kattis.settings import Settings
from judge.model.problem import Gap

JUDGED = ("sample", "secret")
_KINDS = ("in", "ans", "out", "yaml", "ans.statement")
_NOT_INHERITED = ("max_score", "score_aggregation", "require_pass")
_KEYS = (
    *_NOT_INHERITED,
    *("args", "input_validator_args", "output_validator_args", "answer_validator_args"),
    *("on_reject", "grading", "grader_flags", "accept_score", "reject_score", "range"),
    # These have no bearing on judging.
    *("input_visualizer_args", "output_visualizer_args", "full_feedback", "hint", "description"),
)
_RESPELT = {f"{kind}_validator_flags": f"{kind}_validator_args" for kind in ("input", "output")}


@record
class DataCase:
    name: str
    path: Path  # Of its input, which may not have been made.
    config: Table
    origin: CaseOrigin  # Its contents include the files that are there.


@record
class DataGroup:
    name: str  # Its path from `data/`, which itself is "".
    config: Table  # With what it inherits.
    parts: tuple["DataGroup | DataCase", ...]

    def cases(self) -> Iterator[tuple["DataGroup", DataCase]]:
        for part in self.parts:
            yield from part.cases() if isinstance(part, DataGroup) else [(self, part)]

    def subgroups(self, *names: str) -> list["DataGroup"]:
        return [part for part in self.parts if isinstance(part, DataGroup) and part.name in names]


def _laid_over(inherited: Table, file: Path, content: Blob | None, settings: Settings) -> Table:
    values = {key: value for key, value in inherited.values.items() if key not in _NOT_INHERITED}
    if content is None:
        return Table(values, inherited.file)
    text = read_text(content).encode() if isinstance(content, Path) else content
    written = Table.from_yaml(file, settings.with_constants(text).decode()).values
    own = Table({_RESPELT.get(key, key): value for key, value in written.items()}, file)
    settings.notes += packages.unknown_keys(own, _KEYS)
    return Table(values | own.values, file)


class _Reader:
    """Of `data/`, and of what `generators.yaml` would add to it."""

    def __init__(self, settings: Settings, origins: CaseOrigins) -> None:
        self._settings, self._origins, self._top = settings, origins, settings.folder / "data"
        self._listed: dict[Path, set[Path]] = {}  # The inputs and folders, by their folder.
        self.unlisted: list[str] = []
        for name in origins.cases:
            path = self._top / f"{name}.in"
            for child in (path, *path.parents[: name.count("/")]):
                self._listed.setdefault(child.parent, set()).add(child)

    def group(self, folder: Path, inherited: Table, above: tuple[Path, ...] = ()) -> DataGroup:
        if folder.resolve() in above:
            raise UsageError(f"{folder}: this link leads back to a folder that holds it")
        name = "" if folder == self._top else folder.relative_to(self._top).as_posix()
        file = next(filter(Path.is_file, (folder / each for each in GROUP_FILES)), None)
        content = self._origins.configs.get(name, file)
        config = _laid_over(inherited, file or folder / GROUP_FILES[0], content, self._settings)
        entries = [*{*packages.entries_of(folder), *self._listed.get(folder, ())}]
        folders = {path for path in entries if path in self._listed or path.is_dir()}
        parts: list[DataGroup | DataCase] = []
        entries.sort(key=lambda each: (each.name if each in folders else each.stem, each.name))
        for path in entries:
            if path in folders and path.suffix != ".files":
                parts.append(self.group(path, config, (*above, folder.resolve())))
            elif path.suffix == ".in":
                parts += filter(None, [self._case(path, config)])
        if name.partition("/")[0] in JUDGED:
            self._settings.gaps += _missing(name, entries, parts)
        return DataGroup(name, config, tuple(part for part in parts if _has_cases(part)))

    def _case(self, path: Path, inherited: Table) -> DataCase | None:
        """A file in `data/` is what a real judge gets, so it comes before the origin for it."""
        name, settings = path.relative_to(self._top).with_suffix("").as_posix(), self._settings
        origin = self._origins.cases.get(name, CaseOrigin(is_listed=False))
        files = {k: file for k in _KINDS if (file := path.with_suffix(f".{k}")).is_file()}
        if origin.fault:
            gap = Gap("not_evaluated" if "in" in files else "missing_tests", FILE, origin.fault)
            settings.gaps.append(gap)
        for kind in sorted({"in", "ans", "out"}.intersection(files, origin.contents)):
            if not same_bytes(files[kind], origin.contents[kind]):
                stale = f"data/{name}.{kind}"
                cause = f"{stale} is not as {FILE} has it; remove it, or run: bt generate"
                settings.gaps.append(Gap("not_evaluated", stale, cause))
        if not origin.is_listed:
            packages.file_in(self._top, f"{name}.in")
            self.unlisted += [name] * bool(self._origins.cases)
        contents = origin.contents | files
        if "in" not in contents and not origin.call:
            return None
        content = origin.contents.get("yaml", files.get("yaml"))
        config = _laid_over(inherited, path.with_suffix(".yaml"), content, settings)
        return DataCase(name, path, config, replace(origin, contents=contents))


def read_groups(settings: Settings, origins: CaseOrigins) -> DataGroup:
    reader = _Reader(settings, origins)
    data = reader.group(settings.folder / "data", Table({}, settings.config.file))
    if reader.unlisted:
        count, first = counted(len(reader.unlisted), "case"), reader.unlisted[0]
        settings.notes.append(f"data/ has {count} that {FILE} does not list, such as {first}")
    return data


def _missing(group: str, entries: list[Path], parts: list["DataGroup | DataCase"]) -> Iterator[Gap]:
    inputs = {path.stem: path for path in entries if path.suffix == ".in"}
    causes = {
        path.name: "has no .in file beside it"
        for path in entries
        if path.suffix == ".ans" and path.stem not in inputs
        if not path.with_suffix(".interaction").exists()
    }
    for path in inputs.values():
        if path.is_file() and read_part(path, 0, 200).startswith(b"version https://git-lfs"):
            causes[path.name] = "is only a pointer; run: git lfs pull"
    for name, cause in causes.items():
        yield Gap("missing_tests", f"data/{group}/{name}", f"data/{group}/{name} {cause}")
    if "/" in group and not parts and any(path.name in GROUP_FILES for path in entries):
        yield Gap("missing_tests", f"data/{group}", f"the group data/{group} has no tests")


def _has_cases(part: DataGroup | DataCase) -> bool:
    return isinstance(part, DataCase) or bool(part.parts)
