"""Make an input of a description, from the kit's shapes."""

import operator
from collections.abc import Callable

from judge.inputs.description.parser import fault_at
from judge.inputs.description.syntax import Block, Description, Expression, Item, Span
from judge.kit import Random, Rejected, shapes
from judge.runtime.hosted.choices import Tape, taped_kit

_FULL_SIZE = 1_000_000
_SMALL = 10  # Repetitions share the size between them, but each may always be this large.
_MAX_VALUES, _MAX_BITS = 10_000_000, 10_000
_ATTEMPTS = 300
_OPERATIONS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "^": operator.pow,
    "min": min,
    "max": max,
}
Variables = dict[str, int]


def draw(description: Description, seed: int, size: int | None, tape: Tape | None = None) -> bytes:
    """No count exceeds `size`, unless its lower bound does."""
    rng = taped_kit(Random, tape)(seed) if tape else Random(seed)
    drawing = _Drawing(description, rng, tape or Tape())
    try:
        text = drawing.block(description.block, {}, size or _FULL_SIZE)
    except Rejected as refusal:
        raise fault_at(description.text, drawing.position, refusal.message) from None
    return f"{text}\n".encode(errors="surrogateescape")


def _value(expression: Expression, variables: Variables) -> int:
    if not isinstance(expression, tuple):
        return variables[expression] if isinstance(expression, str) else expression
    sign, a, b = expression[0], _value(expression[1], variables), _value(expression[2], variables)
    bits = a.bit_length() * b if sign == "^" else a.bit_length() + b.bit_length()
    if (sign == "/" and b == 0) or (sign == "^" and b < 0) or bits > _MAX_BITS:
        raise Rejected("this divides by zero, is no integer, or is far too large")
    return _OPERATIONS[sign](a, b)


def _ends(span: Span, variables: Variables) -> tuple[int, int]:
    return _value(span[0], variables), _value(span[1], variables)


class _Drawing:
    def __init__(self, description: Description, rng: Random, tape: Tape) -> None:
        self.description, self.rng, self.tape = description, rng, tape
        self.position = 0
        self._values = 0
        self._attempts = _ATTEMPTS

    def block(self, block: Block, outer: Variables, size: int) -> str:
        """Drawn again if what came first leaves no room, as with 2 vertices and 5 edges."""
        made, values = len(self.tape.made), self._values
        while True:
            variables = dict(outer)
            try:
                lines = [[self._item(item, variables, size) for item in line] for line in block]
            except Rejected:
                self._attempts -= 1
                if self._attempts <= 0 or (outer and self._attempts % _SMALL == 0):
                    raise
                del self.tape.made[made:]
                self._values, size = values, size + 1
            else:
                self._attempts = _ATTEMPTS if not outer else self._attempts + 1
                # No rows take no line, whereas an empty array takes an empty one.
                shown = ([text for text in line if text is not None] for line in lines)
                return "\n".join(" ".join(filter(None, line)) for line in shown if line)

    def _integer(self, span: Span, variables: Variables, cap: int | None) -> int:
        low, high = _ends(span, variables)
        return low if low == high else shapes.integer(self.rng, low, high, cap=cap)

    def _item(self, item: Item, variables: Variables, size: int) -> str | None:
        self.position = self.tape.label = item.position
        if item.kind == "literal":
            return item.text
        if item.kind == "int" and item.values:
            cap = size if item.text in self.description.sizes else None
            variables[item.text] = self._integer(item.values, variables, cap)
            return str(variables[item.text])
        count = self._integer(item.count, variables, size)
        self._values += count + _value(item.edges, variables)
        if self._values > _MAX_VALUES:
            cause = f"the input would have more than {_MAX_VALUES:,} values"
            raise fault_at(self.description.text, item.position, cause)
        if item.kind == "group":
            return self._group(
                item, count, variables, max(size // max(count, 1), min(size, _SMALL))
            )
        if item.kind == "chars":
            return shapes.string(self.rng, count, item.text)
        if item.kind in ("tree", "graph"):
            return self._graph(item, count, variables)
        return " ".join(map(str, self._numbers(item, count, variables)))

    def _numbers(self, item: Item, count: int, variables: Variables) -> list[int]:
        if item.values:
            distinct, ascending = (word in item.adjectives for word in ("distinct", "sorted"))
            low, high = _ends(item.values, variables)
            return shapes.array(self.rng, count, low, high, distinct=distinct, ascending=ascending)
        shape = shapes.parents if item.kind == "parents" else shapes.permutation
        return shape(self.rng, count, first=_value(item.first, variables))

    def _group(self, item: Item, count: int, variables: Variables, size: int) -> str | None:
        if count < 0:
            raise Rejected(f"nothing can be repeated {count} times")
        texts = []
        for _ in range(count):
            self.tape.label = item.position
            block = item.alternatives[0]
            if len(item.alternatives) > 1:
                block = self.rng.choice(item.alternatives)
            texts.append(self.block(block, variables, size))
        return "\n".join(texts) if texts else None

    def _graph(self, item: Item, vertices: int, variables: Variables) -> str | None:
        first = _value(item.first, variables)
        rows: list[tuple[int, ...]] = []
        if item.kind == "tree":
            rows += shapes.tree(self.rng, vertices, first=first)
        else:
            flags = dict.fromkeys(item.adjectives, True)
            rows += shapes.graph(
                self.rng, vertices, _value(item.edges, variables), first=first, **flags
            )
        if item.values:
            weights = shapes.array(self.rng, len(rows), *_ends(item.values, variables))
            rows = [(*edge, weight) for edge, weight in zip(rows, weights, strict=True)]
        return shapes.lines(*rows)[:-1] or None
