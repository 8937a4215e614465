"""The alignment memory: patterns cut from corrections, and the links that they give elsewhere."""

from lexweave.align.memory.aligner import MemoryAligner, memory_hints
from lexweave.align.memory.fragments import cut_patterns

__all__ = ["MemoryAligner", "cut_patterns", "memory_hints"]
