"""`verify`: everything that a problem claims of itself, for one, many, or a library's files."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.api.arguments import as_solution, chosen_tests, open_problem
from judge.api.library import LibraryFiles
from judge.api.options import JUDGING, Options
from judge.api.request import Request
from judge.base.errors import JudgeError, UsageError, is_users, message_of
from judge.base.places import shown_path
from judge.engine.journal import Journal
from judge.formats.contests import problems_below
from judge.formats.locate import home_of, problem_path
from judge.formats.markers import format_of
from judge.model import events
from judge.model.events import Notice
from judge.model.problem import Problem
from judge.model.reports.suite import BrokenProblem, ContestReport, VerifyReport
from judge.model.results import Result
from judge.runtime.cache.store import Cache
from judge.verify.conclusion import concluded, coverage_of
from judge.verify.findings import narrowed_to_findings
from judge.verify.graders import scorer_for
from judge.verify.programs import built, programs_of
from judge.verify.verification import examine, step_count

TAKES = f"{JUDGING} tests all calibrate resume allow_unchecked fresh findings"


def verify(request: Request, *given: str) -> VerifyReport | ContestReport:
    names = (*given, *filter(None, [request.options.problem]))
    found = {label: path for name in names or [None] for label, path in _below(name).items()}
    library = LibraryFiles(list(_possible_libraries(names)), request.options)
    if library.tops:
        packages = {
            label: path
            for label, path in found.items()
            if Path(path) not in library.tops
            and library.clones.isdisjoint(Path(path).resolve().parents)
        }
        contest, quiet = _verify_several(request, packages), _quiet(request)
        report = library.verify(quiet, contest)
        request.interrupted = quiet.interrupted
        return report
    if len(names) <= 1 and not found.keys() - set(names):
        return _verify_one(request, next(iter(names), None))
    return _verify_several(request, found)


def _possible_libraries(names: tuple[str, ...]) -> Iterator[Path]:
    """A problem's own solutions may name a PROBLEM too, and are no library for that."""
    for name in names or ["."] * (not home_of(Path.cwd())):
        with suppress(UsageError):
            if not format_of(path := problem_path(name)):
                yield path


def _quiet(request: Request) -> Request:
    def quietly(event: object) -> None:  # Each problem's report says the rest.
        if not isinstance(event, events.Started) and not (
            isinstance(event, Notice) and event.kind == "problem"
        ):
            request.emit(event)

    return replace(request, emit=quietly)


def _verify_several(request: Request, found: dict[str, str]) -> ContestReport:
    each, reports = _quiet(request), list[BrokenProblem | VerifyReport]()
    for label, name in found.items():
        try:
            report = replace(_verify_one(each, name), path=label)
        except (JudgeError, OSError) as error:
            cause, stem = message_of(error), Path(label).stem
            reports.append(
                BrokenProblem(path=label, problem=stem, error=cause, unreadable=is_users(error))
            )
        else:
            request.interrupted = each.interrupted
            if each.interrupted:
                break
            reports.append(report)
        request.emit(events.Verified(reports[-1]))
    passed = sum(report.passed for report in reports) == len(found)
    return ContestReport(
        passed=passed, problems=tuple(reports), not_reached=len(found) - len(reports)
    )


def _below(name: str | None) -> dict[str, str]:
    """What a name stands for: itself, or the problems below it. Keyed by what to call them."""
    if name is None:
        paths = [] if home_of(Path.cwd()) else problems_below(Path.cwd(), Cache())
        return {shown_path(path): str(path) for path in paths}
    try:
        top = problem_path(name)
        paths = problems_below(top, Cache())
    except UsageError:
        return {name: name}  # Opening it reports this, without stopping the others.
    labels = (shown_path(top / path.name if top.is_file() else path) for path in paths)
    return {label: str(p.absolute()) for label, p in zip(labels, paths, strict=True)} or {
        name: name
    }


def _only_findings(problem: Problem, options: Options) -> Problem:
    if options.tests:
        raise UsageError("--findings chooses the tests itself; leave out --tests")
    if not problem.findings:
        raise UsageError(f"--findings: {problem.name} states no findings")
    return narrowed_to_findings(problem)


def _verify_one(request: Request, name: str | None) -> VerifyReport:
    options = replace(request.options, problem=name)
    whole = open_problem(options)
    problem = replace(
        whole,
        tests=chosen_tests(whole, options) if whole.tests or not whole.gaps else (),
        solutions=tuple(
            replace(s, program=as_solution(s.program, whole, options)) for s in whole.solutions
        ),
        self_tests=() if options.tests else whole.self_tests,
    )
    if options.findings:
        problem = _only_findings(problem, options)
    programs = [solution.program for solution in problem.solutions]
    journal = Journal(Cache(), problem, resume=options.resume)
    results, faults = list[Result](), dict[str, str]()
    with request.executor() as executor, request.resumable(journal):
        advance = request.progress(len(programs_of(problem)) + step_count(problem))
        problem = built(executor, problem, partial(advance, "building"))
        problem = request.prepared(executor, problem, *programs, calibrate=not options.time_limit)
        for step in examine(executor, problem, journal, options.all):
            if isinstance(step, Result):
                results.append(step)
                request.emit(step)
                advance("judging", f"{step.solution} on {step.test}")
            else:
                faults |= {step[0]: step[1]} if step[1] else {}
                advance("checking", step[0])
    report = request.suite_report(
        VerifyReport,
        problem,
        programs,
        results,
        outcome="incomplete",
        resumed=journal.recalled,
        resumed_checks=journal.recalled_checks,
        test_faults=faults,
        coverage=coverage_of(problem, whole, faults),
    )
    if whole.derivation and not options.time_limit:  # Measured here, so it was not calibrated.
        report = replace(report, calibration=None)
    if not request.interrupted:
        with request.executor() as executor:
            scorer = scorer_for(executor, problem)
            report = concluded(report, problem, scorer, for_findings=options.findings)
    return report
