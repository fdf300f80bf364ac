"""Our own format: `problem.toml`, alone in a folder or in a workspace. See docs/problems.md."""

import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge import inputs
from judge.base.errors import UsageError, suggestion
from judge.base.tables import Table
from judge.base.text import natural_key
from judge.base.units import parse_bytes, parse_seconds
from judge.formats import tools
from judge.formats.loose.discovery import tests_in
from judge.formats.loose.pairs import test_of_file
from judge.model.problem import Expectation, Finding, Problem, Rules, Solution
from judge.model.program import Limits, Program, Tool, Validator, program_at
from judge.model.results import Verdict
from judge.model.test import Checker, Family, Test, matches

_FORMAT = 1
HASHES = "hashes.json"
_KEYS = (
    *("format", "title", "url", "time_limit", "memory_limit", "output_limit", "stack_limit"),
    *("tool_time_limit", "checker", "tolerance", "validator", "interactor", "reference", "passes"),
    *("input_file", "output_file", "tidy", "flags", "generators", "tests", "solutions", "findings"),
    *("interactive", "guess_files"),
)
_NOT_PROGRAMS = ("", ".h", ".hpp", ".md", ".txt", ".in", ".out", ".ans", ".class", ".o", ".pyc")
_EXPECTABLE = [verdict.value for verdict in Verdict if verdict not in ("JE", "SKIP", "RAN")]


def load(folder: Path) -> Problem:
    return _Loader(folder).problem()


def _programs_in(folder: Path) -> list[Path]:
    files = folder.iterdir() if folder.is_dir() else ()
    chosen = (
        file
        for file in files
        if file.is_file()
        and not file.name.startswith(("_", ".", "#"))
        and not file.name.endswith("~")
        and file.suffix.lower() not in _NOT_PROGRAMS
    )
    return sorted(chosen, key=lambda file: natural_key(file.name))


def _file_name(value: object) -> str:
    if not isinstance(value, str) or value in ("", ".", "..") or "/" in value or "\0" in value:
        raise UsageError(f"expected the name of a file, with no folder, found {value!r}")
    return value


