"""Turn what was typed into the engine's values: a problem, programs, tests."""

import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError, suggestion
from judge.cli.options import Shared
from judge.engine.selecting import no_match, tests_matching
from judge.formats import tools
from judge.formats.locate import find_problem
from judge.formats.loose.discovery import written_by
from judge.formats.loose.pairs import test_of_file
from judge.formats.loose.saved import with_saved_tests
from judge.model.problem import Limits, Problem, Program, Rules, Test
from judge.runtime.build.languages import Languages
from judge.runtime.cache.store import Cache
from judge.views.terminal.lines import shown_path

OWN_FILES = "files"  # The group of inputs that are named on the command line.
_DEBUG_SLOWDOWN, _DEBUG_MEMORY = 10, 4


def words_of(line: str, option: str) -> list[str]:
    try:
        return shlex.split(line)
    except ValueError as error:
        raise UsageError(f"{option}: {str(error).lower()} in: {line}") from None


def open_problem(shared: Shared, solution: str | None = None, *, choose: bool = True) -> Problem:
    """The problem, with the options that override its rules applied."""
    near = Path(solution) if solution else None
    problem = find_problem(shared.problem, near, Cache(), choose=choose and not shared.tests)
    if near:
        problem = with_saved_tests(problem, near, named=shared.problem is not None)
    return adjusted(problem, shared)


def adjusted(problem: Problem, shared: Shared) -> Problem:
    rules = _rules(problem.rules, shared)
    tests = problem.tests
    if shared.checker or shared.tolerance:
        tests = tuple(replace(test, checkers=None) for test in tests)
    if shared.validator:
        tests = tuple(replace(test, validators=None) for test in tests)
    if shared.interactor:
        tests = tuple(replace(test, interactor=None) for test in tests)
    derivation = None if shared.time_limit else problem.derivation
    if derivation and shared.debug:
        factor, step_s = (_DEBUG_SLOWDOWN * x for x in (derivation.factor, derivation.step_s))
        derivation = replace(derivation, factor=factor, step_s=step_s)
    return replace(
        problem,
        rules=rules,
        tests=tests,
        derivation=derivation,
        notes=(*problem.notes, *tools.loose_tolerances(rules.checkers)),
        left_out=tuple(e for e in problem.left_out if not shared.tests or e.reason == "own_output"),
    )


def _limits(limits: Limits, shared: Shared) -> Limits:
    slowdown, more = (_DEBUG_SLOWDOWN, _DEBUG_MEMORY) if shared.debug else (1, 1)
    return replace(
        limits,
        time_s=shared.time_limit or limits.time_s * slowdown,
        memory_bytes=shared.memory_limit or limits.memory_bytes * more,
        stack_bytes=shared.stack_limit or limits.stack_bytes,
        output_bytes=shared.output_limit or limits.output_bytes,
    )


def _rules(rules: Rules, shared: Shared) -> Rules:
    here, search = Path(), _search_dirs(shared)
    rules = replace(
        rules,
        limits=_limits(rules.limits, shared),
        tidy=rules.tidy and not shared.raw,
        passes=shared.passes or rules.passes,
    )
    if shared.checker:
        rules = replace(rules, checkers=(tools.checker_named(shared.checker, here, search),))
    if shared.tolerance:
        checker = rules.checkers[0] if rules.checkers else tools.STOCK["tokens"]
        checker = tools.with_tolerance(checker, shared.tolerance)
        if (checker.relative or 0) >= 1:
            raise UsageError(
                f"a tolerance of {shared.tolerance} would accept 0 for any answer. For six digits "
                f"use 1e-6; for an absolute error, abs:{checker.relative:g}"
            )
        rules = replace(rules, checkers=(checker,))
    if shared.validator:
        validator = tools.tool_named(shared.validator, "validator", here, search)
        rules = replace(rules, validators=(validator,))
    if shared.interactor:
        interactor = tools.tool_named(shared.interactor, "interactor", here, search)
        rules = replace(rules, interactor=interactor)
    if shared.files:
        reads, comma, writes = shared.files.partition(",")
        if "/" in shared.files or {reads, writes} & {".", ".."}:
            raise UsageError(f"--files takes names with no folder, not '{shared.files}'")
        reads, writes = (reads, writes) if comma else (f"{reads}.in", f"{reads}.out")
        rules = replace(
            rules, input_file=reads or None, output_file=writes or None, guess_files=False
        )
    return rules


