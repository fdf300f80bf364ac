"""The Python for a whole input: its numbers, lists, tables, grids and test cases."""

from itertools import pairwise
from typing import NamedTuple

from judge.inputs.description.fitting import totals_in
from judge.inputs.description.syntax import (
    ONCE,
    ROW,
    Block,
    Expression,
    Item,
    Span,
    items_of,
    items_within,
    names_in,
)
from judge.inputs.recipes.calls import Calls, Extent, bracketed, variable
from judge.inputs.recipes.lists import Lists, Ranges, kind_of, span_of, spelled
from judge.inputs.recipes.rules import Kind, Slot

_WORDS = {"ints": "array", "chars": "string"}


class _Table(NamedTuple):
    """The repetition around a block. Its numbers come from columns that are made beforehand."""

    rows: str  # Of the rows of this kind.
    ranges: Ranges
    before: list[str]  # The statements that make the columns.
    columns: dict[int, str]  # By position.
    slots: dict[int, Slot]  # Likewise.


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def _with_room(item: Item, later: list[Item]) -> Span | None:
    """For l in 1..n, when r in l+1..n follows."""
    for other in later:
        low = other.values[0] if other.values and other.kind == "int" else None
        if item.values and other.values and isinstance(low, tuple) and low[:2] == ("+", item.name):
            known = {each.name for each in (item, *later)}
            if not names_in(other.values[1], low[2]) & known:
                return item.values[0], ("min", item.values[1], ("-", other.values[1], low[2]))
    return None


