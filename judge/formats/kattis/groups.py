"""The folders below `data/`, each with its configuration and its cases."""

from collections.abc import Iterator
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.records import record
from judge.base.tables import Table
from judge.base.text import read_text
from judge.formats import packages
from judge.formats.kattis.settings import Settings
from judge.model.problem import Gap

JUDGED = ("sample", "secret")
_GROUP_FILES = ("test_group.yaml", "testdata.yaml")
_NOT_INHERITED = ("max_score", "score_aggregation", "require_pass")
_KEYS = (
    *_NOT_INHERITED,
    *("args", "input_validator_args", "output_validator_args"),
    *("on_reject", "grading", "grader_flags", "accept_score", "reject_score", "range"),
    # These have no bearing on judging.
    *("input_visualizer_args", "output_visualizer_args", "full_feedback", "hint", "description"),
)
_RESPELT = {f"{kind}_validator_flags": f"{kind}_validator_args" for kind in ("input", "output")}


@record
class DataCase:
    name: str
    input: Path
    config: Table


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


def _laid_over(inherited: Table, files: list[Path], settings: Settings) -> Table:
    values = {key: value for key, value in inherited.values.items() if key not in _NOT_INHERITED}
    file = next((file for file in files if file.is_file()), None)
    if file is None:
        return Table(values, inherited.file)
    text = settings.with_constants(read_text(file).encode()).decode()
    written = Table.from_yaml(file, text).values
    own = Table({_RESPELT.get(key, key): value for key, value in written.items()}, file)
    settings.notes += packages.unknown_keys(own, _KEYS)
    return Table(values | own.values, file)


def read_groups(settings: Settings) -> DataGroup:
    top = settings.folder / "data"

    def read(folder: Path, inherited: Table, above: tuple[Path, ...]) -> DataGroup:
        if folder.resolve() in above:
            raise UsageError(f"{folder}: this link leads back to a folder that holds it")
        config = _laid_over(inherited, [folder / name for name in _GROUP_FILES], settings)
        parts: list[DataGroup | DataCase] = []
        entries = packages.entries_of(folder)
        for path in sorted(entries, key=lambda each: each.name if each.is_dir() else each.stem):
            if path.is_dir() and path.suffix != ".files":
                parts.append(read(path, config, (*above, folder.resolve())))
            elif path.suffix == ".in":
                name = path.relative_to(top).with_suffix("").as_posix()
                own = _laid_over(config, [path.with_suffix(".yaml")], settings)
                parts.append(DataCase(name, packages.file_in(top, f"{name}.in"), own))
        name = "" if folder == top else folder.relative_to(top).as_posix()
        if name.partition("/")[0] in JUDGED:
            settings.gaps += _missing(name, entries, parts)
        return DataGroup(name, config, tuple(part for part in parts if _has_cases(part)))

    return read(top, Table({}, settings.config.file), ())


def _missing(group: str, entries: list[Path], parts: list["DataGroup | DataCase"]) -> Iterator[Gap]:
    inputs = {path.stem: path for path in entries if path.suffix == ".in"}
    causes = {
        path.name: "has no .in file beside it"
        for path in entries
        if path.suffix == ".ans" and path.stem not in inputs
        if not path.with_suffix(".interaction").exists()
    }
    for path in inputs.values():
        if path.stat().st_size < 200 and path.read_bytes().startswith(b"version https://git-lfs"):
            causes[path.name] = "is only a pointer; run: git lfs pull"
    for name, cause in causes.items():
        yield Gap("missing_tests", f"data/{group}/{name}", f"data/{group}/{name} {cause}")
    if "/" in group and not parts and any(path.name in _GROUP_FILES for path in entries):
        yield Gap("missing_tests", f"data/{group}", f"the group data/{group} has no tests")


def _has_cases(part: DataGroup | DataCase) -> bool:
    return isinstance(part, DataCase) or bool(part.parts)
