"""Tell from a name or a file what kind of checker or validator it is."""

import os
import re
from dataclasses import replace
from pathlib import Path

from judge import inputs
from judge.base.errors import UsageError, suggestion
from judge.base.text import source_text
from judge.model.program import Constraints, Convention, Tool, Validator, program_at
from judge.model.test import Checker, Comparison

STOCK = {
    "tokens": Comparison(),
    "exact": Comparison(spacing="exact"),
    "lines": Comparison(spacing="lines"),
    "case-insensitive": Comparison(ignore_case=True),
    "unordered": Comparison(unordered=True),
    "unordered-lines": Comparison(unordered=True, spacing="lines"),
    "floats": Comparison(absolute=1e-6, relative=1e-6),
}
_CONVENTIONS: tuple[Convention, ...] = ("kit", "testlib", "kattis", "oj")
_KIT_FUNCTIONS = {
    "checker": r"(?m)^def check\(\s*\w[^,)]*,\s*\w",
    "validator": r"(?m)^def validate\(\s*\w",
}
_SCRIPT_SIGNS = r"sys\.(argv|stdin)|import (argv|stdin)|__main__|\binput\(\)"


def has_kit_function(path: Path, role: str) -> bool:
    if path.suffix.lower() != ".py" or role not in _KIT_FUNCTIONS:
        return False
    text = source_text(path)
    is_script = re.search(_SCRIPT_SIGNS, text) and "judge.kit" not in text
    return re.search(_KIT_FUNCTIONS[role], text) is not None and not is_script


def tool_named(name: str, role: str, folder: Path, search_dirs: tuple[Path, ...] = ()) -> Tool:
    """`PATH`, or `CONVENTION:PATH` where the source does not give its convention away."""
    prefix, _, rest = name.partition(":")
    stated = next((each for each in _CONVENTIONS if each == prefix and rest), None)
    path = folder / (rest if stated else name)
    # So that <testlib.h> is found beside the source, as "testlib.h" is.
    program = program_at(path, (*search_dirs, path.absolute().parent))
    return Tool(program, stated or _convention(program.path, role))


def validator_named(name: str, folder: Path, search_dirs: tuple[Path, ...] = ()) -> Validator:
    """A program, or else a description."""
    is_file = any(os.path.isfile(folder / each) for each in (name, name.partition(":")[2]))
    if is_file or not inputs.description.parser.looks_like_description(name):
        return tool_named(name, "validator", folder, search_dirs)
    return Constraints(inputs.description.parser.parse_description(name).text)


def _convention(path: Path, role: str) -> Convention:
    if has_kit_function(path, role):
        return "kit"
    text = source_text(path)
    if "testlib" in text or (not text and b"wrong output format" in path.read_bytes()):
        return "testlib"
    exits = [rf"(?i)(exit|return|=|define\s+\w+|else)[\s(]*{status}\b" for status in (42, 43)]
    wanted = exits[:1] if role == "validator" else exits
    if re.search(r'validat(e|ion)\.h[">]', text) or all(re.search(each, text) for each in wanted):
        return "kattis"
    return "oj"


def checker_named(name: str, folder: Path, search_dirs: tuple[Path, ...] = ()) -> Checker:
    if name in STOCK:
        return STOCK[name]
    if not (folder / name).exists() and not re.search(r"[./:]", name):
        raise UsageError(f"'{name}' is no stock checker and no file{suggestion(name, STOCK)}")
    return tool_named(name, "checker", folder, search_dirs)


def with_tolerance(checker: Checker, tolerance: object) -> Comparison:
    """`1e-6` allows that error, absolute or relative; `abs:1e-6` and `rel:1e-6` only the one."""
    kind, _, number = str(tolerance).rpartition(":")
    try:
        value = float(number)
    except ValueError:
        value = -1
    if kind not in ("", "abs", "rel") or not 0 <= value < float("inf"):
        raise UsageError(f"'{tolerance}' is not a tolerance such as 1e-6, abs:1e-6 or rel:1e-6")
    if not isinstance(checker, Comparison) or checker.unordered:
        raise UsageError("a tolerance needs a stock comparison that keeps the order, like tokens")
    return replace(
        checker,
        absolute=None if kind == "rel" else value,
        relative=None if kind == "abs" else value,
    )


def loose_tolerances(checkers: tuple[Checker, ...]) -> list[str]:
    """Notes on those that let through what nobody would call a rounding error."""
    stock = (each for each in checkers if isinstance(each, Comparison))
    if any((each.relative or 0) >= 0.1 or (each.absolute or 0) >= 10 for each in stock):
        return ["the tolerance is so large that wrong numbers pass; is 1e-6 meant?"]
    return []
