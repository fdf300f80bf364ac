"""Read an input by its description, which also validates it."""

from itertools import islice
from typing import Any

from judge.inputs.description.bounds import (
    Variables,
    formula,
)
from judge.inputs.description.fitting import (
    limits_of,
    lists_in,
    of_lines,
    symbols_in,
    totals_in,
)
from judge.inputs.description.leaves import USED, Body, Leaves, Reader
from judge.inputs.description.scanning import Misfit, Scanner, shown, split
from judge.inputs.description.syntax import ONCE, ROW, Block, Description, Item, Row, items_of
from judge.kit import Rejected

_EMPTY_ROWS = 1000


def read(description: Description, data: bytes) -> Row:
    """Raises a Misfit, which names the line and the cause."""
    scanner = Scanner(split(data), data)
    try:
        row: Row = reader_of(description.block, scanner)(no_variables())
        scanner.end()
    except Misfit as misfit:
        earlier = scanner.furthest
        raise (earlier if earlier and earlier.line >= misfit.line else misfit) from None
    return row


def misfit_in(description: Description, data: bytes) -> Misfit | None:
    try:
        read(description, data)
    except Misfit as misfit:
        return misfit
    return None


def no_variables() -> Variables:
    return {ROW: 1, USED: {}}


def reader_of(block: Block, scanner: Scanner) -> Reader:
    """Reads one row from where the scanner is, and adds its variables to those given."""
    return _Reading(scanner).block(block)


class _Measured(Exception):
    """The length that a variable of `let` stands for is now known."""


class _Reading:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner

    def block(self, block: Block, kind: int = 0) -> Reader:
        scanner, lines = self.scanner, []
        for number, line in enumerate(block):
            below = sum(any(map(_takes_a_word, each)) for each in block[number + 1 :])
            after = [sum(map(_takes_a_word, line[at + 1 :])) for at in range(len(line))]
            lines.append([self._item(*each, below) for each in zip(line, after, strict=True)])
        first, rest = lines[0], lines[1:]

        def read_row(variables: Variables) -> Row:
            row = [kind]
            try:
                for step in first:
                    row.append(step(variables))
                for steps in rest:
                    scanner.end_line()
                    for step in steps:
                        row.append(step(variables))
            except Rejected as refusal:
                raise scanner.fault(refusal.message) from None
            return row

        hidden = {item.name for item in items_of(block) if "hidden" in item.adjectives}

        def read_twice(variables: Variables) -> Row:
            start, known = (scanner.at, scanner.column), {f"={name}": None for name in hidden}
            while True:
                attempt = variables | known
                try:
                    row = read_row(attempt)
                except _Measured as measured:
                    if measured.args[0] not in hidden:
                        raise
                    known[f"={measured.args[0]}"] = measured.args[1]
                    scanner.go(*start)
                else:
                    variables.update(attempt)
                    return row

        return read_twice if hidden else read_row

    def _item(self, item: Item, after: int, below: int) -> Reader:
        """`after` words of its line and `below` lines of its block belong to later items."""
        scanner, leaves = self.scanner, Leaves(self.scanner)
        if item.kind == "literal":
            return leaves.literal(item)
        if item.kind == "int":
            return leaves.number(item)
        if item.kind == "group":
            body = self._group(item, after, below)
        elif item.kind in ("tree", "graph"):
            body = leaves.graph(item)
        else:
            body = leaves.string(item) if item.kind == "chars" else leaves.array(item, after)
        fewest, most = map(formula, item.count)
        pending = f"={item.count[0]}" if item.kind in ("ints", "chars", "group") else ""

        def counted(variables: Variables) -> Any:
            low, high = fewest(variables), most(variables)
            if variables.get(pending, 0) is None:
                raise _Measured(item.count[0], len(body(None, variables)))
            if high < 0:
                raise scanner.fault(f"there cannot be {high} of anything")
            value = body(low if low == high else None, variables)
            if low != high and not low <= len(value) <= high:
                raise scanner.fault(f"expected from {low} to {high} items, found {len(value)}")
            if item.quotas:
                self._check_quotas(item, value, variables)
            return value

        return counted

    def _alternatives(self, item: Item) -> Reader:
        scanner = self.scanner
        blocks = [self.block(each, at) for at, each in enumerate(item.alternatives)]
        by_word = dict(zip(map(_first_word, item.keys), blocks, strict=True))

        def keyed(variables: Variables) -> Any:
            if scanner.column >= len(scanner.words):
                scanner.take(1, "another line")
                scanner.column -= 1
            word = scanner.words[scanner.column]
            if word not in by_word:
                raise scanner.fault(
                    f"expected {' or '.join(map(shown, by_word))}, found {shown(word)}"
                )
            return by_word[word](variables)

        def longest(variables: Variables) -> Any:
            start, ends, misfits = (scanner.at, scanner.column), [], []
            for block in blocks:
                attempt = variables.copy()
                try:
                    row = block(attempt)
                    ends.append(((scanner.at, scanner.column), scanner.may_be_empty, row, attempt))
                except Misfit as misfit:
                    misfits.append((misfit.line, scanner.column, misfit))
                scanner.go(*start)
            if not ends:
                raise max(misfits, key=lambda each: each[:2])[2]
            end, may_be_empty, row, attempt = max(ends, key=lambda each: each[0])
            scanner.go(*end)
            scanner.may_be_empty = may_be_empty
            variables.update(attempt)
            return row

        if len(blocks) == 1:
            return blocks[0]
        return keyed if len(by_word) == len(blocks) and None not in by_word else longest

    def _group(self, item: Item, after: int, below: int) -> Body:
        scanner, read_row = self.scanner, self._alternatives(item)
        is_across, is_distinct = ("across" in item.adjectives), "distinct" in item.adjectives
        totals = [totals_in(item, block) for block in item.alternatives]
        is_own = item.count != ONCE or bool(item.totals or item.adjectives)

        def has_more() -> bool:
            if is_across:
                return len(scanner.words) - scanner.column > after
            ahead = (at for at in range(scanner.at + bool(scanner.column), len(scanner.lines)))
            filled = (at for at in ahead if scanner.lines[at])
            return next(islice(filled, below, None), None) is not None

        forms = _loose_forms(item)

        def read_rows(count: int | None, outer: Variables) -> list[Row]:
            if forms and count and (whole := _whole_lines(scanner, forms, count)):
                return whole
            rows, seen, spent = list[Row](), set[str](), dict.fromkeys(item.totals, 0)
            outer = outer | {USED: {}} if is_own else outer
            if is_across and not count:
                scanner.may_be_empty = True
            while len(rows) != count and (count is not None or has_more()):
                at, column, variables = scanner.at, scanner.column, outer.copy()
                if is_own:
                    variables[ROW] = len(rows) + 1
                try:
                    if rows and not is_across:
                        scanner.end_line()
                    row = read_row(variables)
                except Misfit as misfit:
                    if count is not None or not rows:
                        raise
                    scanner.furthest = misfit
                    scanner.go(at, column)
                    break
                is_empty = scanner.at == at and scanner.column == column
                if is_empty and (count is None or count > len(scanner.lines) + _EMPTY_ROWS):
                    break
                rows.append(row)
                for total in totals[row[0]]:
                    spent[total] += formula(total[0])(variables)
                    if spent[total] > (limit := formula(total[1])(outer)):
                        raise scanner.fault(f"the sum has reached {spent[total]}, over {limit}")
                if is_distinct:
                    if (key := repr(row)) in seen:
                        raise scanner.fault("the line is repeated")
                    seen.add(key)
            if count not in (None, len(rows)):
                raise scanner.fault(f"expected {count} rows, found {len(rows)}")
            return rows

        return read_rows

    def _check_quotas(self, item: Item, value: Any, variables: Variables) -> None:
        symbols = symbols_in(lists_in(item, value))
        for quota in item.quotas:
            among = [item.keys[row[0]] for row in value] if of_lines(item, quota) else symbols
            found = among.count(quota.symbol)
            low, high = limits_of(quota, variables, found)
            if not low <= found <= high:
                side = "" if low == high else "at least " if found < low else "at most "
                wanted = f"{side}{low if found < low else high} of {shown(quota.symbol)}"
                raise self.scanner.fault(f"expected {wanted}, found {found}")


