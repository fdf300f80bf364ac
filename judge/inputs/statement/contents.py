"""What a sentence says that a line holds: "two integers n and m, followed by a string s"."""

import re
from dataclasses import replace
from itertools import count

from judge.inputs.description.syntax import Expression, Item, Kind
from judge.inputs.statement.blocks import line_of
from judge.inputs.statement.formulas import (
    INDICES,
    NUMBERS,
    SUBSCRIPT,
    SYMBOL,
    expression_in,
    general,
    symbols_in,
)
from judge.inputs.statement.layout import Line

_TERM = rf"\(?(?:\d*{SYMBOL}|\d+|(?!of|in|is|by|to)[a-zA-Z]{{2}}(?= [a-z]{{4}}))(?:\^\w)?\)?"
COUNT = rf"(?:{'|'.join(NUMBERS)}|{_TERM}(?: ?[-+*/] ?{_TERM}){{0,3}})"
_FILL = (
    r"(?:(?:single|space|blank|separated|positive|non|negative|nonnegative|distinct|different|"
    r"pairwise|unique|more|real|floating|point|decimal|binary|bit|empty|lower|upper|case|"
    r"lowercase|uppercase|English|Latin|even|odd|prime|integer(?= number)|whole|natural|long|"
    r"only|i-th|regular|balanced|correct|bracket|(?-i:[A-Z]{3,5})),?[ -]){0,6}"
)
_NOUN = (
    r"(?:integer|number|value|real|float|digit|string|word|name|character|letter|symbol|"
    r"(?<=bracket )sequence)s?\b"
)
_VERB = r"\b(?:contain(?:s|ing)?|consist(?:s|ing)? of|with|holds?|gives?)\b"
_PHRASE = re.compile(
    rf"(?:{_VERB}:?|\b(?:has|have|given|is|are|follows?|comes?|and|then|followed by):?|"
    r"\blines? of(?! (?:the |each )?(?:input|test))|[,:—]|^) (?:exactly |only |just )?"
    r"(?:(?:an?|the) (?:\w+ ){0,2}(?:sequence|list|array|permutation)(?: \w)? of )?"
    rf"(?:(?P<count>an?|the|a pair of|{COUNT}) )?(?P<fill>{_FILL})(?P<noun>{_NOUN})"
    r"(?! of (?!(?:the )?len|[\w+-]+ (?:\w+ ){0,2}(?:char|lett)|lower|upper))",
    re.IGNORECASE,
)
_LENGTH = re.compile(
    rf"(?:of (?:the )?(?:length|size)|length is) (?:exactly )?({COUNT})(?=[,.]| [a-z(—]|$)|"
    rf"(?:of|with) (?:exactly )?({COUNT}) {_FILL}(?:characters|letters|digits)"
)
_RUN = re.compile(rf"(?:[A-Za-z]{{1,9}}{SUBSCRIPT},? ?){{1,9}}… ?,? ?[A-Za-z]{{1,9}}{SUBSCRIPT}")
_LISTED = re.compile(rf":? ?(?:{SYMBOL}(?: \([^()]*\))?(?:, and |, ?| and | )?){{1,12}}")
_THINGS = re.compile(rf"\blines? of ({SYMBOL}) [a-z]+s\b")
_MOST_SINGLES = 8


def number_in(text: str) -> Expression | None:
    if text.lower() in (*NUMBERS, "a", "an", "a pair of"):
        return NUMBERS.get(text.lower(), 2 if "pair" in text else 1)
    return None if text.lower() == "the" else expression_in(text, re.findall("[A-Za-z]", text))


