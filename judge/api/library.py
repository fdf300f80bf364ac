"""`verify` of a library's files: from their paths to the report."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from judge.api.arguments import adjusted, as_solution, chosen_tests
from judge.api.options import Options
from judge.api.request import Request
from judge.base.errors import JudgeError, UsageError
from judge.base.places import shown_path
from judge.formats.library.files import FileLoader, verification_files
from judge.formats.loose.saved import with_saved_tests
from judge.model import events
from judge.model.problem import Gap, Problem, Solution
from judge.model.reports.library import CheckedFile, LibraryReport
from judge.model.reports.report import LimitsInForce
from judge.model.reports.suite import ContestReport, Outcome
from judge.runtime.cache.store import Cache
from judge.verify.library import Check, LibraryVerifier, broken
from judge.verify.passes import Passes


class LibraryFiles:
    """Those that some paths are, or have below them."""

    def __init__(self, tops: Sequence[Path], options: Options) -> None:
        self._options, self._loader = options, FileLoader(options.library_checker)
        below = {top: verification_files(Path(os.path.abspath(top))) for top in tops}
        self.tops = {top for top, files in below.items() if files}
        self._files = {f: Path(os.path.abspath(top)) for top, each in below.items() for f in each}
        libraries = dict.fromkeys(self._loader.library(*each) for each in self._files.items())
        self._name = ", ".join(dict.fromkeys(library.root.name for library in libraries))
        self.clones = {path for each in libraries if (path := self._loader.clone(each).path)}

    def verify(self, request: Request, packages: ContestReport) -> LibraryReport:
        loaded = [self._check(path, top) for path, top in self._files.items()]
        checks = [each for each in loaded if isinstance(each, Check)]
        done = {each.path: each for each in loaded if isinstance(each, CheckedFile)}
        options = self._options
        calibrate = not options.time_limit if options.calibrate is None else options.calibrate
        if checks and not request.interrupted:
            with request.executor() as executor:
                verifier = LibraryVerifier(
                    executor=executor,
                    passes=Passes(Cache(), (calibrate, request.workers.isolation)),
                    prepared=lambda problem: request.prepared(
                        executor, problem, calibrate=calibrate
                    ),
                    on_step=lambda stage, subject: request.emit(
                        events.Progress(stage, subject, len(done), len(loaded))
                    ),
                    keep_going=options.all,
                    fresh=options.fresh,
                )
                for file in verifier.verify(checks):
                    done[file.path] = file
                    request.emit(file)
        files = tuple(done[name] for name in map(shown_path, self._files) if name in done)
        not_reached, isolation = len(loaded) - len(files), request.workers.isolation
        outcome = _outcome(files, packages, not_reached, options.allow_unchecked)
        return LibraryReport(
            problem=self._name,
            passed=outcome == "verified",
            outcome=outcome,
            files=files,
            problems=packages.problems,
            not_reached=packages.not_reached + not_reached,
            isolation=isolation.level if isolation else None,
            calibration=request.calibration,
        )

    def _check(self, path: Path, top: Path) -> Check | CheckedFile:
        """Or its outcome, if there is nothing to run."""
        file, options = CheckedFile(path=shown_path(path)), self._options
        try:
            whole = self._loader.load(path, top)
            file = replace(file, problem=whole.title)
            if not whole.solutions:
                return replace(file, outcome="ignored")
            if not whole.tests or any(gap.reason == "no_solution" for gap in whole.gaps):
                return replace(file, incomplete=whole.gaps)
            file = replace(file, stated_s=whole.rules.limits.time_s)
            whole = self._loader.patient(whole, path)
            whole = adjusted(with_saved_tests(whole, path, named=False), options)
        except (JudgeError, OSError) as error:
            return broken(file, error)
        try:
            tests = chosen_tests(whole, options)
        except UsageError:
            return replace(file, incomplete=(Gap("missing_tests", "", "--tests chooses none"),))
        # A recorded hash vouches for an input, and a validator takes long to build.
        tests = tuple(replace(t, validators=()) if t.input_sha256 else t for t in tests)
        rules = whole.rules
        if all(test.validators is not None for test in tests):
            rules = replace(rules, validators=())
        file = replace(
            file,
            tests=len(tests),
            not_chosen=max(len(whole.tests) - len(tests), 0),
            limits=LimitsInForce.of(rules.limits),
            incomplete=whole.gaps,
            notes=whole.notes,
        )
        solutions = _solutions(whole, file.path, options)
        return Check(file, replace(whole, rules=rules, tests=tests, solutions=solutions))


def _solutions(problem: Problem, path: str, options: Options) -> tuple[Solution, ...]:
    """Named for the file, and for the compiler if there are several."""
    programs = [as_solution(each.program, problem, options) for each in problem.solutions]
    tools = [each.tool or ("clang++" if each.language == "clang" else "g++") for each in programs]
    if len(set(tools)) < len(tools):
        tools = [f"{tool}, {number}" for number, tool in enumerate(tools, 1)]
    names = [f"{path} ({tool})" for tool in tools] if len(tools) > 1 else [path]
    return tuple(Solution(replace(p, name=name)) for p, name in zip(programs, names, strict=True))


def _outcome(
    files: Sequence[CheckedFile], packages: ContestReport, not_reached: int, allow_unchecked: bool
) -> Outcome:
    own, others = {each.outcome for each in files}, {each.outcome for each in packages.problems}
    if {"failed", "broken"} & (own | others):
        return "failed" if "failed" in own | others else "broken"
    is_whole = packages.passed and not not_reached and (allow_unchecked or "unchecked" not in own)
    return "verified" if is_whole and "verified" in own else "incomplete"
