"""A diff is by position when the line counts agree, and aligned otherwise."""

import random

import pytest

from judge.engine.checkers.comparison import compare
from judge.model.test import Comparison


def detail(output, answer, **rule):
    texts = ("".join(f"{line}\n" for line in lines).encode() for lines in (output, answer))
    return compare(*texts, Comparison(**rule)).detail


def marked(found):
    return [row for row in found.diff if found.differs(row)]


@pytest.mark.parametrize("spacing", ["any", "lines", "exact"])
@pytest.mark.parametrize("length", [4, 12, 30_000])
def test_one_edit_marks_one_line(spacing, length):
    answer = [f"{i} {i * i}" for i in range(1, length + 1)]
    for index in {0, length - 1, random.Random(length).randrange(length)}:
        before, line, after = answer[:index], answer[index], answer[index + 1 :]
        changed = detail([*before, "7 x", *after], answer, spacing=spacing)
        assert marked(changed) == [(index + 1, "7 x", line)]
        missing = detail(before + after, answer, spacing=spacing)
        assert marked(missing) == [(index + 1, "", line)]
        assert missing.hint == f"line {index + 1} of the answer is missing"
        extra = detail([*before, line, "x", *after], answer, spacing=spacing)
        assert marked(extra) == [(index + 2, "x", "")]


def test_equal_counts_are_never_aligned():
    assert detail([2, 3, 4, 9], [1, 2, 3, 4]).differing == (1, 2, 3)


def test_a_token_that_is_missing_at_the_end_of_a_line():
    assert marked(detail(["1 2", "3"], ["1 2 9", "3"])) == [(1, "1 2", "1 2 9")]


def test_marks_follow_the_rule():
    assert detail(["1.0000001", "5"], ["1", "6"], absolute=1e-6).differing == (2,)
    assert detail(["1\u00a02"], ["1 2"]).differing == (1,)


def test_other_layouts_say_how_many_lines_each_has():
    found = detail(["1 2 3 4 5 6 0"], [1, 2, 3, 4, 5, 6, 7])
    assert found.hint == "the output has 1 line, the answer 7"
    assert marked(found) == [(1, "1 2 3 4 5 6 0", "7")]
