"""Gather a program's files. It is built from a copy of them, so it can reach nothing else."""

import hashlib
import os
from dataclasses import dataclass, field
from pathlib import Path

from judge.base.blobs import Blob, read_all, read_part
from judge.base.text import as_utf8
from judge.build.languages import Language
from judge.build.references import SCANNERS, Reference, is_source, python_modules
from judge.model.problem import Program

_PACKAGE = Path(__file__).parents[1]


@dataclass(kw_only=True)
class Sources:
    """Files by the path that the program knows them by. The copy keeps their relative places."""

    main: Path
    files: dict[Path, bytes] = field(default_factory=dict)
    units: list[Path] = field(default_factory=list)  # Those that are handed to the compiler.
    in_place: dict[Path, bytes] = field(default_factory=dict)  # Named by an absolute path.
    search_dirs: list[Path] = field(default_factory=list)
    main_class: str = ""

    @property
    def root(self) -> Path:
        folders = [*(path.parent for path in self.files), *self.search_dirs]
        return Path(os.path.commonpath(folders))

    def from_main(self, path: Path) -> str:
        relative = os.path.relpath(path, self.main.parent)
        return f"./{relative}" if relative.startswith(("-", "@")) else relative

    def fingerprint(self) -> list[tuple[str, str]]:
        named = {self.from_main(path): data for path, data in self.files.items()}
        named |= {str(path): data for path, data in self.in_place.items()}
        return sorted((name, hashlib.sha256(data).hexdigest()) for name, data in named.items())

    def copy_to(self, folder: Path) -> None:
        root = self.root
        for path, data in self.files.items():
            target = folder / path.relative_to(root)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(data)
            if data.startswith(b"#!") or path == self.main:
                target.chmod(0o755)

    def text(self, path: Path) -> str:
        return self.files[path].decode(errors="replace")


def _search_dirs(program: Program, language: Language) -> list[Path]:
    folders = [*program.search_dirs, *(Path(name).expanduser() for name in language.include)]
    if language.imports == "python":
        folders.insert(0, program.path.parent)
    if language.imports == "c":
        for variable in ("CPATH", "CPLUS_INCLUDE_PATH", "C_INCLUDE_PATH"):
            folders += map(Path, filter(None, os.environ.get(variable, "").split(os.pathsep)))
    return list(dict.fromkeys(Path(os.path.abspath(folder)) for folder in folders))


class _Gatherer:
    def __init__(self, program: Program, language: Language) -> None:
        self.sources = Sources(main=program.path)
        self._kind = language.imports
        self._is_text = bool(language.compile)
        self._overlay = dict(program.overlay)
        self._search_dirs = _search_dirs(program, language)

    def add(self, path: Path, content: Blob, in_place: bool = False) -> None:
        known = self.sources.in_place if in_place else self.sources.files
        if path in known:
            return
        data = read_all(content)
        known[path] = b"".join(as_utf8([data])) if self._is_text else data
        if scan := SCANNERS.get(self._kind):
            # After a symlink, ".." is the real folder's parent, not what the name suggests.
            real = content.parent if isinstance(content, Path) else path.parent
            for reference in scan(known[path].decode(errors="replace")):
                self._follow(reference, path.parent, real, in_place)

    def _follow(self, reference: Reference, folder: Path, real: Path, in_place: bool) -> None:
        places = [(folder, real)] if reference.beside else []
        places += [(each, each) for each in self._search_dirs] if reference.searched else []
        absolute = os.path.isabs(reference.path)
        for index, (named, actual) in enumerate([(folder, real)] if absolute else places):
            path = Path(os.path.normpath(named / reference.path))
            content = self._overlay.get(path, actual / reference.path)
            if isinstance(content, Path) and not self._is_code(content):
                continue
            beside = reference.beside and index == 0
            self.add(path, content, absolute or (in_place and beside))
            if not (beside or absolute) and named not in self.sources.search_dirs:
                self.sources.search_dirs.append(named)
                self.sources.search_dirs.sort(key=self._search_dirs.index)
            return

    def _is_code(self, file: Path) -> bool:
        if "\0" in str(file) or not os.path.isfile(file):
            return False
        return is_source(self._kind, file.resolve().name, lambda: read_part(file, 0, 4096))


def gather(program: Program, language: Language) -> Sources:
    gatherer = _Gatherer(program, language)
    sources, overlay = gatherer.sources, dict(program.overlay)
    for path in (program.path, *program.companions):
        gatherer.add(path, overlay.get(path, path))
        if path.suffix in (program.path.suffix, *language.suffixes):
            sources.units.append(path)
    if language.imports == "python" and "judge" in imported_modules(sources):
        for file in (_PACKAGE / "__init__.py", *sorted((_PACKAGE / "kit").glob("*.py"))):
            copy = program.path.parent / file.relative_to(_PACKAGE.parent)
            sources.files[copy] = file.read_bytes()
    if language.imports == "java":
        from judge.build.java import class_names

        stem, sources.main_class = class_names(sources.text(program.path), program.path.stem)
        sources.main = sources.units[0] = program.path.with_name(f"{stem}.java")
        sources.files[sources.main] = sources.files.pop(program.path)
    return sources


def imported_modules(sources: Sources) -> set[str]:
    """What the program's own Python files import."""
    kit = sources.main.parent / "judge"
    own = (path for path in sources.files if not path.is_relative_to(kit))
    return {module for path in own for module in python_modules(sources.text(path))}
