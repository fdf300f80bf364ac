"""Polygon packages, marked by `problem.xml`. See docs/formats.md."""

import re
import shlex
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.units import parse_bytes, parse_seconds
from judge.formats import packages
from judge.formats.polygon.elements import Element
from judge.model.grading import ScoreGroup
from judge.model.harness import Harness, harnessed
from judge.model.problem import Expectation, Gap, Problem, Rules, Solution
from judge.model.program import Limits, Program, Tool
from judge.model.results import Verdict
from judge.model.test import Family, Generated, SelfTest, Test, Worth

# By the start of a source's type, such as cpp.g++17. Others go by that type's first word.
_LANGUAGES = {
    r"python\.(pypy)?2": "python2",
    r"python\.pypy": "pypy",
    r"js|javascript": "javascript",
    r"pas|delphi": "pascal",
}
_WHOLE = "complete-group"
_ACCEPTED = frozenset({Verdict.AC})
_TAGS = {
    "main": _ACCEPTED,
    "accepted": _ACCEPTED,
    "wrong-answer": packages.WRONG,
    "presentation-error": packages.WRONG,
    "time-limit-exceeded": packages.TOO_SLOW,
    "memory-limit-exceeded": frozenset({Verdict.MLE}),
    "time-limit-exceeded-or-accepted": packages.TOO_SLOW | _ACCEPTED,
    "time-limit-exceeded-or-memory-limit-exceeded": packages.TOO_SLOW | {Verdict.MLE},
    "rejected": packages.FAILURES,
}


def load(folder: Path) -> Problem:
    return _Loader(folder).problem()


