"""Read a format that is told, as Codeforces and Kattis do: "The next n lines contain…"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from judge.inputs.description.syntax import Block, Expression, Item, names_in
from judge.inputs.statement.blocks import line_of
from judge.inputs.statement.formulas import (
    INDICES,
    SUBSCRIPT,
    SYMBOL,
    expression_in,
    general,
    key_of,
)
from judge.inputs.statement.layout import Line, fields_in, idle_in, rows, twin_of
from judge.inputs.statement.queries import query_forms
from judge.inputs.statement.sections import Sentence

NUMBERS = {
    word: number
    for number, word in enumerate(
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"], 1
    )
}
_TERM = rf"\(?(?:\d*{SYMBOL}|\d+|[a-zA-Z]{{2}}(?= [a-z]{{4}}))(?:\^\w)?\)?"
_COUNT = rf"(?:{'|'.join(NUMBERS)}|{_TERM}(?: ?[-+*/] ?{_TERM}){{0,3}})"
_FILL = (
    r"(?:(?:single|space|blank|separated|positive|non|negative|nonnegative|distinct|different|"
    r"pairwise|unique|more|real|floating|point|decimal|binary|empty|lower|upper|case|lowercase|"
    r"uppercase|English|Latin|even|odd|prime|integer(?= number)|whole|natural|long|only|i-th)"
    r",?[ -]){0,6}"
)
_NOUN = r"(?:integer|number|value|real|float|digit|string|word|name|character|letter|symbol)s?\b"
_VERB = (
    r"\b(?:contain(?:s|ing)?|consist(?:s|ing)? of|with|has|have|holds?|gives?|given|is|are|"
    r"follows?|comes?|lines? of(?! (?:the |each )?(?:input|test)))\b:?"
)
_PHRASE = re.compile(
    rf"(?:{_VERB}|\band|\bthen|followed by|[,:—]|^) (?:exactly |only |just )?"
    rf"(?:(?:an?|the) (?:\w+ ){{0,2}}(?:sequence|list|array|permutation)(?: \w)? of )?"
    rf"(?:(?P<count>an?|the|a pair of|{_COUNT}) )?(?P<fill>{_FILL})(?P<noun>{_NOUN})"
    r"(?! of (?!len|[\w+-]+ (?:\w+ ){0,2}(?:char|lett)|lower|upper))",
    re.IGNORECASE,
)
_ROWS = re.compile(
    rf"(?<![\w-])(?<![-+*] )(?P<count>{_COUNT}) (?:(?:following|next|subsequent|more|further) )?"
    r"(?:lines|rows)\b"
)
_THINGS = re.compile(rf"(?<![\w-])(?P<count>{SYMBOL}) (?:queries|operations|events|blocks)\b")
_ONE_LINE = re.compile(
    r"(?i)\b(first|second|third|fourth|fifth|sixth|last|final|next|following|only|single|one|a|"
    r"another) (?:input )?line\b"
)
_EACH = re.compile(r"(?i)\b(each|every|[ijk]\W{0,2}th)\b")
_LENGTH = re.compile(
    rf"(?:of length|length is|of size|of) (?:exactly )?({_COUNT})(?=[,.]| [a-z(—]|$)"
)
_RUN = re.compile(rf"(?:[A-Za-z]+{SUBSCRIPT},? ?)+… ?,? ?[A-Za-z]+{SUBSCRIPT}")
_ARTICLE = re.compile(r"\b[Aa] (?=(?!and\b|or\b|is\b|are\b|of\b|in\b|denot|repres)[a-z\d`])")


def told_layout(sentences: Sequence[Sentence], forms: list[Block]) -> tuple[Block, set[int]]:
    """And the numbers of the sentences that tell it. `forms` are queries from the legend."""
    teller = _Teller(sentences, forms)
    for at, sentence in enumerate(sentences):
        if not sentence.is_format and at >= teller.resume:
            teller.take(at, sentence)
    teller.settle(len(sentences))
    return tuple(teller.lines), teller.used


def symbols_in(text: str) -> Iterator[tuple[str, int]]:
    """The keys of the variables that a text names, with their places."""
    text = _ARTICLE.sub("  ", re.sub(r"`[^`]*`", lambda found: " " * len(found[0]), text))
    for found in re.finditer(rf"(?<![\w'^\\.-]){SYMBOL}(?!\w|-|\.[eg]| ?th\b|'th)", text):
        yield key_of(found[0]), found.start()


def _number(text: str) -> Expression | None:
    if text.lower() in (*NUMBERS, "a", "an", "a pair of"):
        return NUMBERS.get(text.lower(), 2 if "pair" in text else 1)
    return expression_in(text, re.findall("[A-Za-z]", text))


class _Teller:
    def __init__(self, sentences: Sequence[Sentence], forms: list[Block]) -> None:
        self.sentences, self.forms, self._unnamed = sentences, forms, count(1)
        self.lines: list[Line] = []
        self.used: set[int] = set()
        self.resume = 0
        self._pending: Expression | None = None  # Rows whose contents are yet to be told.
        self._since = 0
        self._awaits_line = True

    def take(self, at: int, sentence: Sentence) -> None:
        text = sentence.text
        for part in re.split(
            r"(?:,|;) (?=(?:and |then |followed by )+(?:the )?(?:\w+ )?\S+ lines?\b)", text
        ):
            known = [item.name for item in fields_in(tuple(self.lines))]
            head = _ROWS.search(part) or (_THINGS.search(part) if "line" not in part else None)
            times = _number(head["count"]) if head else None
            if times is not None and not all(twin_of(name, known) for name in names_in(times)):
                head = times = None
            single = _ONE_LINE.search(part)
            if head and single and single.start() < head.start():
                head = times = None
            is_each = _EACH.search(
                re.sub(r"(?i)each (test|case|set)", "", part[: single.start()] if single else part)
            )
            if head and times is not None:
                self.settle(at)
                self._pending, self._since = times, at
                self.used.add(sentence.number)
            elif single and not is_each:
                self.settle(at)
                self._awaits_line = True
            elif (
                self._pending is None
                and not self._awaits_line
                and not re.search(r"(?i)\b(line|test ?case)", part)
            ):
                continue
            self._contents(
                at, part[head.end() :] if head else part, bool(single or head or is_each)
            )

    def settle(self, at: int) -> None:
        """Rows that nothing described may be queries."""
        if self._pending is not None and self.forms and names_in(self._pending):
            self.lines.append(rows(self._pending, *self.forms))
            self.forms = []
        self._pending = None

    def _contents(self, at: int, text: str, is_headed: bool) -> None:
        home, later = self.sentences[at].number, self.sentences[at:]
        if self._pending is not None:
            ends = (n for n, each in enumerate(later) if n and _ROWS.search(each.text))
            within = later[: next(ends, len(later))]
            if (forms := query_forms(within))[1:]:
                self.forms, self.resume = forms, at + len(within)
                self.used |= {each.number for each in within}
                self.settle(at)
                return
        line = self._line(text, at, is_headed)
        if not line:
            return
        self.used.add(home)
        line = tuple(replace(item, position=home) for item in line)
        if self._pending is None and (idle := idle_in(tuple(self.lines))):
            is_rows = re.match(
                r"(?i)(then,? )?(each|every|the [ij]\W{0,2}th) (?!test|case|set)", text
            )
            self._pending = idle[-1] if is_rows else None
        self.lines.append(line if self._pending is None else rows(self._pending, (line,)))
        self._pending, self._awaits_line = None, False

    def _line(self, text: str, at: int, is_headed: bool) -> Line:
        quoted = re.search(r"`((?:[A-Za-z]\S* )+\S+)`", text)
        if quoted and (line := line_of(quoted[1], 0)) and all(item.name for item in line):
            return line
        items, end = list[Item](), 0
        bare = re.sub(r"\([^()]*[≤<≥>][^()]*\)", lambda found: " " * len(found[0]), text)
        bare = re.split(r"\b(?:where|such that|meaning|indicating that)\b", bare)[0]
        phrases = list(_PHRASE.finditer(f" {bare}"))
        for phrase in phrases:
            is_more = re.match(r"and|then|followed|,", phrase[0]) and phrase["count"] not in (
                None,
                "the",
            )
            if phrase.start() >= end and (is_more or not items):
                found, end = self._fields(phrase, f" {text}", items, at)
                items += found
        verb = re.search(r"\b(contain(s|ing)?|consists of|with|gives|holds)\b", bare)
        if items or not (verb and is_headed):
            return tuple(items)
        if run := _RUN.search(bare, verb.end()):
            return line_of(run[0], 0)
        names = self._fresh(bare[verb.end() :], [])
        return tuple(Item(kind="int", name=name) for name, _ in names)

    def _fresh(self, text: str, items: list[Item]) -> list[tuple[str, int]]:
        """The variables that it names for the first time. A table's may have served before."""
        outer = (item for line in self.lines for item in line if item.kind == "int")
        taken, found = {item.name for item in (*outer, *items)}, dict[str, int]()
        for key, place in symbols_in(text):
            is_index = key in INDICES[:2] and not re.search(r"(integers?|,|and) $", text[:place])
            if key not in taken and not is_index:
                found.setdefault(key, place)
        return list(found.items())

    def _fields(
        self, phrase: re.Match[str], text: str, before: list[Item], at: int
    ) -> tuple[list[Item], int]:
        """And where the text has named them."""
        noun, rest = phrase["noun"].lower(), text[phrase.end() :]
        is_plural, is_text = (
            noun.endswith("s"),
            noun.startswith(("str", "word", "name", "char", "let", "sym")),
        )
        is_real = re.search("real|float|decimal", phrase["fill"] + noun)
        hints = frozenset({"text"} if is_text else {"real"} if is_real else ())
        names = self._fresh(rest, before)
        run = _RUN.search(re.split(r"[≤<(]", rest)[0])
        times = _number(phrase["count"] or "")
        if times is None and is_plural and run:
            return list(line_of(run[0], 0)), phrase.end() + run.end()
        if times is None:
            listed = re.match(rf":? ?(?:{SYMBOL}(?: \([^()]*\))?(?:, and |, ?| and | )?)+", rest)
            times = (
                len(self._fresh(listed[0], before)) if is_plural and listed else int(not is_plural)
            )
        is_letters = noun.startswith(("char", "let", "sym")) and "separated" not in phrase["fill"]
        if isinstance(times, int) and times <= 8 and not (is_plural and (is_letters or run)):
            chosen = names[:times]
            ahead = " ".join(each.text for each in self.sentences[at + 1 : at + 3])
            spare = (
                self._fresh(ahead, before) if times > len(chosen) and "line" not in ahead else []
            )
            keys = list(dict.fromkeys(key for key, _ in (*chosen, *spare)))[:times]
            keys += (self._anonymous() for _ in range(times - len(keys)))
            fields = [Item(kind="int", name=key, adjectives=hints) for key in keys]
            length = _LENGTH.search(rest) if is_text and times == 1 else None
            if length and length[1] != "a" and (size := _number(length[1])) is not None:
                fields = [replace(fields[0], kind="chars", count=(size, size))]
            return fields, phrase.end() + max((place for _, place in chosen), default=0)
        indexed = (key for key, _ in names if "_" in key)
        name = general(next(indexed, names[0][0] if names else self._anonymous()))
        shown = line_of(run[0], 0) if run else ()
        field = Item(kind="chars" if is_letters else "ints", name=name, count=(times, times))
        return [
            replace(field, first=shown[0].first if shown else 1, adjectives=hints)
        ], phrase.end()

    def _anonymous(self) -> str:
        return f"v{next(self._unnamed)}"