def _split_flags(shared: Shared) -> tuple[list[str], list[str]]:
    """The include folders apart from the other flags: their files are copied into the build."""
    folders, others = list(shared.include), []
    words = iter(words_of(shared.flags, "--flags"))
    for word in words:
        if word.startswith("-I"):
            folders.append(word[2:] or next(words, "."))
        else:
            others.append(word)
    return folders, others


def _search_dirs(shared: Shared) -> tuple[Path, ...]:
    return tuple(Path(os.path.abspath(os.path.expanduser(d))) for d in _split_flags(shared)[0])


def as_solution(program: Program, problem: Problem, shared: Shared) -> Program:
    """With the problem's compiler flags and the build options."""
    flags: tuple[str, ...] = ()
    if shared.lang:
        Languages()[shared.lang]  # A misspelt one is an error, not a reason to skip.
    if problem.flags:
        language = shared.lang or program.language or Languages().for_suffix(program.path.suffix)
        flags = problem.flags.get(language or "", ())
    return replace(
        program,
        language=shared.lang or program.language,
        standard=shared.std or program.standard,
        flags=(*flags, *program.flags, *_split_flags(shared)[1]),
        search_dirs=(*program.search_dirs, *_search_dirs(shared)),
        debug=shared.debug,
    )


def solution_named(name: str, problem: Problem, shared: Shared) -> Program:
    """A file, or else one of the problem's own solutions by its name or stem."""
    path = Path(os.path.abspath(name))
    own = [solution.program for solution in problem.solutions]
    if path.is_file():
        found = next((each for each in own if each.path == path), Program(path=path))
        if problem.harnesses and found not in own:
            from judge.model.harness import harnessed

            found = harnessed(found, problem.harnesses)
    else:
        named = [each for each in own if name in (each.name, each.path.name)]
        named = named or [each for each in own if name == each.path.stem]
        if not named:
            near = os.listdir(path.parent) if path.parent.is_dir() else []
            close = suggestion(path.name, [*near, *(each.name for each in own)])
            cause = "is a folder" if path.is_dir() else "no such file"
            raise UsageError(f"{name}: {cause}{close if 'did you mean' in close else ''}")
        found = next((each for each in named if each.path.suffix == ".cpp"), named[0])
    return as_solution(found, problem, shared)


def solutions_named(names: Sequence[str], problem: Problem, shared: Shared) -> list[Program]:
    """The problem's own if none is named. Two files of one name are told apart by their paths."""
    if not names:
        return [as_solution(each.program, problem, shared) for each in problem.solutions]
    programs = list(dict.fromkeys(solution_named(name, problem, shared) for name in names))
    taken = [program.name for program in programs]
    return [
        replace(each, name=shown_path(each.path)) if taken.count(each.name) > 1 else each
        for each in programs
    ]


def chosen_tests(
    problem: Problem, shared: Shared, solution: Path | None = None
) -> tuple[Test, ...]:
    if not shared.tests:
        if not problem.tests:
            raise (
                UsageError(problem.gaps[0].message) if problem.gaps else _no_tests(problem, shared)
            )
        return problem.tests
    wanted: set[str] = set()
    files: dict[str, Test] = {}
    for pattern in shared.tests:
        matching = tests_matching(problem, pattern)
        if os.path.isfile(pattern) and not any(test.name == pattern for test in matching):
            test = test_of_file(Path(pattern), written_by(solution))
            matching = [each for each in problem.tests if each.input == test.input]
            if not matching:
                files[pattern] = replace(test, name=pattern, group=OWN_FILES)
        elif not matching:
            raise no_match(problem, pattern)
        wanted.update(test.name for test in matching)
    return (*(test for test in problem.tests if test.name in wanted), *files.values())


def _no_tests(problem: Problem, shared: Shared) -> UsageError:
    folders = dict.fromkeys(map(str, (problem.root, *([] if shared.problem else [Path.cwd()]))))
    return UsageError(
        f"no tests found. Looked in {' and '.join(folders)}, in folders such as test/, tests/ and "
        "samples/, and in zips, for pairs such as 1.in and 1.out, in1.txt and ans1.txt, or 01 and "
        "01.a. Name a problem or a folder with -p, or one input with --tests."
    )
