"""How lexweave behaves in a process that is its own."""

from collections.abc import Iterator
from contextlib import contextmanager

from lexweave.collector import collecting_rarely
from lexweave.errors import advising_flags


@contextmanager
def command_mode() -> Iterator[None]:
    """Inside this block, messages advise flags in place of arguments, and large builds are quicker."""
    with advising_flags(), collecting_rarely():
        yield