class Contents:
    def __init__(self) -> None:
        self.taken: set[str] = set()  # The single numbers so far. A table's names may come again.
        self._unnamed = count(1)

    def line(self, text: str, ahead: str, is_sure: bool) -> Line:
        """Later sentences, `ahead`, may have the names. If `is_sure`, a line is being told."""
        quoted = re.search(r"`((?:[A-Za-z]\S* )+\S+)`", text)
        if quoted and (line := line_of(quoted[1], 0)) and all(item.name for item in line):
            return line
        text, items, end = f" {text}", list[Item](), 0
        bare = re.sub(r"\([^()]*[≤<≥>][^()]*\)", lambda found: " " * len(found[0]), text)
        bare = re.split(r"\b(?:where|such that|meaning|indicating that)\b", bare)[0]
        for phrase in _PHRASE.finditer(bare):
            is_more = re.match(r"and|then|followed|,", phrase[0]) and number_in(
                phrase["count"] or ""
            )
            if phrase.start() >= end and (is_more or not items):
                found, end = self._fields(phrase, text[phrase.end() :], ahead, items)
                items, end = items + found, end + phrase.end()
        if not items and (things := _THINGS.search(bare)) and (times := number_in(things[1])):
            return (Item(kind="ints", name=general(self._anonymous()), count=(times, times)),)
        verb = re.search(_VERB, bare)
        if items or not (verb and is_sure):
            return tuple(items)
        if run := _RUN.search(bare, verb.end()):
            return line_of(run[0], 0)
        keys = self._fresh(bare[verb.end() :], []) or self._fresh(text[verb.end() :], [])
        return tuple(Item(kind="int", name=key) for key in keys)

    def _fresh(self, text: str, items: list[Item]) -> dict[str, int]:
        """The variables that it names for the first time, with their places."""
        taken, found = self.taken | {item.name for item in items}, dict[str, int]()
        for key, place in symbols_in(text):
            before = text[max(place - 9, 0) : place]
            is_index = key in INDICES[:2] and not re.search(r"(^|integers?|,|and) $", before)
            if key not in taken and not is_index:
                found.setdefault(key, place)
        return found

    def _fields(
        self, phrase: re.Match[str], rest: str, ahead: str, before: list[Item]
    ) -> tuple[list[Item], int]:
        """And how much of the `rest` it took to name them."""
        noun, times = phrase["noun"].lower(), number_in(phrase["count"] or "")
        is_plural, is_word = noun.endswith("s"), noun.startswith(("string", "word", "name", "seq"))
        is_letter = noun.startswith(("char", "letter", "symbol"))
        is_real = re.search("real|float|decimal", phrase["fill"] + noun)
        hints = frozenset({"text"} if is_word or is_letter else {"real"} if is_real else ())
        if times == 1 and (other := re.match(rf",? (?:and|followed by) an? {_FILL}{_NOUN}", rest)):
            rest, ahead = rest[: other.start()], ""  # The names after that are another's.
        names, run = self._fresh(rest, before), _RUN.search(re.split(r"[≤<(—]", rest)[0])
        shown = line_of(run[0], 0) if run else ()
        if run and shown and (times is None if is_plural else is_word):
            return [each if is_plural else replace(each, kind="chars") for each in shown], run.end()
        if times is None:
            listed = _LISTED.match(rest)
            times = len(self._fresh(listed[0], before)) if is_plural and listed else 1 - is_plural
        is_joined = is_letter and is_plural and "separated" not in phrase["fill"]
        is_joined |= bool(re.match(r" with(out| no) (spaces|blanks)", rest))
        if not isinstance(times, int) or times > _MOST_SINGLES or is_joined or (run and is_plural):
            key = next((key for key in names if "_" in key), next(iter(names), self._anonymous()))
            kind: Kind = "chars" if is_joined else "ints"
            first = shown[0].first if shown else 1
            field = Item(kind=kind, name=general(key), count=(times, times), first=first)
            return [replace(field, adjectives=hints)], 0
        later = self._fresh(ahead, before) if "line" not in ahead else {}
        keys = list(names | later)[:times]
        keys += (self._anonymous() for _ in range(times - len(keys)))
        fields = [Item(kind="int", name=key, adjectives=hints) for key in keys]
        length = _LENGTH.search(rest) if is_word and times == 1 else None
        size = 1 if is_letter else length and number_in(length[1] or length[2])
        if size:
            fields = [replace(each, kind="chars", count=(size, size)) for each in fields]
        return fields, max((names.get(key, 0) for key in keys), default=0)

    def _anonymous(self) -> str:
        return f"v{next(self._unnamed)}"
