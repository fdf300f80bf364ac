"""Turn a request's options into the engine's values: a problem, programs, tests."""

import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.api import tried
from judge.api.options import Options
from judge.base.errors import NoTests, UsageError, did_you_mean, suggestion
from judge.base.places import shown_path
from judge.formats import tools
from judge.formats.locate import find_problem, program_for
from judge.formats.loose.discovery import written_by
from judge.formats.loose.pairs import test_of_file
from judge.formats.loose.saved import with_saved_tests
from judge.model.harness import harnessed
from judge.model.problem import Problem, Rules
from judge.model.program import Limits, Program
from judge.model.test import LeftOut, Test, matches
from judge.runtime.build.languages import languages_in_force
from judge.runtime.cache.store import Cache

OWN_FILES = "files"  # The group of inputs that are named in `tests`.
_DEBUG_SLOWDOWN, _DEBUG_MEMORY = 10, 4
_LOCAL_FLAGS = ("-DLOCAL", "-UONLINE_JUDGE")


def words_of(line: str, option: str) -> list[str]:
    try:
        return shlex.split(line)
    except ValueError as error:
        raise UsageError(f"{option}: {str(error).lower()} in: {line}") from None


def open_problem(options: Options, solution: str | None = None, *, choose: bool = True) -> Problem:
    """The problem, with the options that override its rules applied."""
    near = Path(solution) if solution else None
    choose, clone = choose and not options.tests, options.library_checker
    find = partial(find_problem, options.problem, cache=Cache(), choose=choose, clone=clone)
    problem = find(solution=near)
    if near and near.is_symlink() and not options.problem:
        problem = _through_link(problem, find(solution=near.resolve()))
    if near:
        problem = with_saved_tests(problem, near, named=options.problem is not None)
    return adjusted(problem, options)


def _through_link(beside_link: Problem, beside_file: Problem) -> Problem:
    if not beside_link.tests:
        return beside_file
    files = {test.input for test in beside_file.tests} - {test.input for test in beside_link.tests}
    unused = (LeftOut(path, "elsewhere") for path in files if isinstance(path, Path))
    return replace(beside_link, left_out=(*beside_link.left_out, *sorted(unused, key=repr)))


def adjusted(problem: Problem, options: Options) -> Problem:
    rules = _rules(problem.rules, options)
    tests = problem.tests
    if options.checker or options.tolerance:
        tests = tuple(replace(test, checkers=None) for test in tests)
    if options.validator:
        tests = tuple(replace(test, validators=None) for test in tests)
    if options.interactor:
        tests = tuple(replace(test, interactor=None) for test in tests)
    derivation = None if options.time_limit else problem.derivation
    if derivation and options.debug:
        factor, step_s = (_DEBUG_SLOWDOWN * x for x in (derivation.factor, derivation.step_s))
        derivation = replace(derivation, factor=factor, step_s=step_s)
    return replace(
        problem,
        rules=rules,
        tests=tests,
        derivation=derivation,
        notes=(*problem.notes, *tools.loose_tolerances(rules.checkers)),
        left_out=tuple(
            e for e in problem.left_out if not options.tests or e.reason == "own_output"
        ),
    )


def _limits(limits: Limits, options: Options) -> Limits:
    slowdown, more = (_DEBUG_SLOWDOWN, _DEBUG_MEMORY) if options.debug else (1, 1)
    return replace(
        limits,
        time_s=options.time_limit or limits.time_s * slowdown,
        memory_bytes=options.memory_limit or limits.memory_bytes * more,
        stack_bytes=options.stack_limit or limits.stack_bytes,
        output_bytes=options.output_limit or limits.output_bytes,
    )


def _rules(rules: Rules, options: Options) -> Rules:
    here, search = Path(), _search_dirs(options)
    rules = replace(
        rules,
        limits=_limits(rules.limits, options),
        tidy=rules.tidy and not options.raw,
        passes=options.passes or rules.passes,
        guess_files=rules.guess_files or options.local,  # Templates open files under LOCAL.
    )
    if options.checker:
        rules = replace(rules, checkers=(tools.checker_named(options.checker, here, search),))
    if options.tolerance:
        checker = rules.checkers[0] if rules.checkers else tools.STOCK["tokens"]
        checker = tools.with_tolerance(checker, options.tolerance)
        if (checker.relative or 0) >= 1:
            raise UsageError(
                f"a tolerance of {options.tolerance} would accept 0 for any answer. For six digits "
                f"use 1e-6; for an absolute error, abs:{checker.relative:g}"
            )
        rules = replace(rules, checkers=(checker,))
    if options.validator:
        validator = tools.validator_named(options.validator, here, search)
        rules = replace(rules, validators=(validator,))
    if options.interactor:
        interactor = tools.tool_named(options.interactor, "interactor", here, search)
        rules = replace(rules, interactor=interactor)
    if options.files:
        reads, comma, writes = options.files.partition(",")
        if "/" in options.files or {reads, writes} & {".", ".."}:
            raise UsageError(f"--files takes names with no folder, not '{options.files}'")
        reads, writes = (reads, writes) if comma else (f"{reads}.in", f"{reads}.out")
        rules = replace(
            rules, input_file=reads or None, output_file=writes or None, guess_files=False
        )
    return rules


