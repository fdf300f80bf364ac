"""Read an input by its description, which also validates it."""

import operator
import re
from collections.abc import Callable
from itertools import islice
from typing import Any

from judge.inputs.description import graphs
from judge.inputs.description.bounds import (
    Allowed,
    Variables,
    allowed_for,
    as_variable,
    ends_of,
    formula,
    is_plain,
    varies_by_row,
)
from judge.inputs.description.fitting import (
    fitted,
    limits_of,
    lists_in,
    of_lines,
    symbols_in,
    totals_in,
)
from judge.inputs.description.scanning import Misfit, Scanner, shown, split
from judge.inputs.description.syntax import ONCE, ROW, Block, Description, Item, Row, items_of
from judge.inputs.description.writing import Spelled, spelling
from judge.kit import Rejected

_Reader = Callable[[Variables], Any]
_Body = Callable[[int | None, Variables], Any]  # None: as many as there are.
_REAL = re.compile(r"(-?(?:0|[1-9][0-9]{0,400}))(?:\.([0-9]+))?")
_USED = "#used"  # Kept among the variables: what the rows so far have used up.
_EMPTY_ROWS = 1000
_NO_NUMBER = -(10**9)  # What a word counts as, so that it counts nothing.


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
    return {ROW: 1, _USED: {}}


def reader_of(block: Block, scanner: Scanner) -> _Reader:
    """Reads one row from where the scanner is, and adds its variables to those given."""
    return _Reading(scanner).block(block)


class _Measured(Exception):
    """The length that a variable of `let` stands for is now known."""


