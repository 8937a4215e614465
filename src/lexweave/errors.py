"""The errors that lexweave raises on purpose. Each says what went wrong, and where or how to mend it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

# In the environment, so that threads and worker processes word their messages alike.
_ADVISING_FLAGS = "_LEXWEAVE_ADVISES_FLAGS"


class LexweaveError(Exception):
    """The base of every error that is the input's or the environment's fault, and not a bug."""


class InputError(LexweaveError):
    """A file or a value cannot be used. The message opens with its place, as in `it.conllu:214:`."""

    def __init__(self, cause: str, path: object = None, line: int | None = None) -> None:
        self.cause = cause
        self.path = None if path is None else str(path)
        self.line = line
        place = ":".join(str(part) for part in (self.path, line) if part is not None)
        super().__init__(f"{place}: {cause}" if place else cause)


class ConflictError(InputError):
    """A decision was made on something that has changed since. The message says how."""


class NotFoundError(LexweaveError):
    """A corpus, language, segment, concept or run is not in the store."""


class StoreError(LexweaveError):
    """The database cannot be started, reached or used."""


def choices(names: Iterable[str]) -> str:
    """The valid values, worded for the end of a message."""
    return ", ".join(sorted(names)) or "none"


def advise(shell: str, python: str) -> str:
    """A remedy, worded as the caller would type it. Call it when the message is made, and not on import."""
    return shell if _ADVISING_FLAGS in os.environ else python


@contextmanager
def advising_flags() -> Iterator[None]:
    """Inside this block, errors and warnings advise commands and flags in place of Python's arguments."""
    outermost = _ADVISING_FLAGS not in os.environ
    os.environ[_ADVISING_FLAGS] = "1"
    try:
        yield
    finally:
        if outermost:
            del os.environ[_ADVISING_FLAGS]
