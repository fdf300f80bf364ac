"""The lines of a C or C++ text, with the directives that are outside comments and strings."""

import re
from collections.abc import Iterator

from judge.base.records import record

_BLOCK = r"/\*.*?\*/"
_COMMENT = rf"{_BLOCK}|//(?:\\[ \t]*\n|[^\n])*"
_LITERAL = (
    r'(?:u8|[uUL])?R"(?P<end>[^\s()\\]{0,16})\(.*?\)(?P=end)"'
    r"|\d(?:'?[\w.])*|\w+"  # Whole, so that the ' in 1'000 opens nothing.
    r"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
)
_PIECE = rf"(?P<comment>{_COMMENT})|{_LITERAL}|(?P<splice>\\[ \t]*\n)"
_TOKEN = re.compile(rf"(?s){_PIECE}|\S|\n")
OPENING, BRANCHING = ("if", "ifdef", "ifndef"), ("elif", "elifdef", "elifndef", "else")


@record
class SourceLine:
    """A line as the preprocessor has it, which comments and backslashes may make of several."""

    text: str  # As it is written, with its line end.
    number: int
    directive: str = ""
    code: str = ""  # Without comments, and without the directive's name.


def lines_of(text: str) -> Iterator[SourceLine]:
    text = re.sub(r"\r+\n|\r", "\n", text).rstrip("\x1a")
    text += "\n" * (not text.endswith("\n"))
    text += "\n" * text[:-1].rstrip(" \t").endswith("\\")
    start, kept_to, number, kept = 0, 0, 1, ""
    for token in _TOKEN.finditer(text):
        if token.lastgroup in ("comment", "splice"):
            kept += text[kept_to : token.start()] + " " * (token.lastgroup == "comment")
            kept_to = token.end()
        elif token[0] == "\n":
            written, code = text[start : token.end()], (kept + text[kept_to : token.end()]).strip()
            found = re.match(r"(?s)#\s*(\w+)\s*(.*)", code)
            yield SourceLine(written, number, *(found.groups() if found else ("", code)))
            start = kept_to = token.end()
            number, kept = number + written.count("\n"), ""


def macro_in(line: SourceLine) -> tuple[str, str]:
    """The name that a `#define` or `#undef` starts with, and the rest."""
    name = re.split(r"\W", line.code, maxsplit=1)[0]
    return name, line.code[len(name) :].strip()