class Blocks:
    def __init__(self, calls: Calls) -> None:
        self.calls, self.lists = calls, Lists(calls)
        self._limits: dict[str, str] = {}  # What a bound on a sum leaves to each row's variables.

    def whole(self, block: Block) -> list[str]:
        lines, text = self._block(block)
        return ["row = 1", *lines, f"return {text}"]

    def _block(self, block: Block, table: _Table | None = None) -> tuple[list[str], str]:
        """Its statements, and then its text. That comes last, as a graph may mend its count."""
        lines, items, shown = list[str](), items_of(block), list[str]()
        for line in block:
            fields = []
            for item in line:
                later = items[[each is item for each in items].index(True) + 1 :]
                fields.append(self._item(item, later, table, lines))
            if any(fields) or line[0].kind == "literal":
                shown.append(" ".join(filter(None, fields)))
        texts = [f"f{each!a}" for each in shown]
        # No rows take no line.
        has_rows = [line for line in block if line[0].kind in ("group", "tree", "graph")]
        if not has_rows or len(shown) == 1:
            return lines, f"f{chr(10).join(shown)!a}"
        optional = {at for at, each in enumerate(shown) if each.startswith("{rows")}
        parts = (f"*filter(None, [{t}])" if at in optional else t for at, t in enumerate(texts))
        return lines, f'"\\n".join([{", ".join(parts)}])'

    def _item(self, item: Item, later: list[Item], table: _Table | None, lines: list[str]) -> str:
        """Adds its statements. Returns its part of an f-string."""
        calls = self.calls
        if item.kind == "literal" or (item.constant and not item.name):
            return (item.constant or "").replace("{", "{{").replace("}", "}}")
        if item.kind == "int":
            name = variable(item.name) if item.name else calls.fresh("number")
            lines += self._number(item, name, later, table)
            return "" if "hidden" in item.adjectives else f"{{{spelled(item, name)}}}"
        target = calls.fresh("rows" if item.kind in ("group", "tree", "graph") else "text")
        if item.kind in ("tree", "graph"):
            lines += self.lists.graph(item, target)
        elif item.kind == "group":
            lines += self._group(item, target, self._count(item, lines))
        else:
            kind = "tree" if item.kind == "parents" else kind_of(item)
            extent = Extent(self._count(item, lines))
            slot = calls.slot(_WORDS.get(item.kind, item.kind), kind, item)
            lines.append(
                f"{target} = {self.lists.text(item, self.lists.array(item, slot, extent))}"
            )
            return f"{{{target}}}"
        separator = " " if "across" in item.adjectives else "\n"
        lines.append(f"{target} = {separator!r}.join({target})")
        return f"{{{target}}}"

    def _count(self, item: Item, lines: list[str]) -> str:
        low, high = map(self.calls.code, item.count)
        if low == high:
            return low
        name, slot = self.calls.fresh("length"), self.calls.slot("length", "size", item)
        lines.append(f"{name} = {self.calls.number(slot, low, high)}")
        return name

    def _number(self, item: Item, name: str, later: list[Item], table: _Table | None) -> list[str]:
        calls, word, room = self.calls, item.name or "number", _with_room(item, later)
        ceilings = (each.values[1] for each in items_within((tuple(later),)) if each.values)
        is_size = item.name in calls.description.sizes
        is_size |= not table and item.name in names_in(*ceilings)
        if table and not is_size:
            return self._cell(item, name, table, room)
        assert item.values
        low, high = calls.ends(item, *(room or item.values))
        if low == high:
            return [f"{name} = {low}"]
        if item.name in self._limits:
            high = f"max({low}, min({high}, {self._limits[item.name]}))"
        is_shared = any(each.totals and each.count[0] == item.name for each in later)
        slot = calls.slot(word, "cases" if is_shared else "size" if is_size else "number", item)
        if "prime" in item.adjectives or item.divides is not None:
            among = f"primes({low}, {high})"
            if item.divides is not None:
                among = f"divisors({calls.code(item.divides)}, {low}, {high})"
            return [
                f"among = {among}",
                f"{name} = among[{calls.number(slot, '0', 'len(among) - 1')}]",
            ]
        steps = [calls.number(slot, low, high)]
        if item.step != 1:
            steps.append(
                f"{name} - ({name} - {bracketed(low)}) % {bracketed(calls.code(item.step))}"
            )
        return [f"{name} = {step}" for step in steps + self.lists.in_row(item, slot, name, {})]

    def _cell(self, item: Item, name: str, table: _Table, room: Span | None) -> list[str]:
        before = next(reversed(table.columns.values()), "")
        kind: Kind = "later" if before and kind_of(item) == "column" else kind_of(item)
        slot = table.slots[item.position] = self.calls.slot(item.name or "column", kind, item)
        column = table.columns[item.position] = self.calls.fresh(f"column_{name}")
        extent = Extent(table.rows, before=before)
        table.before.append(f"{column} = {self.lists.cells(item, slot, extent, table.ranges)}")
        steps = self.lists.in_row(item, slot, name, table.ranges, room)
        if item.name in self._limits:
            steps.append(f"min({name}, {self._limits[item.name]})")
        if item.name:
            table.ranges[item.name] = span_of(item, table.ranges)
        return [f"{name} = {step}" for step in (f"next(each_{column})", *steps)]

    def _group(self, item: Item, target: str, count: str) -> list[str]:
        for block in item.alternatives:
            for term, limit in totals_in(item, block):
                names = names_in(term) & {each.name for each in items_of(block)}
                share = f"{bracketed(self.calls.code(limit))} // max({count}, 1)"
                if ("'*'" in repr(term) and len(names_in(term)) > 1) or "'^'" in repr(term):
                    share = f"isqrt({share})"
                elif len(names) > 1:
                    share = f"{share} // {len(names)}"
                self._limits |= dict.fromkeys(names, share)
        block, *others = item.alternatives
        inner = items_of(block)
        is_alike = not others and not item.adjectives and ROW not in _names_within(inner)
        if is_alike and names_in(*item.count) & self.calls.description.cases:
            lines, text = self._block(block)
            return [*lines, f"{target} = [{text}] * {bracketed(count)}"]
        only = inner[0]
        is_free = not (only.adjectives or only.quotas) and only.kind in ("ints", "chars")
        if is_alike and len(inner) == 1 and is_free:
            return self._grid(item, only, target, count)
        return self._rows(item, target, count)

    def _grid(self, item: Item, row: Item, target: str, count: str) -> list[str]:
        lines = list[str]()
        width = bracketed(self._count(row, lines))
        slot = self.calls.slot("grid", "grid", row)
        cells = self.lists.cells(row, slot, Extent(count, m=width), {})
        for step in self.lists.in_row(row, slot, "cell", {}):
            cells = f"[{step} for cell in {cells}]"
        text = self.lists.text(row, f"cells[at * {width} : (at + 1) * {width}]")
        lines.append(f"cells = {self.lists.marked(item, row, cells)}")
        return [*lines, f"{target} = [{text} for at in range({count})]"]

    def _rows(self, item: Item, target: str, count: str) -> list[str]:
        calls, last = self.calls, len(item.alternatives) - 1
        before, body, kinds = [f"{target} = []"], list[str](), calls.fresh("kinds")
        is_own = item.count != ONCE
        if last:
            slot = calls.slot("kinds", "kinds" if is_own else "number", item)
            column = (
                calls.column(slot, Extent(count, "0", str(last)))
                if is_own
                else f"[{calls.number(slot, '0', str(last))}]"
            )
            before.append(f"{kinds} = {self.lists.marked(item, item, column)}")
        for kind, block in enumerate(item.alternatives):
            rows = f"{kinds}.count({kind})" if last else count
            table = _Table(rows, {ROW: (1, item.count[1])} if is_own else {}, before, {}, {})
            lines, text = self._block(block, table)
            before += self._pairs(item, items_of(block), table)
            before += [f"each_{each} = iter({each})" for each in table.columns.values()]
            lines.append(f"{target}.append({text})")
            body += [f"{'el' * bool(kind)}if kind == {kind}:", *_indented(lines)] if last else lines
        row = "row" if is_own else "_"
        loop = (
            f"for {row}, kind in enumerate({kinds}, 1):"
            if last
            else f"for {row} in range(1, {count} + 1):"
        )
        lines = [*before, loop, *_indented(body)]
        inner = list(items_within(*item.alternatives))
        if not is_own or ROW in _names_within(inner) or any(e.adjectives for e in inner):
            return lines
        return lines + self.lists.reordered(calls.slot("row order", "order", item), target)

    def _pairs(self, group: Item, items: list[Item], table: _Table) -> list[str]:
        """Two columns that are free of each other may be a graph's edges, or may have to differ."""
        calls = self.calls
        free = [
            (a, b)
            for a, b in pairwise(items)
            if all(
                each.position in table.columns and _is_free(each, table.ranges) for each in (a, b)
            )
        ]
        if not free:
            return []
        pair, lines, m = free[0], [], table.rows
        names = [table.columns[each.position] for each in pair]
        ends = [calls.ends(each, *span_of(each, {})) for each in pair]
        ranges = [f"range({low}, {high} + 1)" for low, high in ends]
        is_distinct = "distinct" in group.adjectives
        if all(each.values and names_in(each.values[1]) for each in pair):
            shape = calls.slot("pairs", "pairs", pair[0])
            labels = [calls.slot(f"{each.name or 'column'} labels", "order", each) for each in pair]
            turned = calls.slot("turned", "direction", pair[0])
            if not calls.is_usual(shape):
                for each in pair:
                    calls.overrule(table.slots[each.position])
                lines.append(f"side = min(len({ranges[0]}), len({ranges[1]}), {m} + 1)")
                lines.append(f"edges = repeated({calls.edges(shape, Extent('side', m=m))}, {m})")
                lines.append(f"turned = {calls.column(turned, Extent(m, '0', '1'))}")
                for at, (name, slot) in enumerate(zip(names, labels, strict=True)):
                    lines.append(
                        f"labels = [{ends[at][0]} + at for at in {calls.order(slot, 'side')}]"
                    )
                    lines.append(
                        f"{name} = [labels[edge[{at} ^ turn]] for edge, turn in zip(edges, turned)]"
                    )
        return lines + [f"unrepeated({', '.join(names + ranges)})"] * is_distinct


def _is_free(item: Item, ranges: Ranges) -> bool:
    is_plain = not (item.adjectives or item.decimals) and item.step == 1
    return is_plain and not names_in(*item.values or ()) & ranges.keys()


def _names_within(items: list[Item]) -> set[str]:
    parts: list[Expression | None] = []
    for each in items_within((tuple(items),)):
        own = each.kind == "int"  # In an array's bounds, # is the cell's own number.
        parts += [*each.count, *((*(each.values or ()), each.step, *each.unequal) if own else ())]
    return names_in(*parts)
