"""Inputs against counting shortest paths in too small a ring."""

from typing import Annotated

import numpy as np

from checkers.critical_roads import MAX_EDGES
from generators._graphs import columns, network, uniform
from judge.kit import Param, Random, generator

_MAX_DIAMONDS = MAX_EDGES // 4


@generator
def diamonds(
    rng: Random,
    count: Annotated[int, Param("diamonds", low=1, high=_MAX_DIAMONDS, size=True)] = _MAX_DIAMONDS,
) -> str:
    """A chain of diamonds, of which 65 defeat path counts modulo 2⁶⁴.

    Each diamond doubles the shortest paths, and each road is on half of them. With 65, both the
    half and the whole wrap round to 0, so every road seems to be on every path.
    """
    start = 3 * np.arange(count)
    first, second = uniform(rng, 1, 9, count), uniform(rng, 1, 9, count)
    roads = [
        *(columns(start, start + 1, first), columns(start + 1, start + 3, second)),
        *(columns(start, start + 2, second), columns(start + 2, start + 3, first)),
    ]
    return network(rng, 3 * count + 1, np.concatenate(roads), 0, 3 * count)


@generator
def bypass(
    rng: Random,
    paths: Annotated[
        int, Param("shortest paths that avoid the bypass", low=1, high=2**62, size=True)
    ] = 1_000_000_007,
) -> str:
    """Defeat path counts modulo `paths`, a prime that a solution is known to use.

    One road leads straight from s to t, and exactly `paths` other routes are as short. Modulo
    that number they vanish, and the one road seems to carry them all.
    """
    sink = paths.bit_length() + 1
    roads = [(0, sink, sink), (sink - 1, sink, 1)]
    for town, bit in enumerate(f"{paths:b}", start=1):  # Double the count, then add the bit.
        roads += [(town - 1, town, 1)] * (2 if town > 1 else 0) + [(0, town, town)] * int(bit)
    return network(rng, sink + 1, np.array(roads), 0, sink)
