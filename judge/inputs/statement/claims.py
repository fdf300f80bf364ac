"""Take the facts out of each sentence, and see whether what is left of it still matters."""

import re
from collections.abc import Callable
from typing import Any

from judge.inputs.description.syntax import Block, Expression
from judge.inputs.statement import phrases
from judge.inputs.statement.comparisons import facts_in
from judge.inputs.statement.facts import Fact, Facts
from judge.inputs.statement.formulas import NUMBERS, SYMBOL, chains_in, expression_at
from judge.inputs.statement.prose import KIND
from judge.inputs.statement.sections import Sentence, Statement

_MOST_FACTS = 300
_AND = re.compile(r" *(?:and|to) ")
# Traits that are other facts in brief.
_IMPLIED: dict[str, Callable[[str], list[tuple[Any, ...]]]] = {
    "string": lambda key: [("text", key)],
    "letter": lambda key: [("text", key), ("≤", 1, f"|{key}|"), ("≤", f"|{key}|", 1)],
    "unsigned": lambda key: [("≤", 0, key)],
}


def facts_of(statement: Statement, layout: Block, told: set[int]) -> Facts:
    """`told` are the sentences that gave the layout."""
    facts = Facts(layout, " ".join(each.text for each in statement.sentences))
    for sentence in statement.sentences:
        if not (sentence.is_format or phrases.is_aside(sentence.text)):
            _Claims(sentence, facts, sentence.number in told).read()
    return facts


