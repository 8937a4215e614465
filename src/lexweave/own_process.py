"""How lexweave behaves in a process that is its own."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from lexweave.errors import advising_flags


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


@contextmanager
def command_mode() -> Iterator[None]:
    """Inside this block, messages advise flags in place of arguments, and large builds are quicker."""
    with advising_flags(), collecting_rarely():
        yield