class _Loader:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.top = Element.read(folder / "problem.xml")
        self.notes: list[str] = []
        self.gaps: list[Gap] = []
        self.judging = self.top.one("judging")
        if self.judging.get("run-count", "1") != "1":
            raise self.judging.error("problems that run a solution twice are not supported")
        testsets = self.judging.all("testset")
        named = (each for each in testsets if each.get("name") == "tests")
        self.testset = next(named, None) or self.judging.one("testset")
        for other in testsets:
            if other != self.testset:
                self.notes.append(f"the testset '{other.get('name')}' is not used")
        self.validators = self._tools("validators/validator")
        tools = {each.get("path") for each in self.top.all("assets//source")}
        sources = self.top.all("files/executables/executable/source")
        # Only those that are there: a package with all its tests is whole without them.
        programs = (self._helper(s) for s in sources if s.get("path") not in tools and s.has_file())
        self.families = {
            p.path.stem: Family(name=p.path.stem, program=p, seed_last=True) for p in programs
        }

    def problem(self) -> Problem:
        harnesses = self._harnesses()
        tests = tuple(self._tests())
        tagged = list(self._solutions(harnesses, tests))
        interactor = next(iter(self._tools("interactor")), None)
        if interactor and any(test.answer is None for test in tests):
            self.notes.append("an interactive problem's answers cannot be made; use a full package")
        if self.top.all("stresses/list/*"):
            self.notes.append("its stress tests are not run")
        names = {each.get("language"): each.get("value") for each in self.top.all("names/name")}
        return Problem(
            name=self.top.get("short-name") or self.folder.name,
            root=self.folder,
            title=names.get("english") or next(iter(names.values()), ""),
            rules=Rules(
                limits=self._limits(),
                checkers=self._tools("checker") or Rules().checkers,
                validators=self.validators,
                interactor=interactor,
                reference=next((each.program for tag, each in tagged if tag == "main"), None),
                tool_time_s=packages.TOOL_TIME_S,
                input_file=self._stream("input-file", "stdin"),
                output_file=self._stream("output-file", "stdout"),
            ),
            tests=tests,
            generators=tuple(self.families.values()),
            solutions=tuple(solution for _, solution in tagged),
            harnesses=harnesses,
            self_tests=tuple(self._self_tests()),
            scoring=self._scoring(tests),
            notes=tuple(dict.fromkeys(self.notes)),
            gaps=tuple(self.gaps),
        )

    def _limits(self) -> Limits:
        time, memory = self.testset.one("time-limit"), self.testset.one("memory-limit")
        return Limits(
            time_s=time.parsed(lambda text: parse_seconds(f"{text}ms")),
            memory_bytes=memory.parsed(lambda text: parse_bytes(f"{int(text) / 1024}k")),
        )

    def _stream(self, key: str, standard: str) -> str | None:
        name = self.judging.get(key)
        if "/" in name or name in (".", ".."):
            raise self.judging.error(f"{key} must be a name with no folder, not '{name}'")
        return None if name in ("", standard) else name

    def _program(self, source: Element) -> Program:
        kind = source.get("type")
        special = (name for start, name in _LANGUAGES.items() if re.match(start, kind))
        standard = re.search(r"\+\+(\d\d)", kind)
        return Program(
            path=source.file(),
            language=packages.language_for(
                source.file(), next(special, re.split("[^a-z]", kind)[0])
            ),
            # Later standards need the compiler's best, which is the default.
            standard=standard[1] if standard and int(standard[1]) < 20 else None,
            search_dirs=(self.folder / "files",),
        )

    def _helper(self, source: Element) -> Program:
        return packages.quick_to_build(self._program(source))

    def _tools(self, role: str) -> tuple[Tool, ...]:
        sources = self.top.all(f"assets/{role}/source")
        return tuple(Tool(self._helper(source), "testlib") for source in sources)

    def _validators(self, group: str) -> tuple[Tool, ...]:
        words = ("--testset", self.testset.get("name"), *(("--group", group) if group else ()))
        return tuple(replace(tool, arguments=words) for tool in self.validators)

    def _tests(self) -> Iterator[Test]:
        entries = self.testset.all("tests/test")
        for count in self.testset.all("test-count"):
            if count.parsed(int) > len(entries):
                message = f"problem.xml counts {count.parsed(int)} tests, but lists {len(entries)}"
                self.gaps.append(Gap("missing_tests", "problem.xml", message))
        for number, entry in enumerate(entries, 1):
            file = self.testset.numbered("input", number)
            answer = self.testset.numbered("answer", number)
            data = file if file.is_file() else self._generated(entry, file)
            if data is not None:
                yield Test(
                    name=file.name,
                    group=entry.get("group"),
                    input=data,
                    answer=answer if answer.is_file() else None,
                    validators=self._validators(entry.get("group")),
                    worth=self._worth(entry),
                )

    def _worth(self, entry: Element) -> Worth | None:
        percent = self.judging.get("treat-points-from-checker-as-percent") == "true"
        points = entry.number("points")
        for group in self.testset.all("groups/group") if percent and not points else ():
            if (group.get("name"), group.get("points-policy")) == (entry.get("group"), _WHOLE):
                points = group.number("points")
        return None if points is None else Worth(points, capped=True, percent=percent)

    def _generated(self, entry: Element, file: Path) -> Generated | None:
        if entry.get("from-file"):
            cause = "generators that write several files are not supported; use a full package"
            self.gaps.append(
                Gap("missing_tests", file.name, f"test {file.name} is not built: {cause}")
            )
            return None
        name, *arguments = entry.parsed(shlex.split, "cmd") or [""]
        family = self.families.get(Path(name).stem)
        if family is None:
            maker = f", and neither is its generator '{name}'" if name else ""
            raise entry.error(f"the test {file} is not there{maker}")
        return Generated(program=family.program, arguments=tuple(arguments))

    def _self_tests(self) -> Iterator[SelfTest]:
        for role in ("validators/validator", "checker"):
            for testset in self.top.all(f"assets/{role}/testset"):
                for number, entry in enumerate(testset.all("tests/test"), 1):
                    file, verdict = testset.numbered("input", number), entry.get("verdict").lower()
                    test = Test(name=str(file.relative_to(self.folder)), input=file)
                    if not file.is_file() or verdict == "crashed":
                        self.notes.append(f"the self-test {test.name} is not run")
                    elif role == "checker":
                        test = replace(test, answer=testset.numbered("answer", number))
                        yield SelfTest(test, verdict == "ok", testset.numbered("output", number))
                    else:  # Its blanks may be the point, so it is given as bytes, never tidied.
                        data = file.read_bytes().replace(b"\r\n", b"\n")
                        tools = self._validators(entry.get("group"))
                        test = replace(test, input=data, validators=tools)
                        yield SelfTest(test, verdict == "valid")

    def _harnesses(self) -> tuple[Harness, ...]:
        files: dict[tuple[str, ...], list[tuple[str, Path]]] = {}
        for resource in self.top.all("files/resources/file"):
            if not resource.all("assets/asset[@name='solution']"):
                continue
            if resource.get("for-types").startswith("cpp"):
                files.setdefault(packages.CPP, []).append((resource.file().name, resource.file()))
            else:
                self.notes.append(f"{resource.get('path')} is not used: graders are for C++ only")
        return tuple(Harness(suffixes=key, files=tuple(each)) for key, each in files.items())

    def _solutions(
        self, harnesses: tuple[Harness, ...], tests: tuple[Test, ...]
    ) -> Iterator[tuple[str, Solution]]:
        for entry in self.top.all("assets/solutions/solution"):
            tag, source = entry.get("tag"), entry.one("source")
            if tag not in _TAGS:
                self.notes.append(f"{source.get('path')} is not run: its tag is '{tag}'")
                continue
            extras = entry.all("extra-tags/extra-tag[@group]")
            by_group = {each.get("group"): each.get("tag") for each in extras}
            rest = frozenset(test.name for test in tests if test.group not in by_group)
            expectations = [_expectation(by_group[g], g) for g in by_group if by_group[g] in _TAGS]
            # The failure that the main tag asks for may be in one of those groups.
            whole = _expectation(tag, "*")
            if by_group:
                expectations.append(replace(whole, members=rest, required=frozenset()))
                whole = replace(whole, allowed=packages.FAILURES | _ACCEPTED)
            program = harnessed(self._program(source), harnesses)
            yield tag, Solution(program, (whole, *expectations))

    def _scoring(self, tests: tuple[Test, ...]) -> ScoreGroup | None:
        groups = {each.get("name"): each for each in self.testset.all("groups/group")}
        if not any(t.worth for t in tests) and not any(g.number("points") for g in groups.values()):
            return None
        parts = [
            _score_group(name, [test for test in tests if test.group == name], groups.get(name))
            for name in dict.fromkeys(test.group for test in tests)
        ]
        for needed in {name for part in parts for name in part.needs} - {p.name for p in parts}:
            raise self.testset.error(f"a group depends on '{needed}', which has no tests")
        return ScoreGroup(name="*", parts=tuple(parts), best=sum(part.best or 0 for part in parts))


def _expectation(tag: str, tests: str) -> Expectation:
    verdicts = _TAGS[tag]
    required = frozenset() if Verdict.AC in verdicts else verdicts
    return Expectation(tests=tests, allowed=verdicts | _ACCEPTED, required=required)


def _score_group(name: str, tests: list[Test], entry: Element | None) -> ScoreGroup:
    points = sum(test.worth.accepted or 0 for test in tests if test.worth)
    group = ScoreGroup(name=name or "other", parts=tuple(test.name for test in tests), best=points)
    if entry is None:
        return group
    needs = tuple(each.get("group") for each in entry.all("dependencies/dependency"))
    if entry.get("points-policy") != _WHOLE:
        return replace(group, needs=needs)
    best = entry.number("points") or points
    return replace(group, needs=needs, accepts="all", combine="best", best=best)
