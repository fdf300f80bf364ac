"""A saved page as Markdown. Rendered formulas give way to the LaTeX that the page keeps."""

import re
from contextlib import suppress
from html.parser import HTMLParser

_HIDDEN_TAGS = {"script", "style", "head", "nav", "button", "svg", "select", "textarea", "math"}
_HIDDEN = re.compile(r"MathJax|katex-html|lang-ja|btn|copier|property-title|(in|out)put-file")
_EMPTY_TAGS = {"br", "hr", "img", "input", "link", "meta", "wbr", "col", "source", "area", "base"}
_PARAGRAPHS = {"p", "div", "section", "ul", "ol", "table", "tr", "td", "th", "blockquote"}
_MARKS = {
    "var": ("$", "$"),
    "sub": ("_{", "}"),
    "sup": ("^{", "}"),
    "li": ("\n\n- ", "\n\n"),
    "code": ("`", "`"),
    "tt": ("`", "`"),
    "pre": ("\n```\n", "\n```\n"),
    **dict.fromkeys(_PARAGRAPHS, ("\n\n", "\n\n")),
    **{f"h{level}": ("\n\n# ", "\n\n") for level in range(1, 7)},
}
_CLASSES = {"section-title": "h2", "title": "h2", "tex-font-style-tt": "tt"}
_DEEPEST = 200


def from_html(text: str) -> str:
    page = _Page(is_markdown=not text.lstrip().startswith("<"))
    # A formula's `<` is often left as it is.
    text = re.sub(r"<(?![/!?]?[A-Za-z-][^<>$]{0,2000}>|!--)", "&lt;", text)
    with suppress(AssertionError):  # How the library refuses a broken declaration.
        page.feed(text)
        page.close()
    return re.sub(r"\n\s*\n", "\n\n", "".join(page.parts))


class _Page(HTMLParser):
    def __init__(self, is_markdown: bool) -> None:
        super().__init__()
        self.parts, self._is_markdown = list[str](), is_markdown
        self._open: list[tuple[str, str, bool, bool]] = []  # Tag, closing mark, hidden, in `pre`.

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        is_hidden, in_pre = self._open[-1][2:] if self._open else (False, False)
        if tag in _EMPTY_TAGS or len(self._open) > _DEEPEST:
            self.parts += ["\n"] * (tag == "br" and not is_hidden)
            return
        named = {name: value or "" for name, value in attrs}
        classes = named.get("class", "")
        marks = _MARKS.get(_CLASSES.get(classes, tag), ("", ""))
        if "math/tex" in named.get("type", "") or "x-tex" in named.get("encoding", ""):
            # Only the rendering around it is hidden, unless all of this language is.
            outer = (each for each in self._open if each[0] == "span")
            is_hidden, marks = any(each[2] for each in outer), _MARKS["var"]
            marks = ("", "") if any(each[0] == "var" for each in self._open) else marks
        elif tag in _HIDDEN_TAGS or _HIDDEN.search(classes):
            is_hidden = True
        elif in_pre and tag not in ("var", "sub", "sup"):
            marks = ("", "\n" * (tag == "div"))
        marks = ("", "") if is_hidden else marks
        self.parts.append(marks[0])
        self._open.append((tag, marks[1], is_hidden, in_pre or tag == "pre"))

    def handle_endtag(self, tag: str) -> None:
        while any(each[0] == tag for each in self._open):
            closed, mark, *_ = self._open.pop()
            self.parts.append(mark)
            if closed == tag:
                break

    def handle_data(self, data: str) -> None:
        is_hidden, in_pre = self._open[-1][2:] if self._open else (False, False)
        if not is_hidden:
            self.parts.append(data if in_pre or self._is_markdown else re.sub(r"\s+", " ", data))
