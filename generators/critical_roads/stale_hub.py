from typing import Annotated

import numpy as np

from checkers.critical_roads import MAX_EDGES
from generators._graphs import columns, network
from judge.kit import Param, Random, generator

_MAX_K = MAX_EDGES // 3


@generator
def stale_hub(
    rng: Random,
    k: Annotated[int, Param("relays, and leaves", low=1, high=_MAX_K, size=True)] = _MAX_K,
) -> str:
    """Defeat Dijkstra that neither lowers a key in place nor skips outdated heap entries.

    Each of k relays improves the distance to one hub, which has k roads of its own to scan.
    """
    relays, hub = np.arange(1, k + 1), k + 1
    roads = [
        columns(0, relays, relays),
        columns(relays, hub, 2 * (k - relays) + 1),
        columns(hub, hub + relays, 2 * k),
    ]
    return network(rng, hub + k + 1, np.concatenate(roads), 0, hub + k)
