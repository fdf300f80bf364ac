"""Tests that another tool keeps for one source file: cph, FastOlympicCoding and cargo-compete."""

import glob
import hashlib
import re
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.records import keyword_record
from judge.base.tables import Table
from judge.base.units import parse_bytes, parse_seconds
from judge.formats import tools
from judge.formats.loose.pairs import pair_up
from judge.model.problem import Problem
from judge.model.program import Tool, program_at
from judge.model.test import Checker, Comparison, LeftOut, Test
from judge.runtime.cache.store import Cache, key_of

_CARGO_MATCHES = {"Exact": "exact", "Lines": "lines", "SplitWhitespace": "tokens"}


@keyword_record
class _Stored:
    texts: dict[str, tuple[str, str | None]]  # By name: the input and the answer.
    more: tuple[Test, ...] = ()  # In files of their own.
    checker: Checker | None = None
    time_s: float | None = None
    memory_bytes: int | None = None
    notes: tuple[str, ...] = ()


def stores_of(solution: Path) -> list[Path]:
    """Of cph's, the one for this very path comes first; the others are from before a move."""
    folder, name = solution.parent, solution.name
    own = hashlib.md5(bytes(solution), usedforsecurity=False).hexdigest()
    pattern = f"{glob.escape(name)}_{'[0-9a-f]' * 32}.prob"
    cph = [file for dot in ("", ".") for file in (folder / ".cph").glob(dot + pattern)]
    cph.sort(key=lambda file: (own not in file.name, -file.lstat().st_mtime))
    places = [folder / f"{name}:tests", folder / f"{name}__tests"]
    for above in solution.parents[:4]:
        if (above / "Cargo.toml").exists():  # The binary of a.rs is called CONTEST-a.
            aliases = dict.fromkeys((solution.stem, solution.stem.rpartition("-")[2]))
            places += [above / "testcases" / f"{alias}.yml" for alias in aliases]
    return [file for file in (*cph, *places) if file.is_file()]


def with_stored_tests(problem: Problem, stores: list[Path], cache: Cache) -> Problem:
    stale = [store for store in stores if store.suffix == ".prob"][1:]
    for store in (each for each in stores if each not in stale):
        stored = {".prob": _cph, ".yml": _cargo_compete}.get(store.suffix, _sublime)(store)
        problem = _added(problem, stored, store, cache)
    unused = (LeftOut(store, "elsewhere") for store in stale)
    return replace(problem, left_out=(*problem.left_out, *unused))


def _added(problem: Problem, stored: _Stored, store: Path, cache: Cache) -> Problem:
    def fill(folder: Path) -> None:
        for number, texts in enumerate(stored.texts.values()):
            for suffix, text in zip(("in", "ans"), texts, strict=True):
                if text is not None:
                    (folder / f"{number}.{suffix}").write_bytes(text.encode(errors="replace"))

    folder = cache.entry("archive", key_of(stored.texts), fill)
    own = [
        Test(name=name, input=folder / f"{n}.in", answer=folder / f"{n}.ans" if answer else None)
        for n, (name, (_, answer)) in enumerate(stored.texts.items())
    ]
    more = {test.input for test in stored.more}
    tests = {test.name: test for test in problem.tests if test.input not in more}
    for test in (*own, *stored.more):
        name = test.name
        while name in tests:
            name = f"stored/{name}"
        tests[name] = replace(test, name=name)
    rules, limits = problem.rules, problem.rules.limits
    limits = replace(
        limits,
        time_s=stored.time_s or limits.time_s,
        memory_bytes=stored.memory_bytes or limits.memory_bytes,
    )
    checkers = (stored.checker,) if stored.checker else rules.checkers
    return replace(
        problem,
        tests=tuple(tests.values()),
        left_out=tuple(each for each in problem.left_out if each.path not in more),
        rules=replace(rules, limits=limits, checkers=checkers),
        notes=(*problem.notes, *(f"{store.name}: {note}" for note in stored.notes)),
    )


