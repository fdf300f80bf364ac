"""What a statement says of its values, and which of its sentences were not understood."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from judge.inputs.description.syntax import Block, Expression, names_in
from judge.inputs.statement import phrases
from judge.inputs.statement.formulas import (
    ELLIPSIS,
    INDICES,
    SYMBOL,
    Chain,
    chains_in,
    expression_at,
    general,
    pairs_in,
    renamed,
)
from judge.inputs.statement.layout import counters_in, fields_in, twin_of
from judge.inputs.statement.prose import NUMBERS, symbols_in
from judge.inputs.statement.sections import Sentence, Statement

_MOST_FACTS = 400


@dataclass(eq=False)
class Fact:
    """`≤`, `<` and `≠` have two terms. `sum` has a term and a limit. A trait has its subjects."""

    kind: str
    terms: tuple[Expression, ...]
    source: str  # As it is listed if it goes unused.
    home: int
    is_weak: bool  # From the legend, or under a condition: it serves only for want of better.
    text: str = ""  # An alphabet, or a marker.
    amount: Expression = 0
    is_used: bool = False
    is_broken: bool = False  # By a sample.


class Facts:
    def __init__(self, statement: Statement, layout: Block, told: set[int]) -> None:
        """`told` are the sentences that gave the layout."""
        self.all: list[Fact] = []
        self._fields, self._counters = fields_in(layout), counters_in(layout)
        self._keys = [item.name for item in self._fields]
        self._unread: dict[int, str] = {}
        self._quiet: set[int] = set()  # The legend promises nothing, unless it says so.
        for sentence in statement.sentences:
            if not sentence.is_format:
                self._read(sentence, sentence.number in told)

    def of(self, *kinds: str) -> list[Fact]:
        return [fact for fact in self.all if fact.kind in kinds]

    def unread(self) -> list[str]:
        unused = (f for f in self.all if not (f.is_used or f.home in self._quiet))
        found = [(f.home, f.source) for f in unused if f.home not in self._unread]
        found += self._unread.items()
        return list(dict.fromkeys(text for _, text in sorted(found, key=lambda each: each[0])))

    def _read(self, sentence: Sentence, is_told: bool) -> None:
        self._sentence, self._rest = sentence, phrases.as_formulas(sentence.text)
        is_promise = bool(re.search(r"guarantee|(may|can) assume", sentence.text))
        if sentence.section == "legend" and not is_promise:
            self._quiet.add(sentence.number)
        self._is_weak = sentence.section == "legend" or bool(phrases.CONDITION.search(self._rest))
        before = len(self.all)
        if before < _MOST_FACTS:
            if sentence.number not in self._quiet:
                self._sums()
            for kind, pattern in phrases.TRAITS:
                for found in pattern.finditer(self._rest):
                    self._trait(kind, found)
            self._comparisons()
        if sentence.number in self._quiet:
            return
        if sentence.section == "constraints":
            is_clear = phrases.is_filler(self._rest) or bool(phrases.RESOURCES.search(self._rest))
        else:
            is_known = is_told or self.all[before:] or phrases.EXPLANATION.search(sentence.text)
            is_clear = bool(is_known) and not phrases.may_constrain(self._rest)
        if not is_clear:
            self._unread[sentence.number] = sentence.text

    def _add(
        self, kind: str, terms: tuple[Expression, ...], source: str = "", **more: object
    ) -> None:
        sentence = self._sentence
        source = "" if self._is_weak else source
        fact = Fact(kind, terms, source or sentence.text, sentence.number, self._is_weak)
        vars(fact).update(more)
        self.all.append(fact)

    def _consume(self, start: int, end: int) -> None:
        self._rest = self._rest[:start] + " " * (end - start) + self._rest[end:]

    def _key(self, symbol: str) -> str:
        """That of the field it means. One cell of a list, such as a_0, stays apart."""
        if symbol.startswith("|"):
            return f"|{self._key(symbol[1:-1])}|"
        index = symbol.partition("_")[2]
        is_cell = index and not (index.isalpha() and not twin_of(index, self._counters))
        is_index = symbol in INDICES[:2] or (symbol == "k" and "k_" not in self._keys)
        return symbol if is_cell or is_index else twin_of(symbol, self._keys) or symbol

    def _resolved(self, expression: Expression) -> Expression:
        return renamed(expression, {name: self._key(name) for name in names_in(expression)})

    def _amount(self, at: int) -> Expression | None:
        """The formula or the number in words that starts there."""
        word = re.compile(r"[a-z]+").match(self._rest, at)
        found = expression_at(self._rest, at, self._keys)
        if word and word[0] in (*NUMBERS, "once"):
            found = NUMBERS.get(word[0], 1), word.end()
        if found:
            self._consume(at, found[1])
        return found and self._resolved(found[0])

    def _named_in(self, text: str) -> list[str]:
        keys = (self._key(key) for key, _ in symbols_in(text))
        keys = (key if key in self._keys else general(key) for key in keys)
        return list(dict.fromkeys(key for key in keys if key in self._keys))

    def _subjects(self) -> tuple[str, ...]:
        """What the sentence brings in or names, or else what came last before it."""
        number, is_input = self._sentence.number, self._sentence.section == "input"
        fields = [item for item in self._fields if item.name not in self._counters]
        named = [key for key in self._named_in(self._sentence.text) if key not in self._counters]
        later = (item.position for item in fields if item.position > number)
        if re.search(r"\bnext \S+ lines", self._sentence.text) and not self._is_told():
            number = min(later, default=number)
        latest = max((item.position for item in fields if item.position <= number), default=0)
        last = [item.name for item in fields if item.position == latest and is_input]
        return tuple(last if latest == number else named or last)

    def _sums(self) -> None:
        for found in phrases.SUM.finditer(self._rest):
            what = found["what"]
            named, term = self._named_in(what), None
            if start := re.search(rf"(?<![\w'])(?:[|(\d]|{SYMBOL}|[a-zA-Z]{{2}}\b(?<!of))", what):
                term = expression_at(what, start.start(), self._keys)
            terms: list[Expression] = list(named)
            if re.search("length|characters", found[0]):
                terms = [f"|{key}|" for key in named or self._subjects()[-1:] or ("",)]
                terms = [("+", terms[0], terms[1])] if "+" in what and len(terms) == 2 else terms
            elif term and not isinstance(term[0], int) and " and " not in what:
                terms = [self._resolved(term[0])]
            if terms and (limit := self._amount(found.end())) is not None:
                self._consume(*found.span())
                for each in terms:
                    self._add("sum", (each, limit), is_weak=False)

    def _trait(self, kind: str, found: re.Match[str]) -> None:
        parts = found.groupdict()
        subjects = tuple(self._named_in(parts["of"])) if parts.get("of") else self._subjects()
        amount: Expression | None = 0
        if "amount" in parts:
            amount = self._amount(found.start("amount"))
        if amount is None or (parts.get("of") and not subjects):
            return
        if kind.startswith("length"):
            self._length(kind, subjects, amount, found)
        elif kind == "between":
            top = re.compile(r" *(?:and|to) ").match(self._rest, found.start("amount"))
            if not top or not subjects or (high := self._amount(top.end())) is None:
                return
            for key in subjects if parts.get("of") else subjects[-1:]:
                self._add("≤", (amount, key))
                self._add("≤", (key, high))
        elif kind == "alphabet":
            self._add(kind, subjects, text=phrases.letters_in(found[0]))
        else:
            text = parts.get("text") or ""
            self._add(kind, subjects, amount=amount, text=text, is_used=kind == "free")
        self._consume(*found.span())

    def _length(
        self, kind: str, subjects: tuple[str, ...], amount: Expression, found: re.Match[str]
    ) -> None:
        top = re.compile(r" *(?:and|to) ").match(self._rest, found.start("amount"))
        high = self._amount(top.end()) if top and kind == "length from" else amount
        lists = {item.name for item in self._fields if item.kind == "ints"}
        for key in (
            f"|{each}|" for each in subjects[-1 if self._is_told() else 0 :] if each not in lists
        ):
            if kind != "length at most":
                self._add("≤", (amount, key))
            if high is not None:
                self._add("≤", (key, high))

    def _is_told(self) -> bool:
        return any(item.position == self._sentence.number for item in self._fields)

    def _comparisons(self) -> None:
        for found in phrases.UNEQUAL_ROWS.finditer(self._rest):
            self._add("distinct", tuple(self._named_in(found[0])))
            self._consume(*found.span())
        for found in phrases.AMONG.finditer(self._rest):
            values = sorted(map(int, found["values"].replace("or", ",").replace(",", " ").split()))
            if values == list(range(values[0], values[0] + len(values))):
                for key in self._named_in(found["of"]):
                    self._add("≤", (values[0], key), found[0])
                    self._add("≤", (key, values[-1]), found[0])
                    self._consume(*found.span())
        for chain in list(chains_in(self._rest, self._keys)):
            source = self._rest[slice(*chain.span)]
            for a, sign, b in pairs_in(self._without_dots(chain, source)):
                self._compared(a, sign, b, source)
            self._consume(*chain.span)

    def _without_dots(self, chain: Chain, source: str) -> Chain:
        """`a_1 < … < a_n` and `a_1, …, a_n` become `a_`."""
        terms, signs = [list(each) for each in chain.terms], list(chain.signs)
        for listed in (each for each in terms if ELLIPSIS in each and each[1:]):
            listed[:] = dict.fromkeys(general(str(each)) for each in listed if each != ELLIPSIS)
        if [ELLIPSIS] in terms[1:-1]:
            dots = terms.index([ELLIPSIS], 1)
            key, sign = general(str(terms[dots - 1][0])), signs[dots - 1]
            run = [at for at, each in enumerate(terms) if general(str(each[0])) == key]
            is_reversed = not re.fullmatch(r".*_[012]", str(terms[run[0]][0]))
            self._ordered(self._key(key), sign, is_reversed, source)
            end = max(run[-1], dots)
            terms[run[0] : end + 1], signs[run[0] : end] = [[key]], []
        return Chain(terms, signs, chain.span)

    def _ordered(self, key: str, sign: str, is_reversed: bool, source: str) -> None:
        if sign in "≤<≥>":
            self._add("sorted" if (sign in "≤<") != is_reversed else "descending", (key,), source)
        if sign not in "≤≥":
            self._add("distinct" if sign != "=" else "constant", (key,), source)

    def _compared(self, a: Expression, sign: str, b: Expression, source: str) -> None:
        if isinstance(a, str) and isinstance(b, str) and general(a) == general(b) in self._keys:
            indices = a.partition("_")[2], b.partition("_")[2]
            if indices in (("", "i+1"), ("i-1", ""), ("i+1", ""), ("", "i-1")) and sign != "≠":
                return self._ordered(
                    general(a), sign, indices[0] == "i+1" or "-" in indices[1], source
                )
            if a == b:
                return self._add("distinct" if sign == "≠" else "pattern", (a,), source)
        a, b = self._resolved(a), self._resolved(b)
        names = names_in(a, b)
        indices_used = names & set(INDICES) - set(self._keys)
        if not names or (indices_used and not any("_" in name for name in names)):
            return None  # It only says which indices there are.
        for kind, terms in _normalised(a, sign, b):
            self._add("=" if sign == "=" and self._is_weak else kind, terms, source)
        return None


def _normalised(
    a: Expression, sign: str, b: Expression
) -> Iterator[tuple[str, tuple[Expression, ...]]]:
    if sign in "≤<=≠":
        yield sign.replace("=", "≤"), (a, b)
    if sign in "≥>=":
        yield "<" if sign == ">" else "≤", (b, a)
