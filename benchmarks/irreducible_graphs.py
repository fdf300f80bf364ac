"""Bipartite graphs of about 200,000 edges, which Karp and Sipser's rules leave nearly whole."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import permutations, product

import numpy as np

from checkers.matching import MAX_EDGES
from generators._graphs import uniform
from generators.matching._graph import Edges, interleave, join, render
from generators.matching.augmented_cycle import augmented_cycle
from generators.matching.funnel import funnel
from judge.kit import Random

Family = Callable[[Random], str | bytes]


def _text(rng: Random, edges: Edges, shuffled: bool = True) -> str:
    a, b = (np.unique(side, return_inverse=True)[1] for side in edges.T)
    return render(rng, a.max() + 1, b.max() + 1, join(a, b), shuffled=shuffled)


def regular(rng: Random, left_degree: int, right_degree: int) -> str:
    stubs = np.arange(MAX_EDGES - MAX_EDGES % (left_degree * right_degree))
    others = np.array(rng.permutation(len(stubs)))
    return _text(rng, join(stubs // left_degree, others // right_degree))


def choices(rng: Random, count: int, skew: int = 1) -> str:
    """Each vertex of both sides picks `count` others. A skew favours the low ones, making hubs."""
    n = MAX_EDGES // (2 * count)
    own = np.arange(n * count) // count
    picked = [uniform(rng, 0, n - 1, len(own)) ** skew // n ** (skew - 1) for _ in range(2)]
    return _text(rng, np.concatenate([join(own, picked[0]), join(picked[1], own)]))


def lattice(
    rng: Random,
    shape: tuple[int, ...],
    steps: Sequence[Sequence[int]] = (),
    *,
    wrap: bool = True,
    keep: Callable[[Edges], Edges] | None = None,
    shuffled: bool = True,
) -> str:
    """The black cells of a board against the white ones, by default across the cells' faces."""
    cells = np.indices(shape).reshape(len(shape), -1).T
    black = cells[cells.sum(axis=1) % 2 == 0]
    faces = [sign * axis for axis in np.eye(len(shape), dtype=int) for sign in (1, -1)]
    ends = black[:, None] + np.array(steps or faces)
    inside = (wrap | (ends >= 0) & (ends < shape)).all(axis=2).ravel()
    a, b = (
        np.ravel_multi_index(tuple(each.reshape(-1, len(shape)).T), shape, mode="wrap")[inside]
        for each in (np.repeat(black, ends.shape[1], axis=0), ends)
    )
    edges = join(a, b)
    return _text(rng, keep(edges) if keep else edges, shuffled)


def holed_torus(rng: Random) -> str:
    holes = rng.sample(316 * 316, 1000)
    return lattice(rng, (316, 316), keep=lambda edges: edges[~np.isin(edges, holes).any(axis=1)])


def aztec_diamond(rng: Random) -> str:
    def keep(edges: Edges) -> Edges:
        row, column = np.divmod(edges, 440)
        return np.asarray(edges[(abs(row - 219.5) + abs(column - 219.5) <= 220).all(axis=1)])

    return lattice(rng, (440, 440), wrap=False, keep=keep)


def circulant(rng: Random, offsets: Sequence[int], factor: int = 1, rewired: int = 0) -> str:
    n = MAX_EDGES // len(offsets)
    rows = np.arange(n)
    edges = interleave(*(join(rows, (factor * rows + offset) % n) for offset in offsets))
    edges[rng.sample(len(edges), rewired), 1] = uniform(rng, 0, n - 1, rewired)
    return _text(rng, edges)


def blocks(rng: Random, side: int, links: Sequence[int], percent: int = 100) -> str:
    """Block i of the left is joined to blocks i + link of the right, by that share of the edges."""
    count = max(1, MAX_EDGES * 99 // (percent * len(links) * side**2))
    cell = np.indices((side, side)).reshape(2, -1).T
    pairs = [(i, i + link) for i, link in product(range(count), links) if 0 <= i + link < count]
    edges = (side * np.array(pairs)[:, None] + cell).reshape(-1, 2)
    return _text(rng, edges[uniform(rng, 0, 99, len(edges)) < percent])


def near_points(rng: Random) -> str:
    """Each left vertex has five of the right ones within 30 places, and the other way round."""
    own = np.arange(MAX_EDGES // 2) // 5
    near = [(own + uniform(rng, -30, 30, len(own))).clip(0, own[-1]) for _ in range(2)]
    return _text(rng, np.concatenate([join(own, near[0]), join(near[1], own)]))


_KNIGHT = [step for step in permutations((-2, -1, 1, 2), 2) if sum(step) % 2]

# fastest.cpp is tuned on these.
TUNED: dict[str, Family] = {
    "3-regular": lambda rng: regular(rng, 3, 3),
    "5-regular": lambda rng: regular(rng, 5, 5),
    "20-regular": lambda rng: regular(rng, 20, 20),
    "3 choices a vertex": partial(choices, count=3),
    "torus": partial(lattice, shape=(316, 316)),
    "torus, in order": partial(lattice, shape=(316, 316), shuffled=False),
    "honeycomb": partial(lattice, shape=(364, 364), steps=[(0, 1), (0, -1), (1, 0)]),
    "cube": partial(lattice, shape=(40, 40, 40), wrap=False),
    "torus with holes": holed_torus,
    "band of 3": partial(circulant, offsets=range(3)),
    "complete": partial(blocks, side=447, links=[0]),
    "dense, 20%": partial(blocks, side=990, links=[0], percent=20),
    "chain of 10 × 10 blocks": partial(blocks, side=10, links=[0, 1]),
    "thick cycle": partial(augmented_cycle, band=3),
    "funnel": partial(funnel, exits=100, mirrored=True),
}

# These are only for measuring. Tuning on one moves it to the list above.
UNTUNED: dict[str, Family] = {
    "4-regular": lambda rng: regular(rng, 4, 4),
    "degrees 6 and 3": lambda rng: regular(rng, 6, 3),
    "hubs": partial(choices, count=3, skew=3),
    "4-dimensional torus": partial(lattice, shape=(14, 14, 14, 18)),
    "tube": partial(lattice, shape=(8, 12_500)),
    "knight's moves": partial(lattice, shape=(224, 224), steps=_KNIGHT, wrap=False),
    "hypercube": partial(lattice, shape=(2,) * 14, wrap=False),
    "Aztec diamond": aztec_diamond,
    "de Bruijn": partial(circulant, offsets=range(3), factor=3),
    "small world": partial(circulant, offsets=range(4), rewired=2000),
    "near points": near_points,
    "separate 40 × 40 blocks": partial(blocks, side=40, links=[0], percent=50),
    "band of 30 × 30 blocks": partial(blocks, side=30, links=[-1, 0, 1], percent=30),
}
