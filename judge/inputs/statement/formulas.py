"""Find the formulas in a sentence.

A variable goes by a key: `n`; `a_` for a_i or a_{i,j}; `x_1` for x_1 or x_{i,1}; `|s|`.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from judge.inputs.description.bounds import formula
from judge.inputs.description.syntax import Expression, names_in
from judge.kit import Rejected

SUBSCRIPT = r"_(?:\{[^{}]{1,40}\}|\d+|[A-Za-z])"
SYMBOL = rf"(?:[A-Za-z]{{1,12}}'?{SUBSCRIPT}|[A-Za-z](?:\d|'(?!\w))?(?![A-Za-z]))"
INDICES = ("i", "j", "k")
ELLIPSIS = "…"
_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
NUMBERS = {word: number for number, word in enumerate(_WORDS, 1)}
Number = int | Decimal
Extents = dict[str, tuple[Number | None, Number | None]]  # The least and the most of variables.
_ARTICLE = re.compile(r"\b[Aa] (?=(?!(?:and|or|is|are|of|in)\b|denot|repres|consist)[a-z\d`])")
_NUMBER = re.compile(r"\d{1,100}(?:\.\d{1,18})?(?:e\d{1,2})?(?!\d)")
_WORD = re.compile(rf"([A-Za-z]{{1,12}}'?)({SUBSCRIPT}|\d(?!\d))?")
_SIGN, _DEEPEST = re.compile(r" ?([≤<≥>=≠]) ?"), 12


class Chain(NamedTuple):
    """Such as `0 ≤ u, v < n`: lists of terms, with a sign between each two."""

    terms: list[list[Expression]]
    signs: list[str]
    span: tuple[int, int]


def key_of(symbol: str) -> str:
    found = _WORD.fullmatch(symbol)
    if not found or not found[2]:
        return symbol
    parts = found[2].strip("_{}").split(",")
    is_diagonal = len(set(parts)) < len(parts) or parts in (["ii"], ["jj"])
    fixed = (each for each in parts if is_diagonal or not re.fullmatch(r"[ijk]+(_\w)?", each))
    return f"{found[1]}_{','.join(fixed)}".replace("_i", "_" if "_" in "".join(parts) else "_i")


def symbols_in(text: str) -> Iterator[tuple[str, int]]:
    """The keys of the variables that a text names, with their places."""
    text = _ARTICLE.sub("  ", re.sub(r"`[^`]*`", lambda found: " " * len(found[0]), text))
    for found in re.finditer(rf"(?<![\w'^\\.-]){SYMBOL}(?!\w|-|\.[eg]| ?th\b|'th)", text):
        yield key_of(found[0]), found.start()


def general(key: str) -> str:
    """`a_` for `a_1` or `a`."""
    return f"|{general(key[1:-1])}|" if key.startswith("|") else f"{key.partition('_')[0]}_"


def value_of(expression: Expression) -> int | Decimal | None:
    """If it is a constant of a sane size."""
    if isinstance(expression, tuple) and not names_in(expression):
        with suppress(Rejected, OverflowError):
            value = formula(expression)({})
            return int(value) if value % 1 == 0 else Decimal(value.numerator) / value.denominator
    return None if isinstance(expression, str | tuple) else expression


def shifted(expression: Expression, by: int | Decimal) -> Expression:
    core, offset = split_offset(expression)
    offset += by
    if core is None or not offset:
        return offset if core is None else core
    return ("+", core, offset) if offset > 0 else ("-", core, -offset)


def split_offset(expression: Expression) -> tuple[Expression | None, int | Decimal]:
    """`n-1` is n and -1."""
    if (value := value_of(expression)) is not None:
        return None, value
    is_sum = isinstance(expression, tuple) and expression[0] in "+-"
    if isinstance(expression, tuple) and is_sum and (value := value_of(expression[2])) is not None:
        core, offset = split_offset(expression[1])
        return core, offset + (value if expression[0] == "+" else -value)
    if isinstance(expression, tuple) and expression[0] == "+" and value_of(expression[1]):
        return split_offset(("+", expression[2], expression[1]))
    return expression, 0


def renamed(expression: Expression, names: dict[str, Expression]) -> Expression:
    if isinstance(expression, tuple):
        return expression[0], renamed(expression[1], names), renamed(expression[2], names)
    return names.get(expression, expression) if isinstance(expression, str) else expression


def expression_in(text: str, known: Collection[str] = ()) -> Expression | None:
    """If all of the text is one."""
    found = expression_at(text, 0, known)
    return found[0] if found and found[1] == len(text) else None


def expression_at(text: str, at: int, known: Collection[str]) -> tuple[Expression, int] | None:
    """And where it ends. `known` keys tell `nm` from a word."""
    return _Formulas(text, known).sum(at, 0)


def chains_in(text: str, known: Collection[str]) -> Iterator[Chain]:
    formulas, end = _Formulas(text, known), 0
    for start in re.finditer(r"(?<![\w^{.'|])[\w(|-]", text) if _SIGN.search(text) else ():
        if start.start() >= end and (chain := formulas.chain(start.start())):
            end = chain.span[1]
            yield chain


_Found = tuple[Expression, int] | None


class _Formulas:
    def __init__(self, text: str, known: Collection[str]) -> None:
        self.text, self.known = text, known
        self._sums: dict[int, _Found] = {}

    def _take(self, pattern: str, at: int) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, at)

    def chain(self, start: int) -> Chain | None:
        terms, signs, at = list[list[Expression]](), list[str](), start
        while listed := self._list(at):
            # A comma after a constant, or after a whole comparison, starts another chain.
            is_middle = len(terms) == 1 and not isinstance(terms[0][0], str)
            is_middle &= bool(_SIGN.match(self.text, listed[-1][1]))
            if not all(names_in(each) for each, _ in listed) or (terms and not is_middle):
                listed = listed[:1]
            terms.append([each for each, _ in listed])
            end = listed[-1][1]
            if not (sign := _SIGN.match(self.text, end)):
                break
            signs.append(sign[1])
            at = sign.end()
        if len(terms) < 2 or self._take(r"[\w(^]| ?[*/!\\]| mod\b", end):
            return None
        is_cut = re.search(r"([*/+^∑\\]|\bmod|\\\w+|[≤<≥>=≠]|∑\S+) ?$", self.text[:start][-40:])
        return None if is_cut else Chain(terms, signs[: len(terms) - 1], (start, end))

    def _list(self, at: int) -> list[tuple[Expression, int]]:
        found = []
        while each := (ELLIPSIS, at + 1) if self._take(ELLIPSIS, at) else self.sum(at, 0):
            found.append(each)
            if not (comma := self._take(r" ?, ?| (?=…)|(?<=…) (?=\w_)", each[1])):
                break
            at = comma.end()
        return found

    def sum(self, at: int, depth: int) -> _Found:
        if at not in self._sums:
            self._sums[at] = self._operations(at, depth, 0) if depth < _DEEPEST else None
        return self._sums[at]

    def _operations(self, at: int, depth: int, level: int) -> _Found:
        def operand(at: int) -> _Found:
            return self._power(at, depth) if level else self._operations(at, depth, 1)

        found = operand(at)
        for _ in range(_DEEPEST):
            pattern = r" ?([*/]) ?|(?<=[\w)}])(?=[A-Za-z(])" if level else r" ?([-+]) ?"
            sign = found and self._take(pattern, found[1])
            if not (found and sign and (right := operand(sign.end()))):
                break
            found = (sign[1] or "*", found[0], right[0]), right[1]
        return found

    def _power(self, at: int, depth: int) -> _Found:
        minus = self._take(r"- ?", at)
        found = self._atom(minus.end() if minus else at, depth)
        if found and self._take(r"\^", found[1]):
            exponent = self._atom(found[1] + 1, depth)
            found = exponent and (("^", found[0], exponent[0]), exponent[1])
        if found and minus:
            return ("-", 0, found[0]), found[1]
        return found

    def _atom(self, at: int, depth: int) -> _Found:
        if number := _NUMBER.match(self.text, at):
            value = Decimal(number[0])
            return (int(value) if value == int(value) else value), number.end()
        if opening := self._take(r"(min|max)? ?[({] ?|\| ?", at):
            found = self.sum(opening.end(), depth + 1)
            while found and opening[1] and (comma := self._take(" ?, ?", found[1])):
                other = self.sum(comma.end(), depth + 1) if len(str(found)) < 200 else None
                found = other and ((opening[1], found[0], other[0]), other[1])
            is_bars = opening[0].startswith("|")
            closing = found and self._take(r" ?\|" if is_bars else r" ?[)}]", found[1])
            if not (found and closing) or (is_bars and not isinstance(found[0], str)):
                return None
            return f"|{found[0]}|" if is_bars else found[0], closing.end()
        word = _WORD.match(self.text, at)
        if not word:
            return None
        key, letters = key_of(word[0]), word[1].rstrip("'")
        if word[2] or len(letters) == 1 or key in self.known or general(key) in self.known:
            return key, word.end()
        is_product = len(letters) < 4 and all(each in self.known for each in letters)
        return (letters[0], at + 1) if is_product else None
