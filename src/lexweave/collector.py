"""Tunes Python's cycle collector, in the processes that are lexweave's own."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_rarely() -> None:
    """By default the collector would scan millions of live words again and again, and they form no cycles."""
    gc.set_threshold(1_000_000, 4, 20)


@contextmanager
def collecting_rarely() -> Iterator[None]:
    before = gc.get_threshold()
    collect_rarely()
    try:
        yield
    finally:
        # Counts what was made meanwhile as old, or the next allocation would have it all scanned.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        gc.set_threshold(*before)
