"""Adjacency matrices: an easy one, two that need many phases, and one with no perfect matching."""

from typing import Annotated

import numpy as np

from checkers._matchings import Mask
from checkers.dense_matching import MAX_SIDE
from judge.kit import Param, Random, generator

Side = Annotated[int, Param("vertices on a side", low=1, high=MAX_SIDE, size=True)]
Sparsity = Annotated[int, Param("keep one edge in 2^sparsity", low=0, high=12)]
_WORD_BITS = 56  # Whole bytes, within what one draw gives.


@generator
def random(
    rng: Random, left: Side = MAX_SIDE, right: Side = MAX_SIDE, sparsity: Sparsity = 1
) -> bytes:
    """Uniform edges: the baseline. When it is dense, a greedy start leaves almost nothing to do."""
    return _render(_coins(rng, left, right, sparsity))


@generator
def triangular(rng: Random, n: Side = MAX_SIDE, sparsity: Sparsity = 0) -> bytes:
    """A shuffled triangular matrix, which drives Hopcroft–Karp to dozens of dense phases.

    The diagonal is the only perfect matching, so every other edge taken has to be given back.
    """
    matrix = np.tril(_coins(rng, n, n, sparsity)) | np.eye(n, dtype=np.bool_)
    return _render(_shuffled(rng, matrix))


@generator
def chains(rng: Random, n: Side = MAX_SIDE) -> bytes:
    """Augmenting paths of every length, which drive Hopcroft–Karp to √(2n) dense phases.

    The rows are cut into chains of 1, 2, 3, ... Row i has edges to columns i and i + 1 of its
    chain, but the columns come in reverse order, so a greedy start takes the wrong one each
    time. Every row is also joined to all the shorter chains, which no perfect matching can use.
    """
    matrix = np.zeros((n, n), np.bool_)
    start = length = 0
    while (start := start + length) < n:
        length += 1
        rows = np.arange(start, min(start + length, n))
        matrix[rows, :start] = matrix[rows, rows[::-1]] = matrix[rows[:-1], rows[-2::-1]] = True
    return _render(matrix)


@generator
def crowded(rng: Random, n: Side = MAX_SIDE) -> bytes:
    """Three quarters of the rows compete for half of the columns: the worst case for ABMP.

    One search shows Hopcroft–Karp that the losers have no augmenting path. ABMP learns it only
    by raising them, and all that they reach, through every layer.
    """
    matrix = _coins(rng, n, n, 1)
    matrix[: 3 * n // 4, n // 2 :] = False
    return _render(_shuffled(rng, matrix))


def _coins(rng: Random, left: int, right: int, sparsity: int) -> Mask:
    count = left * right // _WORD_BITS + 1
    words = np.full(count, (1 << _WORD_BITS) - 1)
    for _ in range(sparsity):
        words &= rng.below_each(np.full(count, 1 << _WORD_BITS))
    octets = words.astype("<i8").view(np.uint8).reshape(count, 8)
    bits = np.unpackbits(octets, axis=1, count=_WORD_BITS, bitorder="little")
    return bits.ravel()[: left * right].reshape(left, right).astype(np.bool_)


def _shuffled(rng: Random, matrix: Mask) -> Mask:
    rows, columns = map(rng.permutation, matrix.shape)
    return matrix[rows].take(columns, axis=1)


def _render(matrix: Mask) -> bytes:
    left, right = matrix.shape
    lines = np.full((left, right + 1), ord("\n"), np.uint8)
    lines[:, :right] = matrix.view(np.uint8) + ord("0")
    return f"{left} {right}\n".encode() + lines.tobytes()
