"""From inputs to a description that they all fit, and to what they leave unclear."""

from collections.abc import Iterator, Sequence
from itertools import islice

from judge.base.errors import UsageError
from judge.base.records import record
from judge.inputs.description.printer import description_of, printed_item
from judge.inputs.description.reading import misfit_in
from judge.inputs.description.scanning import Lines, split
from judge.inputs.description.syntax import (
    ONCE,
    ROW,
    Block,
    Description,
    items_within,
    names_in,
)
from judge.inputs.inference.items import Learner
from judge.inputs.inference.layouts import ANYTHING, OPEN, layouts_of, row_of
from judge.inputs.inference.names import named
from judge.model.reports.search import Ambiguity, Assumed, Basis

_RIVALS = 2


@record
class Account:
    """A description, and what was assumed for it: nothing, if it was stated."""

    description: Description
    assumed: Assumed | None = None

    @property
    def is_understood(self) -> bool:
        """If not, some number may set a length in a way that other inputs would break."""
        return not (self.assumed and any(each.kind == "length" for each in self.assumed.unclear))


def infer(samples: Sequence[bytes], basis: Basis) -> Account | None:
    """None if nothing that the notation can say fits them all.

    `samples` are a few examples, from which new inputs are to be made. A `generator`'s inputs are
    many, so their ranges are the real ones. With an `input` to shrink, every trait is kept.
    """
    samples = [each for each in dict.fromkeys(samples) if each.strip()]
    texts = [split(each.rstrip()) for each in samples]
    layouts = iter([*layouts_of(texts), ANYTHING] if texts else [])
    for layout in layouts:
        if description := _described(layout, texts, samples, basis):
            break
    else:
        return None
    unclear = list(_unexplained(layout, description, texts, basis))
    if basis == "samples":
        others = (_described(each, texts, samples, basis) for each in layouts if each != ANYTHING)
        rivals = (each.text for each in others if each and each.text != description.text)
        unclear += [Ambiguity("layout", text) for text in dict.fromkeys(islice(rivals, _RIVALS))]
        unclear += _constants(description)
    assumed = Assumed(
        description=description.text, basis=basis, inputs=len(samples), unclear=tuple(unclear)
    )
    return Account(description, assumed)


def _described(
    layout: Block, texts: list[Lines], samples: list[bytes], basis: Basis
) -> Description | None:
    rows = [row for lines in texts if (row := row_of(layout, lines))]
    if len(rows) < len(texts):
        return None
    block = Learner(basis).block(layout, rows, [{ROW: 1}] * len(rows), {})
    try:
        description = description_of(named(block))
    except UsageError:  # Such as one that is too long.
        return None
    return None if any(misfit_in(description, each) for each in samples) else description


def _unexplained(
    layout: Block, found: Description, texts: list[Lines], basis: Basis
) -> Iterator[Ambiguity]:
    """A list whose length no count gives, after numbers that may give it in some other way."""
    header, opened = texts[0][0], [each for each in items_within(layout) if each.count == OPEN]
    is_header = len(header) <= 4 and int in map(type, header) and len(texts[0]) > 1
    lengths = {(str(lines[0]), sum(map(len, lines))) for lines in texts}
    is_tied = basis == "samples" or len({first for first, _ in lengths}) == len(lengths)
    if is_header and is_tied and opened and opened != [layout[0][0]]:
        lists = (e for e in items_within(found.block) if e.kind != "chars" and e.count != ONCE)
        item = next((each for each in lists if not names_in(*each.count)), found.block[0][0])
        yield Ambiguity("length", printed_item(item))


def _constants(description: Description) -> Iterator[Ambiguity]:
    for item in items_within(description.block):
        is_fixed = (
            item.values and item.values[0] == item.values[1] and isinstance(item.values[0], int)
        )
        if is_fixed and (item.name or item.kind == "ints"):
            yield Ambiguity("constant", printed_item(item))
