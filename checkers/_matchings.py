"""What the checkers of matchings share: reading pairs, and spelling out an augmenting path."""

import numpy as np
from numpy.typing import NDArray

from checkers._graphs import Field, Numbers
from judge.kit import Reader, Rejected

Mask = NDArray[np.bool_]

FREE = -1  # The partner of an unmatched vertex.
_SHOWN_STEPS = 3  # Unmatched edges kept at each end of an abridged path.


def read_pairs(reader: Reader, count_name: str, count: int, *ends: Field) -> tuple[Numbers, ...]:
    """Read the rest of the file, which is `count` pairs."""
    try:
        pairs = reader.table(count, *ends)
        reader.end()
    except Rejected as fault:
        if "the end of the file" not in fault.message:
            raise
        # Too few or too many pairs: the count is as likely to be at fault as the list.
        message = f"{fault.message} ({count_name} = {count})"
        raise Rejected(message, source=fault.source) from None
    return pairs


def first_repeat(values: Numbers) -> tuple[int, int] | None:
    """Return the earliest repetition as the positions of its two occurrences."""
    ordered = np.sort(values)
    if (ordered[1:] != ordered[:-1]).all():
        return None
    is_first = np.zeros(len(values), np.bool_)
    is_first[np.unique(values, return_index=True)[1]] = True
    second = int(np.argmin(is_first))
    return int(np.argmax(values == values[second])), second


def require_edges(output: Reader, a: Numbers, b: Numbers, is_edge: Mask) -> None:
    if not is_edge.all():
        row = int(np.argmin(is_edge))
        output.reject(f"({a[row]}, {b[row]}) is not an edge of the graph", row=row)


def not_maximum(size: int, path: Numbers, sides: tuple[str, str]) -> Rejected:
    """`path` holds the unmatched edges in order. `sides` go before the numbers of their ends."""

    def spell(edges: Numbers) -> str:
        return " = ".join(f"{sides[0]}{a} - {sides[1]}{b}" for a, b in edges)

    if len(path) > 2 * _SHOWN_STEPS + 1:
        shown = f"{spell(path[:_SHOWN_STEPS])} = ... = {spell(path[-_SHOWN_STEPS:])}"
    else:
        shown = spell(path)
    if len(path) == 1:
        reason = f"both ends of edge {shown} are free"
    else:
        reason = f"augmenting path of {2 * len(path) - 1} edges (add -, remove =): {shown}"
    witness = {"add": path, "remove": np.column_stack([path[1:, 0], path[:-1, 1]])}
    return Rejected(f"K = {size} is not maximum: {reason}", witness)
