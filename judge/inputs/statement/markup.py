"""Markdown, LaTeX and pasted text, brought to one plain notation: `1 ≤ a_i ≤ 2*10^5`.

Text that is to be taken literally ends up in backticks.
"""

import re
import unicodedata
from collections.abc import Callable

_Rules = tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...]
_BRACED = r"\{((?:[^{}]|\{[^{}]{0,200}\}){0,200})\}"
_DECORATIONS = "text(?:rm|bf|it|sf|normal)?|math(?:rm|it|bf|tt|sf)|emph|operatorname|mbox|rm|bm"
_SIGNS = {
    "≤": "le leq leqq leqslant",
    "≥": "ge geq geqq geqslant",
    "≠": "ne neq",
    "<": "lt",
    ">": "gt",
    "∈": "in",
    "*": "times cdot ast",
    " … ": "dots ldots cdots dotsc dotsb",
    "⋮": "vdots ddots",
    " ∑": "sum",
    " mod ": "bmod mod",
    "{": "lbrace",
    "}": "rbrace",
    "(": "lfloor",
    ")": "rfloor",
    "|": "vert lvert rvert mid",
    "min": "min",
    "max": "max",
    "l": "ell",
    " ": "quad qquad space",
    "": "left right big bigl bigr displaystyle limits noindent rm it bf tt em",
}
_COMMANDS = {name: sign for sign, names in _SIGNS.items() for name in names.split()}
_CHARACTERS = str.maketrans(
    {"⩽": "≤", "≦": "≤", "⩾": "≥", "≧": "≥", "−": "-", "–": "—", "⋯": "…", "Σ": "∑", "\u200b": ""}
    | dict.fromkeys("×⋅·\u2217", "*")
    | dict.fromkeys("“”«»", '"')
    | dict.fromkeys("\u2018\u2019\u2032", "'")
)
_LOWERED = "[₀-₉ᵢⱼₖₘₙ₊₋]+"
_SCRIPTS = (("^", "[⁰¹²³⁴-⁹⁻]+"), ("_", _LOWERED))

_LATEX: _Rules = (
    (r"(?<!\\)%.*", ""),
    (r"\\(?:sub){0,2}section\*?" + _BRACED, r"\n\n# \1\n\n"),
    (r"\\(?:begin\{)?(Input|Output|Interaction|Example|Note)(?:\}|File|s?\b)", r"\n\n# \1\n\n"),
    (r"\{\\tt ([^{}]{1,40})\}", r"\\texttt{\1}"),
    (r"\\item\b", "\n\n- "),
    (r"\\(?:illustration|includegraphics|problemname|label).*", ""),
    (r"\\(?:begin|end)\{(?:verbatim|lstlisting)\}", "\n```\n"),
    (r"\\(?:begin|end)\{\w+\*?\}|\\\\", "\n\n"),
    (r"``([^`'\n]{1,40})''|`([^`'\n]{1,40})'", r"`\1\2`"),
    (r"---", "—"),
)  # fmt: skip
_PASTED: _Rules = (
    # A browser copies KaTeX's subscripts and exponents as lines of their own.
    (r"(?<=\S) \n(\S{1,20})\n\u200b[ \t]*\n ?", r"_{\1}"),
    (r"(?<=\d) \n(\w{1,3})\n(?: |(?=\n))", r"^{\1}"),
    (r"(?m)^> ?", ""),
    (r"(?<![\w)*])\*([A-Za-z])\*(?:\*(\w)\*|(\d))", r"\1_{\2\3}"),  # Italics for formulas.
    (r"(?<![\w)*])\*([A-Za-z][\w ]{0,60})(?<! )\*(?![\w*])", r"\1"),
    (r"\*\*(?=\S)([^*\n]{1,200})\*\*|__(\w[^_\n]{0,200})__", r"\1\2"),
    (r"within ±(\S*[^\s.,])", r"between -\1 and \1"),
    (r"&lt;", "<"),
    (r"&gt;", ">"),
)
_FORMULAS: _Rules = (
    (r"\\verb(\S)(.{1,40}?)\1", r"`\2`"),
    (r"\\t(?:exttt)?" + _BRACED, r"`\1`"),
    (r"\\(?:hspace|vspace|phantom)\*?" + _BRACED, " "),
    (r"(?<=\d)(?:\\[,;! ]|\{,\}|~)\s?(?=\d{3}(?!\d))", ""),
    (r"\\\\(?=[#_{}])|\\[,;:! ]|~|\\\\", " "),
    (r"\$\$+|\\[()\[\]]", "$"),
    (rf"\\(?:{_DECORATIONS}) ?{_BRACED}", r"\1"),
    (r"\\not ?=|!=", "≠"),
    (r"\\[dt]?frac ?" + _BRACED + " ?" + _BRACED, r"(\1)/(\2)"),
    (r"\\([A-Za-z]+)", lambda found: _COMMANDS.get(found[1], found[0])),
    (r"\\([#_{}%&*.+-])", r"\1"),
    (r"(?<=[\w}])\$(?=[a-z]{2})", " "),
    (r"\$", ""),
    (r"<=", "≤"),
    (r">=", "≥"),
    (r"\. ?\. ?\.+|(?<= )\.\.(?= )", "…"),
    (r"\s+", " "),
    (r" ?([_^]) ?", r"\1"),
    (r"\^\{?(?:th|st|nd|rd)\b\}?", "-th"),
    (r"(?<=[A-Za-z])\[([\w +-]{1,9})\](?:\[(\w{1,9})\])?", r"_{\1,\2}"),
    (r"\b([fgh])\((\w|\w ?- ?1)\)", r"\1_{\2}"),
    (r"_([ijk]{2})\b", r"_{\1}"),
    (r"_" + _BRACED, lambda found: "_{" + re.sub(r"[{}\s]", "", found[1]).rstrip(",") + "}"),
    (r"([_^])\{(\d+|\w)\}(?!\d)", r"\1\2"),
    (r"(?<![\w{.])\d{1,3}(?:[, ]\d{3})+(?![\w.]\d|\w)", lambda found: re.sub("[, ]", "", found[0])),
    (r"""(?<![\w`])(["'])([^"'`]{1,40})\1(?!\w)""", r"`\2`"),
    (r"""["'`]+`|`["'`]+""", "`"),
    (r"` ([<>]) `", r"`\1`"),
)  # fmt: skip
# A browser copies MathJax without its scripts, and some versions of it twice.
_FLATTENED: _Rules = (
    (r"(?<![^\s(])(\S{3,60})\1(?![^\s),.])|\b([a-z])\2\b", r"\1\2"),
    (r"(?<=…,) ?([a-z])([a-z])\b", r"\1_\2"),
    (r"\b([a-z])([ij]),([ij])\b", r"\1_{\2,\3}"),
    (r"\b([A-Za-z])(\d|[ij])\b", r"\1_\2"),
)
LOST_POWER = re.compile(
    r"(?:(?<=[≤<*-])|(?<=[≤<*] )|(?<=exceed ))10(?:[3-9]|1[0-8])\b(?![.,]\d)"
    r"|(?:(?<=<)|(?<=< )|(?=\d+ ?- ?1\b))\b2(?:20|3[0-2]|6[0-4])\b(?![.,]\d)"
)