class _Reading:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner

    def block(self, block: Block, kind: int = 0) -> _Reader:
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

    def _item(self, item: Item, after: int, below: int) -> _Reader:
        """`after` words of its line and `below` lines of its block belong to later items."""
        scanner = self.scanner
        if item.kind == "literal":
            return self._literal(item)
        if item.kind == "int":
            return self._number(item)
        if item.kind == "group":
            body = self._group(item, after, below)
        elif item.kind in ("tree", "graph"):
            body = self._graph(item)
        else:
            body = self._string(item) if item.kind == "chars" else self._list(item, after)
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

    def _literal(self, item: Item) -> _Reader:
        words = item.text.split()

        def literal(variables: Variables) -> None:
            found = self.scanner.take(len(words), shown(item.text))
            if list(map(str, found)) != words:
                raise self.scanner.fault(f"expected {shown(item.text)}, found {shown(found[0])}")

        return literal

    def _number(self, item: Item) -> _Reader:
        scanner, name, what = self.scanner, item.name, item.name or "a number"
        if item.values is None:

            def anything(variables: Variables) -> Any:
                (word,) = scanner.take(1, what)
                variables[name] = word if type(word) is int else _NO_NUMBER
                return word

            return anything
        (lowest, highest), check = ends_of(item), self._check(item)

        def ruled(variables: Variables) -> int:
            if "hidden" not in item.adjectives:
                value = check(scanner.take(1, what)[0], variables, variables[ROW])
            elif (value := variables[f"={name}"]) is None:
                value = lowest(variables)
            else:
                check(value, variables, variables[ROW])
            variables[name] = as_variable(item, value)
            return value

        def plain(variables: Variables) -> int:
            words, column = scanner.words, scanner.column
            if column < len(words) and type(value := words[column]) is int:  # noqa: SIM102
                if lowest(variables) <= value <= highest(variables) and (
                    not others or value not in [other(variables) for other in others]
                ):
                    scanner.column, variables[name] = column + 1, value
                    return value
            return ruled(variables)

        others = [formula(each) for each in item.unequal]
        has_rules = item.decimals or item.adjectives or item.step != 1 or item.divides is not None
        return ruled if has_rules else plain

    def _check(self, item: Item) -> Callable[[Any, Variables, int], int]:
        """Of one word, and of how it goes with those of earlier rows."""
        fault, allowed_by, spell = self.scanner.fault, allowed_for(item), spelling(item)
        sign = ("sorted" in item.adjectives) - ("descending" in item.adjectives)
        is_distinct = "distinct" in item.adjectives or item.kind == "permutation"

        def check(word: Any, variables: Variables, row: int) -> int:
            value = _real(word, item.decimals) if item.decimals else word
            if not isinstance(value, int):
                kind = f"a number with at most {item.decimals} decimals"
                raise fault(
                    f"expected {kind if item.decimals else 'an integer'}, found {shown(word)}"
                )
            allowed, used = allowed_by(variables), variables[_USED]
            cause = allowed.objection(value)
            if not allowed.low <= value <= allowed.high:
                cause = f"is not in {spell(allowed.low)}..{spell(allowed.high)}"
            elif sign and (value - used.get(item.position, value)) * sign < 0:
                cause = "is out of order"
            elif is_distinct and used.get((item.position, value), row) != row:
                cause = "is repeated"
            if cause:
                raise fault(f"{f'{item.name} = ' * bool(item.name)}{shown(word)[1:-1]} {cause}")
            if sign or is_distinct:
                used[item.position], used[item.position, value] = value, row
            return value

        return check

    def _cells(self, item: Item) -> Callable[[list[Any], Variables, list[int] | None], list[int]]:
        """Checks a list's words: at once if that can be done, and else one by one."""
        check, (lowest, highest) = self._check(item), ends_of(item)
        is_simple = is_plain(item) and not varies_by_row(item)

        def cells(words: list[Any], variables: Variables, lines: list[int] | None) -> list[int]:
            found: list[Any] = [_real(w, item.decimals) for w in words] if item.decimals else words
            if not words or (
                is_simple
                and set(map(type, found)) <= {int, Spelled}
                and lowest(variables) <= min(found)
                and max(found) <= highest(variables)
                and _is_arranged(item, found)
            ):
                return found
            inner: Variables = variables | {_USED: {}}
            values, place = [], self.scanner.at
            for at, word in enumerate(words):
                inner[ROW] = at + 1 if item.values else variables[ROW]
                self.scanner.at = lines[at] if lines else place
                values.append(check(word, inner, at))
            self.scanner.at = place
            return values

        return cells

    def _list(self, item: Item, after: int) -> _Body:
        scanner, is_parents = self.scanner, item.kind == "parents"
        checked = self._cells(item) if item.values or item.kind != "ints" else None

        def read_list(count: int | None, variables: Variables) -> list[int]:
            if count is None:
                if item.count[0] != 0 or item.values is None:
                    scanner.skip_empty()
                count = max(len(scanner.words) - scanner.column - after, 0)
            if count < is_parents:
                raise scanner.fault("a tree cannot have 0 vertices")
            words = scanner.take(count - is_parents, f"{count - is_parents} numbers")
            cells = checked(words, variables, None) if checked else words
            if is_parents:
                valid = fitted(item, list(cells), allowed_for(item)(variables))
                for parent in (a for a, b in zip(cells, valid, strict=True) if a != b):
                    is_free = "shuffled" in item.adjectives
                    cause = "closes a cycle" if is_free else "does not come before its child"
                    raise scanner.fault(f"the parent {parent} {cause}")
            return cells

        return read_list

    def _string(self, item: Item) -> _Body:
        scanner = self.scanner
        place = {letter: at for at, letter in reversed(list(enumerate(item.letters)))}

        def read_string(count: int | None, variables: Variables) -> list[Any]:
            is_absent = count is None and item.count[0] == 0 and not scanner.words[scanner.column :]
            text = "".join(map(str, scanner.take(0 if count == 0 or is_absent else 1, "a string")))
            if " " in place and text:  # It is the rest of the line.
                line = scanner.data.split(b"\n")[scanner.at].decode(errors="surrogateescape")
                text = line.split(None, scanner.column - 1)[-1] if scanner.column > 1 else line
                text, scanner.column = text.ljust(count or 0), len(scanner.words)
            if count not in (None, len(text)):
                raise scanner.fault(f"expected {count} characters, found {len(text)}")
            if not place:
                return list(text)
            try:
                cells = list(map(place.__getitem__, text))
            except KeyError as error:
                raise scanner.fault(
                    f"{shown(error.args[0])} is not in {shown(item.text)}"
                ) from None
            if item.adjectives and fitted(item, cells, Allowed(0, len(item.letters) - 1)) != cells:
                raise scanner.fault(f"the string is not {' and '.join(sorted(item.adjectives))}")
            return cells

        return read_string

    def _graph(self, item: Item) -> _Body:
        scanner, width = self.scanner, 2 + len(item.weights)
        columns = [self._cells(each) for each in (item, item, *item.weights)]

        def read_graph(vertices: int | None, variables: Variables) -> list[tuple[int, ...]]:
            if not vertices:
                raise scanner.fault("a graph cannot have 0 vertices")
            count = vertices - 1 if item.kind == "tree" else formula(item.edges)(variables)
            if count < 0:
                raise scanner.fault(f"there cannot be {count} edges")
            rows = scanner.lines[scanner.at : scanner.at + count]
            lines = list(range(scanner.at, scanner.at + len(rows)))
            if len(rows) == count and set(map(len, rows)) == {width} and not scanner.column:
                scanner.go(lines[-1], width)
            else:
                rows, lines = [], []
                while len(rows) < count:
                    if rows:
                        scanner.end_line()
                    rows.append(scanner.take(width, f"an edge of {width} numbers"))
                    lines.append(scanner.at)
            cells = [
                checked(list(map(operator.itemgetter(at), rows)), variables, lines)
                for at, checked in enumerate(columns)
            ]
            first = formula(item.first)(variables)
            edges = [(row[0] - first, row[1] - first) for row in rows]
            if flaw := graphs.flaw_in(edges, vertices, graphs.traits_of(item)):
                raise Misfit(1 + (lines[flaw[0]] if lines else scanner.at), flaw[1])
            return list(zip(*cells, strict=True))

        return read_graph

    def _alternatives(self, item: Item) -> _Reader:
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

    def _group(self, item: Item, after: int, below: int) -> _Body:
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
            outer = outer | {_USED: {}} if is_own else outer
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


def _is_arranged(item: Item, cells: list[int]) -> bool:
    if ("distinct" in item.adjectives or item.kind == "permutation") and len(set(cells)) < len(
        cells
    ):
        return False
    is_ordered = item.adjectives & {"sorted", "descending"}
    return not is_ordered or cells == sorted(cells, reverse="descending" in item.adjectives)


def _real(word: Any, decimals: int) -> int | None:
    found = _REAL.fullmatch(str(word))
    if not found or len(part := found[2] or "") > decimals:
        return None
    if len(part) == decimals and found[1] != "-0":
        return int(found[1] + part)
    value = Spelled(found[1] + part.ljust(decimals, "0"))
    value.text = found[0]
    return value
