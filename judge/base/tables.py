"""Typed reading of configuration, with errors that name the file, the key and the cause."""

import json
import shlex
import tomllib
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any, TypeVar

from judge.base import lazy
from judge.base.errors import UsageError, suggestion
from judge.base.text import read_text

T = TypeVar("T")
_KINDS = {
    str: "a string",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "a table",
}


def _text_loader() -> Any:
    safe = lazy.yaml.SafeLoader
    nulls = {first: rules for first, rules in safe.yaml_implicit_resolvers.items() if first in "~"}
    return type("TextLoader", (safe,), {"yaml_implicit_resolvers": nulls})


class Table:
    """One mapping of a TOML, YAML or JSON file."""

    def __init__(self, values: dict[str, Any], file: Path, place: str = "") -> None:
        self.values, self.file, self.place = values, file, place

    @classmethod
    def from_toml(cls, file: Path) -> "Table":
        try:
            return cls(tomllib.loads(read_text(file)), file)
        except tomllib.TOMLDecodeError as error:
            raise UsageError(f"{file}: {error}") from None

    @classmethod
    def from_json(cls, file: Path, *, list_as: str = "") -> "Table":
        try:
            return cls._of_document(json.loads(read_text(file)), file, list_as)
        except json.JSONDecodeError as error:
            raise UsageError(f"{file}: line {error.lineno}: {error.msg}") from None
        except (ValueError, RecursionError):
            raise UsageError(f"{file}: a number is too long, or the nesting too deep") from None

    @classmethod
    def _of_document(cls, values: object, file: Path, list_as: str) -> "Table":
        """A file that is a list gets the key `list_as`."""
        if list_as and isinstance(values, list):
            values = {list_as: values}
        if not isinstance(values, dict):
            raise UsageError(f"{file}: expected keys with values, found {values!r:.60}")
        return cls(values, file)

    @classmethod
    def from_yaml(
        cls, file: Path, text: str | None = None, *, list_as: str = "", as_text: bool = False
    ) -> "Table":
        """`text` stands in for the file's own. `as_text` keeps 007 and no as they are written."""
        try:
            loader = _text_loader() if as_text else lazy.yaml.SafeLoader
            values = lazy.yaml.load(read_text(file) if text is None else text, loader)
        except lazy.yaml.MarkedYAMLError as error:
            line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
            raise UsageError(f"{file}: {line}{error.problem}") from None
        except (lazy.yaml.YAMLError, ValueError, RecursionError) as error:
            raise UsageError(f"{file}: {str(error).splitlines()[0]}") from None
        return cls._of_document({} if values is None else values, file, list_as)

    def __contains__(self, key: str) -> bool:
        return self.values.get(key) is not None

    def __iter__(self) -> Iterator[str]:
        return map(str, self.values)  # YAML's keys may be numbers.

    def error(self, key: str, cause: str) -> UsageError:
        return UsageError(f"{self.file}: {self.place}{key}: {cause}")

    def only(self, *known: str) -> "Table":
        for key in self.values:
            if key not in known:
                raise self.error(key, f"unknown key{suggestion(str(key), known)}")
        return self

    def optional(self, key: str, kind: type[T]) -> T | None:
        value = self.values.get(key)
        if kind is float and type(value) is int and abs(value) < 1e300:
            value = float(value)
        if value is None or (isinstance(value, kind) and type(value) is kind):
            return value
        raise self.error(key, f"expected {_KINDS[kind]}, found {value!r:.60}")

    def get(self, key: str, kind: type[T], default: T) -> T:
        value = self.optional(key, kind)
        return default if value is None else value

    def required(self, key: str, kind: type[T]) -> T:
        value = self.optional(key, kind)
        if value is None:
            raise self.error(key, "this key is required")
        return value

    def parsed(self, key: str, parse: Callable[[Any], T], default: T) -> T:
        try:
            return parse(self.values[key]) if key in self else default
        except (UsageError, ValueError) as error:
            raise self.error(key, str(error)) from None

    def choice(self, key: str, known: Collection[str], default: str) -> str:
        value = self.get(key, str, default)
        if value not in known:
            raise self.error(key, f"unknown value '{value}'{suggestion(value, known)}")
        return value

    def strings(self, key: str) -> tuple[str, ...]:
        """A list of strings; one string is a list of one."""
        value = self.values[key] if key in self else []
        items = [value] if isinstance(value, str) else value
        if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
            raise self.error(key, f"expected a list of strings, found {value!r:.60}")
        return tuple(items)

    def words(self, key: str) -> tuple[str, ...]:
        """A command line: a list, or one string that is split as a shell would."""
        if isinstance(self.values.get(key), list):
            return self.strings(key)
        try:
            return tuple(shlex.split(self.get(key, str, "")))
        except ValueError as error:
            raise self.error(key, str(error).lower()) from None

    def table(self, key: str) -> "Table":
        return Table(self.get(key, dict, {}), self.file, f"{self.place}{key}.")

    def tables(self, key: str) -> list["Table"]:
        items: list[Any] = self.get(key, list, [])
        if not all(isinstance(item, dict) for item in items):
            raise self.error(key, "expected a list of tables")
        return [
            Table(item, self.file, f"{self.place}{key}[{number}].")
            for number, item in enumerate(items, 1)
        ]
