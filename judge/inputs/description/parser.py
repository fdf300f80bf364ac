"""Read a description, by recursive descent."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NoReturn

from judge.base.errors import UsageError, did_you_mean
from judge.inputs.description.syntax import Block, Description, Expression, Item, Span

_NAME = r"[^\W\d]\w*"
_NUMBER = r"\d[\d_]{0,400}(?:e\d{1,3})?\b"
_QUOTED = r"\"[^\"]*\"|'[^']*'"
_NOUNS = ("ints", "chars", "times", "permutation", "parents", "tree", "graph")
_MAX_LENGTH, _MAX_NESTING = 2000, 20


def looks_like_description(text: str) -> bool:
    return bool(re.search(rf"[\w)\s]\.\.(?!/)|;|^\w+ ?=|\s(in|on|of|{'|'.join(_NOUNS)})\s", text))


@lru_cache(maxsize=64)
def parse_description(text: str) -> Description:
    parser = _Parser(text)
    if len(text) > _MAX_LENGTH or len(re.findall(r"[-+*/^(]", text)) > 10 * _MAX_NESTING:
        raise UsageError("the description is too long; write a generator instead")
    block = parser.block()
    if not parser.take("$"):
        parser.fail("expected ';' before a new line, or ',' to go on in the same line")
    for name, floor in reversed(parser.floors):  # To keep n in k..99 small, k must be too.
        parser.sizes |= _names_in(floor) if name in parser.sizes else set()
    return Description(text=text, block=block, sizes=frozenset(parser.sizes))


def fault_at(text: str, position: int, cause: str) -> UsageError:
    start = max(0, position - 60)
    shown = text[start : start + 76].replace("\n", ";")
    return UsageError(f"{cause}\n  {shown}\n  {' ' * (position - start)}^")


def _names_in(expression: Expression) -> set[str]:
    if isinstance(expression, tuple):
        return _names_in(expression[1]) | _names_in(expression[2])
    return {expression} if isinstance(expression, str) else set()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at, self.depth = text.rstrip(), 0, 0
        self.known: set[str] = set()
        self.sizes: set[str] = set()
        self.floors: list[tuple[str, Expression]] = []  # Each variable's lower bound.

    def take(self, pattern: str) -> re.Match[str] | None:
        while self.text[self.at : self.at + 1] in (" ", "\t", "\r"):
            self.at += 1
        if found := re.compile(pattern).match(self.text, self.at):
            self.at = found.end()
        return found

    def need(self, pattern: str, what: str) -> str:
        return (self.take(pattern) or self.fail(f"expected {what}"))[0]

    def fail(self, cause: str) -> NoReturn:
        raise fault_at(self.text, self.at, cause)

    def open(self) -> None:
        self.depth += 1
        if self.depth > _MAX_NESTING:
            self.fail("too many brackets")

    def close(self) -> None:
        self.need(r"\s*\)", "')'")
        self.depth -= 1

    def block(self) -> Block:
        lines: list[tuple[Item, ...]] = []
        while not lines or (self.take(r"[;\n][;\s]*") and not self.take(r"$|(?=[)|])")):
            self.take(r"\s*")
            line = [self.item()]
            while self.take(","):
                line.append(self.item())
            lines.append(tuple(line))
        return tuple(lines)

    def item(self) -> Item:
        self.take("")
        item = Item(kind="int", position=self.at)
        if quoted := self.take(_QUOTED):
            return replace(item, kind="literal", text=quoted[0][1:-1])
        if self.take(r"\("):
            return self.group(item)
        if named := self.take(rf"({_NAME})\b\s*(?:in\b|=)"):
            span = self.span()
            item = replace(item, text=named[1], values=span)
            self.known.add(named[1])
            self.floors.append((named[1], span[0]))
            return item
        if self.take(r"(?=(permutation|parents|tree|graph|connected|directed|acyclic)\b)"):
            return self.structure(item)
        count = self.span()
        if self.take(r"(?=[,;|)\n]|$)"):
            return replace(item, values=count)
        return self.sequence(replace(item, count=self.counting(count)))

    def counting(self, span: Span) -> Span:
        self.sizes |= _names_in(span[0]) | _names_in(span[1])
        return span

    def adjectives(self, pattern: str) -> frozenset[str]:
        found = set()
        while word := self.take(rf"({pattern})\b"):
            found.add(word[0])
        return frozenset(found)

    def sequence(self, item: Item) -> Item:
        if self.take(r"(times|lines( of)?)\b"):
            self.need(r"\(", "'(' and what to repeat")
            return self.group(item)
        if self.take(r"(chars?|letters)\b"):
            self.need(r"(in|of|from)\b", "'in' and an alphabet such as a-z")
            alphabet = self.need(rf"{_QUOTED}|[^\s,;|()]+", 'an alphabet such as a-z or "()"')
            is_quoted = re.fullmatch(_QUOTED, alphabet)
            if re.fullmatch(r"\w\.\.\w", alphabet):
                alphabet = alphabet.replace("..", "-")
            return replace(item, kind="chars", text=alphabet[1:-1] if is_quoted else alphabet)
        adjectives = self.adjectives("sorted|distinct")
        self.need(r"(ints?|integers|numbers)\b", "'ints', 'chars' or 'times', or else ',' or ';'")
        self.need(r"in\b", "'in' and a range such as 1..100")
        return replace(item, kind="ints", adjectives=adjectives, values=self.span())

    def group(self, item: Item) -> Item:
        self.open()
        outer, alternatives = self.known, list[Block]()
        while not alternatives or self.take(r"\|"):
            self.known = set(outer)
            alternatives.append(self.block())
        self.known = outer
        self.close()
        return replace(item, kind="group", alternatives=tuple(alternatives))

    def structure(self, item: Item) -> Item:
        item = replace(item, adjectives=self.adjectives("connected|directed|acyclic"))
        nouns = "graph" if item.adjectives else "permutation|parents|tree|graph"
        noun = self.need(rf"({nouns})\b", "'graph'")
        self.need(r"(on|of)\b", f"'{noun} {'on' if noun in ('tree', 'graph') else 'of'} n'")
        size = self.sum()
        item = replace(item, kind=noun, count=self.counting((size, size)))  # type: ignore[arg-type]
        self.take(r"(vertices|nodes)\b")
        item = self.numbered(item)
        if noun == "graph":
            self.need(r"with\b", "'with m edges'")
            item = replace(item, edges=self.sum())
            self.counting((item.edges, item.edges))
            self.need(r"edges\b", "'edges'")
        item = self.numbered(item)
        if noun in ("tree", "graph") and self.take(r"((with|and) +)?weights +in\b"):
            item = replace(item, values=self.span())
        return self.numbered(item)

    def numbered(self, item: Item) -> Item:
        return replace(item, first=self.sum()) if self.take(r"from\b") else item

    def span(self) -> Span:
        low = self.sum()
        return low, self.sum() if self.take(r"\.\.") else low

    def sum(self) -> Expression:
        value = self.product()
        while sign := self.take(r"[-+]"):
            value = (sign[0], value, self.product())
        return value

    def product(self) -> Expression:
        value = self.power()
        while sign := self.take(r"\*|//?"):
            value = (sign[0][0], value, self.power())
        return value

    def power(self) -> Expression:
        if self.take("-"):
            return ("-", 0, self.power())
        value = self.atom()
        return ("^", value, self.power()) if self.take(r"\^|\*\*") else value

    def atom(self) -> Expression:
        if number := self.take(_NUMBER):
            digits, _, exponent = number[0].replace("_", "").partition("e")
            if self.take(r"(?=\.\d)"):
                self.fail("only integers can be described")
            return int(digits + "0" * int(exponent or 0))
        if opening := self.take(r"(min|max)?\("):
            self.open()
            value = self.sum()
            if opening[1]:
                self.need(",", "',' and a second value")
                value = (opening[1], value, self.sum())
            self.close()
            return value
        start = self.at
        name = self.need(_NAME, "a number or a variable")
        if name not in self.known:
            self.at = start
            close = did_you_mean(name, (*self.known, *_NOUNS))
            advice = f"; define it first, as in '{name} in 1..10'"
            self.fail(f"'{name}' is unknown{close or advice}")
        return name