class _Claims:
    def __init__(self, sentence: Sentence, facts: Facts, is_told: bool) -> None:
        self.sentence, self.facts, self._is_told = sentence, facts, is_told
        self.text = self.rest = phrases.as_formulas(sentence.text)
        self._is_promise = bool(phrases.PROMISE.search(self.text))
        if is_told and (kind := KIND.match(self.text)):  # It tells one kind of query.
            self.text = self.rest = self.text[kind.end() :]
        self._condition = phrases.CONDITION.search(self.text)
        self._is_weak = sentence.section == "legend" or bool(self._condition)
        self._brings_fields = any(item.position == sentence.number for item in facts.fields)

    def read(self) -> None:
        sentence, facts, before = self.sentence, self.facts, len(self.facts.all)
        is_quiet = sentence.section == "legend" and not self._is_promise
        if before < _MOST_FACTS:
            for found in () if is_quiet else phrases.SUM.finditer(self.rest):
                self._sum(found)
            self._sets()
            for kind, pattern in phrases.TRAITS:
                for found in pattern.finditer(self.rest):
                    self._trait(kind, found)
            self._chains()
        if is_quiet:
            if phrases.qualifies_the_given(self.rest):
                facts.unclear[sentence.number] = sentence.text
            facts.quiet.add(sentence.number)
            return
        if sentence.section == "constraints":
            is_clear = phrases.is_filler(self.rest)
        else:
            is_known = self._is_told or facts.all[before:] or phrases.EXPLANATION.search(self.text)
            is_clear = bool(is_known) and not phrases.may_constrain(self.rest)
            is_clear &= not self._is_told or phrases.is_only_format(self.rest)
        if not is_clear:
            facts.unclear[sentence.number] = sentence.text

    def _add(self, kind: str, *terms: Expression, **more: Any) -> None:
        usual: dict[str, Any] = {"source": self.sentence.text, "is_weak": self._is_weak}
        self.facts.all.append(Fact(kind, terms, home=self.sentence.number, **usual | more))

    def _consume(self, start: int, end: int) -> None:
        self.rest = self.rest[:start] + " " * (end - start) + self.rest[end:]

    def _amount(self, at: int) -> Expression | None:
        """The formula, or the number in words, that starts there."""
        word = re.compile(r"[a-z]+").match(self.rest, at)
        found = expression_at(self.rest, at, self.facts.keys)
        if word and word[0] in (*NUMBERS, "once"):
            found = NUMBERS.get(word[0], 1), word.end()
        if found is None:
            return None
        self._consume(at, found[1])
        return self.facts.resolved(found[0])

    def _subjects(self) -> list[str]:
        """What the sentence brings in or names, or else the fields that are next to it."""
        number, facts = self.sentence.number, self.facts
        fields = [item for item in facts.fields if item.name not in facts.counters]
        text = re.sub(r"\blength \S+", "", self.text)
        named = [key for key in facts.named_in(text) if key not in facts.counters]
        if re.search(r"\bnext \S+ lines", self.text) and not self._brings_fields:
            number = min((i.position for i in fields if i.position > number), default=number)
        latest = max((item.position for item in fields if item.position <= number), default=0)
        last = [i.name for i in fields if i.position == latest and self.sentence.section == "input"]
        return last if latest == number else named or last

    def _sum(self, found: re.Match[str]) -> None:
        what, facts = found["what"], self.facts
        start = re.search(rf"(?<![\w'])(?:[|(\d]|{SYMBOL}|[a-zA-Z]{{2}}\b(?<!of))", what)
        term = start and expression_at(what, start.start(), facts.keys)
        terms: list[Expression] = list(facts.named_in(what))
        if re.search("length|characters", found[0]):
            terms = [f"|{key}|" for key in terms or self._subjects()[-1:] or [""]]
            terms = [("+", terms[0], terms[1])] if "+" in what and len(terms) == 2 else terms
        elif term and not isinstance(term[0], int) and " and " not in what:
            terms = [facts.resolved(term[0])]
        if terms and (limit := self._amount(found.end())) is not None:
            self._consume(*found.span())
            for each in terms:
                self._add("sum", each, limit, is_weak=False)

    def _trait(self, kind: str, found: re.Match[str]) -> None:
        parts = found.groupdict()
        subjects = self.facts.named_in(parts["of"]) if "of" in parts else self._subjects()
        is_indirect = "of" in parts and phrases.INDIRECT.search(self.text[: found.start("of")])
        if "of" in parts and (is_indirect or not subjects):
            return
        if kind.startswith("length") and not phrases.ABOUT_TEXT.search(self.text):
            return  # That of a road, say.
        if (amount := self._amount(found.start("amount")) if "amount" in parts else 0) is None:
            return
        if kind in _IMPLIED:
            for key in subjects:
                for each in _IMPLIED[kind](key):
                    self._add(*each, is_used=True)
        elif kind.startswith(("length", "between", "at most")):
            is_last = "of" not in parts and (self._brings_fields or "length" not in kind)
            if not self._range(kind, subjects[-1:] if is_last else subjects, amount, found):
                return
        else:
            text = phrases.letters_in(found[0]) if kind == "alphabet" else parts.get("text", "")
            self._add(kind, *subjects, amount=amount, text=text, is_used=kind == "free")
        self._consume(*found.span())

    def _range(self, kind: str, keys: list[str], low: Expression, found: re.Match[str]) -> bool:
        high: Expression | None = low
        if kind.endswith("between"):
            joint = _AND.match(self.rest, found.start("amount"))
            high = self._amount(joint.end()) if joint else None
        if high is None:
            return False
        lists = {item.name for item in self.facts.fields if item.kind == "ints"}
        texts = [f.name for f in self.facts.fields if f.name in keys and "text" in f.adjectives]
        lengths = [f"|{key}|" for key in texts or keys if key not in lists]
        for key in lengths if "length" in kind else keys:
            self._add("≤", key, high)
            if not kind.endswith("at most"):
                self._add("≤", low, key)
        return bool(keys)

    def _sets(self) -> None:
        for found in phrases.UNEQUAL_ROWS.finditer(self.rest):
            self._add("distinct", *self.facts.named_in(found[0]))
            self._consume(*found.span())
        for found in phrases.AMONG.finditer(self.rest):
            values = sorted(set(map(int, re.findall(r"(?<!\w)-?\d+", found["values"]))))
            step = values[1] - values[0] if values[1:] else 1
            if values == list(range(values[0], values[-1] + 1, step)[: len(values) + 1]):
                is_weak = self.sentence.section == "legend"
                for key in self.facts.named_in(found["of"]):
                    self._add("≤", values[0], key, is_weak=is_weak)
                    self._add("≤", key, values[-1], is_weak=is_weak)
                    self._add("step", key, amount=step, is_used=step == 1)
                    self._consume(*found.span())

    def _chains(self) -> None:
        for chain in list(chains_in(self.rest, self.facts.keys)):
            start, end = chain.span
            # What is in brackets is a constraint, whatever the sentence goes on to explain.
            is_bracketed = self.text.count("(", 0, start) > self.text.count(")", 0, start)
            is_early = self._condition and ")" in self.text[end : self._condition.start()]
            is_input = self.sentence.section == "input"
            is_weak = self._is_weak and not (is_input and is_bracketed and is_early)
            is_gloss = is_input and "=" in chain.signs and not (is_bracketed or self._is_promise)
            source = self.sentence.text if is_weak else self.rest[start:end]
            for kind, terms in () if is_gloss else facts_in(chain, self.facts):
                is_case = is_weak and "=" in chain.signs
                self._add("case" if is_case else kind, *terms, source=source, is_weak=is_weak)
            if not is_gloss or phrases.GLOSS.search(self.text):
                self._consume(start, end)
