"""Trees and costs, from the easiest for the Hungarian algorithm to the hardest."""

from collections.abc import Iterable
from typing import Annotated

import numpy as np

from checkers.costly_labels import MAX_CASES, MAX_COST, MAX_LABELS, MAX_VERTICES
from generators._graphs import Numbers, columns, random_tree, rows, shuffle, text, uniform
from judge.kit import Param, Random, generator

Cases = Annotated[int, Param("cases", low=1, high=MAX_CASES, size=True)]
Vertices = Annotated[int, Param("vertices", low=1, high=MAX_VERTICES, size=True)]
Labels = Annotated[int, Param("labels", low=1, high=MAX_LABELS, size=True)]
Cost = Annotated[int, Param("a bound on the costs and the penalty", low=0, high=MAX_COST)]

Case = tuple[int, Numbers, Numbers]  # The penalty, the costs, and the edges from vertex 0.


@generator
def random(
    rng: Random,
    cases: Cases = MAX_CASES,
    n: Vertices = MAX_VERTICES,
    labels: Labels = MAX_LABELS,
    cost: Cost = MAX_COST,
    reach: Annotated[
        int, Param("how far back a parent may be; 1 makes a path", low=1, high=MAX_VERTICES)
    ] = MAX_VERTICES,
) -> str:
    """Uniform costs on random trees. With few labels, many vertices cannot escape the penalty."""

    def case() -> Case:
        costs = uniform(rng, 0, cost, n * labels).reshape(n, labels)
        return rng.integer(0, cost), costs, random_tree(rng, n, reach)

    return _render(rng, (case() for _ in range(cases)))


@generator
def hubs(
    rng: Random,
    cases: Cases = MAX_CASES,
    n: Vertices = MAX_VERTICES,
    labels: Labels = MAX_LABELS,
    surplus: Annotated[
        int, Param("a hub's neighbours, less the labels", low=-MAX_LABELS, high=MAX_VERTICES)
    ] = 0,
    floor: Annotated[int, Param("the lowest cost", low=0, high=MAX_COST)] = 0,
) -> str:
    """Hubs with about as many neighbours as labels, which defeat a greedy choice of labels.

    With no surplus a hub escapes the penalty only by using every label, and with any it cannot.
    A high floor brings the total near 2³¹.
    """

    def case() -> Case:
        costs = uniform(rng, floor, MAX_COST, n * labels).reshape(n, labels)
        return rng.integer(floor, MAX_COST), costs, _hubs(n, labels + surplus)

    return _render(rng, (case() for _ in range(cases)))


@generator
def rivals(
    rng: Random, cases: Cases = MAX_CASES, n: Vertices = MAX_VERTICES, labels: Labels = MAX_LABELS
) -> str:
    """Siblings that want the same labels, which defeat a Hungarian run for each parent's label.

    The costs of a hub's children are nearly a multiplication table, so each child displaces all
    those before it, and a run takes its full K³/3 steps. That needs the siblings in order.
    """
    rank = (np.arange(n) - 1) % max(1, labels - 1) + 1
    table = np.outer(rank, np.arange(labels)) * 50

    def case() -> Case:
        noise = uniform(rng, 0, 20, n * labels).reshape(n, labels)
        return MAX_COST, table + noise, _hubs(n, labels)

    return _render(rng, (case() for _ in range(cases)), shuffled=False)


def _hubs(n: int, degree: int) -> Numbers:
    children = np.arange(1, n)
    return columns((children - 1) // max(1, degree - 1), children)


def _render(rng: Random, cases: Iterable[Case], *, shuffled: bool = True) -> str:
    parts = []
    for penalty, costs, edges in cases:
        if shuffled:
            edges, names = shuffle(rng, len(costs), edges, undirected=True)
            costs = costs[np.argsort(names)]
        parts.append(text((*costs.shape, penalty), costs) + rows(edges + 1))
    return f"{len(parts)}\n" + "".join(parts)