class _Loader:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.config = Table.from_toml(folder / "problem.toml")
        version = self.config.get("format", int, _FORMAT)
        if version != _FORMAT:
            raise self.config.error("format", f"this judge reads format {_FORMAT}, not {version}")
        self.config.only(*_KEYS)
        # In a workspace each kind of content has one folder for all problems.
        shared = folder.parent.name == "testcases"
        self.root = folder.parents[1] if shared else folder
        own = folder.name if shared else ""
        self.generators_dir = self.root / "generators" / own
        self.solutions_dir = self.root / "solutions" / own
        self.checker_file = self.root / (f"checkers/{own}.py" if shared else "checker.py")
        flags = self.config.table("flags")
        self.flags = {name: flags.words(name) for name in flags}

    def problem(self) -> Problem:
        problem = Problem(
            name=self.folder.name,
            root=self.folder,
            title=self.config.get("title", str, ""),
            rules=self._rules(),
            generators=self._generators(),
            flags=self.flags,
            findings=tuple(map(_finding, self.config.tables("findings"))),
        )
        if self.config.get("interactive", bool, False) and not problem.rules.interactor:
            note = "interactive, but with no interactor its samples are only played back as text"
            problem = replace(problem, notes=(note,))
        found = tests_in(self.folder)
        tests = self._tests(problem, found.tests)
        used = {part for test in tests for part in (test.input, test.answer)}
        return replace(
            problem,
            tests=tests,
            solutions=tuple(self._solutions(tests)),
            left_out=tuple(each for each in found.left_out if each.path not in used),
        )

    def _program(self, name: object, home: Path) -> Program:
        path = home / str(name) if (home / str(name)).exists() else self.folder / str(name)
        return program_at(path)

    def _tool(self, role: str, name: object) -> Tool:
        return tools.tool_named(str(name), role, self.folder, (self.root,))

    def _default_tool(self, role: str) -> Tool | None:
        if self.checker_file.is_file() and tools.has_kit_function(self.checker_file, role):
            return self._tool(role, self.checker_file)
        return None

    def _rules(self) -> Rules:
        config, default = self.config, Limits()
        checker: Checker = self._default_tool("checker") or tools.STOCK["tokens"]
        named = partial(tools.checker_named, folder=self.folder, search_dirs=(self.root,))
        checker = config.parsed("checker", lambda name: named(str(name)), checker)
        checker = config.parsed("tolerance", partial(tools.with_tolerance, checker), checker)
        validator: Validator | None = self._default_tool("validator")
        validator = config.parsed(
            "validator",
            lambda name: tools.validator_named(str(name), self.folder, (self.root,)),
            validator,
        )
        if config.get("passes", int, 1) < 1:
            raise config.error("passes", "must be at least 1")
        return Rules(
            limits=Limits(
                time_s=config.parsed("time_limit", parse_seconds, default.time_s),
                memory_bytes=config.parsed("memory_limit", parse_bytes, default.memory_bytes),
                output_bytes=config.parsed("output_limit", parse_bytes, default.output_bytes),
                stack_bytes=config.parsed("stack_limit", parse_bytes, None),
            ),
            checkers=(checker,),
            guess_files=config.get("guess_files", bool, False),
            validators=(validator,) if validator else (),
            interactor=config.parsed("interactor", partial(self._tool, "interactor"), None),
            reference=config.parsed(
                "reference", partial(self._program, home=self.solutions_dir), None
            ),
            tool_time_s=config.parsed("tool_time_limit", parse_seconds, Rules().tool_time_s),
            passes=config.get("passes", int, 1),
            input_file=config.parsed("input_file", _file_name, None),
            output_file=config.parsed("output_file", _file_name, None),
            tidy=config.get("tidy", bool, True),
        )

    def _generators(self) -> tuple[Family, ...]:
        listed = [self.folder / name for name in self.config.strings("generators")]
        families: dict[str, Family] = {}
        for path in dict.fromkeys([*_programs_in(self.generators_dir), *listed]):
            if not path.is_file():
                raise self.config.error("generators", f"{path}: no such file")
            for family in inputs.sources.families_in(program_at(path, (self.root,))):
                if other := families.get(family.name):
                    raise UsageError(f"{path}: {other.program.name} also defines '{family.name}'")
                families[family.name] = family
        return tuple(families.values())

    def _tests(self, problem: Problem, found: tuple[Test, ...]) -> tuple[Test, ...]:
        numbers: Counter[str] = Counter()
        hashes = self._hashes()
        tests: dict[str, Test] = {}
        for entry in self.config.tables("tests"):
            made = (
                [self._file_test(entry)] if "file" in entry else _generated(entry, problem, numbers)
            )
            for test in made:
                if test.name in tests:
                    raise entry.error("name", f"there is already a test called '{test.name}'")
                group = entry.get("group", str, "")
                tests[test.name] = replace(test, group=group, input_sha256=hashes.get(test.name))
        listed = {test.input for test in tests.values()}
        group = "local" if any(test.group for test in tests.values()) else ""
        unlisted = [
            replace(test, group=group, name=test.name + (".in" if test.name in tests else ""))
            for test in found
            if test.input not in listed
        ]
        return (*unlisted, *tests.values())

    def _file_test(self, entry: Table) -> Test:
        entry.only("file", "answer", "name", "group")
        paths = {key: self.folder / entry.get(key, str, "") for key in ("file", "answer")}
        for key, path in paths.items():
            if key in entry and not path.is_file():
                raise entry.error(key, f"{path}: no such file")
        test = replace(test_of_file(paths["file"]), name=entry.get("name", str, paths["file"].stem))
        return replace(test, answer=paths["answer"]) if "answer" in entry else test

    def _hashes(self) -> dict[str, str]:
        file = self.folder / HASHES
        hashes = Table.from_json(file) if file.exists() else Table({}, file)
        return {name: hashes.required(name, str) for name in hashes}

    def _solutions(self, tests: tuple[Test, ...]) -> Iterator[Solution]:
        declared = self.config.table("solutions")
        paths = set()
        for name in declared:
            entry = declared.table(name).only(
                "file", "expect", "skip", "requires", "flags", "language"
            )
            try:
                program = self._program(entry.get("file", str, name), self.solutions_dir)
            except UsageError:
                known = [path.name for path in _programs_in(self.solutions_dir)]
                raise declared.error(name, f"no such solution{suggestion(name, known)}") from None
            paths.add(program.path)
            program = replace(
                program,
                name=name,
                language=entry.optional("language", str),
                flags=entry.words("flags"),
                requires=entry.strings("requires"),
            )
            skipped = entry.strings("skip")
            yield Solution(program, tuple(_expectations(entry, tests, skipped)), skipped)
        for path in _programs_in(self.solutions_dir):
            if path not in paths:
                yield Solution(Program(path=path))


