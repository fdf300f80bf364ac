"""The cases and groups that BAPCtools' `generators.yaml` lists, under the names it gives them."""

import itertools
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from judge.base.errors import UsageError, suggestion
from judge.base.records import record
from judge.base.tables import Table
from judge.base.text import read_text

FILE = "generators/generators.yaml"
CONTENTS = (
    *("in", "ans", "out", "yaml", "interaction"),
    *("in.statement", "ans.statement", "in.download", "ans.download"),
)
_INHERITED = ("solution", "random_salt", "retries")
_OF_CASES = (*CONTENTS, "generate", "copy", "count", "match")
GROUP_FILES = ("test_group.yaml", "testdata.yaml")
_TOPS = ("sample", "secret", "invalid_output", "invalid_answer", "invalid_input", "valid_output")
_MOST_COUNTED = 100


class _Loader(yaml.SafeLoader):
    """Every scalar but null stays as written: `no` is a name, and `1.0` a salt."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = Counter(key.value for key, _ in node.value if isinstance(key, yaml.ScalarNode))
        for key in (key for key, times in keys.items() if times > 1):
            raise UsageError(f"line {node.start_mark.line + 1}: the key '{key}' occurs twice")
        return super().construct_mapping(node, deep)


for _kind in ("bool", "int", "float", "timestamp", "value"):
    _Loader.add_constructor(f"tag:yaml.org,2002:{_kind}", lambda _, node: node.value)


@record
class ListedCase:
    """One case."""

    rule: Table  # With what it inherits.
    count: int = 1  # Which of the rule's values it is for.


def _is_case(value: object) -> bool:
    return not isinstance(value, dict) or any(key in value for key in _OF_CASES)


def _children(group: Table) -> list[tuple[str, Table]]:
    """Those of a list in their order, and those of a map by name."""
    is_list = isinstance(group.values.get("data"), list)
    children = []
    for holder in group.tables("data") if is_list else [group.table("data")]:
        if is_list and len(holder.values) != 1:
            raise UsageError(f"{holder.file}: {holder.place[:-1]}: expected one name; indent more")
        for key, value in holder.values.items():
            if not isinstance(value, str | dict):
                raise holder.error(key or '""', "expected a command, a case or a group")
            values = {"generate": value} if isinstance(value, str) else value
            children.append((str(key or ""), Table(values, group.file, f"{holder.place}{key}.")))
    return children if is_list else sorted(children, key=lambda child: child[0])


def _counts(value: object) -> list[int]:
    if isinstance(value, list):
        values: range | list[int] = [int(str(each)) for each in value]
    elif span := re.fullmatch(r"(-?\d{1,18})\.\.=(-?\d{1,18})", str(value)):
        values = range(int(span[1]), int(span[2]) + 1)
    else:
        values = range(1, int(str(value)) + 1 if re.fullmatch(r"\d{1,9}", str(value)) else 0)
    if not 1 <= len(values) <= _MOST_COUNTED or len(set(values)) < len(values):
        wanted = f"1 to {_MOST_COUNTED} different values, as in 3, [7, -3] or 10..=12"
        raise UsageError(f"expected {wanted}, found {value!s:.60}")
    return list(values)


def _suffixes(rule: Table) -> dict[int, str]:
    """What each of a rule's counts adds to its name."""
    counts = rule.parsed("count", _counts, [1])
    is_run = max(counts) - min(counts) == len(counts) - 1
    width = max(len(str(each)) for each in counts) * is_run
    return {each: f"-{each:0{width}}" if "count" in rule else "" for each in counts}


def _numbered_cases(group: Table) -> int:
    is_list = isinstance(group.values.get("data"), list)
    return sum(
        len(_suffixes(child)) * is_list if _is_case(child.values) else _numbered_cases(child)
        for _, child in _children(group)
    )


def _numbers(total: int) -> Iterator[str]:
    return (f"{number:0{len(str(total))}}" for number in itertools.count(1))


class Listing:
    """Names are paths from `data/`."""

    def __init__(self, file: Path) -> None:
        self.cases: dict[str, ListedCase] = {}
        self.configs: dict[str, dict[str, Any]] = {}
        self.unknown: list[tuple[Table, tuple[str, ...]]] = []  # Each, with the keys it may have.
        self._keys: dict[str, list[str]] = {}  # What each key names, for `include`.
        try:
            written = yaml.load(read_text(file), _Loader)
            self.root = Table(written, file) if isinstance(written, dict) else Table.from_yaml(file)
            self._case_numbers = _numbers(_numbered_cases(self.root))
            self._group("", self.root, {})
        except yaml.YAMLError as error:
            Table.from_yaml(file)  # Says where.
            raise UsageError(f"{file}: {error}") from None
        except RecursionError:
            raise UsageError(f"{file}: a group holds itself, or the nesting is too deep") from None
        except UsageError as error:
            raise UsageError(f"{file}: {str(error).removeprefix(f'{file}: ')}") from None

    def _group(self, path: str, group: Table, above: dict[str, Any]) -> None:
        own = ("data", "include", "type", *GROUP_FILES, *_INHERITED)
        self.unknown.append((group, own if path else (*own, "generators", "version", "visualizer")))
        inherited = above | {key: group.values[key] for key in _INHERITED if key in group.values}
        for name in GROUP_FILES:
            if name in group.values:
                self.configs[path] = group.table(name).values
        included = [pair for key in group.strings("include") for pair in self._named(key, group)]
        children = _children(group)
        if not path:  # Numbers run on from one to the next.
            children.sort(key=lambda child: (*_TOPS, child[0]).index(child[0]))
        is_list = isinstance(group.values.get("data"), list)
        group_numbers = _numbers(sum(not _is_case(child.values) for _, child in children))
        for key, child in children:
            is_case = _is_case(child.values)
            self.unknown += [(child, (*_OF_CASES, *_INHERITED))] * is_case
            for count, suffix in _suffixes(child).items():
                number = next(self._case_numbers if is_case else group_numbers) if is_list else ""
                name = "-".join(filter(None, (number, key))) + suffix
                if not re.fullmatch(r"\w[\w.-]*", name):
                    raise group.error("data", f"'{name}' cannot be a file's name")
                name = f"{path}/{name}".lstrip("/")
                self._keys.setdefault(key, []).append(name)
                if is_case:
                    rule = Table(inherited | child.values, child.file, child.place)
                    self._add(name, ListedCase(rule, count), group)
                else:
                    self._group(name, child, inherited)
        for name, entry in included:
            self._add(f"{path}/{name.rpartition('/')[2]}", entry, group)

    def _add(self, name: str, entry: ListedCase, group: Table) -> None:
        if self.cases.setdefault(name, entry) is not entry:
            raise group.error("data", f"two cases are named {name}")

    def _named(self, key: str, group: Table) -> list[tuple[str, ListedCase]]:
        paths = self._keys.get(key, [])
        if len(paths) != 1:
            none = f"names no earlier case or group{suggestion(key, self._keys)}"
            raise group.error("include", f"'{key}' {'is ambiguous' if paths else none}")
        return [pair for pair in self.cases.items() if f"{pair[0]}/".startswith(f"{paths[0]}/")]
