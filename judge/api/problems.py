"""`list` and `init`: the problems that have names. For the command line only."""

from pathlib import Path

from judge.base.errors import UsageError
from judge.base.outputs import save
from judge.base.places import PACKAGE, shown_path
from judge.formats.locate import load_path, named_problems
from judge.model.events import Listener, Notice
from judge.model.reports.report import LimitsInForce
from judge.model.reports.tools import (
    InitReport,
    ListReport,
    ProblemSummary,
    SolutionSummary,
    TestSummary,
)
from judge.runtime.cache.store import Cache

_SCAFFOLD = PACKAGE / "scaffold"


def problem_names() -> list[str]:
    return list(named_problems())


def list_problems(emit: Listener) -> ListReport:
    summaries = []
    for name, folder in named_problems().items():
        try:
            problem = load_path(folder, Cache())
        except UsageError as error:
            emit(Notice("problem", str(error)))
            continue
        programs = (each.program for each in problem.solutions)
        summaries.append(
            ProblemSummary(
                name=name,
                title=problem.title,
                path=shown_path(folder),
                limits=LimitsInForce.of(problem.rules.limits),
                tests=tuple(
                    TestSummary(test=test.name, group=test.group) for test in problem.tests
                ),
                generators=tuple(family.name for family in problem.generators),
                solutions=tuple(
                    SolutionSummary(each.name, shown_path(each.path)) for each in programs
                ),
            )
        )
    return ListReport(problems=tuple(summaries))


def init(folder: Path, force: bool) -> InitReport:
    files = {
        folder / source.relative_to(_SCAFFOLD): source
        for source in sorted(_SCAFFOLD.rglob("*"))
        if source.is_file() and "__pycache__" not in source.parts
    }
    for target in files:
        if target.exists() and not force:
            raise UsageError(f"{target} exists, so nothing was written; name a new folder")
    for target, source in files.items():
        save(target, source, force)
    return InitReport(files=tuple(map(shown_path, files)))
