"""An inferred description in words, for the terminal and the page."""

from judge.base.units import counted
from judge.model.reports.search import Assumed

_DOUBTS = {
    "layout": "the samples fit this as well",
    "length": "no count explains this length",
    "constant": "this never varied, so it is kept",
}


def origin_of(assumed: Assumed) -> str:
    if assumed.basis == "samples":
        return f"inferred from {counted(assumed.inputs, 'sample')}"
    if assumed.basis == "input":
        others = f" and {counted(assumed.inputs - 1, 'other')}" * (assumed.inputs > 1)
        return f"inferred from the failing input{others}"
    if not assumed.inputs:
        return "taken from the generator's description"
    return f"inferred from {counted(assumed.inputs, 'generated input')}"


def doubts_about(assumed: Assumed) -> list[tuple[str, str]]:
    """Each with the part of a description that it is about."""
    return [(_DOUBTS.get(each.kind, each.kind), each.part) for each in assumed.unclear]
