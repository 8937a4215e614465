"""Small tools on numpy arrays."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import count
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Item = TypeVar("Item", bound=Hashable)

_GOLDEN_RATIO = np.uint64(0x9E3779B97F4A7C15)


def numbered(items: Sequence[Item]) -> tuple[Array, list[Item]]:
    """Each item's number, and the distinct items in the order of their numbers."""
    numbers: dict[Item, int] = defaultdict(count().__next__)
    return np.fromiter(map(numbers.__getitem__, items), np.int32, len(items)), list(numbers)


def renumbered(keys: Array) -> Array:
    """Integer keys as small numbers that are equal where the keys are."""
    return np.unique(keys, return_inverse=True)[1].astype(np.int32)


def paired(first: Array, second: Array) -> Array:
    """One key for two numbers."""
    keys: Array = (first.astype(np.int64) << 32) | second
    return keys


def joined(parts: Iterable[Array]) -> Array:
    return np.concatenate(list(parts))


def sigmoid(logits: Array) -> Array:
    probabilities: Array = 1 / (1 + np.exp(-np.clip(logits, -30, 30)))
    return probabilities


class Totals:
    """The sum of the weights of each integer key."""

    def __init__(self, keys: Array, sums: Array) -> None:
        """`keys` are distinct and sorted."""
        self._keys = np.append(keys, np.iinfo(np.int64).max)
        self._sums = np.append(sums, 0).astype(np.float32)
        self._bits = len(keys).bit_length() + 3

    @classmethod
    def of(cls, keys: Array, weights: Array) -> "Totals":
        distinct, places = np.unique(keys, return_inverse=True)
        return cls(distinct, np.bincount(places, weights, len(distinct)))

    @cached_property
    def _table(self) -> Array:
        """A hash table of places. Of keys that share a slot it has one, and -1 marks a slot with none."""
        table = np.full(1 << self._bits, -1, np.int32)
        table[self._slots(self._keys)] = np.arange(len(self._keys))
        return table

    def _slots(self, keys: Array) -> Array:
        slots: Array = (keys.view(np.uint64) * _GOLDEN_RATIO >> np.uint64(64 - self._bits)).view(np.int64)
        return slots

    def __getitem__(self, keys: Array) -> Array:
        places = self._table.take(self._slots(keys))
        found = self._keys.take(places) == keys
        displaced = np.flatnonzero(~found & (places >= 0))
        places[displaced] = np.searchsorted(self._keys, keys[displaced])
        found[displaced] = self._keys.take(places[displaced]) == keys[displaced]
        sums: Array = self._sums.take(places) * found
        return sums
