from typing import Annotated

import numpy as np

from checkers.max_flow import MAX_CAPACITY, MAX_EDGES, MAX_VERTICES
from generators._graphs import network, random_pairs, uniform
from judge.kit import Param, Random, generator


@generator
def random(
    rng: Random,
    n: Annotated[int, Param("vertices", low=2, high=MAX_VERTICES, size=True)] = MAX_VERTICES,
    edges: Annotated[int, Param("edges", low=1, high=MAX_EDGES, size=True)] = MAX_EDGES,
    capacity: Annotated[int, Param("the most on an edge", low=1, high=MAX_CAPACITY)] = MAX_CAPACITY,
) -> str:
    """Uniform edges. Parallel and opposite ones defeat a careless adjacency matrix."""
    table = np.column_stack([random_pairs(rng, n, edges), uniform(rng, 1, capacity, edges)])
    return network(rng, n, table, 0, n - 1)
