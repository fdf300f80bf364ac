"""The Python for an array, a string or a graph: a pattern, fitted to what its item allows."""

from judge.inputs.description.bounds import varies_by_row
from judge.inputs.description.graphs import traits_of
from judge.inputs.description.syntax import ROW, Expression, Item, Span, names_in
from judge.inputs.recipes.calls import Calls, Extent, bracketed
from judge.inputs.recipes.rules import Kind, Slot

Ranges = dict[str, Span]  # Of the variables that change from row to row.
_ORDERS = {"sorted": "sorted({})", "descending": "sorted({}, reverse=True)"}


def widest(expression: Expression, end: int, ranges: Ranges) -> Expression:
    """At its lowest (0) or highest (1) in any row."""
    if isinstance(expression, str):
        return ranges[expression][end] if expression in ranges else expression
    if isinstance(expression, tuple):
        sign, a, b = expression
        return sign, widest(a, end, ranges), widest(b, end ^ (sign in "-/"), ranges)
    return expression


def span_of(item: Item, ranges: Ranges) -> Span:
    if item.kind == "chars":
        return 0, len(item.letters) - 1
    if item.values is None:
        return item.first, ("+", item.count[0], ("-", item.first, 1))
    return widest(item.values[0], 0, ranges), widest(item.values[1], 1, ranges)


def kind_of(item: Item) -> Kind:
    """A column that is bounded by its row's number may be a tree's parents."""
    return "earlier" if item.values and ROW in names_in(item.values[1]) else "column"


def spelled(item: Item, value: str) -> str:
    """For inside an f-string's braces."""
    return f"{value} / {10**item.decimals}:.{item.decimals}f" if item.decimals else value


