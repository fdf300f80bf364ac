"""What was guessed about loose files: the tests that are left out, and the answers in doubt."""

from collections.abc import Sequence
from pathlib import Path

from judge.base.places import shown_path
from judge.model.test import Doubt, LeftOut
from judge.views.escapes import one_line

_NAMED = 3
_REASONS = {
    "other_problem": "named for another problem",
    "elsewhere": "choose with -p or --tests",
    "own_output": "the solution writes it; an answer would be *.ans",
    "no_input": "no input",
    "unreadable": "cannot be read",
}
_DOUBTS = {
    "may_be_output": "the answer is {}, which may be an earlier run's output",
    "empty_answer": "the answer {} is empty",
    "may_be_others": "a test may be for {} only; choose with --tests",
}


def _listed(paths: Sequence[Path]) -> str:
    shown = (shown_path(path) for path in paths[:_NAMED])
    names = ", ".join(one_line(f"…{name[-59:]}" if name[60:] else name) for name in shown)
    return f"{names} and {len(paths) - _NAMED:,} more" if paths[_NAMED:] else names


def describe_guesses(left_out: Sequence[LeftOut], doubts: Sequence[Doubt]) -> list[str]:
    """One line for all that is left out, and one for each kind of doubt."""
    parts = [
        f"{_listed(paths)} ({words})"
        for reason, words in _REASONS.items()
        if (paths := [each.path for each in left_out if each.reason == reason and not each.plain])
    ]
    return [f"left out: {'; '.join(parts)}"] * bool(parts) + [
        words.format(_listed(paths))
        for reason, words in _DOUBTS.items()
        if (paths := [each.path for each in doubts if each.reason == reason])
    ]
