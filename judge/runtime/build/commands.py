"""A ready command line, as in oj's `-c "python3 a.py"`, read as a program with its own language."""

import os
import re
import shutil
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.model.program import Program
from judge.runtime.build.languages import Language, Languages


def interpret(program: Program, languages: Languages) -> tuple[Program, Language]:
    """The files that the command names are copied, so the sandbox still hides the rest."""
    folder, (first, *words) = program.path, program.command
    files = {word: Path(os.path.abspath(folder / word)) for word in words}
    files = {word: path for word, path in files.items() if path.is_file()}
    local = Path(os.path.abspath(folder / first))
    is_local = local.is_file() and (not files or local.is_relative_to(folder))
    if is_local and ("/" in first or not shutil.which(first)) and not _named(first, languages):
        language, main, start = languages["executable"], local, "{main}"
    else:
        tool = str(local) if "/" in first else first
        if not shutil.which(tool):
            raise UsageError(f"{first}: command not found")
        known = _named(first, languages) or languages["executable"]
        language = replace(known, tool=(tool,), runner=(), compile=(), warm=False, static=False)
        main, start = next(iter(files.values()), folder / ".command"), "{tool}"
    companions = set(files.values())
    run = [
        f"{{folder}}/{os.path.relpath(files[word], main.parent)}" if word in files else word
        for word in words
    ]
    if language.imports == "java" and not files:
        companions |= set(folder.glob("*.class"))
        run = ["-cp", "{folder}", *run]
    described = replace(
        program,
        path=main,
        command=(),
        companions=tuple(sorted(companions - {main})),
        overlay=() if main.is_file() else ((main, b""),),
    )
    imports = "" if language.imports == "java" else language.imports
    return described, replace(language, run=(start, *run), imports=imports)


def _named(tool: str, languages: Languages) -> Language | None:
    name = re.sub(r"[\d.]+$", "", os.path.basename(tool))
    for language in languages.all():
        tools = {re.sub(r"\d+$", "", each) for each in (*language.tool, *language.runner)}
        if name in (language.name, *tools) and language.imports != "c":
            return language
    return None
