"""Read a saved JSON document back into values.

Every later release must go on reading format 1. So a key that is unknown is ignored, one that is
missing has a default, and only a value of the wrong kind is an error.
"""

from pathlib import Path
from typing import Any

from judge.base.errors import UsageError
from judge.base.tables import Table
from judge.engine.baseline import KINDS, Change
from judge.model.drawing import Drawing, drawing_from
from judge.model.results import Detail, Result, Verdict
from judge.model.saved import Claim, Cost, Counterexample, Fit, Points, Saved
from judge.verify.strength import SingleCatch, Strength

FORMATS = (1,)
_LARGEST = 1e150  # So that sums and ratios of figures stay finite.


def read_saved(path: Path) -> list[Saved]:
    return saved_in(Table.from_json(path))


def saved_in(document: Table) -> list[Saved]:
    """One value, or one for each problem if several were verified at once."""
    if "format" not in document:
        raise UsageError(f"{document.file}: this is not the output of a judge command with --json")
    if (version := document.required("format", int)) not in FORMATS:
        raise document.error("format", f"this judge cannot read format {version!r:.9}; upgrade it")
    command = document.get("command", str, "")
    if "error" in document:
        reason = document.required("error", str)[:300]
        raise UsageError(f"{document.file}: it has no results, as the command failed: {reason}")
    parts = document.tables("problems") if command == "verify" else []
    return [_saved(command, each, document) for each in parts or [document]]


def _saved(command: str, part: Table, whole: Table) -> Saved:
    limits, entries = part.table("limits"), part.tables("results")
    results = list(map(result_in, entries))
    faults, scores = part.table("test_faults"), part.table("scores")
    return Saved(
        command=command,
        problem=part.get("problem", str, ""),
        solution=part.get("solution", str, ""),
        isolation=part.get("isolation", str, ""),
        time_limit_s=_amount(limits, "time_s"),
        memory_limit_mib=_amount(limits, "memory_mib"),
        interrupted=whole.get("interrupted", bool, False),
        passed=part.optional("passed", bool),
        notes=part.strings("notes")
        + part.strings("warnings")
        + part.table("failure").strings("notes"),
        complaints=(
            *part.strings("error"),
            *(f"test {test}: {faults.get(test, str, '')}" for test in faults),
            *(
                f"{miss.get('solution', str, '')}: {miss.get('message', str, '')}"
                for miss in part.tables("misses")
            ),
        ),
        results=results,
        drawings={
            (result.solution, result.test): drawing
            for result, entry in zip(results, entries, strict=True)
            if (drawing := _drawing(entry))
        },
        scores={name: _points(scores.table(name)) for name in scores},
        findings=tuple(map(_claim, part.tables("findings"))),
        strength=_strength(part.table("strength")) if "strength" in part else None,
        changes=tuple(map(_change, part.tables("changes"))) if "changes" in part else None,
        rounds=part.optional("rounds", int),
        seconds=_amount(part, "seconds"),
        counterexample=_counterexample(part) if "failure" in part else None,
        best=_cost(part.table("best")) if "best" in part else None,
        baseline=_cost(part.table("baseline")) if "baseline" in part else None,
        fits=tuple(map(_fit, part.tables("fits"))),
    )


def _figure(table: Table, key: str) -> float | None:
    value = table.optional(key, float)
    if value is not None and not abs(value) <= _LARGEST:  # Written this way to reject NaN too.
        raise table.error(key, f"expected a number of ordinary size, found {value}")
    return value


def _amount(table: Table, key: str) -> float | None:
    value = _figure(table, key)
    if value is not None and value < 0:
        raise table.error(key, f"expected 0 or more, found {value}")
    return value if value is None or value > 1 / _LARGEST else 0.0


def _verdict(table: Table, key: str = "verdict") -> Verdict:
    name = table.required(key, str)
    if name not in Verdict.__members__:
        raise table.error(key, f"unknown verdict {name!r:.40}")
    return Verdict(name)


