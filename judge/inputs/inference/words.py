"""Describe words that are no integers: reals, strings, or a few that recur."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain
from typing import Any

from judge.inputs.description.printer import alphabet_of
from judge.inputs.description.syntax import Item, Quota, Span
from judge.inputs.inference.evidence import Sighting
from judge.inputs.inference.numbers import ROOMY
from judge.model.reports.search import Basis

_REAL = re.compile(r"-?(0|[1-9][0-9]{0,30})(\.[0-9]{1,18})?")
MOST_MARKED = 100_000  # Cells, among which markers are sought.
_BRACKETS = ("()", "[]", "{}", "<>")
_LONGEST_NUMBER, _FEW, _MOST_LETTERS = 10**100, 8, 200


def are_numbers(seen: Sighting) -> bool:
    """Rather than strings of digits."""
    if not seen.is_whole or max(-seen.low, seen.high) >= _LONGEST_NUMBER:
        return False
    if seen.low < 0 or seen.high < 1000 or len(seen.cells) > 2000:
        return True
    words = set(map(str, seen.cells))
    is_round = all(word.rstrip("0") in ("", "1") or not word.strip("1") for word in words)
    return is_round or set("".join(words)) != {"0", "1"}


def as_reals(item: Item, seen: Sighting) -> Item | None:
    words = set(map(str, seen.cells))
    decimals = max(len(word.partition(".")[2]) for word in words)
    if not decimals or not all(map(_REAL.fullmatch, words)):
        return None
    low, high = min(map(Decimal, words)), max(map(Decimal, words))
    ends: Span = (
        low.normalize() if low % 1 else int(low),
        high.normalize() if high % 1 else int(high),
    )
    return replace(item, values=ends, decimals=decimals)


def lengths(seen: Sequence[int], basis: Basis) -> Span:
    """Of something whose length is not written."""
    low, high = min(seen), max(seen)
    if basis == "generator" or (low == high and len(seen) > 2):
        return low, high
    return min(low, 1), max(high, ROOMY) if basis == "samples" else high


def as_word(seen: Sighting, basis: Basis, names: Sequence[str]) -> Item:
    """One of a few, or else a string. `names` are variables that may give its length."""
    words = Counter(map(str, seen.cells))
    is_few = len(words) <= _FEW and words.total() >= (2 if basis == "samples" else 4) * len(words)
    if is_few and (min(map(len, words)) > 1 or len(words) == 1) and all(map(str.isalpha, words)):
        literals = [Item(kind="literal", text=word) for word in sorted(words)]
        choice = Item(kind="group", alternatives=tuple(((each,),) for each in literals))
        return choice if literals[1:] else literals[0]
    sizes = Sighting(
        [[len(str(word)) for word in each] for each in seen.lists], seen.scopes, seen.beside
    )
    name = next((name for name in names if sizes.high > 1 and sizes.gaps_to(name) == (0, 0)), None)
    count = (name, name) if name else lengths(sizes.cells, basis)
    item = as_string(Item(kind="chars", count=count), list(words))
    if item.adjectives or sizes.high < 2 or sum(sizes.cells) > MOST_MARKED:
        return item
    return replace(item, quotas=quotas_of(list(words)))


def as_string(item: Item, words: Sequence[str]) -> Item:
    letters = set("".join(words)) or {"a"}
    pairs = "".join(pair for pair in _BRACKETS if set(pair) <= letters)
    if set(pairs) == letters and all(_is_balanced(word, pairs) for word in words):
        return replace(item, text=pairs, adjectives=frozenset({"balanced"}))
    if len(letters) > _MOST_LETTERS:
        return replace(item, text=f"{min(letters)}-{max(letters)}")
    return replace(item, text=alphabet_of(letters))


def _is_balanced(word: str, pairs: str) -> bool:
    awaited = []
    for letter in word:
        if (at := pairs.index(letter)) % 2 == 0:
            awaited.append(pairs[at + 1])
        elif not awaited or awaited.pop() != letter:
            return False
    return not awaited


def quotas_of(wholes: Sequence[Sequence[Any]]) -> tuple[Quota, ...]:
    """What occurs equally often in each of these strings, grids or arrays, and not by chance."""
    tallies = [Counter(each) for each in dict.fromkeys(map(tuple, wholes))]
    everything = Counter(chain.from_iterable(tally.elements() for tally in tallies))
    steady = {s: n for s, n in tallies[0].items() if all(tally[s] == n for tally in tallies[1:])}
    sorts, cells = Counter(map(_class, everything)), everything.total()
    usual = {_class(symbol) for symbol in everything.keys() - steady.keys()}
    usual |= {_class(symbol) for symbol, count in steady.items() if count > 1}

    def is_marker(symbol: Any, count: int) -> bool:
        is_apart = _class(symbol) not in usual and sorts[_class(symbol)] < 4 and len(sorts) > 1
        is_rare = count == 1 and cells >= 4 * len(tallies)
        return len(tallies) >= _FEW or (is_rare and (is_apart or len(tallies) >= 5))

    quotas = tuple(Quota(str(s), n, n) for s, n in steady.items() if is_marker(s, n))
    return quotas if len(quotas) < min(len(everything), 6) else ()


def _class(symbol: int | str) -> object:
    if isinstance(symbol, int):
        return symbol == -1
    return symbol.islower(), symbol.isupper(), symbol.isdigit(), symbol in ".#"
