"""The part of each published finding that is the same on every machine."""

from dataclasses import replace

from judge import api
from judge.formats import native
from judge.verify.findings import check_findings, narrowed_to_findings
from tests.library.bundled import ROOT

# These decide the counts. `judge verify matching` looks at the whole of each group.
HARDEST = ["many_paths_*", "path_shuffled_*", "unique_dag"]


def test_the_phase_counts_are_as_published():
    problem = native.load(ROOT / "testcases/matching")
    counted = [
        replace(each, holds=each.counts, figures="", measured="")
        for each in problem.findings
        if each.counts
    ]
    needed = narrowed_to_findings(replace(problem, findings=counted)).solutions
    with api.Session() as session:
        common = {"problem": "matching", "time_limit": 120}
        reports = [
            session.compare(*(each.program.name for each in needed), tests=HARDEST, **common),
            session.run("random_kuhn.cpp", tests="dacin21", **common),
        ]
    results = [result for report in reports for result in report.results]
    assert {result.verdict for result in results} == {"AC"}
    assert len(counted) == 9
    assert [each.claim for each in check_findings(counted, results) if not each.holds] == []
