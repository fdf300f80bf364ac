from typing import Annotated

import numpy as np

from checkers.matching import MAX_SIDE
from generators.matching._graph import Shuffled, interleave, join, render
from judge.kit import Param, Random, generator

_MAX_K = MAX_SIDE // 4


@generator
def dacin21(
    rng: Random,
    k: Annotated[int, Param("a quarter of each side", low=1, high=_MAX_K, size=True)] = _MAX_K,
    scattered: Annotated[
        bool, Param("relabel the right side only: the same searches, with more cache misses")
    ] = False,
    shuffled: Shuffled = False,
) -> str:
    """Defeat blocking Kuhn that does not randomise: the order of the edges is the attack.

    A gadget hangs from each vertex of a long spine. The first search of a phase marks the spine
    and so blocks the others, which makes the number of phases linear in k. The construction is
    by dacin21 on Codeforces.
    """
    s = np.arange(k)
    x = np.where(2 * s < k, k + 2 * s, k + 2 * (k - 1 - s) + 1)
    gadgets = interleave(
        join(s, x),
        join(x + k, x),
        join(x + k, x + 2 * k),
        join(x, s),
        join(x, x + k),
        join(x + 2 * k, x + k),
    )
    edges = np.concatenate([join(s, s), join(s[1:], s[:-1]), gadgets])
    if scattered:
        edges[:, 1] = np.array(rng.permutation(4 * k))[edges[:, 1]]
    return render(rng, 4 * k, 4 * k, edges, shuffled=shuffled)
