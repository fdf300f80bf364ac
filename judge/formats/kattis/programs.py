"""A package's programs: each is a file, or a folder of them."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.text import source_text
from judge.formats import packages
from judge.formats.kattis.settings import Settings
from judge.model.harness import Harness
from judge.model.program import Program
from judge.model.test import GRAMMAR

# The format's languages. Those that we lack can be defined by the user, under these names.
_SUFFIXES = {
    "c": (".c",),
    "cpp": packages.CPP,
    "python3": (".py", ".py3"),
    "python2": (".py2",),
    "cpython3": (".cpy",),
    "java": (".java",),
    "kotlin": (".kt",),
    "rust": (".rs",),
    "go": (".go",),
    "javascript": (".js",),
    "bash": (".sh", ".bash"),
    "ada": (".adb",),
    "csharp": (".cs",),
    "d": (".d",),
    "dart": (".dart",),
    "fortran": (".f90",),
    "fsharp": (".fs",),
    "haskell": (".hs",),
    "julia": (".jl",),
    "lisp": (".lisp", ".cl"),
    "lua": (".lua",),
    "nim": (".nim",),
    "ocaml": (".ml",),
    "pascal": (".pas",),
    "perl": (".pm",),
    "php": (".php",),
    "prolog": (".pl",),
    "ruby": (".rb",),
    "scala": (".scala",),
    "swift": (".swift",),
    "typescript": (".ts",),
    "zig": (".zig",),
}
_CODES = {suffix: code for code, suffixes in _SUFFIXES.items() for suffix in suffixes}
_OUR_NAMES = {"cgmp": "c", "cppgmp": "cpp"}
_OUR_NAMES |= dict.fromkeys(("python3", "python3numpy", "cpython3"), "python")
_MAIN_STEMS = ("__main__", "main")


def _files_of(path: Path) -> dict[str, Path]:
    return packages.files_below(path) if path.is_dir() else {path.name: path}


def _filled_in(file: Path, settings: Settings) -> Blob:
    if not settings.constants:
        return file
    original = file.read_bytes()
    filled = settings.with_constants(original)
    return file if filled == original else filled


def _program(main: Path, path: Path, language: str, settings: Settings) -> Program:
    contents = {file: _filled_in(file, settings) for file in _files_of(path).values()}
    return Program(
        path=main,
        name=path.name,
        language=packages.language_for(main, _OUR_NAMES.get(language, language)),
        companions=tuple(file for file in contents if file != main),
        overlay=tuple((file, data) for file, data in contents.items() if isinstance(data, bytes)),
    )


def _entry_among(sources: list[Path]) -> Path:
    named = (file for stem in _MAIN_STEMS for file in sources if file.stem.lower() == stem)
    defining = (file for file in sources if re.search(r"\bmain\s*\(", source_text(file)))
    return next(named, None) or next(defining, sources[0])


def program_of(
    path: Path, settings: Settings, language: str | None = None, entry: str | None = None
) -> Program | None:
    """None if no file is in a language that the format knows."""
    files = list(_files_of(path).values())
    counts = Counter(_CODES[file.suffix] for file in files if file.suffix in _CODES)
    if not files or not (language or counts):
        return None
    code = language or counts.most_common(1)[0][0]
    sources = [file for file in files if _CODES.get(file.suffix) == code] or files
    # Java's entry point is a class, and Kotlin's is the file's name with Kt after it.
    named = (file for file in sources if entry in (file.name, file.stem, f"{file.stem.title()}Kt"))
    main = next(named, None) or _entry_among(sources)
    if code == "python3" and not language and re.match(r"#!.*python2", source_text(main)):
        code = "python2"
    return _program(main, path, code, settings)


def tool_of(path: Path, settings: Settings) -> Program | None:
    scripts = [path / name for name in ("build", "run") if (path / name).is_file()]
    if scripts:
        return _program(scripts[0], path, "scripts", settings)
    if path.suffix == ".ctd":
        return _program(path, path, GRAMMAR, settings)
    program = program_of(path, settings)
    return program and packages.quick_to_build(program)


def generator_of(paths: list[Path], settings: Settings) -> Program | None:
    """Of the first path, with the others beside it."""
    program = tool_of(paths[0], settings)
    if program is None:
        return None
    folder = program.path.parent
    others = {folder / file.name: _filled_in(file, settings) for file in paths[1:]}
    # BAPCtools takes PyPy if it is there, and the two put a set in different orders.
    is_python = program.path.suffix in _SUFFIXES["python3"] and not program.language
    return replace(
        program,
        language="pypy_first" if is_python else program.language,
        companions=(*program.companions, *others),
        overlay=(*program.overlay, *others.items()),
    )


def tools_in(folder: Path, settings: Settings, *, single: bool = False) -> list[Program]:
    """Each entry is a program. With `single`, the folder is one unless it only holds folders."""
    paths = packages.entries_of(folder)
    if single and any(path.is_file() for path in paths):
        paths = [folder]
    programs = []
    for path in paths:
        if program := tool_of(path, settings):
            programs.append(program)
            continue
        is_viva = path.suffix == ".viva"
        reason = "VIVA is not supported" if is_viva else "it is in no known language"
        settings.notes.append(f"{path.relative_to(settings.folder)} is not run: {reason}")
    return programs


def harnesses_of(settings: Settings) -> tuple[Harness, ...]:
    """From `include/<language>/`, and last from `include/default/`."""
    found = []
    for folder in packages.entries_of(settings.folder / "include"):
        suffixes = _SUFFIXES.get(folder.name, ())
        if not suffixes and folder.name != "default":
            settings.notes.append(f"include/{folder.name} is not used: it is no known language")
            continue
        files = packages.files_below(folder)
        mains = (
            name
            for name, file in files.items()
            if file.stem.lower() in _MAIN_STEMS and file.suffix in suffixes
        )
        contents = tuple((name, _filled_in(file, settings)) for name, file in files.items())
        found.append(Harness(suffixes=suffixes, files=contents, entry=next(mains, None)))
    return tuple(sorted(found, key=lambda harness: not harness.suffixes))