def result_in(entry: Table, *, solution: str | None = None) -> Result:
    """An entry of `results` names its solution and test; a `failure` need not."""
    counters, samples = entry.table("counters"), entry.get("cpu_samples_s", list, [])
    numbered = {f"cpu_samples_s[{number}]": each for number, each in enumerate(samples, 1)}
    runs = Table(numbered, entry.file, entry.place)
    return Result(
        solution=entry.required("solution", str) if solution is None else solution,
        test=entry.required("test", str) if solution is None else "",
        group=entry.get("group", str, ""),
        verdict=_verdict(entry),
        cpu_s=_amount(entry, "cpu_s"),
        wall_s=_amount(entry, "wall_s"),
        memory_mib=_amount(entry, "memory_mib"),
        message=entry.get("message", str, ""),
        counters={
            name: counters.values[name] for name in counters if _figure(counters, name) is not None
        },
        stopped=entry.get("stopped", bool, False),
        close=entry.get("close", bool, False),
        score=_figure(entry, "score"),
        work=None if (work := _amount(entry, "work")) is None else int(work),
        cpu_samples_s=tuple(each for run in runs if (each := _amount(runs, run)) is not None),
        worker=entry.optional("worker", str),
        detail=_detail(entry.table("detail")) if "detail" in entry else None,
    )


def _rows(table: Table, key: str, rows: list[Any], *kinds: type) -> tuple[Any, ...]:
    for row in rows:
        if not isinstance(row, list) or tuple(map(type, row[: len(kinds)])) != kinds:
            shape = ", ".join("number" if kind is int else "text" for kind in kinds)
            raise table.error(key, f"expected [{shape}], found {row!r:.60}")
    return tuple(tuple(row[: len(kinds)]) for row in rows)


def _detail(table: Table) -> Detail:
    source = [table.values["source"]] if "source" in table else []
    return Detail(
        input=table.get("input", str, ""),
        output=table.get("output", str, ""),
        expected=table.get("expected", str, ""),
        stderr=table.get("stderr", str, ""),
        hint=table.get("hint", str, ""),
        source=next(iter(_rows(table, "source", source, str, int, str)), None),
        diff=_rows(table, "diff", table.get("diff", list, []), int, str, str),
        transcript=_rows(table, "transcript", table.get("transcript", list, []), str, str),
    )


def _drawing(entry: Table) -> Drawing | None:
    return drawing_from(entry.table("drawing")) if "drawing" in entry else None


def _points(table: Table) -> Points:
    groups = table.table("groups")
    return Points(
        total=_figure(table, "total"),
        best=_figure(table, "best"),
        groups={name: _figure(groups, name) for name in groups},
    )


def _claim(entry: Table) -> Claim:
    claim, published, measured = (entry.get(k, str, "") for k in ("claim", "published", "measured"))
    return Claim(claim, published, measured, entry.optional("holds", bool))


def _strength(table: Table) -> Strength:
    return Strength(
        harmless_tests=table.strings("harmless_tests"),
        undecided_tests=table.strings("undecided_tests"),
        single_catches=tuple(
            SingleCatch(
                solution=each.get("solution", str, ""),
                test=each.get("test", str, ""),
                skipped=each.get("skipped", int, 0),
            )
            for each in table.tables("single_catches")
        ),
    )


def _change(entry: Table) -> Change:
    kind = entry.get("kind", str, "")
    return Change(
        solution=entry.get("solution", str, ""),
        tests=entry.get("tests", str, ""),
        kind=kind if kind in KINDS else "changed",
        before=_verdict(entry, "before"),
        after=_verdict(entry, "after"),
        before_s=_amount(entry, "before_s"),
        after_s=_amount(entry, "after_s"),
    )


def _counterexample(document: Table) -> Counterexample:
    failure = document.table("failure")
    return Counterexample(
        result=result_in(failure, solution=document.get("solution", str, "")),
        path=failure.get("input", str, ""),
        seed=failure.optional("seed", int),
        drawing=_drawing(failure),
    )


def _cost(table: Table) -> Cost:
    return Cost(
        path=table.get("input", str, ""),
        size=_amount(table, "size"),
        work=_amount(table, "work"),
        cpu_s=_amount(table, "cpu_s"),
        verdict=_verdict(table) if "verdict" in table else None,
        stopped=table.get("stopped", bool, False),
        measured=table.get("measured", bool, False),
    )


def _fit(entry: Table) -> Fit:
    return Fit(
        solution=entry.get("solution", str, ""),
        generator=entry.get("generator", str, ""),
        exponent=_figure(entry, "exponent"),
        uncertainty=_amount(entry, "uncertainty"),
        exponential=entry.get("exponential", bool, False),
        by_work=entry.get("measure", str, "") == "work",
        points=tuple(map(_cost, entry.tables("points"))),
        predicted=_cost(entry.table("predicted")) if "predicted" in entry else None,
        notes=entry.strings("notes"),
    )