def _loose_forms(item: Item) -> dict[Any, tuple[Row, int]]:
    """For a table of any words, as in a layout: by first word, how a row starts, and its width."""
    forms = dict[Any, tuple[Row, int]]()
    for kind, (key, (line, *more)) in enumerate(zip(item.keys, item.alternatives, strict=True)):
        if more or item.adjectives or any(e.kind != "int" or e.values for e in line[bool(key) :]):
            return {}
        word = _first_word(key)
        forms[word] = [kind, *[word if line[0].values else None] * bool(key)], len(line)
    return forms if len(forms) == len(item.keys) and not item.totals else {}


def _whole_lines(scanner: Scanner, forms: dict[Any, tuple[Row, int]], count: int) -> list[Row]:
    """Many times quicker than word by word. Empty unless each line is just one row."""
    rows, unkeyed = [], forms.get(None)
    for line in scanner.lines[scanner.at : scanner.at + count] if not scanner.column else ():
        start, width = unkeyed or forms.get(line[0] if line else None, ([], -1))
        if len(line) != width:
            return []
        rows.append(start + line[len(start) - 1 :])
    if len(rows) < count:
        return []
    scanner.go(scanner.at + count - 1, len(rows[-1]) - 1)
    return rows


def _takes_a_word(item: Item) -> bool:
    if item.kind == "literal":
        return bool(item.text.strip())
    return item.kind in ("int", "chars") and "hidden" not in item.adjectives


def _first_word(text: str | None) -> Any:
    return next(iter(split((text or "").encode(errors="surrogateescape"))[0]), None)
