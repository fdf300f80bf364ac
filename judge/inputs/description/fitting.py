"""Turn the cells that were asked for into cells that an item allows. Valid ones stay the same."""

from collections.abc import Callable, Sequence

from judge.inputs.description import graphs
from judge.inputs.description.bounds import Allowed, Variables, formula, is_plain
from judge.inputs.description.syntax import Block, Item, Quota, Row, Span, items_of, names_in
from judge.kit import Rejected

Places = Callable[[list[int], int], Sequence[int]]  # Chooses so many of some positions.


def fitted(item: Item, cells: list[int], allowed: Allowed) -> list[int]:
    low, high = allowed[:2]
    if item.kind == "permutation":
        ranks = [0] * len(cells)
        for rank, at in enumerate(sorted(range(len(cells)), key=cells.__getitem__), low):
            ranks[at] = rank
        return ranks
    if cells and (min(cells) < low or max(cells) > high):
        cells = [low if cell < low else high if cell > high else cell for cell in cells]
    if item.kind == "parents":
        if "shuffled" in item.adjectives:
            return [low + parent for parent in graphs.rooted([cell - low for cell in cells])]
        return list(map(min, cells, range(low, high)))
    if "balanced" in item.adjectives:
        return _balanced(cells)
    if "distinct" in item.adjectives and (len(set(cells)) < len(cells) or not is_plain(item)):
        taken = dict[int, int]()
        cells = [allowed.nearest(cell, taken) for cell in cells]
    elif not is_plain(item):
        nearest = {cell: allowed.nearest(cell) for cell in set(cells)}
        cells = list(map(nearest.__getitem__, cells))
    if item.adjectives & {"sorted", "descending"}:
        return sorted(cells, reverse="descending" in item.adjectives)
    return cells


def _balanced(cells: list[int]) -> list[int]:
    """An even cell opens, and the odd one after it closes."""
    if len(cells) % 2:
        raise Rejected(f"{len(cells)} brackets cannot be balanced")
    brackets, open_ones = [], list[int]()
    for at, cell in enumerate(cells):
        if open_ones and (cell % 2 or len(open_ones) == len(cells) - at):
            brackets.append(open_ones.pop() + 1)
        else:
            open_ones.append(cell - cell % 2)
            brackets.append(open_ones[-1])
    return brackets


def totals_in(group: Item, block: Block) -> list[Span]:
    """The sums to which one alternative adds: those of which it lacks no variable."""
    defined = {item.name for each in group.alternatives for item in items_of(each)}
    lacking = defined - {item.name for item in items_of(block)}
    return [total for total in group.totals if not names_in(total[0]) & lacking]


def limits_of(quota: Quota, variables: Variables, most: int) -> tuple[int, int]:
    high = most if quota.high is None else formula(quota.high)(variables)
    return formula(quota.low)(variables), high


def of_lines(item: Item, quota: Quota) -> bool:
    """Whether it counts a kind of line, rather than a character or a value."""
    return len(item.keys) > 1 and quota.symbol in item.keys


def lists_in(item: Item, value: list[Row] | list[int]) -> list[tuple[Item, list[int]]]:
    """Those whose cells an item's quotas count: its own, or all the strings within it."""
    if item.kind != "group":
        return [(item, value)]  # type: ignore[list-item]
    blocks = [items_of(block) for block in item.alternatives]
    rows: list[Row] = value  # type: ignore[assignment]
    return [
        found
        for row in rows
        for inner, each in zip(blocks[row[0]], row[1:], strict=True)
        if inner.kind in ("chars", "group")
        for found in lists_in(inner, each)
    ]


def symbols_in(lists: list[tuple[Item, list[int]]]) -> list[str]:
    return [
        symbol
        for item, cells in lists
        for symbol in map(item.letters.__getitem__ if item.kind == "chars" else str, cells)
    ]


def meet_quotas(
    item: Item, value: list[Row] | list[int], variables: Variables, places: Places
) -> None:
    """Changes cells in place, until each marker occurs as often as it should."""
    quotas, lists = [q for q in item.quotas if not of_lines(item, q)], lists_in(item, value)
    marked, symbols = {quota.symbol for quota in quotas}, symbols_in(lists)
    limits = {quota.symbol: limits_of(quota, variables, len(symbols)) for quota in quotas}
    kept: dict[int, str] = {}
    for symbol, (low, high) in limits.items():
        if high < max(low, 0):
            raise Rejected(f"there is no room for {low} of '{symbol}'")
        found = [at for at, each in enumerate(symbols) if each == symbol]
        needed = sum(max(each[0], 0) for other, each in limits.items() if other != symbol)
        most = max(min(high, len(symbols) - needed - len(kept)), min(low, high))
        kept |= dict.fromkeys(places(found, most) if len(found) > most else found, symbol)
    for symbol, (low, _) in limits.items():
        if (lacking := low - list(kept.values()).count(symbol)) > 0:
            free = [at for at in range(len(symbols)) if at not in kept]
            if lacking > len(free):
                raise Rejected(f"there is no room for {low} of '{symbol}'")
            kept |= dict.fromkeys(places(free, lacking), symbol)
    start = 0
    for owner, cells in lists:
        plain = None
        for at in range(len(cells)):
            if wanted := kept.get(start + at):
                cells[at] = owner.letters.index(wanted) if owner.kind == "chars" else int(wanted)
            elif symbols[start + at] not in marked:
                plain = cells[at]
            else:
                cells[at] = _unmarked(owner, marked, variables) if plain is None else plain
        start += len(cells)


def _unmarked(item: Item, marked: set[str], variables: Variables) -> int:
    if item.values:
        low, high = (formula(end)(variables) for end in item.values)
        return Allowed(low, high, unequal=tuple(map(int, marked))).nearest(low)
    for at, letter in enumerate(item.letters):
        if letter not in marked:
            return at
    raise Rejected("the alphabet has nothing but markers")
