from typing import Annotated

import numpy as np

from checkers.max_flow import MAX_CAPACITY
from generators._graphs import columns, network, uniform
from judge.kit import Param, Random, generator


@generator
def layered(
    rng: Random,
    layers: Annotated[int, Param("layers", low=1, high=40, size=True)] = 20,
    width: Annotated[int, Param("vertices in a layer", low=1, high=49, size=True)] = 30,
    degree: Annotated[int, Param("edges from a vertex to the next layer", low=1, high=10)] = 4,
    capacity: Annotated[int, Param("the most on an edge", low=1, high=MAX_CAPACITY)] = 10**8,
) -> str:
    """Random edges from layer to layer, which defeat depth-first Ford–Fulkerson.

    The minimum cut lies in the middle, so most edges matter. A depth-first path wanders back
    and forth through the layers, and carries only what the narrowest of its many edges allows.
    """
    source, sink = layers * width, layers * width + 1
    tails = np.repeat(np.arange(source - width), degree)
    heads = (tails // width + 1) * width + uniform(rng, 0, width - 1, len(tails))
    edges = [
        columns(source, np.arange(width), MAX_CAPACITY),
        columns(tails, heads, uniform(rng, 1, capacity, len(tails))),
        columns(np.arange(source - width, source), sink, MAX_CAPACITY),
    ]
    return network(rng, sink + 1, np.concatenate(edges), source, sink)
