"""Make a random input of a description, from the kit's shapes."""

from collections.abc import Iterable, Sequence

from judge.inputs.description import graphs
from judge.inputs.description.making import Chooser, Pick, make
from judge.inputs.description.syntax import Description, Item
from judge.inputs.description.writing import write
from judge.kit import Random, shapes
from judge.kit.shapes import Edge
from judge.runtime.hosted.choices import Tape, taped_kit

_FULL_SIZE = 1_000_000


def draw(description: Description, seed: int, size: int | None, tape: Tape | None = None) -> bytes:
    """No count exceeds `size`, unless its lower bound does."""
    rng = taped_kit(Random, tape)(seed) if tape else Random(seed)
    chooser = Drawer(description, rng, tape)
    return write(description, make(description, chooser, size or _FULL_SIZE))


class Drawer(Chooser):
    """Which draws it makes, and in what order, is fixed: a seed must keep its bytes."""

    is_random = True

    def __init__(self, description: Description, rng: Random, tape: Tape | None = None) -> None:
        super().__init__(description)
        self._source, self._tape = rng, tape or Tape()
        self.noted = self._tape.made

    def _rng(self, item: Item) -> Random:
        self._tape.label = item.position
        return self._source

    def count(self, item: Item, low: int, high: int, size: int) -> int:
        return low if low == high else shapes.integer(self._rng(item), low, high, cap=size)

    def sizes(self, group: Item, rows: int, size: int) -> Iterable[int]:
        """Under a bound on a sum, often one long case among short ones."""
        if group.totals and rows > 1 and (aside := self._source.aside()).below(2):
            long = aside.below(rows)
            return [size if row == long else 2 for row in range(rows)]
        return super().sizes(group, rows, size)

    def column(self, item: Item) -> Pick:
        def pick(row: int, rows: int, low: int, high: int) -> int:
            if item.kind == "group":
                return self._rng(item).below(high + 1)
            reach = 2 * (high - low) // (rows - row + 1) + 1  # Or it would be at its end at once.
            if "sorted" in item.adjectives:
                high = min(high, low + reach)
            elif "descending" in item.adjectives:
                low = max(low, high - reach)
            return low if low == high else shapes.integer(self._rng(item), low, high)

        return pick

    def cells(self, item: Item, count: int, low: int, high: int) -> list[int]:
        rng = self._rng(item)
        if item.kind == "permutation":
            return shapes.permutation(rng, count, first=low)
        if item.kind != "parents":
            distinct, ascending = (word in item.adjectives for word in ("distinct", "sorted"))
            return shapes.array(rng, count, low, high, distinct=distinct, ascending=ascending)
        parents = shapes.parents(rng, count + 1, first=low)
        if "shuffled" not in item.adjectives:
            return parents
        label = [low, *shapes.permutation(rng, count, first=low + 1)]
        return [label[parent - low] for _, parent in sorted(zip(label[1:], parents, strict=True))]

    def edges(self, item: Item, vertices: int, count: int) -> Iterable[Edge]:
        rng, traits = self._rng(item), graphs.traits_of(item)
        if "forest" in traits:
            return shapes.tree(rng, vertices, first=0)
        flags = traits & {"connected", "directed", "acyclic"}
        simple = min(count, graphs.room_in(vertices, flags))
        if traits & {"loops", "repeats"}:
            simple = rng.integer(max((vertices - 1) * ("connected" in traits), simple // 2), simple)
        edges = shapes.graph(rng, vertices, simple, first=0, **dict.fromkeys(flags, True))
        if count > simple:
            edges += zip(
                *(rng.integers(0, vertices - 1, count - simple) for _ in "uv"), strict=True
            )
            rng.shuffle(edges)
        return edges

    def places(self, item: Item, among: list[int], count: int) -> Sequence[int]:
        return [among[at] for at in self._rng(item).sample(len(among), count)]
