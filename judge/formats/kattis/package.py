"""Put a Kattis package's parts together as a problem."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.formats import packages
from judge.formats.kattis.groups import JUDGED, DataCase, DataGroup, read_groups
from judge.formats.kattis.listed import unbuilt
from judge.formats.kattis.programs import harnesses_of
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
    data = read_groups(settings)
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
    tests = tuple(
        replace(_test(group, case, validators), worth=scores.worth.get(case.name))
        for top in data.subgroups(*JUDGED)
        for group, case in top.cases()
    )
    settings.gaps += _require_data(folder, tests, rules)
    harnesses = harnesses_of(settings)
    solutions = tuple(submissions.solutions(tests, harnesses))
    self_tests = tuple(_self_tests(data, validators, rules, settings))
    if packages.entries_of(folder / "static_validator"):
        settings.notes.append("the static validator is not run")
    return Problem(
        name=folder.name,
        root=folder,
        title=settings.title,
        rules=replace(rules, reference=_reference(solutions)),
        tests=tests,
        solutions=solutions,
        harnesses=harnesses,
        self_tests=self_tests,
        scoring=scores.root,
        margins=settings.margins,
        derivation=None if settings.time_s else _derivation(settings, solutions, tests),
        notes=tuple(dict.fromkeys(settings.notes)),
        gaps=tuple(dict.fromkeys(settings.gaps)),
    )


def _test(group: DataGroup, case: DataCase, validators: Validators) -> Test:
    answer = case.input.with_suffix(".ans")
    return Test(
        name=case.name,
        group=group.name,
        input=case.input,
        answer=answer if answer.is_file() else None,
        checkers=validators.checkers(case.config),
        validators=validators.of_input(case.config),
        interactor=validators.interactor(case.config),
        answer_validators=validators.of_answer(case.config),
        arguments=arguments(case.config, "args"),
        files=tuple(packages.entries_of(case.input.with_suffix(".files"))),
    )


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


def _require_data(folder: Path, tests: tuple[Test, ...], rules: Rules) -> list[Gap]:
    for test in tests:
        if test.answer is None and not rules.interactor:
            raise UsageError(f"{folder / 'data' / test.name}.in has no .ans file beside it")
    gaps = unbuilt(folder, {test.name for test in tests})
    if not gaps and not any(test.name.startswith("secret/") for test in tests):
        return [Gap("missing_tests", "data/secret", "there are no tests in data/secret")]
    return gaps


def _self_tests(
    data: DataGroup, validators: Validators, rules: Rules, settings: Settings
) -> Iterator[SelfTest]:
    has_outputs = rules.passes == 1 and not rules.interactor
    for group, case in data.cases():
        test, kind = _test(group, case, validators), case.name.partition("/")[0]
        output = case.input.with_suffix(".out")
        is_shown = not case.input.with_suffix(".ans.statement").exists()
        if kind in ("invalid_input", "invalid_inputs", "bad") and rules.validators:
            yield SelfTest(test, passes=False)
        elif kind in _OUTPUT_CASES and has_outputs:
            for file in (output, case.input.with_suffix(".ans")):
                packages.file_in(file.parent, file.name)
            yield SelfTest(test, _OUTPUT_CASES[kind], output)
        elif kind in ("invalid_answer", "invalid_answers") and test.answer and has_outputs:
            yield SelfTest(test, passes=False, output=test.answer, of_answer=True)
        elif kind not in JUDGED:
            settings.notes.append(f"data/{kind} is not used")
        elif has_outputs and output.is_file():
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
