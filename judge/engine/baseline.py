"""What got faster, slower, fixed or broken since an earlier run. Pure steps."""

from collections.abc import Mapping, Sequence

from judge.model.reports.suite import CHANGES, Change
from judge.model.results import Result, Verdict, by_solution, overall
from judge.model.timing import total_of


def changes_since(
    baseline: Sequence[Result], columns: Mapping[str, Sequence[Result]]
) -> list[Change]:
    earlier = {(each.solution, each.test): each for each in baseline if _says_something(each)}
    changes = []
    for column, results in columns.items():
        shared = (each for each in results if (each.solution, each.test) in earlier)
        for after in by_solution(filter(_says_something, shared)).values():
            before = [earlier[each.solution, each.test] for each in after]
            changes.append(_change(column, before, after))
    return sorted(changes, key=lambda change: CHANGES.index(change.kind))


def _says_something(result: Result) -> bool:
    """A skipped test and a fault of the judge say nothing of the solution."""
    timed_or_failed = result.cpu_s is not None or result.verdict.failed
    return timed_or_failed and result.verdict not in (Verdict.SKIP, Verdict.JE)


def _change(column: str, before: list[Result], after: list[Result]) -> Change:
    solution = after[0].solution
    verdicts = [(old.verdict, new.verdict) for old, new in zip(before, after, strict=True)]
    # Test by test: a new failure must not hide behind an old one in the same column.
    for kind, failures in (("broken", (False, True)), ("fixed", (True, False))):
        for was, now in verdicts:
            if (was.failed, now.failed) == failures:
                return Change(solution=solution, tests=column, kind=kind, before=was, after=now)
    was, now = overall(before), overall(after)
    if now.failed:
        kind = "same" if was is now else "changed"
        return Change(solution=solution, tests=column, kind=kind, before=was, after=now)
    old, new = total_of(before), total_of(after)
    return Change(
        solution=solution,
        tests=column,
        kind="faster" if new.beats(old) else "slower" if old.beats(new) else "same",
        before=was,
        after=now,
        before_s=old.median_s,
        after_s=new.median_s,
    )
