"""Edmonds' search, from all the free vertices of a matching at once, in nearly linear time.

A vertex is outer if an alternating path of even length leads to it from a free one, and inner if
only an odd one does. An edge between outer vertices of two trees completes an augmenting path.
Within one tree it is a bridge: it closes an odd cycle, a blossom, whose vertices all become outer.
"""

import numpy as np

from checkers._graphs import Numbers
from checkers._matchings import FREE, Mask

_UNREACHED, _INNER, _OUTER = range(3)


class Forest:
    def __init__(self, mate: Numbers) -> None:
        n = len(mate)
        self._mate: list[int] = mate.tolist()
        self._state = bytearray(np.where(mate == FREE, _OUTER, _UNREACHED).astype(np.uint8))
        self._base = list(range(n))  # A union–find, rooted at each blossom's base.
        self._parent = [FREE] * n  # Of an inner vertex.
        self._bridges: dict[int, tuple[int, int]] = {}  # What made it outer; its own side first.
        self._queue: list[int] = np.flatnonzero(mate == FREE).tolist()

    def grow(self, u: Numbers, v: Numbers) -> Numbers | None:
        """Search the graph with these edges. Return an augmenting path's vertices, if any."""
        mate, state, base, queue = self._mate, self._state, self._base, self._queue
        tails = np.concatenate([u, v])
        heads = (np.sort(tails << 32 | np.concatenate([v, u])) & 0xFFFFFFFF).astype(np.int32).data
        first = [0, *np.cumsum(np.bincount(tails, minlength=len(mate))).tolist()]
        for tail in queue:
            for head in heads[first[tail] : first[tail + 1]]:
                if state[head] == _UNREACHED:
                    state[head], state[mate[head]] = _INNER, _OUTER
                    self._parent[head] = tail
                    queue.append(mate[head])
                elif state[head] == _OUTER and base[tail] != base[head]:
                    top = self._meeting_point(tail, head)
                    if top is None:
                        return np.array(self._way_up(tail)[::-1] + self._way_up(head))
                    self._shrink(tail, head, top)
                    self._shrink(head, tail, top)
        return None

    def inner(self) -> Mask:
        return np.asarray(np.frombuffer(self._state, np.uint8) == _INNER)

    def _base_of(self, vertex: int) -> int:
        base = self._base
        while base[vertex] != vertex:
            base[vertex] = vertex = base[base[vertex]]
        return vertex

    def _meeting_point(self, one: int, other: int) -> int | None:
        """The ends climb in turns, so the cost follows the cycle's length and not the depth."""
        one, other, seen = self._base_of(one), self._base_of(other), set()
        while one != FREE or other != FREE:
            if one in seen:
                return one
            if one != FREE:
                seen.add(one)
                inner = self._mate[one]
                one = FREE if inner == FREE else self._base_of(self._parent[inner])
            one, other = other, one
        return None

    def _shrink(self, near: int, far: int, top: int) -> None:
        vertex = near
        while (vertex := self._base_of(vertex)) != top:
            inner = self._mate[vertex]
            self._base[vertex] = self._base[inner] = top
            self._state[inner], self._bridges[inner] = _OUTER, (near, far)
            self._queue.append(inner)
            vertex = self._parent[inner]

    def _way_up(self, start: int) -> list[int]:
        """The even path from an outer vertex to its root. Blossoms nest too deep to recurse."""
        path = []
        pending = [(start, FREE, False)]  # The way up from a vertex to another; whether reversed.
        while pending:
            vertex, end, backwards = pending.pop()
            if vertex == end or self._mate[vertex] == FREE:
                path.append(vertex)
                continue
            mate = self._mate[vertex]
            near, far = self._bridges.get(vertex) or (mate, self._parent[mate])
            parts = [(vertex, vertex, False), (near, mate, not backwards), (far, end, backwards)]
            pending += parts if backwards else parts[::-1]
        return path