def _unchecked(stored: _Stored, why: str) -> _Stored:
    return replace(
        stored,
        texts={name: (text, None) for name, (text, _) in stored.texts.items()},
        more=tuple(replace(test, answer=None) for test in stored.more),
        notes=(*stored.notes, f"{why}, so its answers are not checked"),
    )


def _cph(file: Path) -> _Stored:
    problem = Table.from_json(file)
    cases = enumerate(problem.tables("tests"), 1)
    stored = _Stored(
        texts={
            str(n): (case.required("input", str), case.get("output", str, "")) for n, case in cases
        }
    )
    if not problem.get("local", bool, False):  # A local problem's limits are only cph's defaults.
        stored = replace(
            stored,
            time_s=problem.parsed("timeLimit", lambda ms: parse_seconds(f"{ms}ms"), None),
            memory_bytes=problem.parsed("memoryLimit", parse_bytes, None),
        )
    if problem.get("interactive", bool, False):
        return _unchecked(stored, "the problem is interactive")
    if checker := problem.get("customCheckerPath", str, "").strip():
        if not Path(checker).is_file():
            return _unchecked(stored, f"its checker {checker} is not there")
        return replace(stored, checker=Tool(program_at(Path(checker)), "oj"))
    return stored


def _sublime(file: Path) -> _Stored:
    texts, notes = {}, []
    for number, case in enumerate(Table.from_json(file, list_as="tests").tables("tests"), 1):
        answers = {tuple(text.split()): text for text in case.strings("correct_answers")}
        only = next(iter(answers.values())) if len(answers) == 1 else None
        texts[str(number)] = (case.required("test", str), only)
        if len(answers) > 1:
            notes.append(f"test {number} has several accepted answers, so it is not checked")
    return _Stored(texts=texts, notes=tuple(notes))


def _cargo_compete(file: Path) -> _Stored:
    suite = Table.from_yaml(file, as_text=True)
    texts, more, notes = dict[str, tuple[str, str | None]](), list[Test](), []
    for number, case in enumerate(suite.tables("cases"), 1):
        name = case.get("name", str, "")
        name = name if name and name not in texts else f"{name}{number}"
        texts[name] = (case.required("in", str), case.optional("out", str))
        if "match" in case or "timelimit" in case:
            notes.append(f"{name} is judged by the suite's match and timelimit, not by its own")
    for extension in suite.tables("extend"):
        if extension.get("type", str, "") == "Text":
            folder = file.parent / extension.required("path", str)
            names = (str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())
            more += pair_up(folder, names).tests
        else:
            notes.append("its system tests are not read; name their folder with -p")
    stored = _Stored(
        texts=texts,
        more=tuple(more),
        time_s=suite.parsed("timelimit", _duration, None),
        checker=suite.parsed("match", _match, None),
        notes=tuple(notes),
    )
    kind = suite.choice("type", ("Batch", "Interactive", "Unsubmittable"), "Batch")
    if kind != "Batch" or ("match" in suite and not stored.checker):
        return _unchecked(stored, "it needs an interactor or a checker")
    return stored


def _duration(text: object) -> float:
    """Such as `2s 500ms`."""
    return sum(map(parse_seconds, re.split(r"(?<=s)\s+", str(text).strip())))


def _match(value: object) -> Comparison | None:
    if isinstance(value, str) and value in _CARGO_MATCHES:
        return tools.STOCK[_CARGO_MATCHES[value]]
    if isinstance(value, dict) and isinstance(errors := value.get("Float"), dict):
        absolute, relative = (errors.get(f"{kind}_error") for kind in ("absolute", "relative"))
        return Comparison(
            absolute=float(str(absolute or 0)) or None, relative=float(str(relative or 0)) or None
        )
    if isinstance(value, dict) and "Checker" in value:
        return None
    raise UsageError(f"expected {', '.join(_CARGO_MATCHES)}, Float or Checker, found {value!r:.60}")
