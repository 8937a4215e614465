"""Keeps answers that take long to compute, for as long as the store stays as it is."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar, cast

T = TypeVar("T")

_MOST_KEPT = 16


@dataclass
class _Slot:
    version: object = field(default_factory=object)
    value: Any = None
    computing: threading.Lock = field(default_factory=threading.Lock)


class Cache:
    def __init__(self) -> None:
        self._slot = lru_cache(_MOST_KEPT)(lambda key: _Slot())

    def get(self, key: Hashable, version: object, compute: Callable[[], T]) -> T:
        """Read `version` first, so that a change during the work makes the answer old. Askers share it."""
        slot = self._slot(key)
        with slot.computing:
            if slot.version != version:
                slot.value, slot.version = compute(), version
            return cast(T, slot.value)

    def latest(self, key: Hashable) -> Any:
        """However old it is. None if there is none."""
        return self._slot(key).value
