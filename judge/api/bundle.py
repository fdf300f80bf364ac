"""`bundle`: one file to submit. For the command line only."""

import subprocess
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from judge.base.errors import Unavailable, UsageError
from judge.base.places import shown_path
from judge.formats.library.repository import library_around
from judge.model.events import Listener, Notice
from judge.model.program import program_at
from judge.model.reports.library import BundleReport
from judge.runtime.build.bundles import Bundler
from judge.runtime.build.languages import Language, languages_in_force
from judge.runtime.build.sources import gather
from judge.runtime.build.toolchains import find_toolchain
from judge.runtime.cache.store import Cache


def bundle(source: Path, include: Sequence[str], emit: Listener) -> BundleReport:
    path, languages = program_at(source).path, languages_in_force()
    name = "cpp" if path.suffix in (".h", ".hpp") else languages.for_suffix(path.suffix)
    if name is None or (language := languages[name]).imports != "c":
        raise UsageError(f"{source}: only C and C++ can be bundled")
    program = library_around(path).programs(path)[0]
    folders = (*(Path(each).resolve() for each in include), *program.search_dirs)
    bundler = Bundler(gather(replace(program, search_dirs=folders), language))
    data, missing = bundler.bundled(), {}
    for each in bundler.unresolved:
        if each.header[0] == '"' and not _is_the_systems(each.header, language):
            message = f"{each.place}: {each.header} is no header that is here"
            if not each.conditional:
                raise UsageError(f"{message}; name its folder with -I")
            missing[each.header[1:-1]] = f"{message}, so that #include stays"
    for message in missing.values():
        emit(Notice("bundle", message))
    return BundleReport(
        text=data.decode(errors="replace"),
        data=data,
        files=tuple(map(shown_path, bundler.copies)),
        missing=tuple(missing),
    )


def _is_the_systems(header: str, language: Language) -> bool:
    """As "bits/stdc++.h" is."""
    try:
        tool = find_toolchain(language, Cache()).tool
    except Unavailable:
        return False
    question = f"#if !__has_include(<{header[1:-1]}>)\n#error\n#endif\n"
    argv = [tool, "-E", "-x", "c" if language.name == "c" else "c++", "-"]
    asked = subprocess.run(argv, input=question.encode(errors="replace"), capture_output=True)
    return asked.returncode == 0 and not header.startswith(('"/', '".'))
