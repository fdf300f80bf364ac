"""Find a problem's statement, and get its text."""

import re
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.tables import Table
from judge.base.text import as_utf8
from judge.inputs.statement.markup import from_latex, from_markdown
from judge.inputs.statement.pages import from_html

_USUAL = (
    "task.md",  # Library Checker.
    *(f"{folder}statement/problem.{language}{suffix}"  # Kattis.
      for folder in ("problem_", "") for language in ("en.", "", "*.") for suffix in ("tex", "md")),
    "statements/english/problem.tex",  # Polygon.
    *(f"statement.{suffix}" for suffix in ("md", "tex", "txt", "html")),
)  # fmt: skip
_MOST_BYTES, _MOST_CHARACTERS = 3_000_000, 100_000  # A saved page is mostly scripts and styles.
_ADVICE = "save its input section and constraints as text"


def statement_in(folder: Path) -> Path | None:
    found = (path for pattern in _USUAL for path in sorted(folder.glob(pattern)))
    return next(filter(Path.is_file, found), None)


def text_of(path: Path) -> str:
    """As Markdown, whose formulas are still LaTeX."""
    text = re.sub(r"\r+\n?", "\n", _decoded(path))
    if re.search(r"<(html|body|div|p|section|h[1-6])[\s>]", text, re.IGNORECASE):
        text = from_html(text)
    if len(text) > _MOST_CHARACTERS:
        raise UsageError(f"{path}: over {_MOST_CHARACTERS:,} characters of text; {_ADVICE}")
    if "@{" in text:
        text = _filled_in(text, path.with_name("info.toml"))
    is_latex = re.search(r"\\((sub)?section|begin\{(Input|problem)|InputFile)", text)
    return from_latex(text) if is_latex else from_markdown(text)


def _decoded(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}") from None
    if data.startswith(b"%PDF"):
        raise UsageError(f"{path}: a PDF cannot be read; {_ADVICE}")
    if len(data) > _MOST_BYTES:
        raise UsageError(f"{path}: over {_MOST_BYTES:,} bytes, which is no statement; {_ADVICE}")
    data = b"".join(as_utf8([data])).rstrip(b"\x1a")
    if b"\0" in data:
        raise UsageError(f"{path}: this is not text; {_ADVICE}")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _filled_in(text: str, config: Path) -> str:
    """Library Checker's template: its English parts, headings and parameters."""
    values = Table.from_toml(config).table("params").values if config.is_file() else {}
    parts = re.split(r"@\{lang\.(\w+)\}", text)
    kept = (part for tag, part in zip(parts[1::2], parts[2::2], strict=True) if tag != "ja")
    text = parts[0] + "".join(kept)
    text = re.sub(r"@\{keyword\.(\w+)\}", lambda found: found[1].title(), text)
    text = re.sub(r"@\{example\.\w+\}", "", text)
    return re.sub(r"@\{param\.(\w+)\}", lambda found: str(values.get(found[1], "?")), text)
