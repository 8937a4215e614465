"""How lexweave behaves in a process that is its own."""

from collections.abc import Iterator
from contextlib import contextmanager

from lexweave.collector import collecting_rarely
from lexweave.errors import advising_flags


@contextmanager
def command_mode() -> Iterator[None]:
    """Inside this block, lexweave behaves as its commands do.

    Messages advise commands and flags in place of Python's arguments. Python's cycle collector runs seldom,
    which makes large builds quicker.

    >>> with lexweave.command_mode():
    ...     store.run("r0")
    Traceback (most recent call last):
    lexweave.errors.NotFoundError: no run "r0"; `lexweave runs` lists them
    """
    with advising_flags(), collecting_rarely():
        yield
