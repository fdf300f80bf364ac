"""Library Checker's problem folders, marked by `info.toml`. See docs/formats.md."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob
from judge.base.errors import UsageError, suggestion
from judge.base.tables import Table
from judge.base.units import parse_seconds
from judge.formats import packages
from judge.model.harness import Harness
from judge.model.problem import Expectation, Problem, Rules, Solution
from judge.model.program import Limits, Program, Tool
from judge.model.results import Verdict
from judge.model.test import Family, Test

_KEYS = ("title", "forum", "timelimit", "checker", "verifier", "tests", "solutions", "params")
_SOLUTION_KEYS = ("name", "expect", "function", "wrong", "number")
_VERDICTS = {"WA": packages.WRONG, "TLE": packages.TOO_SLOW, "RE": packages.CRASHED}
_ALLOWANCES = {f"allow_{name.lower()}": verdicts for name, verdicts in _VERDICTS.items()}
_REFERENCE = "correct.cpp"
_MOST_CASES = 100_000


def load(folder: Path) -> Problem:
    return _Loader(folder).problem()


def _params_header(params: Table) -> bytes:
    forms = {int: "(long long){}", float: "{}", str: '"{}"'}
    lines = []
    for name, value in params.values.items():
        if type(value) not in forms:
            raise params.error(name, f"expected a number or a string, found {value!r}")
        lines.append(f"#define {name} {forms[type(value)].format(value)}\n")
    return "".join(lines).encode()


class _Loader:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.config = Table.from_toml(folder / "info.toml")
        self.notes = packages.unknown_keys(self.config, _KEYS)
        self.params = _params_header(self.config.table("params"))
        homes = (place / "common" for place in (folder, *folder.parents[:3]))
        self.common = tuple(home for home in homes if home.is_dir())[:1]
        self.families: dict[str, Family] = {}

    def problem(self) -> Problem:
        config = self.config
        if not self.common:
            self.notes.append("there is no common/ folder above it, for testlib.h and random.h")
        tests = self._with_hashes(list(self._tests()))
        solutions = self._solutions()
        checker, verifier = (
            self._helper(config, key, config.get(key, str, f"{key}.cpp"))
            for key in ("checker", "verifier")
        )
        config.required("timelimit", float)
        return Problem(
            name=self.folder.name,
            root=self.folder,
            title=config.get("title", str, ""),
            rules=Rules(
                limits=Limits(time_s=config.parsed("timelimit", parse_seconds, 0.0)),
                checkers=(Tool(checker, "testlib"),),
                validators=(Tool(verifier, "testlib"),),
                reference=solutions[0].program,
                tool_time_s=packages.TOOL_TIME_S,
            ),
            tests=tests,
            generators=tuple(self.families.values()),
            solutions=solutions,
            harnesses=self._harnesses(),
            notes=tuple(self.notes),
        )

    def _file(self, entry: Table, key: str, name: str) -> Path:
        try:
            return packages.file_in(self.folder, name)
        except UsageError as error:
            raise entry.error(key, str(error)) from None

    def _program(self, entry: Table, key: str, name: str) -> Program:
        path = self._file(entry, key, name)
        if path.suffix != ".cpp":
            return Program(path=path)
        overlay = ((self.folder / "params.h", self.params),)
        return Program(path=path, overlay=overlay, search_dirs=self.common, standard="c++17")

    def _helper(self, entry: Table, key: str, name: str) -> Program:
        return packages.quick_to_build(self._program(entry, key, name))

    def _tests(self) -> Iterator[Test]:
        for entry in self.config.tables("tests"):
            self.notes += packages.unknown_keys(entry, ("name", "number"))
            source, count = Path(entry.required("name", str)), entry.required("number", int)
            if not 0 <= count <= _MOST_CASES:
                raise entry.error("number", f"must be between 0 and {_MOST_CASES}, not {count}")
            group = source.stem
            if source.suffix != ".in":
                program = self._helper(entry, "name", f"gen/{source}")
                self.families[group] = Family(name=group, program=program)
            for index in range(count):
                name = f"{group}_{index:02d}"
                if source.suffix == ".in":  # As bytes, which are never tidied: they have a hash.
                    data = self._file(entry, "name", f"gen/{name}.in").read_bytes()
                    yield Test(name=name, group=group, input=data)
                else:
                    yield Test(name=name, group=group, input=self.families[group].call((), index))

    def _with_hashes(self, tests: list[Test]) -> tuple[Test, ...]:
        by_name = {test.name: test for test in tests}  # A later entry overwrites, as files would.
        file = self.folder / "hash.json"
        if not file.exists():
            self.notes.append("there is no hash.json to compare the tests with")
            return tuple(by_name.values())
        hashes = Table.from_json(file)
        wanted = {f"{name}.{kind}" for name in by_name for kind in ("in", "out")}
        if extra := sorted(set(hashes) - wanted):
            self.notes.append(f"hash.json is out of date: {extra[0]} is no test of info.toml")
        return tuple(
            replace(
                test,
                input_sha256=hashes.get(f"{name}.in", str, ""),
                answer_sha256=hashes.get(f"{name}.out", str, ""),
            )
            for name, test in by_name.items()
        )

    def _solutions(self) -> tuple[Solution, ...]:
        found = {_REFERENCE: Solution(self._program(self.config, "solutions", f"sol/{_REFERENCE}"))}
        for entry in self.config.tables("solutions"):
            self.notes += packages.unknown_keys(entry, (*_SOLUTION_KEYS, *_ALLOWANCES))
            name = entry.required("name", str)
            program = self._program(entry, "name", f"sol/{name}")
            if entry.get("function", bool, False):
                grader = self._file(entry, "function", "grader/grader.cpp")
                search_dirs = (*program.search_dirs, grader.parent)
                program = replace(program, companions=(grader,), search_dirs=search_dirs)
            found[name] = Solution(program, (_expectation(entry),))
        for path in packages.entries_of(self.folder / "sol"):
            if path.suffix in (".cpp", ".py") and path.name not in found:
                self.notes.append(f"sol/{path.name} is not run: info.toml does not list it")
        return tuple(found.values())

    def _harnesses(self) -> tuple[Harness, ...]:
        files = packages.files_below(self.folder / "grader")
        if "grader.cpp" not in files:
            return ()
        named: tuple[tuple[str, Blob], ...] = (*files.items(), ("params.h", self.params))
        return (
            Harness(suffixes=packages.CPP, files=named, search_dirs=self.common, optional=True),
        )


def _expectation(entry: Table) -> Expectation:
    name = entry.optional("expect", str)
    if name is not None and name not in _VERDICTS:
        raise entry.error("expect", f"unknown verdict '{name}'{suggestion(name, _VERDICTS)}")
    required = _VERDICTS[name] if name else frozenset()
    allowed = [verdicts for key, verdicts in _ALLOWANCES.items() if entry.get(key, bool, False)]
    return Expectation(allowed=required.union({Verdict.AC}, *allowed), required=required)
