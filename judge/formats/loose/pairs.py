"""Pair input files with their answers, by the names that judges and people give them."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import product
from pathlib import Path

from judge.base.records import record
from judge.base.text import natural_key
from judge.model.test import Doubt, LeftOut, Test

_INPUT_WORD = re.compile(
    r"(?<![a-z])(inputs|inputf|input|inp|in)(?![a-z])|(?:^|(?<=/))(i)(?=\.\d+$)"
)
# The likelier to be the jury's comes first: an "output" may be the user's own last try.
_ANSWER_WORDS = {
    "in": ("ans", "a", "exp", "expected", "answer", "ok", "sol", "out", "res"),
    "inp": ("ans", "out"),
    "input": ("answer", "expected", "expected_output", "ans", "output", "out"),
    "inputf": ("answerf", "expectedf", "expected", "outputf"),
    "inputs": ("answers", "expected", "outputs"),
    "i": ("o",),
}
_DATA_SUFFIX = re.compile(r"|\.(in|inp|input|txt|dat|\d+[a-z]?)")
_PLAIN_FOLDERS = ("in", "input", "inputs", "test", "tests", "testcases", "data")
_NO_INPUT = r"(.*\.(h|c|py|txt|cmake)|makefile|manifest|(out|err)(put|or)?f?)\.in$"
_INPUT = (
    rf"(^|/)(?!{_NO_INPUT})([^/]*\.inp?|(in|input)([-_. \d][^/.]*)?(\.txt|\.dat)?"
    r"|[^/]*[-_. \d](in|input)[-_. ]?\d*(\.txt|\.dat)?|in(puts?)?/[^/]*\.txt)$"
)
_OUTPUT = r"(?<![a-z])(out|outputf?|res)(?![a-z])[^/]*$"
_SCRATCH_OUTPUT = r"(out|output)\.(txt|in|out)"


@record
class Found:
    """Tests, and the account of every other file that looks like a part of one."""

    tests: tuple[Test, ...] = ()
    left_out: tuple[LeftOut, ...] = ()

    def __add__(self, other: "Found") -> "Found":
        return Found(self.tests + other.tests, self.left_out + other.left_out)

    @property
    def has_answers(self) -> bool:
        return any(test.answer for test in self.tests)


def _answer_names(name: str) -> Iterator[str]:
    words = list(_INPUT_WORD.finditer(name))[-3:]
    for choice in product(*((*_ANSWER_WORDS[word[0]], word[0]) for word in words)):
        answer = name
        for word, replacement in zip(words[::-1], choice[::-1], strict=True):
            answer = answer[: word.start()] + replacement + answer[word.end() :]
        if answer != name:
            yield answer
    yield f"{name}.a"
    if not words and name.endswith((".txt", ".dat", *"0123456789")):
        stem = name.removesuffix(".txt").removesuffix(".dat")
        yield from (f"{stem}.{word}" for word in ("ans", "expected", "out"))


def _is_program(path: Path) -> bool:
    """`a.out` beside `a.in` is more often the compiler's than the jury's."""
    if not os.access(path, os.X_OK):
        return False
    with path.open("rb") as file:
        return file.read(4) in (b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")


def scheme_of(name: str) -> str:
    """What the names of one series of files share."""
    return re.sub(r"\d+", "#", name.lower())


def _short_name(name: str) -> str:
    *folders, last = re.sub(r"(?i)(\.inp?|\.input)?(\.txt|\.dat)?$", "", name).split("/")
    folders = [folder for folder in folders if folder.lower() not in _PLAIN_FOLDERS]
    return "/".join(folders if folders and last.lower() in _PLAIN_FOLDERS else [*folders, last])


def _likeness(first: str, second: str) -> int:
    return sum(a == b for a, b in zip(first, second, strict=False))


def _candidates(root: Path, names: list[str]) -> dict[str, list[str]]:
    """For each file that may be an input, those that may be its answer, the likeliest first."""
    by_lower: dict[str, list[str]] = {}
    for name in names:
        by_lower.setdefault(name.lower(), []).append(name)
    candidates = {}
    for name in names:
        if _DATA_SUFFIX.fullmatch(os.path.splitext(name.lower())[1]):
            alike = (by_lower.get(each) for each in _answer_names(name.lower()))
            # A.in and a.in are two tests, each with the answer that is spelt most like it.
            best = (max(each, key=partial(_likeness, name)) for each in filter(None, alike))
            candidates[name] = [each for each in best if not _is_program(root / each)]
    return candidates


def pair_up(
    root: Path, names: Iterable[str], is_written: Callable[[Path], bool] = lambda path: False
) -> Found:
    """The tests among files named relative to `root`, in natural order.

    `is_written` tells the files that the solution itself writes, which are no answers.
    """
    names = sorted(names, key=natural_key)
    candidates = _candidates(root, names)
    answers = {answer for each in candidates.values() for answer in each}
    series = {scheme_of(name) for name, each in candidates.items() if each}
    inputs = [
        name
        for name, each in candidates.items()
        if name not in answers
        and (each or scheme_of(name) in series or re.search(_INPUT, name.lower()))
        and not _is_program(root / name)
    ]
    taken = Counter(map(_short_name, inputs))
    # Where 1.out lies beside 1.ans, a lone 2.out is as likely to be some run's output.
    outputs = {scheme_of(other) for each in candidates.values() for other in each[1:]}
    tests, left_out = [], []
    for name in inputs:
        own = [a for a in candidates[name] if is_written(root / a) or a.lower() == "outputf.in"]
        answer = next((each for each in candidates[name] if each not in own), None)
        if own and not answer:
            left_out.append(LeftOut(root / own[0], "own_output"))
        label = _short_name(name)
        tests.append(
            Test(
                name=label if taken[label] == 1 else name,
                input=root / name,
                answer=root / answer if answer else None,
                doubt=_doubt(root, answer, outputs, len(inputs)) if answer else None,
            )
        )
    answer_series = {scheme_of(answer) for answer in answers}
    left_out += [
        LeftOut(root / name, "no_input")
        for name in names
        if name not in answers
        and (name.lower().endswith(".ans") or scheme_of(name) in answer_series)
    ]
    return Found(tuple(sorted(tests, key=lambda test: natural_key(test.name))), tuple(left_out))


def _doubt(root: Path, answer: str, outputs: set[str], tests: int) -> Doubt | None:
    is_scratch = tests > 1 and re.fullmatch(_SCRATCH_OUTPUT, answer.lower())
    if is_scratch or (outputs and scheme_of(answer) in outputs and re.search(_OUTPUT, answer)):
        return Doubt(root / answer, "may_be_output")
    return None


def test_of_file(path: Path, is_written: Callable[[Path], bool] = lambda path: False) -> Test:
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
            if answer and answer.is_file() and not (_is_program(answer) or is_written(answer)):
                return Test(name=path.name, input=path, answer=answer)
    return Test(name=path.name, input=path)
