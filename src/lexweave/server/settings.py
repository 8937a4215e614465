"""What a user may set about the private server, and the defaults that fit this machine."""

import math
import os
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import psutil

from lexweave.errors import StoreError

_MEGABYTE = 1 << 20
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@dataclass(frozen=True)
class Settings:
    heap_mb: int
    page_cache_mb: int
    idle_minutes: float
    """0 stands for never stopping."""

    @classmethod
    def from_environment(cls) -> "Settings":
        memory = _memory_mb()
        return cls(
            heap_mb=_megabytes("LEXWEAVE_HEAP", default=min(max(memory // 4, 512), 4096)),
            page_cache_mb=_megabytes("LEXWEAVE_PAGE_CACHE", default=min(max(memory // 4, 128), 8192)),
            idle_minutes=_minutes("LEXWEAVE_IDLE_MINUTES", default=20),
        )

    def halved(self) -> "Settings":
        """For each of two servers that run at once."""
        heap_mb = max(self.heap_mb // 2, min(self.heap_mb, 512))
        return replace(self, heap_mb=heap_mb, page_cache_mb=max(self.page_cache_mb // 2, 16))


def _memory_mb() -> int:
    limits = [psutil.virtual_memory().total]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limits) // _MEGABYTE


def _megabytes(variable: str, default: int) -> int:
    if not (value := os.environ.get(variable, "").strip()):
        return default
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([mg])(?:i?b)?", value.lower())
    megabytes = int(float(match[1]) * (1024 if match[2] == "g" else 1)) if match else 0
    if not megabytes:
        raise StoreError(f'{variable} is "{value}", but must be a size such as 512m or 4g')
    return megabytes


def _minutes(variable: str, default: float) -> float:
    if not (value := os.environ.get(variable, "").strip()):
        return default
    with suppress(ValueError):
        if 0 <= (minutes := float(value)) < math.inf:
            return minutes
    raise StoreError(f'{variable} is "{value}", but must be a number of minutes, or 0 for never')
