"""Where the vertices of a small graph stand in a drawing."""

from collections.abc import Sequence

import numpy as np

Places = dict[str, tuple[float, float]]  # By the vertex's label.
_ROUNDS = 200


def two_rows(edges: Sequence[tuple[int, int]]) -> Places:
    """L0, L1, ... above, and each right vertex near its neighbours, which spares crossings."""
    lefts = sorted({a for a, _ in edges})
    rights = sorted(
        {b for _, b in edges},
        key=lambda b: (np.mean([lefts.index(a) for a, other in edges if other == b]), b),
    )
    height = 1.2 + max(len(lefts), len(rights)) / 6
    return {
        f"{side}{vertex}": (column - len(row) / 2, y)
        for side, row, y in (("L", lefts, 0.0), ("R", rights, height))
        for column, vertex in enumerate(row)
    }


def by_distance(vertices: Sequence[int], edges: Sequence[tuple[int, int]]) -> Places:
    """Stress majorisation: distances on the page come close to those in the graph."""
    n = len(vertices)
    wanted = np.where(np.eye(n), 0, np.inf)
    for u, v in (map(vertices.index, edge) for edge in edges):
        wanted[u, v] = wanted[v, u] = 1
    for via in range(n):
        wanted = np.minimum(wanted, wanted[:, via, None] + wanted[via])
    apart = np.isinf(wanted)
    wanted[apart] = wanted[~apart].max() / 2 + 1.5  # Between components.
    wanted **= 0.8  # Bends long paths, so that an edge seldom runs through a third vertex.
    weights = (1 - np.eye(n)) / np.maximum(wanted, 1) ** 2
    solver = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)

    # Points are complex. Classical scaling gives a start with few crossings, and a small circle
    # parts the vertices that it would put in one place.
    centring = np.eye(n) - 1 / n
    values, axes = np.linalg.eigh(centring @ wanted**2 @ centring / -2)
    points = (axes * np.sqrt(values.clip(0)))[:, [-1, -min(n, 2)]] @ np.array([1, 1j])
    points += 0.1 * np.exp(2j * np.pi * np.arange(n) / n)
    for _ in range(_ROUNDS):
        gaps = points[:, None] - points
        points = solver @ (weights * wanted * gaps / np.abs(gaps).clip(1e-9)).sum(axis=1)
    return {
        str(vertex): (round(point.real, 3), round(point.imag, 3))
        for vertex, point in zip(vertices, points.tolist(), strict=True)
    }
