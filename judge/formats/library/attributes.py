"""What a verification file says of itself, in special comments or else in macros."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.base.text import source_text
from judge.formats.markers import ATTRIBUTE_PREFIXES
from judge.formats.packages import CPP
from judge.runtime.build.preprocessor import BRANCHING, OPENING, lines_of, macro_in

T = TypeVar("T")
_COMMENT = rf"(?:{'|'.join(ATTRIBUTE_PREFIXES)})\s*(\w+)(.*)"
_CHECKS = ("PROBLEM", "LOCALCASE", "STANDALONE", "UNITTEST")
_SETTINGS = ("ERROR", "TLE", "MLE", "IGNORE", "IGNORE_IF_GCC", "IGNORE_IF_CLANG")
_MACROS = ("PROBLEM", "STANDALONE", "ERROR", "IGNORE")
_MACRO = r"""define\s+(PROBLEM[\s\\]+["']?(https?:|\w+\.\w+[\w.]*/)|STANDALONE\b|IGNORE\b)"""
_CONDITION = r"(?:if|elif)(n?)(?:def)? (!?)\s*(?:defined\b)?[\s(]*(\w+)[\s)]*"


class Attributes:
    def __init__(self, path: Path) -> None:
        self.path, text = path, source_text(path)
        self._found = {key: (value, number) for key, value, number in _in_comments(text)}
        self.has_comments = bool(self._found)
        if (
            path.suffix.lower() in (*CPP, ".c")
            and not self.names_a_check
            and re.search(_MACRO, text)
        ):
            gcc, clang = (dict(_in_macros(text, is_clang)) for is_clang in (False, True))
            for key, macros in (("IGNORE_IF_GCC", gcc), ("IGNORE_IF_CLANG", clang)):
                if "IGNORE" in macros:
                    macros[key] = macros.pop("IGNORE")
            self._found = clang | gcc | self._found

    def __contains__(self, key: str) -> bool:
        return key in self._found

    def __getitem__(self, key: str) -> str:
        return self._found.get(key, ("", 0))[0]

    @property
    def names_a_check(self) -> bool:
        return any(key in self for key in _CHECKS)

    @property
    def strangers(self) -> list[str]:
        """The keys that neither tool gives a meaning."""
        return [key for key in self._found if key not in (*_CHECKS, *_SETTINGS, "TITLE", "DISPLAY")]

    def parsed(self, key: str, parse: Callable[[str], T]) -> T:
        value, number = self._found[key]
        try:
            return parse(value)
        except (UsageError, ValueError) as error:
            raise UsageError(f"{shown_path(self.path)}: line {number}: {key}: {error}") from None


def _in_comments(text: str) -> Iterator[tuple[str, str, int]]:
    for number, line in enumerate(re.split(r"\r*\n|\r", text), 1):
        found = ":" in line and re.search(_COMMENT, line)
        if found and not re.search(r"""[=(,]\s*\w?["'][^"']*$""", line[: found.start()]):
            yield found[1], _unquoted(found[2].partition("*/")[0]), number  # Not in a string.


def _unquoted(value: str) -> str:
    return value.strip().strip("\x1a\"'")


def _in_macros(text: str, is_clang: bool) -> Iterator[tuple[str, tuple[str, int]]]:
    """Only conditions on the compiler are decided. Under any other, IGNORE does not count."""
    known = {"0": False, "1": True, "__GNUC__": True, "__clang__": is_clang}
    chains: list[list[bool | None]] = []  # For each open #if, its conditions so far.
    for line in lines_of(text):
        if line.directive in OPENING:
            chains.append([])
        if line.directive in (*OPENING, *BRANCHING) and chains:
            found = re.fullmatch(_CONDITION, f"{line.directive} {line.code}")
            holds = (
                known[found[3]] != any(found.group(1, 2)) if found and found[3] in known else None
            )
            chains[-1].append(line.directive == "else" or holds)
        elif line.directive == "endif":
            del chains[-1:]
        elif line.directive == "define" and (macro := macro_in(line))[0] in _MACROS:
            is_dead = any(chain[-1] is False or True in chain[:-1] for chain in chains)
            is_doubtful = any(None in chain for chain in chains)
            if not is_dead and not (macro[0] == "IGNORE" and is_doubtful):
                yield macro[0], (_unquoted(macro[1]), line.number)
