"""Pair input files with their answers, by the names that judges and people give them."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

from judge.base.text import natural_key
from judge.model.problem import Test

_INPUT_WORD = re.compile(r"(?<![a-z])(inputs|input|inp|in)(?![a-z])|(?:^|(?<=/))(i)(?=\.\d+$)")
# The likelier to be the jury's comes first: an "output" may be the user's own last try.
_ANSWER_WORDS = {
    "in": ("ans", "out", "a", "exp", "expected", "answer", "ok", "sol", "res"),
    "inp": ("ans", "out"),
    "input": ("answer", "expected", "expected_output", "ans", "output", "out"),
    "inputs": ("answers", "expected", "outputs"),
    "i": ("o",),
}
_DATA_SUFFIX = re.compile(r"|\.(in|inp|input|txt|dat|\d+[a-z]?)")
_PLAIN_FOLDERS = ("in", "input", "inputs", "test", "tests", "testcases", "data")


def _answer_names(name: str) -> Iterator[str]:
    words = list(_INPUT_WORD.finditer(name))[-3:]
    for choice in product(*((*_ANSWER_WORDS[word[0]], word[0]) for word in words)):
        answer = name
        for word, replacement in zip(words[::-1], choice[::-1], strict=True):
            answer = answer[: word.start()] + replacement + answer[word.end() :]
        if answer != name:
            yield answer
    yield f"{name}.a"


def _is_program(path: Path) -> bool:
    """`a.out` beside `a.in` is more often the compiler's than the jury's."""
    if not os.access(path, os.X_OK):
        return False
    with path.open("rb") as file:
        return file.read(4) in (b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")


def _stands_alone(name: str) -> bool:
    """Whether a file is clearly an input even with no answer beside it."""
    last = name.rpartition("/")[2]
    alone = r".*\.in|(in|input)[-_]?\d*(\.txt)?"
    return bool(re.fullmatch(alone, last) or re.search(r"(^|/)in(puts?)?/[^/]*\.txt$", name))


def _short_name(name: str) -> str:
    *folders, last = re.sub(r"(?i)(\.inp?|\.input)?(\.txt|\.dat)?$", "", name).split("/")
    folders = [folder for folder in folders if folder.lower() not in _PLAIN_FOLDERS]
    return "/".join(folders if folders and last.lower() in _PLAIN_FOLDERS else [*folders, last])


def pair_up(root: Path, names: Iterable[str]) -> list[Test]:
    """The tests among files named relative to `root`, in natural order."""
    by_lower = {name.lower(): name for name in names}
    found: dict[str, Path | None] = {}
    for lower, name in by_lower.items():
        if not _DATA_SUFFIX.fullmatch(os.path.splitext(lower)[1]):
            continue
        answers = (root / by_lower[each] for each in _answer_names(lower) if each in by_lower)
        answer = next((path for path in answers if not _is_program(path)), None)
        if answer or _stands_alone(lower):
            found[name] = answer
    short = {name: _short_name(name) for name in found}
    taken = Counter(short.values())
    tests = [
        Test(
            name=short[name] if taken[short[name]] == 1 else name, input=root / name, answer=answer
        )
        for name, answer in found.items()
    ]
    return sorted(tests, key=lambda test: natural_key(test.name))


def test_of_file(path: Path) -> Test:
    """One input file of the user's, with its answer if one lies in the usual place."""
    path = Path(os.path.abspath(path))
    for root in (path.parent, path.parent.parent):
        name = str(path.relative_to(root))
        folders = {os.path.dirname(each) for each in (name, *_answer_names(name.lower()))}
        near = [
            os.path.join(folder, file)
            for folder in folders
            if (root / folder).is_dir()
            for file in os.listdir(root / folder)
        ]
        by_lower = {each.lower(): root / each for each in near}
        for candidate in _answer_names(name.lower()):
            answer = by_lower.get(candidate)
            if answer and answer.is_file() and not _is_program(answer):
                return Test(name=path.name, input=path, answer=answer)
    return Test(name=path.name, input=path)
