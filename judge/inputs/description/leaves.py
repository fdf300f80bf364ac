"""Read and check what holds no other item: words, numbers, arrays, strings and graphs."""

import operator
import re
from collections.abc import Callable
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
)
from judge.inputs.description.scanning import Misfit, Scanner, shown
from judge.inputs.description.syntax import ROW, Item
from judge.inputs.description.writing import Spelled, spelling

Reader = Callable[[Variables], Any]
Body = Callable[[int | None, Variables], Any]  # None: as many as there are.
_REAL = re.compile(r"(-?(?:0|[1-9][0-9]{0,400}))(?:\.([0-9]+))?")
USED = "#used"  # Kept among the variables: what the rows so far have used up.
_NO_NUMBER = -(10**9)  # What a word counts as, so that it counts nothing.


class Leaves:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner

    def literal(self, item: Item) -> Reader:
        words = item.text.split()

        def literal(variables: Variables) -> None:
            found = self.scanner.take(len(words), shown(item.text))
            if list(map(str, found)) != words:
                raise self.scanner.fault(f"expected {shown(item.text)}, found {shown(found[0])}")

        return literal

    def number(self, item: Item) -> Reader:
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
            allowed, used = allowed_by(variables), variables[USED]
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
            inner: Variables = variables | {USED: {}}
            values, place = [], self.scanner.at
            for at, word in enumerate(words):
                inner[ROW] = at + 1 if item.values else variables[ROW]
                self.scanner.at = lines[at] if lines else place
                values.append(check(word, inner, at))
            self.scanner.at = place
            return values

        return cells

    def array(self, item: Item, after: int) -> Body:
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

    def string(self, item: Item) -> Body:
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

    def graph(self, item: Item) -> Body:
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


def _is_arranged(item: Item, cells: list[int]) -> bool:
    is_distinct = "distinct" in item.adjectives or item.kind == "permutation"
    if is_distinct and len(set(cells)) < len(cells):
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
