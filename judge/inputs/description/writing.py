"""Write an input's values as text."""

from collections.abc import Callable
from typing import Any

from judge.inputs.description.syntax import Block, Description, Item, Row, items_of

# None takes no line, as with no rows, whereas an empty array takes an empty one.
_Writer = Callable[[Any], str | None]


class Spelled(int):
    """A real that was read with fewer decimals than it may have, and is written as it was."""

    text: str


def write(description: Description, row: Row) -> bytes:
    return f"{_block(description.block)(row)}\n".encode(errors="surrogateescape")


def spelling(item: Item) -> Callable[[int], str]:
    """Of one number."""

    def real(value: int) -> str:
        if isinstance(value, Spelled):
            return value.text
        whole, part = divmod(abs(value), 10**item.decimals)
        return f"{'-' * (value < 0)}{whole}.{part:0{item.decimals}}"

    return real if item.decimals else str


def _block(block: Block) -> Callable[[Row], str]:
    places = iter(range(1, 1 + len(items_of(block))))
    lines = [[(next(places), item) for item in line] for line in block]
    if all(map(_is_word, items_of(block))):
        fields = (
            (i.text.replace("{", "{{").replace("}", "}}") or f"{{{at}}}" for at, i in line)
            for line in lines
        )
        template = "\n".join(map(" ".join, fields)).format
        return lambda row: template(*row)
    writers = [[(at, _item(item)) for at, item in line] for line in lines]

    def written(row: Row) -> str:
        shown = []
        for line in writers:
            if texts := [text for at, each in line if (text := each(row[at])) is not None]:
                shown.append(" ".join(filter(None, texts)))
        return "\n".join(shown)

    return written


def _is_word(item: Item) -> bool:
    is_number = item.kind == "int" and not item.decimals and "hidden" not in item.adjectives
    return is_number or (item.kind == "literal" and bool(item.text))


def _item(item: Item) -> _Writer:
    spell = spelling(item)
    if item.kind == "literal":
        return lambda value: item.text
    if item.kind == "int":
        return (lambda value: None) if "hidden" in item.adjectives else spell
    if item.kind == "chars":
        letter = item.letters.__getitem__
        return lambda cells: "".join(map(letter, cells))
    if item.kind == "group":
        blocks = [_block(block) for block in item.alternatives]
        if "across" in item.adjectives:
            return lambda rows: " ".join([blocks[row[0]](row) for row in rows])
        return lambda rows: "\n".join([blocks[row[0]](row) for row in rows]) if rows else None
    if item.kind not in ("tree", "graph"):
        return lambda cells: " ".join(map(spell, cells))
    spellings = (str, str, *map(spelling, item.weights))

    def edge(row: tuple[int, ...]) -> str:
        return " ".join(each(value) for each, value in zip(spellings, row, strict=True))

    has_reals = any(column.decimals for column in item.weights)
    line = edge if has_reals else " ".join(["%d"] * len(spellings)).__mod__
    return lambda rows: "\n".join(map(line, rows)) or None
