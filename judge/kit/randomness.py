"""Seeded random numbers that are the same on every machine and library version.

The bits are those of SplitMix64 (Steele, Lea and Flood, 2014). Its i-th word is a function of
the seed and i alone, so numpy can compute a whole run of words at once.
"""

from __future__ import annotations

from collections.abc import MutableSequence, Sequence
from operator import index
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

T = TypeVar("T")

_MASK = 2**64 - 1
_STEP = 0x9E3779B97F4A7C15
_MIXERS = ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB))
_LAST_SHIFT = 31
_INT64_MAX = 2**63 - 1
_BULK_COUNT = 2000  # Fewer draws than this are not worth loading numpy for.


class Random:
    """A stream of choices, fixed by `seed` modulo 2**64.

    Everything derives from `below` and `below_each`, so a subclass that overrides those two sees
    every choice. Choosing 0 always gives the simplest result: the lowest value, the first item,
    the unchanged order.
    """

    def __init__(self, seed: int) -> None:
        self._state = index(seed) & _MASK

    def below(self, bound: int) -> int:
        """Return an integer from 0 to `bound` - 1. The bound may be of any size."""
        bound = index(bound)  # A numpy integer would overflow in the product.
        if bound < 1:
            raise ValueError(f"the bound must be at least 1, got {bound}")
        # Scaling a fraction, unlike rejection sampling, uses a number of words known in advance.
        if bound <= 2**64:
            return self._next_word() * bound >> 64
        words = bound.bit_length() // 64 + 2
        fraction = 0
        for _ in range(words):
            fraction = fraction << 64 | self._next_word()
        return fraction * bound >> 64 * words

    def below_each(self, bounds: ArrayLike) -> NDArray[np.int64]:
        """Return what `below` would for each bound in turn. Bounds are less than 2**63."""
        import numpy as np

        given = np.asarray(bounds)
        if given.size and (
            given.dtype.kind not in "iu" or given.min() < 1 or int(given.max()) > _INT64_MAX
        ):
            raise ValueError("every bound must be an integer from 1 to 2**63 - 1")
        words = np.arange(1, given.size + 1, dtype=np.uint64) * np.uint64(_STEP)
        words += np.uint64(self._state)
        self._state = (self._state + given.size * _STEP) & _MASK
        for shift, multiplier in _MIXERS:
            words ^= words >> np.uint64(shift)
            words *= np.uint64(multiplier)
        words ^= words >> np.uint64(_LAST_SHIFT)
        scaled = _high_product(words, given.astype(np.uint64).ravel())
        return scaled.astype(np.int64).reshape(given.shape)

    def integer(self, low: int, high: int) -> int:
        """Return an integer from `low` to `high`, both included."""
        return index(low) + self.below(_range_size(low, high))

    def integers(self, low: int, high: int, count: int) -> list[int]:
        """Return `count` independent integers from `low` to `high`, both included."""
        if count < 0:
            raise ValueError(f"count must be at least 0, got {count}")
        low = index(low)
        return [low + offset for offset in self._draw(_range_size(low, high), count, step=0)]

    def real(self, low: float = 0.0, high: float = 1.0) -> float:
        """Return a uniform float between `low` and `high`."""
        return low + (high - low) * (self.below(2**53) / 2**53)

    def choice(self, items: Sequence[T]) -> T:
        """Return one of `items`."""
        if len(items) == 0:
            raise ValueError("cannot choose from an empty sequence")
        return items[self.below(len(items))]

    def shuffle(self, items: MutableSequence[T]) -> None:
        """Put `items` in random order, in place."""
        # Rows of a numpy array are views, which swapping would overwrite: go through a copy.
        from copy import copy

        original = copy(items)
        for position, source in enumerate(self.permutation(len(items))):
            items[position] = original[source]

    def permutation(self, size: int) -> list[int]:
        """Return 0 to `size` - 1 in random order."""
        if size < 0:
            raise ValueError(f"size must be at least 0, got {size}")
        order = list(range(size))
        for position, offset in enumerate(self._draw(size, size, step=-1)):
            other = position + offset
            order[position], order[other] = order[other], order[position]
        return order

    def sample(self, population: int, count: int) -> list[int]:
        """Return `count` distinct integers below `population`, in random order, in O(count)."""
        if not 0 <= count <= population:
            raise ValueError(f"count must be from 0 to {population}, got {count}")
        # The first steps of `permutation`, storing only the entries that have moved.
        moved: dict[int, int] = {}
        chosen = []
        for position, offset in enumerate(self._draw(index(population), count, step=-1)):
            other = position + offset
            chosen.append(moved.get(other, other))
            moved[other] = moved.get(position, position)
        return chosen

    def aside(self) -> Random:
        """Return a stream for draws that only steer later choices, and so are not recorded."""
        return Random(self.below(2**64))

    def settle(self, low: int, high: int, value: int) -> int:
        """Return `value`, made a choice from `low` to `high`: shrinking may return another."""
        return value

    def _draw(self, first_bound: int, count: int, *, step: int) -> list[int]:
        """Draw below `count` bounds that start at `first_bound` and change by `step`."""
        if count < _BULK_COUNT or first_bound > _INT64_MAX:
            return [self.below(first_bound + step * i) for i in range(count)]
        import numpy as np

        bounds = first_bound + step * np.arange(count, dtype=np.int64)
        draws: list[int] = self.below_each(bounds).tolist()
        return draws

    def _next_word(self) -> int:
        word = self._state = (self._state + _STEP) & _MASK
        for shift, multiplier in _MIXERS:
            word = (word ^ word >> shift) * multiplier & _MASK
        return word ^ word >> _LAST_SHIFT


def _range_size(low: int, high: int) -> int:
    if low > high:
        raise ValueError(f"the range from {low} to {high} is empty")
    return index(high) - index(low) + 1


def _high_product(a: NDArray[np.uint64], b: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """Return the upper halves of the 128-bit products, by long multiplication in base 2**32."""
    import numpy as np

    half, low_bits = np.uint64(32), np.uint64(2**32 - 1)
    a_high, a_low = a >> half, a & low_bits
    b_high, b_low = b >> half, b & low_bits
    first = a_high * b_low + (a_low * b_low >> half)
    second = a_low * b_high + (first & low_bits)
    product: NDArray[np.uint64] = a_high * b_high + (first >> half) + (second >> half)
    return product
