"""What would cure a compile error, where the mistake is not in the code."""

import re
import shlex
from collections.abc import Callable
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.base.tables import Table
from judge.runtime.build.sources import SourceFiles

# Trying another standard takes a second, which these are not worth.
_TYPO = r"expected .?[;,)}\]]|did you mean|not declared|undeclared|use of undeclared|stray"
_NEWER = r"only available|consteval|constinit|C\+\+2\w extension"
_OLD_NAMES = r"\bgets\b|ISO C\+\+17|\b(byte|data|size|gcd|lcm|apply|sample)\b.* is ambiguous"
_NEW_HEADERS = {"format": 13, "stdfloat": 13, "print": 14, "generator": 14, "flat_map": 15}
_NEW_HEADERS |= {"flat_set": 15, "mdspan": 16, "expected": 12, "ranges": 10, "span": 10}


def cure_for(
    error: str, kind: str, sources: SourceFiles, standard: str, compiles_as: Callable[[str], bool]
) -> str:
    """A command in the advice stands indented on a line of its own."""
    if kind == "java":
        return _second_file(error, sources.main)
    if kind == "rust":
        return _cargo(error, sources.main)
    if kind != "c":
        return ""
    if missing := re.search(
        r"fatal error: '?([^\n:']+)'?(?:: No such file| file not found)", error
    ):
        if missing[1] == "bits/stdc++.h":
            return "only GCC has bits/stdc++.h. On macOS, install it with:\n  brew install gcc"
        if missing[1] in _NEW_HEADERS:
            return f"<{missing[1]}> needs a newer compiler, such as GCC {_NEW_HEADERS[missing[1]]}"
        return f"name the folder of {missing[1]} with -I, or `include` in the config"
    return _other_standard(error, standard, compiles_as) if "++" in standard else ""


def _other_standard(error: str, standard: str, compiles_as: Callable[[str], bool]) -> str:
    first = next((line for line in error.splitlines() if "error: " in line), "")
    years = ["20" if standard.endswith(("11", "14", "17")) else "17"]
    if re.search(_OLD_NAMES, first):
        years.append("11")
    elif not first or (re.search(_TYPO, first) and not re.search(_NEWER, error)):
        return ""
    for year in years:
        if compiles_as(standard.partition("++")[0] + f"++{year}"):
            return f"this was {standard}; it compiles with --std {year}"
    return ""


def _second_file(error: str, main: Path) -> str:
    names = dict.fromkeys(re.findall(r"symbol: +(?:class|variable) (\w+)", error))
    others = [name for name in names if main.with_name(f"{name}.java").is_file()]
    if not others:
        return ""
    files = ", ".join(f"{name}.java" for name in others)
    return (
        f"it needs {files}, and a judge takes one file. Paste it in, or run:\n"
        f"  javac -d . -sourcepath {_quoted(main.parent)} {_quoted(main)} "
        f"&& judge run -c {shlex.quote(f'java {main.stem}')}"
    )


def _cargo(error: str, main: Path) -> str:
    manifest = next((p / "Cargo.toml" for p in main.parents if (p / "Cargo.toml").is_file()), None)
    if not re.search(r"E0432|E0433|E0463", error) or manifest is None:
        return ""
    try:
        project = Table.from_toml(manifest)
        named = [
            each.required("name", str)
            for each in project.tables("bin")
            if manifest.parent / each.get("path", str, "") == main
        ]
        package = project.table("package").get("name", str, "")
    except UsageError:
        return ""
    usual = main.parent.name if main.parent.parent.name == "bin" else package
    name = next(iter(named), usual if main.stem == "main" else main.stem)
    target = manifest.with_name("target")
    where = "" if manifest.parent == Path.cwd() else f" --manifest-path {_quoted(manifest)}"
    return (
        "rustc alone has no crates. Build with Cargo, and judge the binary:\n"
        f"  cargo build --release{where} --target-dir {_quoted(target)} --bin {shlex.quote(name)} "
        f"&& judge run {_quoted(target / 'release' / name)}"
    )


def _quoted(path: Path) -> str:
    return shlex.quote(shown_path(path))