class Lists:
    def __init__(self, calls: Calls) -> None:
        self.calls = calls

    def cells(self, item: Item, slot: Slot, extent: Extent, ranges: Ranges) -> str:
        """Within the item's widest ends, and true to all that is not said of a single row."""
        calls, code = self.calls, self.calls.code
        low, high = calls.ends(item, *span_of(item, ranges))
        own = names_in(item.step, item.divides, *(item.values or ())[:1]) & ranges.keys()
        among = ""
        if "prime" in item.adjectives:
            among = f"primes({low}, {high})"
        elif item.divides is not None and not own:
            among = f"divisors({code(item.divides)}, {low}, {high})"
        elif item.step != 1 and not own:
            among = f"range({low}, {high} + 1, {code(item.step)})"
        if among:
            low, high = "0", "len(among) - 1"
        if item.kind == "chars" and item.markers:  # Those that are no letters come last.
            high = str(max(len(Item(kind="chars", text=item.text).letters) - 1, 0))
        cells = calls.column(slot, extent._replace(low=low, high=high))
        if "distinct" in item.adjectives or item.kind == "permutation":
            cells = f"distinct({cells}, {low}, {high})"
        if among:
            cells = f"[among[at] for among in [{among}] for at in {cells}]"
        if "balanced" in item.adjectives:
            cells = f"balanced({cells})"
        for word in item.adjectives & _ORDERS.keys():
            cells = _ORDERS[word].format(cells)
        return cells

    def in_row(
        self, item: Item, slot: Slot, value: str, ranges: Ranges, top: Span | None = None
    ) -> list[str]:
        """Expressions that, one after the other, bring `value` within the bounds of its row."""
        if not item.values:
            return []
        code, steps = self.calls.code, []
        low, high = map(bracketed, self.calls.ends(item, *(top or item.values)))
        if names_in(*item.values) & ranges.keys() or top:
            if self.calls.is_usual(slot) and not item.adjectives and slot.kind != "earlier":
                steps.append(f"{low} + {value} % ({high} - {low} + 1)")
            else:
                steps.append(
                    f"{low} if {value} < {low} else {high} if {value} > {high} else {value}"
                )
        if item.step != 1 and names_in(item.step, *item.values) & ranges.keys():
            steps.append(f"{value} - ({value} - {low}) % {bracketed(code(item.step))}")
        step = bracketed(code(item.step))
        for other in map(code, item.unequal * len(item.unequal)):
            moved = f"{value} + {step} if {value} + {step} <= {high} else {low}"
            steps.append(f"{value} if {value} != {other} else {moved}")
        return steps

    def array(self, item: Item, slot: Slot, extent: Extent) -> str:
        if item.kind == "parents":
            first = self.calls.code(item.first)
            return self.calls.column(slot, Extent(f"{extent.n} - 1", first, extent.n))
        ranges: Ranges = {ROW: (1, item.count[1])} if varies_by_row(item) else {}
        cells = self.cells(item, slot, extent, ranges)
        for step in self.in_row(item, slot, "cell", ranges):
            cells = f"[{step} for row, cell in enumerate({cells}, 1)]"
        return self.marked(item, item, cells)

    def marked(self, owner: Item, item: Item, cells: str) -> str:
        """With the quotas of `owner` met: the item itself, or the grid or table that it makes."""
        if not owner.quotas:
            return cells
        symbols = list(item.letters if item.kind == "chars" else item.keys)
        code, quotas = self.calls.code, []
        for each in owner.quotas:
            if symbols and each.symbol not in symbols:
                return cells
            marker = symbols.index(each.symbol) if symbols else int(each.symbol)
            quotas.append(
                (marker, code(each.low), "10**9" if each.high is None else code(each.high))
            )
        markers = {marker for marker, _, _ in quotas}
        low = code(span_of(item, {})[0]) if not symbols else "0"
        other = f"min(set(range({low}, {low} + {len(markers) + 1})) - {markers})"
        listed = ", ".join(f"({marker}, {least}, {most})" for marker, least, most in quotas)
        return f"marked({cells}, [{listed}], {other})"

    def text(self, item: Item, cells: str) -> str:
        if item.kind == "chars":
            return f'"".join([{item.letters!a}[cell] for cell in {cells}])'
        if item.decimals:
            return f'" ".join([f"{{{spelled(item, "cell")}}}" for cell in {cells}])'
        return f'" ".join(map(str, {cells}))'

    def graph(self, item: Item, target: str) -> list[str]:
        """Statements that leave its lines in `target`."""
        calls, traits = self.calls, traits_of(item)
        n, m = bracketed(calls.code(item.count[0])), calls.code(item.edges)
        ends = calls.ends(item.weights[0], *span_of(item.weights[0], {})) if item.weights else ()
        kind: Kind = "tree" if item.kind == "tree" else "weighted" if ends else "graph"
        shape = calls.edges(calls.slot(item.kind, kind, item), Extent(n, *ends)._replace(m=m))
        lines = [f"edges = list({shape})"]
        if item.kind == "graph":
            filling = calls.edges(calls.slot("other edges", "filling", item), Extent(n, m=m))
            words = " ".join(sorted(traits))
            lines = [f"edges = simple(chain({shape}, {filling}), {n}, {m}, {words!r})"]
            lines += [f"{m} = len(edges)"] * (m.isidentifier() and m != n)
        first, fields = calls.code(item.first), ["{one}", "{other}"]
        labels = calls.order(calls.slot("labels", "order", item), n)
        lines.append(f"labels = [{first} + at for at in {labels}]")
        columns = ["[labels[edge[0]] for edge in edges]", "[labels[edge[1]] for edge in edges]"]
        for at, weight in enumerate(item.weights):
            slot = calls.slot("weights", "column", weight)
            cells = self.array(weight, slot, Extent("len(edges)"))
            if not at and kind == "weighted":
                cells = f"[(*edge, cell)[2] for edge, cell in zip(edges, {cells})]"
            columns.append(cells)
            fields.append(f"{{{spelled(weight, f'weight_{at}')}}}")
        lines += [f"ones, others = {columns[0]}, {columns[1]}"]
        if "ordered" in traits:
            lines += ["ones, others = list(map(min, ones, others)), list(map(max, ones, others))"]
        elif "acyclic" not in traits:
            turned = calls.slot("turned", "direction", item)
            if not calls.is_usual(turned):
                flags = calls.column(turned, Extent("len(edges)", "0", "1"))
                lines += [
                    f"for at, is_turned in enumerate({flags}):",
                    "    if is_turned:",
                    "        ones[at], others[at] = others[at], ones[at]",
                ]
        names = ", ".join(["one", "other", *(f"weight_{at}" for at in range(len(item.weights)))])
        zipped = ", ".join(["ones", "others", *columns[2:]])
        lines.append(f'{target} = [f"{" ".join(fields)}" for {names} in zip({zipped})]')
        return [*lines, *self.reordered(calls.slot("edge order", "order", item), target)]

    def reordered(self, slot: Slot, rows: str) -> list[str]:
        if self.calls.is_usual(slot):
            return []
        return [f"{rows} = [{rows}[at] for at in {self.calls.order(slot, f'len({rows})')}]"]
