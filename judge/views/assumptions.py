"""An inferred description in words, for the terminal and the page."""

from judge.base.units import counted
from judge.model.reports.search import Assumed

_DOUBTS = {
    "layout": "the samples fit this as well",
    "length": "no count explains this length",
    "constant": "this never varied, so it is kept",
    "bound": "the statement gives no bounds for this, so they are guessed",
    "conflict": "a sample breaks this constraint, as it was read",
    "order": "the lines are the samples', and these names were matched to them in order",
    "power": "pasting loses exponents, so this was read",
}


def origin_of(assumed: Assumed) -> str:
    samples = counted(assumed.inputs, "sample")
    if assumed.basis == "statement":
        checked = f"checked against {samples}" if assumed.inputs else "with no sample to check it"
        return f"read from {assumed.statement}, {checked}"
    if assumed.basis == "samples":
        instead = f", as no format in {assumed.statement} fits" if assumed.statement else ""
        return f"inferred from {samples}{instead}"
    if assumed.basis == "input":
        others = f" and {counted(assumed.inputs - 1, 'other')}" * (assumed.inputs > 1)
        return f"inferred from the failing input{others}"
    if not assumed.inputs:
        return "taken from the generator's description"
    return f"inferred from {counted(assumed.inputs, 'generated input')}"


def doubts_about(assumed: Assumed) -> list[tuple[str, str]]:
    """Each with the part of a description that it is about."""
    doubts = [(_DOUBTS.get(each.kind, each.kind), each.part) for each in assumed.unclear]
    return doubts + [
        ("inputs may break this constraint, which was not used", each) for each in assumed.unread
    ]
