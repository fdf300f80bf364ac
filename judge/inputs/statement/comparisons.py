"""Turn a chain such as `1 ≤ a_1 < … < a_n ≤ m` into facts: each a kind, and its terms."""

import re
from collections.abc import Iterator
from itertools import product

from judge.inputs.description.syntax import Expression, names_in
from judge.inputs.statement.facts import Facts
from judge.inputs.statement.formulas import ELLIPSIS, INDICES, Chain, general

_Found = Iterator[tuple[str, tuple[Expression, ...]]]
# The subscripts of neighbours, and whether the later one is written first.
_NEIGHBOURS = {("", "i+1"): False, ("i-1", ""): False, ("i+1", ""): True, ("", "i-1"): True}


def facts_in(chain: Chain, facts: Facts) -> _Found:
    terms, signs = [list(each) for each in chain.terms], list(chain.signs)
    for listed in (each for each in terms if ELLIPSIS in each and each[1:]):
        listed[:] = dict.fromkeys(general(str(each)) for each in listed if each != ELLIPSIS)
    if [ELLIPSIS] in terms[1:-1]:
        dots = terms.index([ELLIPSIS], 1)
        key = general(str(terms[dots - 1][0]))
        run = [at for at, each in enumerate(terms) if general(str(each[0])) == key]
        is_reversed = not re.fullmatch(r".*_[012]", str(terms[run[0]][0]))
        yield from _order(facts.key_for(key), signs[dots - 1], is_reversed)
        end = max(run[-1], dots)
        terms[run[0] : end + 1], signs[run[0] : end] = [[key]], []
    for left, sign, right in zip(terms, signs, terms[1:], strict=False):
        for a, b in product(left, right):
            yield from _pair(a, sign, b, facts)


def _order(key: str, sign: str, is_reversed: bool) -> _Found:
    if sign in "≤<≥>":
        yield "sorted" if (sign in "≤<") != is_reversed else "descending", (key,)
    if sign not in "≤≥":
        yield "distinct" if sign in "<>" else "pattern", (key,)


def _pair(a: Expression, sign: str, b: Expression, facts: Facts) -> _Found:
    if isinstance(a, str) and isinstance(b, str) and general(a) == general(b) in facts.keys:
        indices = a.partition("_")[2], b.partition("_")[2]
        if indices in _NEIGHBOURS:
            yield from _order(general(a), sign, _NEIGHBOURS[indices])
            return
        if a == b:  # As in a_i ≠ a_j.
            yield "distinct" if sign == "≠" else "pattern", (a,)
            return
    a, b = facts.resolved(a), facts.resolved(b)
    names = names_in(a, b)
    has_index = any(name in INDICES and name not in facts.keys for name in names)
    if not names or (has_index and not any("_" in name for name in names)):
        return  # It only says which indices there are.
    if sign in "≤<=≠":
        yield sign.replace("=", "≤"), (a, b)
    if sign in "≥>=":
        yield "<" if sign == ">" else "≤", (b, a)
