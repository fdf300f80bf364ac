"""Put a Kattis package's parts together as a problem."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.formats import packages
from judge.formats.kattis.groups import JUDGED, DataCase, DataGroup, read_groups
from judge.formats.kattis.origins import CaseOrigins
from judge.formats.kattis.programs import harnesses_of, tool_of
from judge.formats.kattis.scores import Scores
from judge.formats.kattis.settings import Settings
from judge.formats.kattis.submissions import ExampleSolutions
from judge.formats.kattis.validators import Validators, arguments
from judge.model.grading import Derivation
from judge.model.problem import Gap, Problem, Rules, Solution
from judge.model.program import Program
from judge.model.results import Verdict
from judge.model.test import SelfTest, Test

_OUTPUT_CASES = {"valid_output": True, "invalid_output": False}


def load(folder: Path) -> Problem:
    settings = Settings(folder)
    origins = CaseOrigins(settings)
    data = read_groups(settings, origins)
    submissions = ExampleSolutions(settings)
    validators, scores = Validators(settings, submissions.phrases), Scores(data, settings)
    usual = (data.subgroups("secret") or [data])[0].config
    rules = Rules(
        limits=settings.limits,
        checkers=validators.checkers(usual),
        validators=validators.of_input(usual),
        interactor=validators.interactor(usual),
        tool_time_s=settings.tool_time_s,
        passes=settings.passes,
        tidy=False,
    )
    cases = [pair for top in data.subgroups(*JUDGED) for pair in top.cases()]
    tests = tuple(
        replace(_test(group, case, validators, rules), worth=scores.worth.get(case.name))
        for group, case in cases
    )
    if not any(test.name.startswith("secret/") for test in tests):
        settings.gaps.append(
            Gap("missing_tests", "data/secret", "there are no tests in data/secret")
        )
    harnesses = harnesses_of(settings)
    solutions = tuple(submissions.solutions(tests, harnesses))
    named = _references(origins, submissions, solutions, settings)
    rules = replace(rules, reference=next(iter(named.values())))
    tests = tuple(
        _answerable(test, case, named.get(case.origin.solution), rules)
        if test.answer is None and not rules.interactor
        else test
        for test, (_, case) in zip(tests, cases, strict=True)
    )
    tests = tuple(_with_twins(tests))
    self_tests = tuple(_self_tests(data, validators, rules, settings))
    if packages.entries_of(folder / "static_validator"):
        settings.notes.append("the static validator is not run")
    return Problem(
        name=folder.name,
        root=folder,
        title=settings.title,
        rules=rules,
        tests=tests,
        generators=origins.families,
        solutions=solutions,
        harnesses=harnesses,
        self_tests=self_tests,
        scoring=scores.root,
        margins=settings.margins,
        derivation=None if settings.time_s else _derivation(settings, solutions, tests),
        notes=tuple(dict.fromkeys(settings.notes)),
        gaps=tuple(dict.fromkeys(settings.gaps)),
    )


def _test(group: DataGroup, case: DataCase, validators: Validators, rules: Rules) -> Test:
    contents, call = case.origin.contents, case.origin.call
    data = contents.get("in", call)
    assert data is not None
    is_empty = rules.passes > 1 and data is not call and case.origin.is_listed
    return Test(
        name=case.name,
        group=group.name,
        input=data,
        answer=contents.get("ans", b"" if is_empty else None),
        checkers=validators.checkers(case.config),
        validators=validators.of_input(case.config),
        interactor=validators.interactor(case.config),
        answer_validators=validators.of_answer(case.config),
        answer_checkers=validators.answer_checkers(case.config),
        origin=None if data is call else call,
        arguments=arguments(case.config, "args"),
        files=tuple(packages.entries_of(case.path.with_suffix(".files"))),
    )


def _with_twins(tests: tuple[Test, ...]) -> Iterator[Test]:
    """Subtasks link to each other's cases, and the format lets one run stand for them all."""
    names = Counter(test.name.rpartition("/")[2] for test in tests)
    firsts: dict[object, str] = {}
    for test in tests:
        if names[name := test.name.rpartition("/")[2]] == 1:
            yield test
            continue
        files = (test.input, test.answer, *test.files)
        real = tuple(each.resolve() if isinstance(each, Path) else each for each in files)
        key = name, real, test.checkers, test.interactor, test.reference, test.arguments
        first = firsts.setdefault(key, test.name)
        yield test if first == test.name else replace(test, same_as=first)


def _references(
    origins: CaseOrigins,
    submissions: ExampleSolutions,
    solutions: tuple[Solution, ...],
    settings: Settings,
) -> dict[Path | None, Program | None]:
    """By the paths that `generators.yaml` gives, the most used first. None is for the rest."""
    paths = Counter([*(each.solution for each in origins.cases.values()), None])
    return {
        path: submissions.programs.get(path) or tool_of(path, settings)
        if path
        else _reference(solutions)
        for path, _ in paths.most_common()
    }


def _answerable(test: Test, case: DataCase, named: Program | None, rules: Rules) -> Test:
    """One without an answer. Only `generators.yaml` lets a solution give it."""
    if not case.origin.is_listed:
        raise UsageError(f"{case.path} has no .ans file beside it")
    return test if named == rules.reference else replace(test, reference=named)


def _reference(solutions: tuple[Solution, ...]) -> Program | None:
    """For inputs that have no answer, as in stress tests: likely to build here, and to be fast."""
    right = [
        s.program
        for s in solutions
        if any(e.allowed == {Verdict.AC} and not e.members for e in s.expectations)
    ]
    preferred = (
        p
        for end in (*packages.CPP, ".c", ".py")
        for p in right
        if p.path.suffix == end and not p.language
    )
    return next(preferred, next(iter(right), None))


def _self_tests(
    data: DataGroup, validators: Validators, rules: Rules, settings: Settings
) -> Iterator[SelfTest]:
    has_outputs = rules.passes == 1 and not rules.interactor
    for group, case in data.cases():
        test, kind = _test(group, case, validators, rules), case.name.partition("/")[0]
        output = case.origin.contents.get("out")
        is_shown = test.answer is not None and "ans.statement" not in case.origin.contents
        if kind in ("invalid_input", "invalid_inputs", "bad") and rules.validators:
            yield SelfTest(test, passes=False)
        elif kind in _OUTPUT_CASES and has_outputs:
            for end in {"out", "ans"}.difference(case.origin.contents):
                raise UsageError(f"{case.path.with_suffix(f'.{end}')}: no such file")
            yield SelfTest(test, _OUTPUT_CASES[kind], output)
        elif kind.removesuffix("s") == "invalid_answer" and test.answer is not None and has_outputs:
            yield SelfTest(test, passes=False, output=test.answer, of_answer=True)
        elif kind not in JUDGED:
            settings.notes.append(f"data/{kind} is not used")
        elif has_outputs and output is not None:
            yield SelfTest(replace(test, name=f"{test.name}.out"), True, output)
        elif has_outputs and kind == "sample" and is_shown and not settings.legacy:
            yield SelfTest(replace(test, name=f"{test.name}.ans"), True, test.answer)


def _derivation(
    settings: Settings, solutions: tuple[Solution, ...], tests: tuple[Test, ...]
) -> Derivation:
    runs = []
    for solution in solutions:
        bounds = [e for e in solution.expectations if e.timed and Verdict.TLE not in e.allowed]
        if timed := tuple(t for t in tests if any(e.covers(t.name, t.group) for e in bounds)):
            runs.append((solution.program, timed))
    return Derivation(runs=tuple(runs), factor=settings.margins.fast, step_s=settings.step_s)