def as_power(digits: str) -> str:
    """Of a match of `LOST_POWER`."""
    return re.sub("^(10|2)", r"\1^", digits)


def _applied(rules: _Rules, text: str) -> str:
    for pattern, new in rules:
        text = re.sub(pattern, new, text)
    return text


def from_latex(text: str) -> str:
    definition = r"\\(?:(?:re)?newcommand|def)\{?\\([A-Za-z]+)\}?" + _BRACED
    macros = dict(re.findall(definition, text))
    text = re.sub(definition, "", text)
    text = re.sub(r"\\([A-Za-z]+)(?:\{\})?", lambda found: macros.get(found[1], found[0]), text)
    return _applied(_LATEX, text)


def from_markdown(text: str) -> str:
    """Where formulas are set as code, they lose their backticks, and so do their variables."""
    text = re.sub(r"`([\w|-][^`\n]{0,80}(?:<=|≤)[^`\n]{1,80})`", r"\1", text)
    if "$" not in text:
        bounded = set(re.findall(r"(?:<=|≤) ?([a-zA-Z](?:_?i|\[i\])?) ?(?:<=|≤)", text))
        text = re.sub(r"`([\w\[\]]{1,4})`", lambda found: found[found[1] in bounded], text)
    return _applied(_PASTED, text)


def lost_powers(text: str) -> bool:
    """Whether nothing shows that exponents and subscripts survived."""
    return not re.search("|".join((r"[$^\\]", *(script for _, script in _SCRIPTS))), text)


def is_flattened(text: str) -> bool:
    """Whether subscripts were lost. People mend a pasted 109 by hand, and leave `ai` as it is."""
    return lost_powers(text) or not re.search(rf"[$_\\]|{_LOWERED}", text)


def plain(text: str, flattened: bool = False) -> str:
    """One line or paragraph."""
    for sign, script in _SCRIPTS:
        text = re.sub(script, rf"{sign}{{\g<0>}}", text)
    text = unicodedata.normalize("NFKC", text).translate(_CHARACTERS)
    if flattened:
        return _applied(_FLATTENED[1:], plain(_applied(_FLATTENED[:1], text)))
    return _applied(_FORMULAS, text).strip()
