"""A generator shows only part of what is valid. Keep to that, or ask the validator about more."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from random import Random

from judge.base.errors import UsageError
from judge.engine.checkers.validator import why_invalid
from judge.inputs.description.loosening import high_floors, loosenings, with_floors
from judge.inputs.description.printer import description_of, rewritten
from judge.inputs.description.reading import misfit_in, read
from judge.inputs.description.removal import extensive
from judge.inputs.description.resizing import extent, resized
from judge.inputs.description.syntax import (
    Description,
    Expression,
    Item,
    items_of,
    items_within,
    names_in,
)
from judge.inputs.description.values import Columns
from judge.inputs.recipes.program import NoRoom, script_of
from judge.inputs.recipes.rules import Recipe, Rule
from judge.model.problem import Rules
from judge.runtime.worker import Worker
from judge.search.hunt.breeding import openings
from judge.search.hunt.ladder import ratio_for

_VALUES, _PROBES, _QUESTIONS = 200, 12, 3  # Of the small inputs that the validator is shown.
_CASES = (100_000, 10_000, 1000, 100)


def cautious(description: Description, samples: Sequence[bytes]) -> Description:
    """Sizes add up to no more than in the largest sample, and pairs that never recurred do not."""
    is_varied = all(len(set(lines := each.splitlines())) == len(lines) for each in samples)
    columns = Columns(description, read(description, samples[0])) if description.cases else None

    def change(item: Item) -> Item:
        inner = items_of(item.alternatives[0]) if len(item.alternatives) == 1 else []
        if columns and names_in(*item.count) & description.cases and not item.totals:
            sizes = (each for each in inner if each.name in description.sizes)
            sums = ((each.name, sum(columns.cells[each.position])) for each in sizes)
            return replace(item, totals=tuple(sums))
        is_pair = item.is_table and len(inner) == 2 and all(each.values for each in inner)
        if is_pair and is_varied and inner[0].name not in names_in(*inner[1].values or ()):
            return replace(item, adjectives=item.adjectives | {"distinct"})
        return item

    return rewritten(description, change)


def widened(description: Description, resizable: bool, rules: Rules, worker: Worker) -> Description:
    """The validator still has the last word on each input, so a wrong guess only wastes runs."""
    asker = _Asker(rules, worker, ratio_for(description, _VALUES))
    while looser := next(
        (e for e in loosenings(description) if asker.allows(e, description)), None
    ):
        description = looser
    if not resizable:
        return description
    for name in [item.name for item in items_of(description.block) if item.name]:
        for end, rule in enumerate(("least", "most")):
            wider = _with_end(description, name, end)
            description = next((e for e in wider if asker.accepts(e, name, rule)), description)
    description = with_floors(description, dict.fromkeys(high_floors(description), 2))
    return _with_any_cases(description, _Asker(rules, worker, 1))


class _Asker:
    def __init__(self, rules: Rules, worker: Worker, ratio: float) -> None:
        self._rules, self._worker, self._ratio = rules, worker, ratio

    def _inputs(self, description: Description, recipes: Sequence[Recipe]) -> Iterator[bytes]:
        for recipe in recipes:
            try:
                yield script_of(resized(description, self._ratio), recipe).build()
            except (NoRoom, UsageError):
                continue

    def _is_valid(self, data: bytes) -> bool:
        return why_invalid(self._worker, self._rules, data) is None

    def accepts(self, description: Description, name: str, rule: str) -> bool:
        return any(map(self._is_valid, self._inputs(description, [Recipe(((name, Rule(rule)),))])))

    def allows(self, looser: Description, strict: Description) -> bool:
        """Whether it accepts most of a few inputs that only `looser` describes."""
        slots, small = script_of(looser, Recipe()).slots, resized(strict, self._ratio)
        inputs = self._inputs(looser, list(islice(openings(slots, Random(0)), _PROBES)))
        new = islice((data for data in inputs if misfit_in(small, data)), _QUESTIONS)
        answers = list(map(self._is_valid, new))
        return 2 * sum(answers) > len(answers)


def _changed(
    description: Description, name: str, values: tuple[Expression, Expression]
) -> Description:
    return rewritten(description, lambda e: replace(e, values=values) if e.name == name else e)


def _with_end(description: Description, name: str, end: int) -> Iterator[Description]:
    """A few samples say little of a lone number, such as k in 1..n."""
    items, sizes = items_of(description.block), extensive(description)
    at, item = next((at, each) for at, each in enumerate(items) if each.name == name)
    if name in sizes or not item.values or item.decimals or item.adjectives or item.step != 1:
        return
    low, high = item.values
    if end == 0 and isinstance(low, int) and low > 1:
        yield from (_changed(description, name, (least, high)) for least in (0, 1))
    seen = high[2] if isinstance(high, tuple) and high[0] == "min" else high
    largest = extent(description)[0]
    if end == 1 and isinstance(seen, int) and largest / 50 < seen <= largest:
        for size in [each.name for each in items[:at] if each.name in sizes][:1]:
            yield from (_changed(description, name, (low, top)) for top in (size, ("-", size, 1)))


def _with_any_cases(description: Description, asker: _Asker) -> Description:
    """One large case, or very many small ones."""
    (head, *rest), cases = description.block, description
    if len(head) > 1 or not (name := head[0].name) or not rest:
        return description
    if head[0].values == (1, 1) and name not in description.sizes:  # It may count the cases.
        sizes = (each for each in items_of(tuple(rest)) if each.name in description.sizes)
        highs = ((each.name, each.values[1]) for each in sizes if each.values)
        totals = tuple(each for each in highs if isinstance(each[1], int))
        group = Item(kind="group", count=(name, name), alternatives=(tuple(rest),), totals=totals)
        cases = description_of((head, (group,)))
    sums = [total for each in items_within(cases.block) for total in each.totals]
    if name not in cases.cases or not sums or not head[0].values:
        return description
    wider = _changed(cases, name, (1, head[0].values[1]))
    for size, total in sums:
        wider = _changed(wider, str(size), (2, total))
    if cases is description and not asker.accepts(wider, name, "least"):
        return description
    for most in _CASES:
        has_room = all(isinstance(total, int) and 2 * most <= total for _, total in sums)
        if has_room and asker.accepts(many := _changed(wider, name, (1, most)), name, "most"):
            return many
    return wider if cases is description else description
