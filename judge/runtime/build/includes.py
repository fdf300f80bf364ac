"""The other files that a source file names: headers, modules, crates' modules."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TypeVar

from judge.base.records import record

T = TypeVar("T")
_C_SUFFIXES = r"\.(?:h|hh|hpp|hxx|h\+\+|def|inc|inl|ipp|tcc|tpp|c|cc|cpp|cxx|c\+\+)"
_GAP = r"(?:[ \t]|/\*.*?\*/)*+"
_HEADER = r'(?:"([^"\n]+)"|<([^>\n]+)>)'
_INCLUDE = rf"(?m)(?:^{_GAP}#{_GAP}(?:include|import)|__has_include[ \t]*\(){_GAP}{_HEADER}"
# As in `#define HEADER "a.hpp"`, or `#include QUOTED(a.hpp)`.
_NAMED_IN_MACRO = r'#[ \t]*(?:define[ \t]+\w+[ \t]+["<]|include[ \t]+\w+\()([^">)\n]+)'
_IMPORT_BY_NAME = r"""\b(?:import_module|__import__)\(\s*["'](\w[\w.]*)["']"""
_PYTHON_IMPORT = (
    r"(?m)(?:^|[;:])[ \t]*"
    r"(?:from[ \t]+([\w.]+)[ \t]+import\b[ \t]*(\([^)]*\)|[^\n#;]+)|import[ \t]+([^\n#;]+))"
)


@record
class Include:
    path: str
    beside: bool = True  # Looked for beside the file that names it.
    searched: bool = True  # Looked for in the search folders.


def _remembered(scan: Callable[[str], Iterator[T]]) -> Callable[[str], tuple[T, ...]]:
    """The files of a library share most of their headers."""
    return lru_cache(maxsize=512)(lambda text: tuple(scan(text)))


def _joined(text: str) -> str:
    """With plain line ends, and each line that ends in a backslash continued."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\\\n", "")


@_remembered
def _c(text: str) -> Iterator[Include]:
    text = _joined(text)
    for quoted, angled in re.findall(_INCLUDE, text):
        yield Include(quoted or angled, beside=bool(quoted))
    for name in re.findall(_NAMED_IN_MACRO, text):
        if re.search(f"{_C_SUFFIXES}$", name):
            yield Include(name)


@_remembered
def python_modules(text: str) -> Iterator[str]:
    """Everything imported, with each package above it. Names taken from a module count too."""
    # Not joined as in C: a comment may end in a backslash, and the next line be an import.
    text = re.sub(r"(?m)^[^#\n]*\\\r?\n", lambda line: _joined(line[0]), text)
    by_name = [("", "", name) for name in re.findall(_IMPORT_BY_NAME, text)]
    for source, taken, plain in re.findall(_PYTHON_IMPORT, text) + by_name:
        for item in re.sub(r"#.*", "", taken or plain).strip("()").split(","):
            name = "".join(item.split()[:1])
            dotted = f"{source}{'' if source.endswith('.') else '.'}{name}" if source else name
            for end in re.finditer(r"\w+", dotted):
                yield dotted[: end.end()]


def _python(text: str) -> Iterator[Include]:
    for module in dict.fromkeys(python_modules(text)):
        if module.partition(".")[0] == "judge":  # The kit is added apart from the search.
            continue
        dots = len(module) - len(module.lstrip("."))
        stem = "../" * max(dots - 1, 0) + module[dots:].replace(".", "/")
        for path in (f"{stem}.py", f"{stem}/__init__.py"):
            yield Include(path, beside=dots > 0, searched=dots == 0)


def _rust(text: str) -> Iterator[Include]:
    for name in re.findall(r"\bmod\s+(\w+)\s*;", text):
        yield from (Include(f"{name}.rs"), Include(f"{name}/mod.rs"))
    yield from map(Include, re.findall(r'(?:#\[path\s*=|include!\()\s*"([^"]+\.rs)"', text))


def _javascript(text: str) -> Iterator[Include]:
    for name in re.findall(r"""(?:require\(|from|import\(?)\s*['"](\.\.?/[^'"]+)['"]""", text):
        yield Include(name if name.endswith((".js", ".mjs", ".cjs")) else f"{name}.js")


SCANNERS: dict[str, Callable[[str], Iterable[Include]]] = {
    "c": _c,
    "python": _python,
    "rust": _rust,
    "javascript": _javascript,
}


def is_source(kind: str, name: str, read_start: Callable[[], bytes]) -> bool:
    """Whether a named file is code. `#include` must not reach tests or other private files."""
    if kind != "c":
        return name.lower().endswith((".py", ".rs", ".js", ".mjs", ".cjs"))
    if re.search(f"(?i){_C_SUFFIXES}$", name):
        return True
    directive = rb"(?m)^[ \t]*#[ \t]*(include[ \t]*[<\"]|pragma[ \t]|ifndef[ \t])"
    return "." not in name and re.search(directive, read_start()) is not None
