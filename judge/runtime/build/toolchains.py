"""Find a language's real compiler or interpreter, behind shims, and what it needs to read."""

import glob
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from judge.base.errors import Unavailable
from judge.base.records import keyword_record
from judge.runtime.build.languages import Language
from judge.runtime.cache.store import Cache, key_of, stamp_of
from judge.runtime.sandbox.backends import SYSTEM_PATHS

_INSTALL = {
    "apt": "sudo apt install",
    "dnf": "sudo dnf install",
    "pacman": "sudo pacman -S",
    "brew": "brew install",
}
_FACTS = "facts.json"
_SOURCES_ONLY = "+"  # Marks such a folder among those that `locate` prints.
# Static programs start twice as fast, but their threads are broken before glibc 2.34.
_STATIC_PROBE = "#include <features.h>\n#if __GLIBC_PREREQ(2, 34)\nint main() {}\n#endif\n"


@keyword_record
class Toolchain:
    tool: str = ""
    runner: str = ""
    version: str = ""
    identity: str = ""  # Changes whenever the tool does.
    readable: tuple[str, ...] = ()
    packages: tuple[str, ...] = ()  # The paths that `locate` gave.
    source_folders: tuple[str, ...] = ()  # The user's own: only what is imported is copied.
    standard: str = ""
    links_statically: bool = False


def install_hint(language: Language) -> str:
    packages = dict(language.install)
    usable = [manager for manager in packages if shutil.which(manager)] or list(packages)
    if not usable or usable[0] not in _INSTALL:
        return "install it, and put it on the PATH"
    return f"install it with: {_INSTALL[usable[0]]} {packages[usable[0]]}"


def _homebrews(name: str) -> list[str]:
    """On macOS g++ is Apple's clang, and GCC is g++-14 or the like. The newest comes first."""
    found = (file.name for folder in os.get_exec_path() for file in Path(folder).glob(f"{name}-*"))
    versions = {each.removeprefix(f"{name}-") for each in found}
    return [f"{name}-{v}" for v in sorted(filter(str.isdecimal, versions), key=int, reverse=True)]


def _which(language: Language, names: tuple[str, ...], first: str = "") -> str:
    is_open = sys.platform == "darwin" and len(names) > 1  # Whoever names one tool means that one.
    for name in (*(_homebrews(names[0]) if is_open and names[0] in ("g++", "gcc") else ()), *names):
        name = os.path.expanduser(name.replace("{judge_python}", sys.executable))
        for folder in filter(None, (first, *os.get_exec_path())):
            found = shutil.which(name, path=folder)
            # ccache would need its own cache, which the sandbox hides.
            if found and os.path.basename(os.path.realpath(found)) != "ccache":
                return os.path.abspath(found)
    raise Unavailable(f"{language.title} needs {names[0]}; {install_hint(language)}")


def _ask(language: Language, *argv: str) -> str:
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    try:
        done = subprocess.run(argv, capture_output=True, errors="replace", input="", env=env)
    except OSError as error:
        raise Unavailable(f"{argv[0]} does not run: {error.strerror}") from None
    if done.returncode:
        cause = done.stderr.strip().partition("\n")[0]
        raise Unavailable(f"{argv[0]} does not work ({cause}); {install_hint(language)}")
    return done.stdout or done.stderr


def install_folders(program: str) -> list[str]:
    """What a program may need of its own installation. Never a whole home folder."""
    real = Path(program).resolve()
    prefix = real.parent.parent
    if real.parent.name != "bin":
        return [str(real)]
    if prefix in (Path("/"), Path("/usr"), Path("/usr/local"), Path.home(), Path.home() / ".local"):
        return [str(real), str(prefix / "lib")]
    return [str(prefix)]


def _locate(language: Language, found: str) -> list[str]:
    """The real program, then the further paths that it says it needs."""
    if not language.locate:
        return [found]
    first, *rest = _ask(language, found, *language.locate).splitlines()
    if os.path.isdir(first):
        return [os.path.join(first, "bin", os.path.basename(found))]
    return [first, *rest]


def _accepts(tool: str, flag: str, source: str, link: bool) -> bool:
    with tempfile.TemporaryDirectory(prefix="judge-") as folder:
        language = "c++" if "++" in os.path.basename(tool) + flag else "c"
        argv = [tool, flag, "-x", language, "-", *([] if link else ["-fsyntax-only"])]
        done = subprocess.run(argv, input=source, text=True, capture_output=True, cwd=folder)
    if "No space left on device" in done.stderr:
        raise OSError(28, os.strerror(28), folder)
    return done.returncode == 0


def _examine(language: Language, located: list[str]) -> dict[str, Any]:
    tool = located[0]
    lines = _ask(language, tool, language.version).strip().splitlines()
    standards = language.standards
    if language.imports == "c" and len(standards) > 1:
        usable = (name for name in standards if _accepts(tool, f"-std={name}", "", link=False))
        standards = (next(usable, standards[-1]),)
    return {
        "located": located,
        "version": next((line for line in lines if "warning" not in line), ""),
        "standard": standards[0] if standards else "",
        "static": language.static and _accepts(tool, "-static", _STATIC_PROBE, link=True),
    }


def _is_shim(found: str) -> bool:
    """A shim's choice of program can change while the shim does not."""
    real = Path(found).resolve()
    rustup = real.with_name("rustup")
    with real.open("rb") as file:
        script = file.read(2) == b"#!"
    return script or "shims" in Path(found).parts or (rustup.exists() and rustup.samefile(real))


def find_toolchain(language: Language, cache: Cache) -> Toolchain:
    if not language.tool:
        return Toolchain()
    found = _which(language, language.tool)
    located = _locate(language, found) if language.locate and _is_shim(found) else None
    real = located[0] if located else found
    how = (language.standards, language.static, language.locate, language.env)
    identity = key_of(real, os.path.realpath(real), stamp_of(real), how)

    def examine(folder: Path) -> list[str]:
        facts = _examine(language, located or _locate(language, found))
        (folder / _FACTS).write_text(json.dumps(facts))
        return list(facts["located"][1:])  # Installing a package may bring more such folders.

    facts = json.loads((cache.watching("toolchain", identity, examine) / _FACTS).read_bytes())
    tool, *listed = facts["located"]
    needed = [path for path in listed if not path.startswith(_SOURCES_ONLY)]
    runner = _which(language, language.runner, os.path.dirname(tool)) if language.runner else tool
    paths = [*install_folders(tool), *install_folders(runner), *needed]
    paths += [path for pattern in language.read for path in glob.glob(os.path.expanduser(pattern))]
    return Toolchain(
        tool=tool,
        runner=runner,
        version=facts["version"],
        identity=key_of(identity, facts["version"]),
        readable=_outermost(paths),
        packages=tuple(needed),
        source_folders=tuple(path[1:] for path in listed if path.startswith(_SOURCES_ONLY)),
        standard=facts["standard"],
        links_statically=facts["static"],
    )


def _outermost(paths: list[str]) -> tuple[str, ...]:
    """Each rule costs every run some time, so drop those that another one covers."""
    kept: list[str] = []
    for path in sorted({os.path.realpath(path) for path in paths if os.path.exists(path)}):
        if not any(f"{path}/".startswith(f"{other}/") for other in (*SYSTEM_PATHS, *kept)):
            kept.append(path)
    return tuple(kept)
