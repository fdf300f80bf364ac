"""Turn a layout into a description's items, by what the samples have in each place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import Any

from judge.inputs.description.bounds import Variables
from judge.inputs.description.syntax import (
    ROW,
    Block,
    Expression,
    Item,
    Row,
    items_of,
    items_within,
    names_in,
)
from judge.inputs.inference import edges, words
from judge.inputs.inference.evidence import Sighting, is_kept, is_lazy, order_of
from judge.inputs.inference.layouts import OPEN
from judge.inputs.inference.numbers import Known, Ranger, Role, by_position
from judge.model.reports.search import Basis

_Known = dict[str, Known]
_Form = tuple[Sequence[Item], list[Sighting]]  # One kind of row in a table, and its columns.
_MOST_THINGS = 10**6


def _roles(block: Block) -> dict[str, Role]:
    """Of the variables that count something in a layout."""
    roles: dict[str, Role] = {}
    for item in items_within(block):
        counter, role = item.count[0], "rows" if item.is_table else "length"
        if isinstance(counter, tuple):
            role = {"^": "exponent", "-": "length"}.get(counter[0], role)
        elif item.alternatives and len(item.alternatives[0]) > 1:
            role = "cases" if any(each.name for each in items_of(item.alternatives[0])) else role
        for name in names_in(counter):
            roles[name] = roles[name] if role == "rows" and name in roles else role  # type: ignore[assignment]
    return roles


class Learner:
    def __init__(self, basis: Basis) -> None:
        self.basis, self._lines, self._has_graph, self._from_zero = basis, count(), False, False

    def block(
        self, layout: Block, rows: Sequence[Row], outer: Sequence[Variables], known: _Known
    ) -> Block:
        """`outer` has the variables around each row."""
        scopes, known, roles = [dict(each) for each in outer], dict(known), _roles(layout)
        columns = iter(list(zip(*rows, strict=True))[1:])
        items, singles = list[Item](), dict[int, tuple[Item, Sighting, _Known]]()
        for line in layout:
            number = next(self._lines)
            for item in line:
                values = next(columns)
                if item.kind == "int" and not item.values:
                    seen = Sighting([[value] for value in values], scopes)
                    singles[len(items)] = item, seen, dict(known)
                    for scope, value in zip(scopes, values, strict=True):
                        scope[item.name] = value
                    own = Known(roles.get(item.name, "value"), number)
                    item = self._cell(item, seen, known, own, is_single=True)
                elif item.kind == "group":
                    item = self._group(item, values, scopes, known)
                elif item.kind in ("ints", "chars"):
                    item = self._list(item, Sighting(values, scopes), known)
                items.append(item)
        self._revisit(items, singles, known)
        hidden = _tied(items, {at: seen for at, (_, seen, _) in singles.items()}, next(self._lines))
        taken = iter(items)
        return (*hidden, *(tuple(next(taken) for _ in line) for line in layout))

    def _revisit(
        self, items: list[Item], singles: dict[int, tuple[Item, Sighting, _Known]], known: _Known
    ) -> None:
        """Only now is it plain which numbers count the things that others name."""
        later = [
            each for each in items_within((tuple(items),)) if each not in items or not each.name
        ]
        bounds = names_in(*(each.values[1] if each.values else each.count[0] for each in later))
        vertices = names_in(*(each.count[0] for each in items if each.kind == "tree"))
        for at, (item, seen, before) in singles.items():
            if own := known.get(item.name):
                is_size = item.name in bounds and not own.ceiling and seen.high <= _MOST_THINGS
                if (is_size and own.role == "value") or item.name in vertices:
                    own = known[item.name] = own._replace(role="things")
                before = {name: known[name] for name in before}
                items[at] = self._cell(item, seen, before, own, is_single=True)

    def _cell(self, item: Item, seen: Sighting, known: _Known, own: Known, **how: Any) -> Item:
        """A variable, or a table's column. It joins those known, if it is an integer."""
        if not (words.are_numbers(seen) or (own.role != "value" and seen.is_whole)):
            return words.as_reals(item, seen) or words.as_word(seen, self.basis, list(known))
        found = self._ranger(seen, known, own=own, **how).bounded(item)
        floor, ceiling = (frozenset(names_in(end)) for end in found.values or ())
        known[item.name] = own._replace(floor=floor, ceiling=ceiling)
        return found

    def _ranger(self, seen: Sighting, known: _Known, **how: Any) -> Ranger:
        return Ranger(seen=seen, basis=self.basis, known=known, from_zero=self._from_zero, **how)

    def _list(self, item: Item, seen: Sighting, known: _Known) -> Item:
        basis = self.basis
        if item.count == OPEN:
            item = replace(item, count=words.lengths(list(map(len, seen.lists)), basis))
        if item.kind == "chars":
            item = words.as_string(item, [*map("".join, seen.lists)])
        elif not seen.cells:
            return replace(item, values=(1, 1))
        elif not words.are_numbers(seen):
            block = ((words.as_word(seen, basis, ()),),)
            across = replace(
                item, kind="group", adjectives=frozenset({"across"}), alternatives=(block,)
            )
            return words.as_reals(item, seen) or across
        elif parents := edges.as_parents(item.count[0], seen):
            self._has_graph, self._from_zero = True, parents.first == 0
            return parents
        elif item.count[0] == item.count[1] and _is_permutation(seen, basis):
            return Item(kind="permutation", count=item.count, first=seen.low)
        else:
            item = self._ranger(seen, known).bounded(item)
            item = replace(item, adjectives=item.adjectives | order_of(seen, basis))
            item = by_position(item, seen, basis)
        is_bound = item.adjectives or item.step != 1 or ROW in names_in(*item.values or ())
        if is_bound or len(seen.cells) > words.MOST_MARKED:
            return item
        return replace(item, quotas=words.quotas_of(seen.lists))

    def _group(
        self, item: Item, values: Sequence[list[Row]], scopes: list[Variables], known: _Known
    ) -> Item:
        if item.count == OPEN:
            item = replace(item, count=words.lengths(list(map(len, values)), self.basis))
        if item.is_table and len(item.alternatives[0]) == 1:
            item = self._table(item, values, scopes, known)
        else:
            pairs = zip(values, scopes, strict=True)
            outer = [scope | {ROW: at + 1} for rows, scope in pairs for at in range(len(rows))]
            block = self.block(item.alternatives[0], [*chain(*values)], outer, known)
            item = replace(item, alternatives=(block,))
        inner = [each for block in item.alternatives for each in items_of(block)]
        if len(inner) != 1 or inner[0].kind != "chars" or inner[0].adjectives or inner[0].quotas:
            return item
        texts = (
            (row[1] if isinstance(row[1], list) else str(row[1]) for row in rows) for rows in values
        )
        return replace(item, quotas=words.quotas_of([[*chain(*each)] for each in texts]))

    def _table(
        self, item: Item, values: Sequence[list[Row]], scopes: list[Variables], known: _Known
    ) -> Item:
        forms: list[_Form] = []
        line: Sequence[Item]
        for kind, (line,) in enumerate(item.alternatives):
            own = [[row for row in rows if row[0] == kind] for rows in values]
            columns = ([[row[at + 1] for row in rows] for rows in own] for at in range(len(line)))
            forms.append((line, [Sighting(each, scopes) for each in columns]))
        is_plain = len(forms) == 1 and bool(forms[0][0][0].name)
        if is_plain and (graph := self._graph(item.count[0], forms[0][1], known)):
            return graph
        counter, universe = str(item.count[0]), ""
        for line, seens in forms:  # Positions come first in a row.
            firsts = [seen for each, seen in zip(line, seens, strict=True) if each.name][:2]
            for seen in (each for each in firsts if each.is_whole):
                universe = universe or self._ranger(seen, known, counter=counter).reached() or ""
        named = (
            seen
            for line, seens in forms
            for each, seen in zip(line, seens, strict=True)
            if each.name and seen.is_whole
        )
        self._from_zero |= bool(universe) and any(
            seen.low == 0 and seen.gaps_to(universe)[1] <= 0 for seen in named
        )
        how = {"counter": counter, "universe": universe}
        lines = [tuple(self._row(form, dict(known), is_plain, how)) for form in forms]
        item = replace(item, alternatives=tuple((line,) for line in lines))
        is_distinct = is_plain and _are_points(lines[0], values)
        return replace(item, adjectives=frozenset({"distinct"})) if is_distinct else item

    def _row(
        self, form: _Form, known: _Known, is_plain: bool, how: dict[str, str]
    ) -> Iterator[Item]:
        own, beside = Known("value", next(self._lines)), dict[str, Sighting]()
        for item, seen in zip(*form, strict=True):
            if item.name:
                seen.beside = dict(beside)
                item = self._cell(item, seen, known, own, **how)
            if item.name in known:
                order = order_of(seen, self.basis) if is_plain and not beside else frozenset()
                # People tend to write queries in order.
                if self.basis != "samples" or len(form[0]) == 1 or len(order) > 1:
                    item = replace(item, adjectives=item.adjectives | order)
                if is_plain and not beside:
                    item = by_position(item, seen, self.basis)
                beside[item.name] = seen
            yield item

    def _graph(self, count: Expression, columns: list[Sighting], known: _Known) -> Item | None:
        graph = edges.as_graph(count, columns[:2], known, self.basis, self._has_graph)
        if graph is None:
            return None
        blank = Item(kind="ints")
        weights = [
            self._ranger(seen, {}).bounded(blank) if seen.is_whole else words.as_reals(blank, seen)
            for seen in columns[2:]
        ]
        if None in weights:
            return None
        self._has_graph, self._from_zero = True, graph.first == 0
        return replace(graph, weights=tuple(filter(None, weights)))


