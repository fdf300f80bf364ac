"""Gather a program's files. It is built from a copy of them, so it can reach nothing else."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from judge.base.blobs import Blob, read_all, read_part
from judge.base.places import HOSTED, PACKAGE
from judge.base.text import as_utf8
from judge.model.program import Program
from judge.runtime.build.includes import SCANNERS, Include, is_source, python_modules
from judge.runtime.build.java import class_names
from judge.runtime.build.languages import Language
from judge.runtime.sandbox.backends import SYSTEM_PATHS

LAST_WORDS = "judge-last-words.c"
_PATH_OPTIONS = ("-I", "-isystem", "-iquote", "-idirafter", "-include")


@dataclass(kw_only=True)
class SourceFiles:
    """Files by the path that the program knows them by. The copy keeps their relative places."""

    main: Path
    files: dict[Path, bytes] = field(default_factory=dict)
    units: list[Path] = field(default_factory=list)  # Those that are handed to the compiler.
    in_place: dict[Path, bytes] = field(default_factory=dict)  # Named by an absolute path.
    search_dirs: list[Path] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)  # With what they name moved into the copy.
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


def _split_flags(words: Iterable[str]) -> tuple[list[str], list[str], list[str]]:
    """The folders to search, the headers to include first, and the flags that name no file."""
    folders, headers, others = list[str](), list[str](), []
    rest = iter(words)
    for word in rest:
        option = next((each for each in _PATH_OPTIONS if word.startswith(each)), None)
        if option is None:
            others.append(word)
            continue
        path = os.path.expanduser(word.removeprefix(option) or next(rest, "."))
        if option == "-include":
            headers.append(path)
        elif f"{path}/".startswith(tuple(f"{system}/" for system in SYSTEM_PATHS)):
            others += [option, path]
        else:
            folders.append(path)
    return folders, headers, others


def _search_dirs(program: Program, language: Language, named: list[str]) -> list[Path]:
    folders = [*program.search_dirs, *(Path(name).expanduser() for name in language.include)]
    folders += [home / name for name in named for home in (program.path.parent, Path())]
    if language.imports == "python":
        folders.insert(0, program.path.parent)
        if program.path.is_symlink():  # Python imports from beside the real file.
            folders.insert(0, program.path.resolve().parent)
    if language.imports == "c":
        for variable in ("CPATH", "CPLUS_INCLUDE_PATH", "C_INCLUDE_PATH"):
            folders += map(Path, filter(None, os.environ.get(variable, "").split(os.pathsep)))
    return list(dict.fromkeys(Path(os.path.abspath(folder)) for folder in folders))


class _Gatherer:
    def __init__(self, program: Program, language: Language, search_dirs: list[Path]) -> None:
        self.sources = SourceFiles(main=program.path)
        self._kind = language.imports
        self._is_text = bool(language.compile)
        self._overlay = dict(program.overlay)
        self._search_dirs = search_dirs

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
                self.follow(reference, path.parent, real, in_place)

    def follow(self, reference: Include, folder: Path, real: Path, in_place: bool) -> None:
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


def gather(
    program: Program, language: Language, last_resorts: tuple[Path, ...] = ()
) -> SourceFiles:
    flags, folders, headers = [*language.flags, *program.flags], list[str](), list[str]()
    if language.imports == "c":
        folders, headers, flags = _split_flags(flags)
        folders += _split_flags(language.compile)[0]
    searched = _search_dirs(program, language, folders)
    searched += [path for each in last_resorts if (path := each.absolute()) not in searched]
    gatherer = _Gatherer(program, language, searched)
    sources, overlay = gatherer.sources, dict(program.overlay)
    for header in headers:
        gatherer.follow(Include(header), program.path.parent, program.path.parent, False)
    sources.flags = [*flags, *(word for header in headers for word in ("-include", header))]
    for path in (program.path, *program.companions):
        gatherer.add(path, overlay.get(path, path))
        if path.suffix in (program.path.suffix, *language.suffixes):
            sources.units.append(path)
    if language.imports == "c" and program.debug and language.compile:
        sources.units.append(program.path.with_name(LAST_WORDS))
        sources.files[sources.units[-1]] = (HOSTED / "last_words.c").read_bytes()
    if language.imports == "python" and "judge" in imported_modules(sources):
        for file in (PACKAGE / "__init__.py", *sorted((PACKAGE / "kit").glob("*.py"))):
            copy = program.path.parent / file.relative_to(PACKAGE.parent)
            sources.files[copy] = file.read_bytes()
    if language.imports == "java":
        stem, sources.main_class = class_names(sources.text(program.path), program.path.stem)
        sources.main = sources.units[0] = program.path.with_name(f"{stem}.java")
        sources.files[sources.main] = sources.files.pop(program.path)
    return sources


def _own_texts(sources: SourceFiles) -> list[str]:
    kit = sources.main.parent / "judge"
    return [sources.text(path) for path in sources.files if not path.is_relative_to(kit)]


def imported_modules(sources: SourceFiles) -> set[str]:
    """What the program's own Python files import."""
    return {module for text in _own_texts(sources) for module in python_modules(text)}


def own_code(sources: SourceFiles, language: Language) -> str:
    """Its text, less the lines that are comments. Empty for a binary."""
    comment = "#" if language.imports == "python" else "//"
    lines = (line for text in _own_texts(sources) if "\0" not in text for line in text.split("\n"))
    return "\n".join(line for line in lines if not line.lstrip().startswith(comment))
