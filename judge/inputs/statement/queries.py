"""Find the forms of a statement's queries, such as `1 l r` and `ADD x`."""

import re
from collections.abc import Iterator, Sequence

from judge.inputs.description.syntax import Block
from judge.inputs.statement.blocks import line_of
from judge.inputs.statement.sections import Sentence

_MOST_KINDS = 12
_UNQUOTED = re.compile(r"(?:^|: )(\d(?: [a-z](?:_\w)?)+)(?= ?[(:—]| - |\.?$)")


def query_forms(sentences: Sequence[Sentence]) -> list[Block]:
    """One for each first word, from the first of these sentences that has it."""
    forms, plain = dict[str, Block](), list[Block]()
    for sentence in sentences:
        for text in _candidates(sentence):
            text = re.sub(r"^[A-Za-z]{2,}\b", r"`\g<0>`", re.sub(r"^\w+ ?= ?", "", text))
            line = line_of(text, sentence.number)
            is_sound = line and line[0].constant and all(item.name for item in line[1:])
            if line and line[2:] and all(item.name for item in line) and not sentence.is_format:
                plain.append((line,))
            if is_sound and len(line[0].constant or "") < 20:
                forms.setdefault(line[0].constant or "", (line,))
    has_values = any(block[0][1:] for block in forms.values())
    return list(forms.values())[:_MOST_KINDS] if has_values else plain[:1]


def _candidates(sentence: Sentence) -> Iterator[str]:
    if sentence.is_format:
        yield sentence.text
        return
    yield from _UNQUOTED.findall(sentence.text)
    for found in re.finditer(r"`([^`]{1,60})`((?: [a-z](?:_\w)?\b(?! [a-z]{3}))*)", sentence.text):
        # A lone word in quotes is a form only where it heads its sentence.
        if " " in (text := found[1].strip() + found[2]) or found.start() == 0:
            yield text