def _generated(entry: Table, problem: Problem, numbers: Counter[str]) -> Iterator[Test]:
    entry.only("file", "generator", "name", "group", "count", "seed")
    if not entry.values.get("generator"):
        raise entry.error("generator", "a test needs a `file` or a `generator`")
    is_list = isinstance(entry.values["generator"], list)
    text = shlex.join(entry.strings("generator")) if is_list else entry.required("generator", str)
    source = entry.parsed(
        "generator", lambda _: inputs.sources.source_named(text, problem, problem.root), None
    )
    assert source is not None
    usual = source.origin.name if isinstance(source.origin, Family) else "described"
    name, count = entry.get("name", str, usual), entry.get("count", int, 1)
    if not 1 <= count <= 100_000:
        raise entry.error("count", f"must be between 1 and 100000, not {count}")
    first_seed = entry.get("seed", int, numbers[name])
    for seed in range(first_seed, first_seed + count):
        yield Test(name=f"{name}_{numbers[name]:02d}", input=source.call(seed))
        numbers[name] += 1


def _expectation(pattern: str, table: Table, key: str) -> Expectation:
    names = table.strings(key)
    for name in names or ("",):
        if name not in _EXPECTABLE:
            raise table.error(
                key, f"unknown verdict '{name}'{suggestion(name.upper(), _EXPECTABLE)}"
            )
    verdicts = frozenset(map(Verdict, names))
    required = frozenset() if Verdict.AC in verdicts else verdicts
    return Expectation(tests=pattern, allowed=verdicts | {Verdict.AC}, required=required)


def _expectations(
    entry: Table, tests: tuple[Test, ...], skipped: tuple[str, ...]
) -> Iterator[Expectation]:
    groups = list(dict.fromkeys(test.group for test in tests))
    for group in skipped:
        if group not in groups:
            raise entry.error("skip", f"there is no group '{group}'{suggestion(group, groups)}")
    if "expect" in entry and isinstance(entry.values["expect"], dict):
        table = entry.table("expect")
        for group in table:
            if group not in groups:
                raise table.error(group, f"there is no such group{suggestion(group, groups)}")
            if group in skipped:
                raise table.error(group, "this group is also in `skip`")
            yield _expectation(group, table, group)
        # The unlisted files in `local` come and go, and nothing was declared about them.
        listed = (*table, *skipped, "local")
        unlisted = (g for g in groups if not any(matches(each, "", g) for each in listed))
        yield from (Expectation(tests=group) for group in unlisted)
    else:
        whole = _expectation("*", entry, "expect") if "expect" in entry else Expectation()
        judged = frozenset(test.name for test in tests if test.group not in skipped)
        yield replace(whole, members=judged) if skipped else whole


def _finding(entry: Table) -> Finding:
    entry.only("claim", "published", "holds", "measured", "counts", "figures", "why")
    if "figures" in entry:
        entry.required("why", str)
    return Finding(
        claim=entry.required("claim", str),
        published=entry.get("published", str, ""),
        holds=entry.required("holds", str),
        measured=entry.get("measured", str, ""),
        counts=entry.get("counts", str, ""),
        figures=entry.get("figures", str, ""),
        why=entry.get("why", str, ""),
        place=f"{entry.file}: {entry.place}",
    )
