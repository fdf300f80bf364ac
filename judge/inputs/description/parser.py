"""Read a description, by recursive descent."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

from judge.base.errors import UsageError
from judge.inputs.description.expressions import MAX_NESTING, NAME, NOUNS, ExpressionParser
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Description,
    Expression,
    Item,
    Quota,
    Span,
    items_within,
    names_in,
)

_ORDERS = "sorted|descending|distinct"
_SEQUENCES = r"(ints?|integers|numbers|reals?|chars?|letters|times|lines)\b"
_STRUCTURES = "permutation|parents|tree|graph|forest"
_AND = r"((with|and) +)"
_MAX_LENGTH = 2000


def looks_like_description(text: str) -> bool:
    return bool(re.search(rf"[\w)\s]\.\.(?!/)|;|^\w+ ?=|\s(in|on|of|{'|'.join(NOUNS)})\s", text))


@lru_cache(maxsize=64)
def parse_description(text: str) -> Description:
    parser = _Parser(text)
    if len(text) > _MAX_LENGTH or len(re.findall(r"[-+*/^(]", text)) > 10 * MAX_NESTING:
        raise UsageError("the description is too long; write a generator instead")
    block = parser.block()
    if not parser.take("$"):
        parser.fail("expected ';' before a new line, or ',' to go on in the same line")
    for name, floor in reversed(parser.floors):  # To keep n in k..99 small, k must be too.
        parser.sizes |= names_in(floor) if name in parser.sizes else set()
    return Description(text=text, block=block, sizes=frozenset(parser.sizes - {ROW}))


def _marked(item: Item, markers: str) -> Item:
    blocks = tuple(
        tuple(tuple(_marked(inner, markers) for inner in line) for line in block)
        for block in item.alternatives
    )
    return replace(item, alternatives=blocks, markers=item.markers + markers)


class _Parser(ExpressionParser):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.sizes: set[str] = set()
        self.floors: list[tuple[str, Expression]] = []  # Each variable's lower bound.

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
        item, self.decimals = Item(kind="int", position=self.at), 0
        if (text := self.quoted()) is not None:
            return replace(item, kind="literal", text=text)
        if self.take(r"\("):
            return self.group(item)
        if named := self.take(rf"(let +)?({NAME})\b\s*(?:in\b|=)"):
            return self.variable(replace(item, name=named[2]), hidden=bool(named[1]))
        if self.take(rf"(?=({_STRUCTURES}|connected|directed|acyclic|shuffled)\b)"):
            return self.structure(item)
        if (bare := self.take(rf"(?=({NAME}) +\w)")) and bare[1] in self.unseen:
            self.unseen.remove(bare[1])
        span = self.span()
        if self.take(
            rf"(?=[,;|)\n]|$|(step|not|dividing|prime|with)\b|(({_ORDERS}) *)+([,;|)\n]|$))"
        ):
            return self.rules(replace(item, values=span))
        if self.decimals:
            self.fail("a count must be an integer", item.position)
        return self.sequence(replace(item, count=self.counting(span)))

    def variable(self, item: Item, hidden: bool) -> Item:
        span = self.span()
        item = self.rules(replace(item, values=span))
        self.known[item.name] = item.decimals
        self.floors.append((item.name, span[0]))
        self.unseen = self.unseen | {item.name} if hidden else self.unseen - {item.name}
        return replace(item, adjectives=item.adjectives | {"hidden"}) if hidden else item

    def rules(self, item: Item, decimals: int = 0) -> Item:
        """What may follow a range."""
        item = replace(item, decimals=self.decimals or decimals)
        while found := self.take(rf"(step|not|dividing|prime|{_ORDERS})\b|with +(\d+) +decimals?"):
            if found[2] and not 1 <= int(found[2][:9]) <= 18:
                self.fail("expected from 1 to 18 decimals", found.start())
            elif found[2]:
                item = replace(item, decimals=int(found[2][:9]))
            elif found[1] == "step":
                item = replace(item, step=self.whole(self.sum))
            elif found[1] == "not":
                item = replace(item, unequal=(*item.unequal, self.whole(self.sum)))
            elif found[1] == "dividing":
                item = replace(item, divides=self.whole(self.sum))
            else:
                item = replace(item, adjectives=item.adjectives | {found[1]})
        has_rule = item.step != 1 or item.unequal or item.divides is not None
        if item.decimals and (has_rule or "prime" in item.adjectives):
            self.fail("step, not, dividing and prime are for integers", item.position)
        if {"sorted", "descending"} <= item.adjectives:
            self.fail("it cannot be both sorted and descending", item.position)
        return item

    def counting(self, span: Span) -> Span:
        self.sizes |= names_in(*span)
        return span

    def adjectives(self, pattern: str) -> frozenset[str]:
        found = set()
        while word := self.take(rf"({pattern})\b"):
            found.add(word[0])
        return frozenset(found)

    def sequence(self, item: Item) -> Item:
        item = replace(item, adjectives=self.adjectives(f"{_ORDERS}|balanced"))
        noun = self.need(_SEQUENCES, "'ints', 'chars' or 'times', or else ',' or ';'")
        is_group, is_text = noun in ("times", "lines"), noun.startswith(("char", "letter"))
        unfit = {"sorted", "descending", "balanced"} if is_group else {"balanced"}
        if "balanced" in item.adjectives and is_text:
            unfit = set(_ORDERS.split("|"))
        for word in sorted(item.adjectives & unfit):
            self.fail(f"'{word}' does not go with that", item.position)
        if is_group:
            self.take(r"of\b")
            item = replace(item, adjectives=item.adjectives | self.adjectives("across"))
            self.need(r"\(", "'(' and what to repeat")
            return self.group(item)
        if is_text:
            return self.quotas(self.string(item))
        self.need(r"in\b", "'in' and a range such as 1..100")
        item = replace(item, kind="ints", values=self.span())
        return self.quotas(self.rules(item, decimals=2 * noun.startswith("real")))

    def string(self, item: Item) -> Item:
        self.need(r"(in|of|from)\b", "'in' and an alphabet such as a-z")
        if (alphabet := self.quoted()) is None:
            alphabet = self.need(r"[^\s,;|()]+", 'an alphabet such as a-z or "()"')
            if re.fullmatch(r"\w\.\.\w", alphabet):
                alphabet = alphabet.replace("..", "-")
        item = replace(item, kind="chars", text=alphabet)
        if not alphabet:
            self.fail("the alphabet is empty", item.position)
        if "balanced" in item.adjectives and len(set(item.letters)) != len(item.letters) // 2 * 2:
            self.fail('expected pairs of brackets, such as "()[]"', item.position)
        return item

    def group(self, item: Item) -> Item:
        self.open()
        outer, alternatives, inner = self.known, list[Block](), dict[str, int]()
        while not alternatives or self.take(r"\|"):
            self.known = dict(outer)
            alternatives.append(self.block())
            inner |= self.known
        self.close()
        item = replace(item, kind="group", alternatives=tuple(alternatives))
        if "across" in item.adjectives and max(map(len, alternatives)) > 1:
            self.fail("what is repeated across a line cannot have a ';'", item.position)
        self.known = outer
        while (item := self.quotas(item)) and self.take(rf"{_AND}sum +of\b"):
            self.known = inner
            term = self.whole(self.sum)
            self.need("<=|≤", "'<=' and a limit")
            self.known = outer
            item = replace(item, totals=(*item.totals, (term, self.whole(self.sum))))
        return item

    def quotas(self, item: Item) -> Item:
        while found := self.take(rf"{_AND}(?!sum +of\b)(at +(least|most)\b)?"):
            low, high = self.whole(self.span)
            self.need(r"of\b", "'of' and a character or a word, as in: with 1 of \"S\"")
            symbol = self.quoted() or self.need(r"-?\d{1,18}\b", "a number, or text in quotes")
            ends = {"least": (low, None), "most": (0, high)}.get(found[4], (low, high))
            inner = [each for each in items_within(((item,),)) if each.kind == "chars"]
            is_free = not item.adjectives and item.step == 1 and not item.decimals
            if item.kind == "ints":
                is_sound = is_free and re.fullmatch(r"-?\d{1,18}", symbol) is not None
            elif not (is_sound := len(item.keys) > 1 and symbol in item.keys):
                is_sound = len(symbol) == 1 and bool(inner) and not any(i.adjectives for i in inner)
                item = _marked(item, symbol)
            if not is_sound or symbol in (quota.symbol for quota in item.quotas):
                self.fail(f"'{symbol}' cannot be counted here", found.start())
            item = replace(item, quotas=(*item.quotas, Quota(symbol, *ends)))
        return item

    def structure(self, item: Item) -> Item:
        words = self.adjectives("shuffled") or self.adjectives("connected|directed|acyclic")
        nouns = "parents" if "shuffled" in words else "graph" if words else _STRUCTURES
        noun: Any = self.need(rf"({nouns})\b", f"'{nouns}'")
        has_edges = noun in ("tree", "graph", "forest")
        self.need(r"(on|of)\b", f"'{noun} {'on' if has_edges else 'of'} n'")
        if noun == "forest":
            noun, words = "graph", frozenset({"forest"})
        size = self.whole(self.sum)
        item = replace(item, kind=noun, adjectives=words, count=self.counting((size, size)))
        self.take(r"(vertices|nodes)\b")
        item = self.numbered(item)
        if noun == "graph":
            self.need(r"with\b", "'with m edges'")
            item = replace(item, edges=self.whole(self.sum))
            self.counting((item.edges, item.edges))
            self.need(r"edges\b", "'edges'")
        is_loose = noun == "graph" and "forest" not in words
        extras = "|repeats" * is_loose + "|loops" * (is_loose and "acyclic" not in words)
        item = self.numbered(item)
        while has_edges and (more := self.take(rf"{_AND}?(weights +in\b|u *< *v{extras})")):
            if more[3].startswith("weights"):
                self.decimals = 0
                column = Item(kind="ints", position=more.start(), values=self.span())
                item = replace(item, weights=(*item.weights, self.rules(column)))
            else:
                word = "ordered" if "<" in more[3] else more[3]
                item = replace(item, adjectives=item.adjectives | {word})
            item = self.numbered(item)
        return item

    def numbered(self, item: Item) -> Item:
        return replace(item, first=self.whole(self.sum)) if self.take(r"from\b") else item