def _split_flags(options: Options) -> tuple[list[str], list[str]]:
    """The include folders apart from the other flags: their files are copied into the build."""
    folders, others = list(options.include), []
    words = iter(words_of(options.flags, "--flags"))
    for word in words:
        if word.startswith("-I"):
            folders.append(word[2:] or next(words, "."))
        else:
            others.append(word)
    return folders, others


def _search_dirs(options: Options) -> tuple[Path, ...]:
    return tuple(Path(os.path.abspath(os.path.expanduser(d))) for d in _split_flags(options)[0])


def as_solution(program: Program, problem: Problem, options: Options) -> Program:
    """With the problem's compiler flags and the build options."""
    flags: tuple[str, ...] = ()
    if options.lang:
        languages_in_force()[options.lang]  # A misspelt one is an error, not a reason to skip.
    if problem.flags or options.local:
        languages = languages_in_force()
        name = options.lang or program.language or languages.for_suffix(program.path.suffix) or ""
        flags = problem.flags.get(name, ())
        if options.local and name and languages[name].imports == "c":
            flags += _LOCAL_FLAGS
    return replace(
        program,
        language=options.lang or program.language,
        standard=options.std or program.standard,
        flags=(*flags, *program.flags, *_split_flags(options)[1]),
        search_dirs=(*program.search_dirs, *_search_dirs(options)),
        debug=options.debug,
    )


def solution_named(name: str, problem: Problem, options: Options) -> Program:
    """A file, or else one of the problem's own solutions by its name or stem."""
    path = Path(os.path.abspath(name))
    own = [solution.program for solution in problem.solutions]
    if path.is_file():
        found = next((each for each in own if each.path == path), None) or program_for(path)
        if problem.harnesses and found not in own:
            found = harnessed(found, problem.harnesses)
    else:
        named = [each for each in own if name in (each.name, each.path.name)]
        named = named or [each for each in own if name == each.path.stem]
        if not named:
            near = os.listdir(path.parent) if path.parent.is_dir() else []
            close = did_you_mean(path.name, [*near, *(each.name for each in own)])
            cause = "is a folder" if path.is_dir() else "no such file"
            raise UsageError(f"{name}: {cause}{close}")
        found = next((each for each in named if each.path.suffix == ".cpp"), named[0])
    return as_solution(found, problem, options)


def solutions_named(names: Sequence[str], problem: Problem, options: Options) -> list[Program]:
    """The problem's own if none is named. Two files of one name are told apart by their paths."""
    if not names:
        return [as_solution(each.program, problem, options) for each in problem.solutions]
    programs = list(dict.fromkeys(solution_named(name, problem, options) for name in names))
    taken = [program.name for program in programs]
    return [
        replace(each, name=shown_path(each.path)) if taken.count(each.name) > 1 else each
        for each in programs
    ]


def chosen_tests(
    problem: Problem, options: Options, solution: Path | None = None
) -> tuple[Test, ...]:
    if not options.tests:
        if not problem.tests:
            raise (
                UsageError(problem.gaps[0].message) if problem.gaps else _no_tests(problem, options)
            )
        return problem.tests
    wanted: set[str] = set()
    files: dict[str, Test] = {}
    for pattern in options.tests:
        matching = [test for test in problem.tests if matches(pattern, test.name, test.group)]
        is_named = any(test.name == pattern for test in matching)
        if not is_named and (own := own_test(pattern, solution)):
            matching = [each for each in problem.tests if each.input == own.input]
            if not matching:
                files[pattern] = own
        elif not matching:
            groups = dict.fromkeys(test.group for test in problem.tests if test.group)
            known = suggestion(pattern, [*groups, *(test.name for test in problem.tests)])
            raise UsageError(
                f"'{pattern}' is no file, and no group or test of {problem.name}{known}"
            )
        wanted.update(test.name for test in matching)
    return (*(test for test in problem.tests if test.name in wanted), *files.values())


def own_test(name: str, solution: Path | None) -> Test | None:
    """A file's, or stdin's. None if there is no such file."""
    if tried.is_stream(name):
        return Test(name="stdin", input=tried.read_stream(name), group=OWN_FILES)
    if not os.path.isfile(name):
        return None
    return replace(test_of_file(Path(name), written_by(solution)), name=name, group=OWN_FILES)


def _no_tests(problem: Problem, options: Options) -> UsageError:
    folders = dict.fromkeys(map(str, (problem.root, *([] if options.problem else [Path.cwd()]))))
    return NoTests(
        f"no tests found. Looked in {' and '.join(folders)}, in folders such as test/, tests/ and "
        "samples/, and in zips, for pairs such as 1.in and 1.out, in1.txt and ans1.txt, or 01 and "
        "01.a. Name a problem or a folder with -p, one input with --tests FILE, or type one "
        "with --tests -"
    )
