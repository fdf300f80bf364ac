"""Precompiled <bits/stdc++.h>. It is made in the background, so no run waits for it."""

import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from judge.base.places import PACKAGE
from judge.runtime.build.executables import PROGRAM
from judge.runtime.build.languages import Language
from judge.runtime.build.sources import LAST_WORDS, SourceFiles
from judge.runtime.build.toolchains import Toolchain
from judge.runtime.cache.store import Cache, key_of

_COMMENTS = r"(?:\s|//[^\n]*\n|/\*.*?\*/)*+"
# The header is compiled outside the sandbox, and flags may come from another's repository.
_HARMLESS = (
    r"-(?:[DU].*|std=[\w+]+|[Omg][\w=,.+-]*|W[\w=+-]+|f(?!plugin)[\w=,-]+"
    r"|[wH]|pipe|pthread|pedantic\S*|static)"
)
_MANY = 3  # With so many builds that want it, more will follow, as in a contest.


class PrecompiledHeaders:
    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._wanted: dict[str, list[str]] = {}
        self._requests = Counter[str]()

    def folder_for(
        self, argv: list[str], language: Language, toolchain: Toolchain, sources: SourceFiles
    ) -> Path | None:
        """An include folder with the header for these very flags, if that changes nothing.

        A macro or pragma before the include could change what the header means, so it must be
        the first thing in the file, as it was when the header was compiled.
        """
        header = language.precompile
        opening = rf'(?s){_COMMENTS}#[ \t]*include[ \t]*[<"]{re.escape(header)}[>"]'
        if (
            not header
            or "clang" in toolchain.version
            or sum(unit.name != LAST_WORDS for unit in sources.units) > 1
            or "-include" in argv
            or not re.match(opening, sources.text(sources.main))
            or any(path.as_posix().endswith(header) for path in sources.files)
        ):
            return None
        own = (sources.from_main(sources.main), LAST_WORDS, "-o", PROGRAM, "-x", "c++", "-MD")
        options = [word for word in argv if word not in own and not word.startswith("-I")]
        if not all(re.fullmatch(_HARMLESS, word) for word in options[1:]):
            return None
        key = key_of(toolchain.identity, header, options)
        found = self._cache.find("header", key)
        if not found:
            self._wanted[key] = [header, *options]
            self._requests[key] += 1
            if self._requests[key] == _MANY:
                self._start(key, [header, *options])
        return found

    def make_in_background(self) -> None:
        """Once the judging is over."""
        while self._wanted:
            self._start(*self._wanted.popitem())

    def _start(self, key: str, order: list[str]) -> None:
        root = str(PACKAGE.parent)
        start = f"import sys; sys.path.append({root!r}); import {__name__} as p; p.main()"
        argv = [sys.executable, "-P", "-c", start, str(self._cache.root), key, *order]
        nowhere = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_RDWR, 0) for fd in range(3)]
        os.posix_spawn(sys.executable, argv, os.environ, file_actions=nowhere)


def main() -> None:
    root, key, header, *options = sys.argv[1:]
    os.setsid()
    os.nice(19)

    def fill(folder: Path) -> None:
        stub = folder / header
        stub.parent.mkdir(parents=True, exist_ok=True)
        # GCC reads the plain header beside a precompiled one that it cannot use.
        stub.write_text(f"#include_next <{header}>\n")
        source = folder / "source.h"
        source.write_text(f"#include <{header}>\n")
        argv = [*options, "-c", "-x", "c++-header", source.name, "-o", f"{header}.gch"]
        environment = {"PATH": os.environ.get("PATH", os.defpath), "TMPDIR": str(folder)}
        subprocess.run(argv, cwd=folder, env=environment, check=True)

    if os.path.isdir(root):
        Cache(Path(root)).entry("header", key, fill)
