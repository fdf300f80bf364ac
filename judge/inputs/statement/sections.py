"""Split a statement into sentences and lines of its format, by section."""

import re
from collections.abc import Iterator
from itertools import count
from typing import Literal

from judge.base.errors import UsageError
from judge.base.records import keyword_record, record
from judge.inputs.statement.markup import LOST_POWER, as_power, is_flattened, lost_powers, plain

Section = Literal["legend", "input", "constraints", "sample", "example", "other"]
_HEADINGS: tuple[tuple[Section, str], ...] = (
    ("sample", r"(sample|example) inputs? ?#?\d*( copy)?|input ?\d+|inputcopy"),
    ("input", r"(the )?input( format| specification| data| description)?|input and output"),
    ("constraints", r"(input )?(constraints?|limits|restrictions|bounds)( and scoring)?"),
    ("legend", r"(problem )?(statement|description)|problem|task"),
    ("example", r"(sample|example)s? ?\d*"),
    ("other", r"(sample |example )?output.{0,15}|(note|subtask)s? ?\d*|scoring"),
)
_FENCE, _BULLET = re.compile(r"\s*(```|~~~)"), re.compile(r"\s*([-*•・+]|\d\.)\s+(?=\S)")
_PLACEHOLDER = r"(?i:query|case|test|testcase|op|operation|event)"
_BETWEEN_SENTENCES = re.compile(
    r"(?<=[.!?])(?<!i\.e\.)(?<!e\.g\.) (?=[A-Z]|[a-z](?:_|(?: ?- ?1)? (?:lines|rows)))"
)
_MOST_CHARACTERS, _LONGEST = 20_000, 1500


@record
class Sentence:
    number: int
    text: str
    section: Section
    is_format: bool = False  # A line such as `a_1 … a_n`.


@keyword_record
class Statement:
    sentences: tuple[Sentence, ...]
    samples: tuple[bytes, ...]
    powers: tuple[str, ...]  # Such as 105, which were read as 10^5.

    def of(self, *sections: Section) -> list[Sentence]:
        return [each for each in self.sentences if each.section in sections]


def statement_of(text: str) -> Statement:
    """Raises a UsageError if it has nothing to go by, or far too much."""
    sections = list(_sections(text))
    if not any(name in ("input", "constraints") for name, _ in sections):
        sections = [("input" if name == "legend" else name, lines) for name, lines in sections]
    wanted = "\n".join(line for name, lines in sections if name in _READ[1:] for line in lines)
    if len(wanted) > _MOST_CHARACTERS:
        raise UsageError(f"what it says of the input is over {_MOST_CHARACTERS:,} characters long")
    numbers, flattened, powers, sentences = count(1), is_flattened(wanted), list[str](), []
    restores_powers = lost_powers(wanted)
    for name, lines in sections:
        for part, is_format in _parts(lines, name, flattened) if name in _READ else ():
            if restores_powers and name != "legend":
                powers += (found[0] for found in LOST_POWER.finditer(part))
                part = LOST_POWER.sub(lambda found: as_power(found[0]), part)
            sentences.append(Sentence(next(numbers), part, name, is_format))
    samples = (
        _sample(lines)
        for name, lines in sections
        if name == "sample" or (name == "example" and any(map(_FENCE.match, lines)))
    )
    return Statement(
        sentences=tuple(sentences),
        samples=tuple(filter(bytes.strip, samples)),
        powers=tuple(dict.fromkeys(powers)),
    )


_READ = ("legend", "input", "constraints")


def _heading(line: str) -> tuple[Section | None, str]:
    """And what follows it on its line."""
    head, colon, rest = line.partition(":")
    title = head.strip(" \t#*-=_").lower() if len(head) < 60 else ""
    for name, pattern in _HEADINGS:
        if re.fullmatch(pattern, title) and (not rest.strip() or name != "legend"):
            return name, rest.strip(" *") if colon else ""
    return ("other" if re.match(r"#{1,2} +\w", line) else None), ""


def _sections(text: str) -> Iterator[tuple[Section, list[str]]]:
    name: Section = "legend"
    lines, seen, in_fence = list[str](), set[Section](), False
    # The head of a Codeforces problem names its streams.
    text = re.sub(r"(?im)^(in|out)put:?\s{0,9}(standard \w+|std\w+|\w+\.txt)$", "", text)
    for line in text.split("\n"):
        in_fence ^= bool(_FENCE.match(line))
        heading, rest = (None, "") if in_fence else _heading(line)
        if re.match(r"```input\d", line):
            heading, rest = "sample", line
        if heading is None:
            lines.append(line)
            continue
        if any(map(str.strip, lines)):
            yield name, lines
            seen.add(name)
        if heading == "input" and {"input", "other"} <= seen:
            heading = "sample"
        name = "legend" if heading == "other" and seen <= {"legend"} and "#" in line else heading
        lines = [rest]
    if any(map(str.strip, lines)):
        yield name, lines


def _is_format(line: str) -> bool:
    bare = re.sub(rf"{_PLACEHOLDER}\b|[A-Za-z]*_(\{{[^{{}}]*\}}|\w)", "x", line)
    is_list = re.fullmatch(r"[\w\s`'…⋮:.+?!-]+", bare) and not re.search(r"[a-z]{3}|\w[.:]$", bare)
    return bool(is_list) and not re.fullmatch(r"[-_ ]{3,}", bare)


def _parts(lines: list[str], name: Section, flattened: bool) -> Iterator[tuple[str, bool]]:
    paragraph, in_fence = list[str](), False
    for line in [*lines, ""]:
        is_fence, bullet = bool(_FENCE.match(line)), not in_fence and _BULLET.match(line)
        in_fence ^= is_fence
        text = "" if is_fence else plain(line[: 4 * _LONGEST], flattened)
        is_open = paragraph and not re.search(r"[.:]\W*$", paragraph[-1])
        is_format = name == "input" and not bullet and (in_fence or not is_open)
        is_format = is_format and bool(text) and (in_fence or _is_format(text))
        is_apart = name == "constraints" and re.match(r"[A-Z\d|-]|.{1,9}[≤<]", text)
        if paragraph and (not text or bullet or is_format or is_apart):
            yield from (
                (each, False) for each in _sentences(plain("\n".join(paragraph), flattened))
            )
            paragraph = []
        if is_format:
            yield text[:_LONGEST], True
        elif text:
            paragraph.append(line[bullet.end() :] if bullet else line)


def _sentences(paragraph: str) -> Iterator[str]:
    for sentence in _BETWEEN_SENTENCES.split(paragraph):
        yield from (sentence[at : at + _LONGEST] for at in range(0, len(sentence), _LONGEST))


def _sample(lines: list[str]) -> bytes:
    fences = [at for at, line in enumerate(lines) if _FENCE.match(line)]
    inside = lines[fences[0] + 1 : fences[1]] if fences[1:] else lines
    kept = (line.strip() for line in inside if line.strip() not in ("", "Copy"))
    return "".join(f"{line}\n" for line in kept).encode(errors="replace")
