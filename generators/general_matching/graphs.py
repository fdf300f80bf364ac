"""Simple graphs: random ones, ones full of blossoms, and traps for particular searches."""

from typing import Annotated

import numpy as np

from checkers.general_matching import MAX_EDGES, MAX_VERTICES
from generators._graphs import Numbers, columns, shuffle, text, uniform
from judge.kit import Param, Random, generator

Vertices = Annotated[int, Param("vertices", low=1, high=MAX_VERTICES, size=True)]
Shuffled = Annotated[bool, Param("relabel the vertices and reorder the edges at random")]

# Two triangles on an odd cycle, between an entrance 0 and an exit 7.
_LINK = np.array([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5), (5, 6), (1, 6), (6, 7)])


@generator
def random(
    rng: Random,
    n: Vertices = MAX_VERTICES,
    edges: Annotated[
        int, Param("distinct edges, as far as they fit", low=0, high=MAX_EDGES, size=True)
    ] = MAX_EDGES,
) -> str:
    """Uniform edges. With about 1.4 n of them, the last augmenting paths are long."""
    pairs = n * (n - 1) // 2
    cells = np.array(rng.sample(pairs, min(edges, pairs)), np.int64)
    row_starts = np.arange(n) * np.arange(-1, n - 1) // 2
    rows = np.searchsorted(row_starts, cells, side="right") - 1
    return _render(rng, n, columns(rows, cells - row_starts[rows]))


@generator
def cycle(rng: Random, n: Vertices = MAX_VERTICES - 1, shuffled: Shuffled = True) -> str:
    """One cycle: augmenting paths of hundreds of lengths and, if n is odd, one huge blossom."""
    return _render(rng, n, columns(np.arange(n), (np.arange(n) + 1) % n), shuffled=shuffled)


@generator
def nested(
    rng: Random,
    n: Vertices = MAX_VERTICES,
    reach: Annotated[int, Param("how far back a pair is attached", low=1, high=MAX_VERTICES)] = 3,
    shuffled: Shuffled = True,
) -> str:
    """Blossoms within blossoms, up to n/2 deep, which a search must shrink and then undo.

    Each pair of vertices is an edge whose ends are attached to earlier vertices. If n is even,
    the last vertex is a leaf, which leaves one place for the others' free vertex to go.
    """
    later = np.arange(1, n)
    before = (later - 1) // 2 * 2 + 1  # The vertices that come before its pair.
    attached = columns(later, before - 1 - rng.below_each(np.minimum(before, reach)))
    pairs = columns(np.arange(1, n - 1, 2), np.arange(2, n, 2))
    return _render(rng, n, np.concatenate([pairs, attached]), shuffled=shuffled)


@generator
def barrier(
    rng: Random,
    n: Vertices = MAX_VERTICES,
    size: Annotated[int, Param("a cycle has 2 size + 1 vertices", low=0, high=100)] = 2,
) -> str:
    """Odd cycles that meet only through fewer other vertices: a large Tutte–Berge set.

    Many vertices stay free, and the search from each can reach most of the graph. That is
    quadratic unless the tree of a failed search is left alone afterwards.
    """
    length = 2 * size + 1
    cycles = 2 * n // (2 * length + 1)
    members = np.arange(cycles * length)
    rings = columns(members, members - members % length + (members + 1) % length)
    spokes = columns(members, uniform(rng, min(len(members), n - 1), n - 1, len(members)))
    return _render(rng, n, np.concatenate([rings, spokes]))


@generator
def odd_chain(rng: Random, n: Vertices = MAX_VERTICES) -> str:
    """A chain of small odd cycles, which defeats searches without blossoms, random ones too.

    Each link has eight vertices and two triangles. A search that enters it at one end and turns
    the wrong way marks the vertices of the only way through, which happens half of the time. The
    links face both ways in turn, so an augmenting path past k of them is found once in 2^(k/2).
    """
    links = [8 * i + (7 - _LINK if i % 2 else _LINK) for i in range(n // 8)]
    joints = np.arange(8, n // 8 * 8, 8)
    return _render(rng, n, np.concatenate([*links, columns(joints - 1, joints)]))


@generator
def decoy(rng: Random, n: Vertices = MAX_VERTICES) -> str:
    """Defeat Edmonds' algorithm with one search for each free vertex. The order is the attack.

    Each of n/10 free vertices has an augmenting path of its own, and an edge into one large
    matched part, the decoy, that is too shallow to be left unexplored. No search fails, so none
    can be ruled out. Searching from all the free vertices at once explores the decoy only once.
    """
    paths = n // 10
    pairs = (n - 6 * paths) // 2
    vertices = np.arange(2 * pairs + 4 * paths)
    matched = columns(vertices[::2], vertices[1::2])
    # Vertex 1 leads to every even vertex of the decoy, and the odd ones are joined at random.
    fan = columns(1, np.arange(2, 2 * pairs, 2))
    count = max(0, min(2 * n - 6 * paths - 2 * pairs, pairs * pairs))
    inside = 2 * uniform(rng, 0, max(0, pairs - 1), 2 * count).reshape(-1, 2) + 1
    first, root = 2 * pairs + 4 * np.arange(paths), len(vertices) + np.arange(paths)
    own = [columns(root, first), columns(first + 1, first + 2), columns(first + 3, root + paths)]
    edges = np.concatenate([matched, fan, inside, columns(root, 0), *own])
    return _render(rng, n, edges, shuffled=False)


def _render(rng: Random, n: int, edges: Numbers, *, shuffled: bool = True) -> str:
    """Return the input file, without loops and with only the first copy of a repeated edge."""
    edges = edges[edges[:, 0] != edges[:, 1]]
    _, firsts = np.unique(edges.min(axis=1) * n + edges.max(axis=1), return_index=True)
    edges = edges[np.sort(firsts)]
    if shuffled:
        edges, _ = shuffle(rng, n, edges, undirected=True)
    return text((n, len(edges)), edges)
