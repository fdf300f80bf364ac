"""Why the slowest input is slow: how its cost grows, and where the work is done."""

from dataclasses import replace
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.text import source_text
from judge.engine.work import UNLIMITED
from judge.inputs.description.resizing import extent, resized
from judge.inputs.recipes.rules import Recipe
from judge.model.reports.search import Growth, HotLine, Point
from judge.runtime.worker import Worker
from judge.search.hunt.trials import Level, input_of
from judge.search.meter import Cost, Meter
from judge.search.scale.fit import fit_time, fit_work

_ENOUGH_S, _LONGEST_S = 0.08, 0.6
_STEPS, _LEAST_SIZE, _PLACES = 10, 8, 3


def growth_of(recipe: Recipe, top: Level, meter: Meter, worker: Worker) -> Growth | None:
    """At sizes that double, until a run is long enough to show the trend."""
    assert top.description
    points: dict[int, Point] = {}
    for ratio in (0.5**step for step in range(_STEPS, -1, -1)):
        try:
            description = resized(top.description, ratio)
        except UsageError:
            continue
        size, level = extent(description)[0], replace(top, ratio=ratio, description=description)
        if size < _LEAST_SIZE or size in points:
            continue
        if isinstance(data := input_of(recipe, level, meter.rules, worker), bytes):
            cost = meter.cost(data, _LONGEST_S, UNLIMITED, worker) if meter.counter else None
            timed = meter.least_time(data, _LONGEST_S, worker, runs=1)
            if timed.stopped or timed.crashed or (cost and cost.stopped):
                break
            points[size] = Point(size=size, work=cost.work if cost else None, cpu_s=timed.cpu_s)
            spent_s = (cost or timed).cpu_s - min(each.cpu_s or 0 for each in points.values())
            if spent_s > _ENOUGH_S * (1 if meter.counter else 2) and len(points) > 2:
                break
    work = fit_work([(size, each.work) for size, each in points.items() if each.work])
    time = fit_time([(size, each.cpu_s or 0) for size, each in points.items()])
    is_hidden = work and time and time.exponent > work.exponent + 0.5
    fit = time if is_hidden or not work else work
    if fit is None:
        return None
    return Growth(
        solution=meter.solution.name,
        exponent=round(fit.exponent, 3),
        uncertainty=round(fit.uncertainty, 3),
        exponential=bool(fit.rate),
        base=fit.base,
        measure="work" if fit is work else "cpu_s",
        points=tuple(points.values()),
    )


def hottest_line(cost: Cost, meter: Meter, worker: Worker) -> HotLine | None:
    """Of the few hottest places, the first that is in the solution's own files, if any is."""
    if not (meter.counter and cost.work):
        return None
    places = sorted(cost.places, key=cost.places.__getitem__, reverse=True)[:_PLACES]
    places = [each for each in places if 2 * cost.places[each] > cost.places[places[0]]]
    found = [at for each in places if (at := meter.counter.line_at(each, worker))]
    home = worker.build(meter.counter.program).entry
    for path, line in sorted(found, key=lambda each: not each[0].is_relative_to(home)):
        is_own = path.is_relative_to(home) and path.is_file()
        lines = source_text(path).split("\n") if is_own else []
        text = "".join(lines[line - 1 : line]).strip()[:200]
        return HotLine(file=Path(path).name, line=line, text=text)
    return None