def _is_permutation(seen: Sighting, basis: Basis) -> bool:
    first, is_telling = seen.low, not all(map(is_lazy, (e for e in seen.lists if len(e) > 1)))
    if first not in (0, 1) or seen.high < first + 2 or not is_kept(basis, not is_telling):
        return False
    return all(sorted(each) == list(range(first, first + len(each))) for each in seen.lists)


def _are_points(line: Sequence[Item], values: Sequence[list[Row]]) -> bool:
    """Free pairs that are never repeated, as statements often promise."""
    is_free = all(each.values and not (names_in(*each.values) or each.adjectives) for each in line)
    if len(line) != 2 or not is_free or max(map(len, values)) < 3:
        return False
    return all(len(set(map(tuple, rows))) == len(rows) for rows in values)


def _tied(items: list[Item], singles: dict[int, Sighting], number: int) -> Block:
    """Strings that were always equally long stay so, by a variable that is not written."""
    free = [at for at in singles if items[at].kind == "chars" and not names_in(*items[at].count)]
    lengths = {tuple(len(str(word)) for word in singles[at].cells) for at in free}
    if len(free) < 2 or len(lengths) > 1 or max(*lengths.pop(), 0) < 2:
        return ()
    hidden = Item(kind="int", name=f"w{number}", values=items[free[0]].count)
    for at in free:
        items[at] = replace(items[at], count=(hidden.name, hidden.name))
    return ((replace(hidden, adjectives=frozenset({"hidden"})),),)
