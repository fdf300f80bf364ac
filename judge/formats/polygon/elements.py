"""Reading `problem.xml`, with errors that name the file, the element and the cause."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar
from xml.etree import ElementTree

from judge.base.errors import UsageError
from judge.base.records import record
from judge.base.text import read_text
from judge.formats import packages

T = TypeVar("T")


def _decoded(file: Path) -> str:
    data = file.read_bytes()
    if declared := re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data):
        with suppress(LookupError, UnicodeError):
            if not declared[1].lower().startswith(b"utf"):
                return data.decode(declared[1].decode())
    return read_text(file)


@record
class Element:
    node: ElementTree.Element
    source: Path

    @classmethod
    def read(cls, file: Path) -> "Element":
        text = _decoded(file).lstrip()
        if "<!ENTITY" in text:
            raise UsageError(f"{file}: entity declarations are not allowed")
        try:
            return cls(ElementTree.fromstring(text), file)
        except ElementTree.ParseError as error:
            raise UsageError(f"{file}: {error}") from None

    def error(self, cause: str) -> UsageError:
        return UsageError(f"{self.source}: <{self.node.tag}>: {cause}")

    def all(self, path: str) -> list["Element"]:
        return [Element(node, self.source) for node in self.node.findall(path)]

    def one(self, path: str) -> "Element":
        for element in self.all(path):
            return element
        raise self.error(f"<{path}> is missing")

    def get(self, key: str, default: str = "") -> str:
        return self.node.get(key, default)

    def parsed(self, parse: Callable[[str], T], key: str | None = None) -> T:
        """An attribute, or else the element's text."""
        text = self.get(key) if key else (self.node.text or "").strip()
        try:
            return parse(text)
        except (UsageError, ValueError):
            raise self.error(f"'{text}' is not a valid {key or 'value'}") from None

    def number(self, key: str) -> float | None:
        value = self.parsed(float, key) if self.get(key) else None
        if value is not None and not math.isfinite(value):
            raise self.error(f"'{self.get(key)}' is not a valid {key}")
        return value

    def has_file(self) -> bool:
        return (self.source.parent / self.get("path")).is_file()

    def file(self) -> Path:
        try:
            return packages.file_in(self.source.parent, self.get("path"))
        except UsageError as error:
            raise self.error(str(error)) from None

    def numbered(self, kind: str, number: int) -> Path:
        """The place of a testset's input, output or answer, whether or not it is there."""

        def place(pattern: str) -> Path:
            name, count = re.subn(r"%0?\d?d", lambda found: found[0] % number, pattern)
            if count != 1:
                raise ValueError(pattern)
            return packages.path_in(self.source.parent, name)

        return self.one(f"{kind}-path-pattern").parsed(place)
