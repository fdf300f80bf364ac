"""`describe`: what a problem's inputs look like, in a line that `--gen` takes."""

from judge.api.arguments import open_problem
from judge.api.descriptions import description_for, samples_of
from judge.api.request import Request
from judge.base.errors import UsageError
from judge.model.reports.search import DescribeReport

TAKES = "problem statement"


def describe(request: Request, solution: str | None) -> DescribeReport:
    problem = open_problem(request.options, solution)
    account = description_for(request, problem)
    if account is None and any(map(bytes.strip, samples_of(problem))):
        raise UsageError(f"no description fits the samples of {problem.name}; write a generator")
    if account is None:
        raise UsageError(
            f"{problem.name} has no sample inputs of under 100 kB, such as 1.in. Name a problem or "
            "a folder with -p, or a statement with --statement."
        )
    return DescribeReport(
        problem=problem.name,
        description=account.description.text,
        assumed=account.assumed,
        unread=account.assumed.unread if account.assumed else (),
    )
