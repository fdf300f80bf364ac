"""Shrink the random choices that made an input. Whatever the generator makes of them is valid.

The idea is that of Hypothesis (MacIver and Donaldson, ECOOP 2020). Here each choice also knows its
site, which shows what a count governs: the sites after it that were asked about that many times.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from judge.kit import Random
from judge.runtime.hosted.choices import Choice
from judge.search.shrink.by_text import size_key
from judge.search.shrink.moves import (
    REROLLS,
    TINY_BYTES,
    lower,
    origin,
    reach_of_reroll,
    rerolled,
    thin,
)

Replay = Callable[[list[Choice]], tuple[bytes, list[Choice]] | None]  # None: the generator refuses.
Edit = dict[int, int | None]  # By position: the new value, or None to drop the choice.
_SMALL_TAPE = 200
_LOOPS = 4


def shrink_choices(
    data: bytes,
    choices: list[Choice],
    replay: Replay,
    fails: Callable[[bytes], bool],
    *,
    values: bool = True,
) -> tuple[bytes, list[Choice]]:
    """Offers ever smaller inputs to `fails`, and returns the last. `values` are lowered too."""
    shrinker = _Shrinker(data, choices, replay, fails)
    shrinker.run(values)
    return shrinker.data, shrinker.choices


def _key(data: bytes, choices: list[Choice]) -> tuple[int, ...]:
    distance = sum(2 * abs(v - origin(low, high)) + (v < 0) for _, v, low, high in choices)
    return (*size_key(data), len(choices), distance)


class _Shrinker:
    def __init__(
        self, data: bytes, choices: list[Choice], replay: Replay, fails: Callable[[bytes], bool]
    ) -> None:
        self.data, self.choices, self.replay, self.fails = data, choices, replay, fails
        self.key = _key(data, choices)
        self.tried: set[int] = set()
        self.rng = Random(0)

    def run(self, values: bool) -> None:
        while True:
            before, at = self.key, 0
            while at < len(self.choices):
                if self._may_count(at):
                    self._shorten(at)
                at += 1
            if self.key[0] < before[0]:
                continue
            if not values:
                return
            for site in self._sites(0, len(self.choices)):
                self._simplify(site)
            if self.key == before and not self._reroll():
                return

    def _offer(self, edit: Edit) -> bool:
        edited = [
            (site, new, low, high)
            for at, (site, value, low, high) in enumerate(self.choices)
            if (new := edit.get(at, value)) is not None
        ]
        identity = hash(repr([choice[:2] for choice in edited]))
        if edited == self.choices or identity in self.tried:
            return False
        self.tried.add(identity)
        made = self.replay(edited)
        if made is None or (key := _key(*made)) >= self.key or not self.fails(made[0]):
            return False
        self.key, (self.data, self.choices) = key, made
        return True

    def _sites(self, start: int, stop: int) -> dict[int, list[int]]:
        positions = defaultdict(list)
        for at in range(start, stop):
            positions[self.choices[at][0]].append(at)
        return positions

    def _after(self, at: int) -> list[list[int]]:
        """The positions of each site, from a choice to the next at its own site."""
        site, size = self.choices[at][0], len(self.choices)
        stop = next((i for i in range(at + 1, size) if self.choices[i][0] == site), size)
        return list(self._sites(at + 1, stop).values())

    def _may_count(self, at: int) -> bool:
        _, value, low, _ = self.choices[at]
        return value > max(low, 0) and any(len(each) > 1 for each in self._after(at))

    def _shorten(self, at: int) -> None:
        def count() -> int:
            return self.choices[at][1] if at < len(self.choices) else 0

        def remove(edit: Callable[[Sequence[int]], Edit], gone: Sequence[int]) -> bool:
            left = count() - len(gone)
            return left >= self.choices[at][2] and self._offer(edit(gone) | {at: left})

        if count() > len(self.choices):  # It may bound values, but counts none.
            return
        for renumber, strided in ((False, False), (True, False), (False, True)):
            edit = partial(self._columns, at, renumber, strided)
            thin(count, partial(remove, edit), pairs=not (renumber or strided))
        for loop in range(_LOOPS):

            def turns(loop: int = loop) -> list[int]:
                return next(islice(self._loops(at), loop, None), [])

            drop = partial(remove, lambda gone: self._runs(at, turns(), gone))
            thin(lambda: len(turns()), drop, pairs=False)

    def _loops(self, at: int) -> Iterator[list[int]]:
        """Where the turns of each loop after a count start: at the first of its sites."""
        end = at
        for positions in self._after(at):
            if len(positions) > 1 and positions[0] > end:
                end = positions[-1]
                yield positions

    def _columns(self, at: int, renumber: bool, strided: bool, gone: Sequence[int]) -> Edit:
        """Drop the same items from every site that the count governs."""
        count, dropped = self.choices[at][1], set(gone)
        edit: Edit = {}
        sites = self._after(at)
        for positions in sites if renumber else ():
            if abs(max(self.choices[i][3] for i in positions) - count) <= 2:
                first = min(self.choices[i][2] for i in positions)
                closed = [0]
                for item in range(count + 3):
                    closed.append(closed[-1] + (item in dropped))
                for i in positions:
                    value = self.choices[i][1]
                    edit[i] = value - closed[min(value - first + 1, count)]
        for positions in (each for each in sites if len(each) > 1):
            size = len(positions)
            if abs(size - count) <= 1:
                items = [index + count - size for index in range(size)]
            elif size % count == 0:
                items = [i % count if strided else i * count // size for i in range(size)]
            else:
                continue
            edit |= {i: None for i, item in zip(positions, items, strict=True) if item in dropped}
        return edit

    def _runs(self, at: int, starts: list[int], gone: Sequence[int]) -> Edit:
        """Drop whole turns of a loop, each from one choice at a site to the next."""
        last = max(each[-1] for each in self._after(at)) + 1
        stops = [*starts[1:], min(last, 2 * starts[-1] - starts[-2])]
        return {i: None for turn in gone for i in range(starts[turn], stops[turn])}

    def _simplify(self, site: int) -> None:
        def positions() -> list[int]:
            return [at for at, choice in enumerate(self.choices) if choice[0] == site]

        def put(new: dict[int, int]) -> bool:
            return self._offer({at: new[i] for i, at in enumerate(positions()) if i in new})

        if own := [self.choices[at] for at in positions()]:
            low, high = min(choice[2] for choice in own), max(choice[3] for choice in own)
            lower(lambda: [self.choices[at][1] for at in positions()], low, high, put)

    def _reroll(self) -> bool:
        """Lower some counts, and draw other values for the rest."""
        size = len(self.choices)
        counts = [at for at in range(size) if self._may_count(at)] if size <= _SMALL_TAPE else []
        sites = list(self._sites(0, size).values())
        sizes = [at for at in counts if self.choices[at][1] <= size and self._governs(at)] or counts
        for _ in range(REROLLS if sizes and self.key[1] > TINY_BYTES else 0):
            edit: Edit = {}
            reach = reach_of_reroll(self.rng)
            for positions in sites:
                _, values, lows, highs = zip(*(self.choices[at] for at in positions), strict=True)
                fresh = rerolled(self.rng, values, min(lows), max(highs), reach)
                edit |= dict(zip(positions, fresh, strict=True))
            chosen = self.rng.choice(sizes)
            for at in sizes:
                _, value, low, _ = self.choices[at]
                less = at == chosen or not self.rng.below(3)
                edit[at] = self.rng.integer(max(low, value // 2), value - 1) if less else value
            if self._offer(edit):
                return True
        return False

    def _governs(self, at: int) -> bool:
        count = self.choices[at][1]
        sizes = [len(each) for each in self._after(at)]
        return any(size >= max(count - 1, 2) for size in sizes)
