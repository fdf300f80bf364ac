"""One file from a C or C++ source and its local headers.

No condition is evaluated, since the online judge's macros are not ours. A header that may be read
only once is left out where a copy is sure to have been read: in this branch, or one around it.
Anywhere else it is copied again, and its guard decides.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.base.records import record
from judge.runtime.build.preprocessor import BRANCHING, OPENING, SourceLine, lines_of, macro_in
from judge.runtime.build.sources import SourceFiles
from judge.runtime.cache.store import key_of

_HEADER = r'"[^"]+"|<[^>]+>'
_UNLESS_DEFINED = r"ifndef (\w+)|if !\s*defined[\s(]+(\w+)[\s)]*"
_MOST_BYTES, _DEEPEST = 16 << 20, 200
Branches = tuple[object, ...]  # Those that a line is in, the outermost first.


@record
class Unresolved:
    """An include that stays: of the system's, or of a file that is not there."""

    header: str  # With its quotes or angle brackets.
    place: str
    conditional: bool


class Bundler:
    def __init__(self, sources: SourceFiles) -> None:
        self._sources = sources
        self._lines = {
            path: list(lines_of(data.decode(errors="surrogateescape")))
            for path, data in (sources.files | sources.in_place).items()
        }
        real = {path.resolve(): lines for path, lines in self._lines.items()}
        self._macros = [
            macro_in(line)
            for lines in real.values()
            for line in lines
            if line.directive in ("define", "undef")
        ]
        self._changes = Counter(name for name, _ in self._macros)
        self.copies: dict[Path, list[Branches]] = {}  # By the real path.
        self.unresolved: list[Unresolved] = []

    def bundled(self) -> bytes:
        main, flags, text = self._sources.main, self._sources.flags, bytearray()
        forced = [flags[at + 1] for at, word in enumerate(flags) if word == "-include"]
        self._lines[main][:0] = lines_of("".join(f'#include "{name}"\n' for name in forced))
        for part in self._copy(main, (), ()):
            text += part.encode(errors="surrogateescape")
            if len(text) > _MOST_BYTES:
                raise UsageError(f"{shown_path(main)}: the bundle is over 16 MiB; add guards")
        return bytes(text).removeprefix(b"\n")

    def _copy(self, path: Path, outer: Branches, open_files: tuple[Path, ...]) -> Iterator[str]:
        lines, real = self._lines[path], path.resolve()
        guard, earlier = _guard_of(lines), self.copies.setdefault(real, [])
        # Another header may have the same guard, or an #undef may ask for a second reading.
        holds = guard is not None and self._changes[guard] == 1
        pragmas = [depth for line, depth in _with_depths(lines) if _is_once(line)]
        is_once = holds or min(pragmas, default=2) <= holds
        if is_once and any(outer[: len(each)] == each for each in earlier):
            return
        if (guard or pragmas) and real in open_files:
            return
        flag = f"BUNDLED_{key_of(self._sources.from_main(real))[:12].upper()}"
        is_wrapped = bool(pragmas) and not holds and bool(outer or earlier or not is_once)
        earlier.append(outer)
        yield f"// {self._label(path)}\n" * bool(open_files) + f"#ifndef {flag}\n" * is_wrapped
        branches: list[object] = []
        for line in lines:
            if line.directive in (*BRANCHING, "endif"):
                del branches[-1:]
            if line.directive in (*OPENING, *BRANCHING):
                branches.append(object())
            if line.directive == "include":
                inner = (*outer, *branches[holds:])
                yield from self._included(line, path, inner, (*open_files, real))
            elif _is_once(line):
                yield f"#define {flag}\n" * is_wrapped
            else:
                yield self._answered(line, path) if line.directive else line.text
        yield "#endif\n" * is_wrapped

    def _label(self, path: Path) -> str:
        """Never an absolute path, which would be published with the submission."""
        homes = (*self._sources.search_dirs, self._sources.main.parent)
        name = next((path.relative_to(h) for h in homes if path.is_relative_to(h)), path.name)
        return re.sub(r"[\\\r\n]", "/", str(name))

    def _included(
        self, line: SourceLine, path: Path, branches: Branches, open_files: tuple[Path, ...]
    ) -> Iterator[str]:
        place = f"{shown_path(path)}: line {line.number}"
        choices = {value for name, value in self._macros if name == line.code}
        choices = choices or set(re.findall(_HEADER, line.code)) or {line.code}  # PICK(<a>, <b>)
        headers = [found[0] for each in choices if (found := re.match(_HEADER, each))]
        local = [file for each in headers if (file := self._find(each, path))]
        if len(headers) < len(choices) or (local and len(choices) > 1):
            raise UsageError(f"{place}: which file {line.code} names is not certain; name it")
        if len(open_files) > _DEEPEST:
            raise UsageError(f"{place}: the includes never end; add #pragma once")
        if local:
            yield from self._copy(local[0], branches, open_files)
        else:
            self.unresolved += [Unresolved(each, place, bool(branches)) for each in headers]
            yield line.text

    def _find(self, header: str, path: Path) -> Path | None:
        folders = [path.parent] * (header[0] == '"') + self._sources.search_dirs
        places = (Path(os.path.normpath(folder / header[1:-1])) for folder in folders)
        return next((each for each in places if each in self._lines), None)

    def _answered(self, line: SourceLine, path: Path) -> str:
        """A local header will not be there for `__has_include` to find."""
        return re.sub(
            rf"__has_include\s*\(\s*({_HEADER})\s*\)",
            lambda asked: "1" if self._find(asked[1], path) else asked[0],
            line.text,
        )


def _is_once(line: SourceLine) -> bool:
    is_operator = not line.directive and re.fullmatch(r'_Pragma\s*\(\s*"once"\s*\)', line.code)
    return bool(is_operator) or (line.directive, line.code) == ("pragma", "once")


def _with_depths(lines: list[SourceLine]) -> Iterator[tuple[SourceLine, int]]:
    """How many conditions are around each. An `#if`, its `#else` and its `#endif` are outside."""
    depth = 0
    for line in lines:
        depth -= line.directive in (*BRANCHING, "endif")
        yield line, depth
        depth += line.directive in (*OPENING, *BRANCHING)


def _guard_of(lines: list[SourceLine]) -> str | None:
    """The macro that the file defines, and without which it is empty."""
    said = [(line, depth) for line, depth in _with_depths(lines) if line.directive or line.code]
    outside = [line for line, depth in said if depth == 0 and not _is_once(line)]
    if len(outside) != 2 or outside[1].directive != "endif":
        return None
    found = re.fullmatch(_UNLESS_DEFINED, f"{outside[0].directive} {outside[0].code}")
    first = next((line for line, depth in said if depth and not _is_once(line)), outside[1])
    name = found and (found[1] or found[2])
    return name if first.directive == "define" and macro_in(first)[0] == name else None
