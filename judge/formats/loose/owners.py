"""Tell whose tests are whose, where several problems share a folder."""

import os
import re
import shlex
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.text import source_text
from judge.formats.loose.pairs import Found, scheme_of
from judge.model.test import Doubt, LeftOut, Test

SOURCE = re.compile(r"(?i).*\.(c|cc|cpp|cxx|py|java|kt|rs|go|js)")
# Programs and tests that serve whichever problem is at hand, so that their names are no problem's.
_ANYONES = re.compile(
    r"(main|sol|solution|solve|brute|bf|naive|slow|fast|ref|reference|correct|wrong|gen|generator"
    r"|check|checker|validator|interactor|stress|tests?|samples?|random|in|input|template)(\W|_|\d|$)"
)
_KINDS_OF_TEST = (
    *("big", "large", "huge", "max", "min", "small", "tiny", "edge", "corner", "rand", "hack"),
    *("custom", "my", "mine", "own", "extra", "example", "case", "secret", "manual", "inputf"),
)
_READS_INPUT = (
    r"\b(cin|scanf|getchar\w*|fread|f?gets|[Ss]tdin|input|System\.in|[Rr]ead\w*|ifstream)\b"
    r"""|open\(\s*(0|["'][^"']*["']\s*(\)|,\s*["']r))|(?m:^\s*#\s*include\s*")"""
)


def is_anyones(name: str) -> bool:
    return _ANYONES.match(name.lower()) is not None


def own_stems(solution: Path | None) -> list[str]:
    """`a_slow.cpp` and `a2.cpp` answer to `a`, unless there are tests of their very name."""
    stem = solution.stem.lower() if solution else ""
    shorter = (re.split(r"[-_. ]", stem)[0], re.split(r"[-_. \d]", stem)[0])
    return [each for each in dict.fromkeys((stem, *shorter)) if each]


def starts_with(name: str, stem: str) -> bool:
    name = name.lower()
    if not name.startswith(stem):
        return False
    after = name[len(stem) : len(stem) + 1]
    return not (after.isdigit() if stem[-1:].isdigit() else after.isalpha())


def sources_in(folder: Path) -> dict[str, Path]:
    """By their stems in lower case."""
    names = sorted(os.listdir(folder)) if os.access(folder, os.R_OK) else []
    return {Path(name).stem.lower(): folder / name for name in names if SOURCE.fullmatch(name)}


def is_solution(source: Path) -> bool:
    """A program that reads nothing is a generator, and the tests of its name are its work."""
    try:
        text = source_text(source)
    except OSError:
        return False
    return bool(re.search(_READS_INPUT, text) or not re.search(r"print|cout|puts|write", text))


def _is_letter(label: str) -> bool:
    return len(label.rstrip("0123456789")) <= 1


class _Folder:
    def __init__(self, folder: Path, solution: Path | None, tests: tuple[Test, ...]) -> None:
        self.sources, self.stems = sources_in(folder), own_stems(solution)
        problems = {stem for stem in (*self.sources, *self.stems) if not is_anyones(stem)}
        if sum(stem.isdigit() for stem in problems) == 1:  # 1.cpp alone does not claim 1/a.in.
            problems = {stem for stem in problems if not stem.isdigit()}
        self.problems = sorted(problems, key=len, reverse=True)
        self._solves: dict[str, bool] = dict.fromkeys(self.stems, True)
        self.owners = {test.name: self._named_for(test.name.lower()) for test in tests}
        self.own = next((stem for stem in self.stems if stem in self.owners.values()), "")
        self.own_schemes = {
            self._scheme(name, self.own)
            for name, by in self.owners.items()
            if by and by == self.own
        }
        self.owners |= self._unwritten([name for name, by in self.owners.items() if not by])

    def _named_for(self, test: str) -> str:
        """The source whose name it bears."""
        for stem in self.problems:
            # a2.cpp is a second try at problem a, so a2.in is not its own, but a2_1.in is.
            # And 2.in beside 2.cpp is as likely to be the second sample.
            root = stem.rstrip("0123456789")
            is_number = stem != root and (root in self.problems or (not root and len(stem) < 3))
            parts = test.split("/")
            if any(starts_with(part, stem) for part in parts) and not (is_number and test == stem):
                if stem not in self._solves:
                    self._solves[stem] = is_solution(self.sources[stem])
                if self._solves[stem]:
                    return stem
        return ""

    def _scheme(self, test: str, owner: str) -> str:
        return scheme_of(test.lower().replace(owner, "*", 1))

    def _unwritten(self, tests: list[str]) -> dict[str, str]:
        """The tests of problems that have no source yet: b1 beside a1, or sums-1 beside cows-1."""
        labels = {name: found[0] for name in tests if (found := re.match("[a-z]+", name.lower()))}
        letters = {
            name: label
            for name, label in labels.items()
            if len(label) == 1 and label <= "m" and not re.match(r"(?i)i\.\d", name)
            if self._solves.get(label, True)
        }
        if not self.own:  # Beside 1.in, a lone k0.in is a test of the user's own.
            firsts = {label for name, label in letters.items() if re.match(r".\D?0*1\b", name)}
            return letters if len(letters) == len(tests) or len(firsts) > 1 else {}
        if _is_letter(self.own):
            return letters
        return {
            name: label
            for name, label in labels.items()
            if len(label) > 1 and label not in (*_KINDS_OF_TEST, *self._solves)
            if not is_anyones(label) and self._scheme(name, label) in self.own_schemes
        }

    def is_plain(self, test: str, owner: str) -> bool:
        """Whether nobody would take it for this solution's, as b1.in beside a1.in and b.cpp."""
        root = own_stems(Path(owner))[-1]
        is_a_try = root in self.stems and (root in self.sources or test.lower() == owner)
        return (
            owner in self.sources
            and not is_a_try
            and _is_letter(owner) == _is_letter(self.own)
            and self._scheme(test, owner) in self.own_schemes
        )


def of_this_problem(found: Found, folder: Path, solution: Path | None) -> Found:
    """Leaves out the tests that are named for another problem, or all if none is this one's."""
    place = _Folder(folder, solution, found.tests)
    labels, stems = set(place.owners.values()) - {""}, place.stems
    if (
        len(labels) == 1 and not place.own
    ):  # The folder's only problem, whatever the solution's name.
        (label,) = labels
        if not stems or is_anyones(stems[0]) or (label not in place.sources and len(stems[0]) > 1):
            return found
    kept, left_out = [], []
    for test in found.tests:
        assert isinstance(test.input, Path)
        owner, namesake = place.owners[test.name], place.sources.get(test.name)
        if owner not in (place.own, ""):
            plain = place.is_plain(test.name, owner)
            left_out.append(LeftOut(test.input, "other_problem", owner, plain))
        elif test.name.isdigit() and namesake and solution and solution.stem.isdigit():
            other = namesake != solution
            kept.append(replace(test, doubt=Doubt(namesake, "may_be_others")) if other else test)
        else:
            kept.append(test)
    return Found(tuple(kept), (*found.left_out, *left_out))


def none_is_ours(found: Found, folder: Path, solution: Path | None) -> UsageError | None:
    labels = sorted({each.owner for each in found.left_out if each.path.is_file()} - {""})
    if not labels:
        return None
    return UsageError(
        f"the tests in {folder} are named for {', '.join(labels[:8])}, not for "
        f"{solution.name if solution else 'one problem'}; choose with "
        f"--tests {shlex.quote(f'{labels[0]}*')}"
    )
