"""Read a format that is told, as Codeforces and Kattis do: "The next n lines contain…"."""

import re
from collections.abc import Sequence
from dataclasses import replace

from judge.inputs.description.syntax import Block, Expression, Item, names_in
from judge.inputs.statement.contents import COUNT, Contents, number_in
from judge.inputs.statement.formulas import SYMBOL, key_of
from judge.inputs.statement.layout import Line, fields_in, idle_in, rows, twin_of
from judge.inputs.statement.queries import query_forms
from judge.inputs.statement.sections import Sentence

_ROWS = re.compile(
    rf"(?<![\w-])(?<![-+*] )({COUNT}) (?:(?:following|next|subsequent|more|further) )?"
    r"(?:lines|rows(?=,? each))\b"
)
_THINGS = re.compile(rf"(?<![\w-])({SYMBOL}) (?:queries|operations|events|blocks|rows)\b")
_ONE_LINE = re.compile(
    r"(?i)\b(first|second|third|fourth|fifth|sixth|last|final|next|following|only|single|one|a|"
    r"another) (?:input )?line\b|^the (second|third|fourth|next|last)(?: one)? (?=is|contains|has)"
)
_EACH = re.compile(r"(?i)\b(each|every|[ijk]\W{0,2}th)\b(?! (test|case|set))")
_THEN = re.compile(
    r"[,;] (?=(?:and |then |followed by ){1,2}(?:the )?(?:\S+ ){1,3}lines?\b)|"
    r"(?:,| and|, and) (?=the (?:second|third|fourth|next|last)(?: line| one)? (?:is|contains|has))"
)
_GOES_ON = re.compile(rf"(?:Then,? |This is followed by |)({SYMBOL}) (?:\S+ ){{0,3}}\w+s\b")
KIND = re.compile(rf"(?i:if|when) (?:{SYMBOL} ?= ?|(?:the |it is of )?type (?:is )?)(\d)\b")


def told_layout(sentences: Sequence[Sentence], forms: list[Block]) -> tuple[Block, set[int]]:
    """And the numbers of the sentences that tell it. `forms` are queries from the legend."""
    teller = _Teller(forms)
    for at, sentence in enumerate(sentences):
        if not sentence.is_format and sentence.number not in teller.used:
            for clause in _THEN.split(sentence.text):
                teller.take(clause, sentences[at:])
    teller.settle()
    return tuple(teller.lines), teller.used


class _Teller:
    def __init__(self, forms: list[Block]) -> None:
        self.lines, self.used = list[Line](), set[int]()
        self._forms, self._contents = forms, Contents()
        self._rows: Expression | None = None  # How many, if their contents are yet to be told.
        self._awaits_line = True

    def take(self, text: str, later: Sequence[Sentence]) -> None:
        """`later` starts with the sentence that has this text."""
        single, head = _ONE_LINE.search(text), _ROWS.search(text)
        head = head or (None if "line" in text else _THINGS.search(text))
        times = number_in(head[1]) if head and not (single and single.start() < head.start()) else 0
        known = [item.name for item in fields_in(tuple(self.lines))]
        is_each = _EACH.search(text[: single.start()] if single else text)
        if head and times and all(twin_of(name, known) for name in names_in(times)):
            self.settle()
            self._rows, text = times, text[head.end(1) :]
            self.used.add(later[0].number)
        elif single and not is_each:
            self.settle()
            self._awaits_line = True
        elif self._rows is None and not self._awaits_line:
            is_about_lines = re.search(r"(?i)\b(line(?! [a-z]\b)|test ?case)", text)
            if self._goes_on(text, later[0]) or not is_about_lines:
                return
        if self._rows is None or not self._queries(later):
            self._line(text, later, bool(single or head or is_each))

    def settle(self) -> None:
        """Rows that nothing described may be queries."""
        if self._rows is not None and self._forms and names_in(self._rows):
            self.lines.append(rows(self._rows, *self._forms))
            self._forms = []
        self._rows = None

    def _read(self, text: str, later: Sequence[Sentence], is_sure: bool) -> Line:
        line = self._contents.line(text, " ".join(each.text for each in later[1:3]), is_sure)
        return tuple(replace(item, position=later[0].number) for item in line)

    def _line(self, text: str, later: Sequence[Sentence], is_sure: bool) -> None:
        if not (line := self._read(text, later, is_sure)):
            return
        if self._rows is None and _EACH.match(re.sub(r"^(Then,? |The )", "", text)):
            self._rows = next(reversed(idle_in(tuple(self.lines))), None)
        if self._rows is None:
            self._contents.taken |= {item.name for item in line if item.kind == "int"}
            self.lines.append(line)
        else:
            self.lines.append(rows(self._rows, (line,)))
        self.used.add(later[0].number)
        self._rows, self._awaits_line = None, False

    def _goes_on(self, text: str, sentence: Sentence) -> bool:
        """As in "Then k_i integers follow", after rows that start with k_i."""
        found, (last, *_) = _GOES_ON.match(text), self.lines[-1]
        row = last.alternatives[0][0] if last.alternatives else self.lines[-1]
        if not (found and "follow" in text and twin_of(key_of(found[1]), [row[-1].name])):
            return False
        more = self._read(text[found.start(1) :], [sentence], False)
        self.lines[-1] = rows(last.count[0], (row + more,)) if last.alternatives else row + more
        self.used |= {sentence.number} if more else set()
        return True

    def _queries(self, later: Sequence[Sentence]) -> bool:
        """Whether the rows are of several kinds, which the next sentences tell."""
        ends = (at for at, each in enumerate(later) if at and _ROWS.search(each.text))
        within = later[: next(ends, len(later))]
        forms = query_forms(within)
        for sentence in () if forms[1:] else within:
            if found := KIND.match(sentence.text):
                key = Item(kind="int", values=(int(found[1]), int(found[1])))
                line = self._read(sentence.text[found.end() :], [sentence], False)
                forms += [((key, *line),)] if line or forms else []
        if forms[1:]:
            self._forms = forms
            self.used |= {each.number for each in within}
            self.settle()
        return bool(forms[1:])
